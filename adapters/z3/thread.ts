// The thread that holds Z3. Formulas are built term by term, or parsed in pieces: a long string would overflow the
// module's stack.
import { parentPort } from "node:worker_threads";
import { init, type Z3_app, type Z3_ast, type Z3_context, Z3_error_code, Z3_lbool, type Z3_solver } from "z3-solver";
import type { ExistsForallTask, Reply, SatTask, SmtTask, Task } from "./task.js";

const { Z3 } = await init({ print: (): void => {}, printErr: (): void => {} });

const PIECE_LENGTH = 1 << 16;

interface Query {
  readonly solver: Z3_solver;
  /** The terms whose values are the answer. */
  readonly wanted: Z3_ast[];
}

function variable(context: Z3_context, number: number): Z3_ast {
  return Z3.mk_const(context, Z3.mk_int_symbol(context, number), Z3.mk_bool_sort(context));
}

function satQuery(context: Z3_context, { seed, variableCount, literals, units }: SatTask): Query {
  Z3.global_param_set("sat.random_seed", String(seed >>> 0));
  const solver = Z3.mk_solver_for_logic(context, Z3.mk_string_symbol(context, "QF_FD"));
  Z3.solver_inc_ref(context, solver);
  const positive = Array.from({ length: variableCount + 1 }, (_, number) => variable(context, number));
  const negative = positive.map((term) => Z3.mk_not(context, term));
  const term = (literal: number): Z3_ast => (literal > 0 ? positive[literal] : negative[-literal]);
  const clause: Z3_ast[] = [];
  for (const literal of literals) {
    if (literal !== 0) clause.push(term(literal));
    else Z3.solver_assert(context, solver, clause.length ? Z3.mk_or(context, clause.splice(0)) : Z3.mk_false(context));
  }
  for (const literal of units) Z3.solver_assert(context, solver, term(literal));
  return { solver, wanted: positive };
}

function existsForallQuery(context: Z3_context, { left, right, exists, forall, output }: ExistsForallTask): Query {
  const solver = Z3.mk_solver_from_tactic(context, Z3.mk_tactic(context, "qsat"));
  Z3.solver_inc_ref(context, solver);
  const nodes = [Z3.mk_false(context)];
  const term = (signal: number): Z3_ast => (signal & 1 ? Z3.mk_not(context, nodes[signal >> 1]) : nodes[signal >> 1]);
  for (let node = 1; node < left.length; node++) {
    nodes.push(left[node] < 0 ? variable(context, node) : Z3.mk_and(context, [term(left[node]), term(right[node])]));
  }
  const bound = forall.map((input): Z3_app => Z3.to_app(context, term(input)));
  const body = term(output);
  Z3.solver_assert(context, solver, bound.length > 0 ? Z3.mk_forall_const(context, 0, bound, [], body) : body);
  return { solver, wanted: exists.map(term) };
}

function* inPieces(commands: readonly string[]): Generator<string> {
  let piece = "";
  for (const command of commands) {
    piece += command;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

/** Undefined when Z3 cannot parse the commands. */
function smtQuery(context: Z3_context, { seed, commands, wanted }: SmtTask): Query | undefined {
  Z3.global_param_set("smt.random_seed", String(seed >>> 0));
  const solver = Z3.mk_simple_solver(context);
  Z3.solver_inc_ref(context, solver);
  const parser = Z3.mk_parser_context(context);
  Z3.parser_context_inc_ref(context, parser);
  const parse = (text: readonly string[], take: (assertion: Z3_ast) => void): boolean => {
    for (const piece of inPieces(text)) {
      const assertions = Z3.parser_context_from_string(context, parser, piece);
      if (Z3.get_error_code(context) !== Z3_error_code.Z3_OK) return false;
      Z3.ast_vector_inc_ref(context, assertions);
      const count = Z3.ast_vector_size(context, assertions);
      for (let at = 0; at < count; at++) take(Z3.ast_vector_get(context, assertions, at));
      Z3.ast_vector_dec_ref(context, assertions);
    }
    return true;
  };
  // The parser gives out a term only as an assertion, which need not go to the solver.
  const asAssertions = wanted.map((term) => `(assert ${term})`);
  const terms: Z3_ast[] = [];
  const parsed =
    parse(commands, (assertion) => Z3.solver_assert(context, solver, assertion)) &&
    parse(asAssertions, (term) => terms.push(term));
  Z3.parser_context_dec_ref(context, parser);
  return parsed ? { solver, wanted: terms } : undefined;
}

function queryFor(context: Z3_context, task: Task): Query | undefined {
  if (task.kind === "smt") return smtQuery(context, task);
  return task.kind === "sat" ? satQuery(context, task) : existsForallQuery(context, task);
}

function readValues(context: Z3_context, { solver, wanted }: Query): Uint8Array {
  const model = Z3.solver_get_model(context, solver);
  Z3.model_inc_ref(context, model);
  const values = Uint8Array.from(wanted, (term) => {
    const value = Z3.model_eval(context, model, term, true);
    return value !== null && Z3.get_bool_value(context, value) === Z3_lbool.Z3_L_TRUE ? 1 : 0;
  });
  Z3.model_dec_ref(context, model);
  return values;
}

async function solve(task: Task): Promise<Reply> {
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  const query = queryFor(context, task);
  if (!query) return { fault: "refused the formula" };
  const verdict = await Z3.solver_check(context, query.solver);
  if (verdict === Z3_lbool.Z3_L_UNDEF) {
    const exhausted =
      Z3.get_error_code(context) === Z3_error_code.Z3_MEMOUT_FAIL ||
      /memory/.test(Z3.solver_get_reason_unknown(context, query.solver));
    return { fault: exhausted ? "memory" : "gave up" };
  }
  const values = verdict === Z3_lbool.Z3_L_TRUE ? readValues(context, query) : null;
  Z3.solver_dec_ref(context, query.solver);
  Z3.del_context(context);
  return { values };
}

// An abort of the module is an uncaught error, which ends this thread.
parentPort?.on("message", async (task: Task) => parentPort?.postMessage(await solve(task)));

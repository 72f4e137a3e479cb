import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import fc from "fast-check";
import { init, Z3_error_code, Z3_lbool } from "z3-solver";
import { Random } from "#src/model/random.js";
import { describeRoutes } from "#src/runtime/solve/routes.js";
import { randomFormula } from "../support/ltl.js";
import { needs } from "../support/programs.js";
import { certomata, startService, temporaryFolder } from "../support/service.js";
import { range, smallProblems, solveHere } from "../support/words.js";
import { exportHere, optimumOf, PROBLEMS } from "./support.js";

const folder = temporaryFolder();
const { Z3, em } = await init();
after(() => em.PThread.terminateAllThreads());

function byExitCode(program, { bytes, negated }) {
  const { status, stderr } = spawnSync(program, [], { input: bytes, encoding: "utf8" });
  assert.ok(status === 10 || status === 20, `${program} ended with ${status}: ${stderr}`);
  return (status === 10) !== negated;
}

function byAbc({ bytes, existentialInputs }) {
  writeFileSync(join(folder, "formula.aig"), bytes);
  const commands = existentialInputs ? `&r formula.aig; &qbf -P ${existentialInputs}` : "read formula.aig; dsat";
  const { stdout } = spawnSync("berkeley-abc", ["-s", "-q", commands], { cwd: folder, encoding: "utf8" });
  const verdict = /^(?:The problem is )?(UN)?SAT/m.exec(stdout);
  assert.ok(verdict, stdout);
  return !verdict[1];
}

async function byZ3({ bytes }) {
  const context = Z3.mk_context(Z3.mk_config());
  const solver = Z3.mk_simple_solver(context);
  Z3.solver_inc_ref(context, solver);
  Z3.solver_from_string(context, solver, Buffer.from(bytes).toString());
  assert.equal(Z3.get_error_code(context), Z3_error_code.Z3_OK);
  const verdict = await Z3.solver_check(context, solver);
  Z3.del_context(context);
  assert.notEqual(verdict, Z3_lbool.Z3_L_UNDEF);
  return verdict === Z3_lbool.Z3_L_TRUE;
}

const READERS = {
  DIMACS: [needs("cadical"), (formula) => byExitCode("cadical", formula)],
  QDIMACS: [needs("depqbf"), (formula) => byExitCode("depqbf", formula)],
  AIGER: [needs("berkeley-abc"), byAbc],
  SMT_LIB: [{}, byZ3],
};

async function assertExact(problem, format, options, boundsAround) {
  const optimum = optimumOf(await solveHere(problem, { threads: 1 }));
  for (const bound of boundsAround(optimum).filter((value) => value >= 0 && value < Infinity)) {
    const answer = await READERS[format][1](await exportHere(problem, bound, format, options));
    assert.equal(answer, bound >= optimum, `${JSON.stringify([problem, options])} at ${bound}, optimum ${optimum}`);
  }
}

const nearby = (optimum) => (optimum === Infinity ? [0, 3] : [optimum - 1, optimum, optimum + 2]);

for (const [format, [options]] of Object.entries(READERS)) {
  test(`${format} of each problem is true at the optimum, and false below it`, options, async () => {
    for (const { problem, methods } of await describeRoutes([])) {
      const request = { [problem]: PROBLEMS[problem] };
      for (const { method, formats } of methods) {
        if (formats.includes(format)) await assertExact(request, format, { method }, (best) => [best - 1, best]);
        else await assert.rejects(() => exportHere(request, 2, format, { method }), { code: "UNSUPPORTED" });
      }
    }
  });
}

for (const [kind, format, options, more] of [
  ...["CAREFUL", "D1", "D2", "D3"].map((notion) => ["resetWord", "DIMACS", {}, { notion }]),
  ["resetWord", "QDIMACS", {}],
  ["resetWord", "AIGER", {}],
  ["distinguishingSequence", "DIMACS", {}],
  ["adaptiveHomingSequence", "QDIMACS", {}],
  ["adaptiveDistinguishingSequence", "AIGER", {}],
  ["homingSequence", "QDIMACS", {}],
  ["homingSequence", "QDIMACS", { polarity: "NEGATED", stateCoding: "ONE_HOT", spareCodes: "FORBIDDEN" }],
  ["homingSequence", "AIGER", {}],
  ["homingSequence", "SMT_LIB", { method: "QBF" }],
]) {
  test(
    `${format} of random ${kind} ${JSON.stringify({ ...options, ...more })} is exact`,
    READERS[format][0],
    async () => {
      const problems = smallProblems({ mostStates: 4, outputs: kind === "resetWord" ? 0 : 2 });
      for (const input of fc.sample(problems, { seed: 8, numRuns: format.endsWith("DIMACS") ? 8 : 3 }))
        await assertExact({ [kind]: { ...input, ...more } }, format, options, nearby);
    },
  );
}

test("SMT covers a reset word that no input can lengthen", async () => {
  const transitions = ["p", "q"].map((from) => ({ from, input: "a", to: "end" }));
  const resetWord = { automaton: { definition: { transitions } }, fromStates: ["p", "q"] };
  await assertExact({ resetWord }, "SMT_LIB", { method: "SMT" }, nearby);
});

test("the formula of a machine forbids looping violations too", needs("cadical"), async () => {
  const atoms = [
    ["event", "a"],
    ["action", "z"],
    ["action", "y"],
  ];
  const optima = new Set();
  for (const seed of range(30)) {
    const random = new Random(seed);
    const ltl = range(1 + random.below(2))
      .map(() => `${["", "G", "G(F"][seed % 3]}(${randomFormula(random, 2, atoms)[0]})${seed % 3 === 2 ? ")" : ""}`)
      .join("\n");
    const scenarios = ["a\nz\n", "a;b\nz;\n", "a;a;a\ny;y;z\n"][random.below(3)];
    const identifyFsm = { scenarios, ltl, events: ["b"], actions: ["y"], complete: seed % 2 === 0, maxStates: 4 };
    await assertExact(
      { identifyFsm },
      "DIMACS",
      {},
      (best) => optima.add(best) && (best > 4 ? [4] : [best - 1, best, 4]),
    );
  }
  assert.ok(optima.size >= 4, `${[...optima]}`);
});

test("a decomposition takes a total, or sizes", needs("cadical"), async () => {
  const problem = { decomposeDfa: PROBLEMS.decomposeDfa };
  const feasible = async (sizes) => byExitCode("cadical", await exportHere(problem, null, "DIMACS", {}, { sizes }));
  assert.deepEqual(await Promise.all([[3, 2], [2, 2, 2], [5], [6]].map(feasible)), [true, false, false, true]);
  for (const parts of [1, 2, 3])
    await assertExact({ decomposeDfa: { ...problem.decomposeDfa, parts } }, "DIMACS", {}, nearby);
});

test("the options of an encoding change the formula, and not the answer", needs("cadical"), async () => {
  const problem = { minimalDfa: PROBLEMS.minimalDfa };
  const all = [{}, { acceptor: "PREFIX_TREE" }, { symmetryBreaking: "NONE" }, { treeConstraints: "NONE" }];
  const formulas = await Promise.all(all.map((options) => exportHere(problem, 4, "DIMACS", options)));
  assert.equal(new Set(formulas.map(({ clauses }) => clauses)).size, all.length);
  for (const options of all) await assertExact(problem, "DIMACS", options, (best) => [0, ...nearby(best)]);
});

test("what cannot be exported is refused", async () => {
  for (const [kind, bound, options, more, code, message] of [
    ["resetWord", -1, {}, {}, "BAD_USER_INPUT", /^bound: must be a whole number/],
    ["resetWord", null, {}, {}, "BAD_USER_INPUT", /^bound: is required/],
    ["resetWord", null, {}, { sizes: [2] }, "BAD_USER_INPUT", /only a decomposition/],
    ["decomposeDfa", 4, {}, { sizes: [2, 2] }, "BAD_USER_INPUT", /not both/],
    ["decomposeDfa", null, {}, { sizes: [1] }, "BAD_USER_INPUT", /^sizes: must be a whole number from 2/],
    ["homingSequence", 2, { method: "QBF" }, {}, "UNSUPPORTED", /QBF as QDIMACS, AIGER, SMT_LIB/],
    ["identifyFsm", 2, { ltlEncoding: "COUNTEREXAMPLES" }, {}, "UNSUPPORTED", /only while solving/],
    ["decomposeDfa", 100_000, {}, {}, "LIMIT_EXCEEDED", /give parts or sizes/],
    ["resetWord", 9000, {}, { maxMb: 1 }, "LIMIT_EXCEEDED", /limit of 1 MB/],
  ])
    await assert.rejects(() => exportHere({ [kind]: PROBLEMS[kind] }, bound, "DIMACS", options, more), {
      code,
      message,
    });
});

test("the API and the command line give the same files and routes", async (t) => {
  const service = await startService();
  t.after(() => service.stop());
  const problem = { minimalDfa: PROBLEMS.minimalDfa };
  for (const [format, encoding] of [
    ["DIMACS", "utf8"],
    ["AIGER", "base64"],
  ]) {
    const { text, meaning } = await service.ask(
      `query($problem: ProblemInput!) {
        exportFormula(problem: $problem, bound: 2, format: ${format}, options: { acceptor: PREFIX_TREE }) { text meaning }
      }`,
      { problem },
    );
    const flags = ["--bound", "2", "--to", format, "--acceptor", "prefix-tree"];
    const { stdout } = certomata(["export", "learn", "examples/even-ones.abbadingo", ...flags], { encoding: "buffer" });
    assert.equal(text, stdout.toString(encoding));
    assert.ok(stdout.includes(meaning) && meaning.endsWith("at most 2."));
  }
  const routes = await service.ask("{ routes { problem methods { method backends exact formats } } }");
  assert.deepEqual(routes, JSON.parse(certomata(["routes", "--json"]).stdout));
  assert.match(
    certomata(["export", "decompose", "examples/even-ones.abbadingo", "--to", "dimacs"]).stderr,
    /: --bound: is required/,
  );
  assert.match(certomata(["routes"]).stdout, /^reset +smt +exact +z3 +smt-lib$/m);
});

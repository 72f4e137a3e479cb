// One formula, for export, that says whether some decomposition has a given total size. It is the usual disjunction by
// selector variables: each allocation has its own variables, its clauses bind only when its selector is true, and some
// selector must be. So it is satisfiable exactly when one of the allocations is feasible.
import { buildAcceptor } from "../../encodings/decomposition/acceptor.js";
import { allocations, MAX_PARTS, MIN_SIZE } from "../../encodings/decomposition/allocation.js";
import { encodeAllocation } from "../../encodings/decomposition/formula.js";
import { Cnf } from "../../logic/cnf.js";
import { limitExceeded } from "../../model/errors.js";
import type { DecompositionInstance } from "../../model/instances.js";
import type { Question } from "../problem.js";

/** Adds `part` on variables of its own. Returns the variable that switches it on. */
function addAlternative(cnf: Cnf, part: Cnf): number {
  const selector = cnf.newVariables(1 + part.variableCount);
  const clause = [-selector];
  for (const literal of part.literals) {
    if (literal !== 0) clause.push(literal + Math.sign(literal) * selector);
    else cnf.addClause(clause.splice(0, clause.length, -selector));
  }
  return selector;
}

/** Without sizes, some allocation of the bound must be feasible. A smaller one grows into such by idle states. */
export function wholeFormula(
  { sample, parts }: DecompositionInstance,
  { bound, sizes, tuning, budget }: Question,
): Cnf {
  const acceptor = buildAcceptor(sample, budget, tuning.acceptor ?? undefined);
  if (sizes) return encodeAllocation(acceptor, sizes, budget).cnf;
  if (parts === null && bound > MIN_SIZE * MAX_PARTS)
    throw limitExceeded(`${bound} states make more than ${MAX_PARTS} DFAs: give parts or sizes`, { field: "bound" });
  const cnf = new Cnf(budget);
  cnf.addClause(
    Array.from(allocations(bound, parts), (one) => addAlternative(cnf, encodeAllocation(acceptor, one, budget).cnf)),
  );
  return cnf;
}

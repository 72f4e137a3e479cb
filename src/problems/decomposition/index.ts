// Asks a solver about one allocation after another, by ascending total and the most even first. So the first that is
// feasible is the best. This search for the fewest states, with a 3DFA for the sample, is that of Meng et al.,
// "Efficient Decomposition Identification of Deterministic Finite Automata from Examples". The Pareto objective is from
// Lauffer et al., "Learning Deterministic Finite Automata Decompositions from Examples and Demonstrations". For it,
// only refuted allocations grow by a state, and those into which a known point fits are skipped. All that undercuts a
// point has a smaller total and has been refuted, so each feasible allocation that is met lies on the frontier.

import {
  type Allocation,
  allocations,
  compareEvenness,
  fitsInto,
  MIN_SIZE,
  showAllocation,
  sizesOf,
} from "../../encodings/decomposition/allocation.js";
import type { Solver } from "../../logic/solver.js";
import type { Decomposition, DecompositionInstance } from "../../model/instances.js";
import type { Run } from "../problem.js";
import { AllocationOracle } from "./allocation-oracle.js";
import { wholeFormula } from "./whole-formula.js";

async function fewestStates(oracle: AllocationOracle, parts: number | null): Promise<void> {
  for (let total = MIN_SIZE * (parts ?? 1); ; total++) {
    oracle.noneBelow(total);
    const mostEvenFirst = [...allocations(total, parts)].sort(compareEvenness);
    for (const sizes of mostEvenFirst) if (await oracle.isFeasible(sizes)) return;
  }
}

/** The allocations with one more state than one of `level`, each once. */
function successors(level: readonly Allocation[]): Allocation[] {
  const grown = level.flatMap((sizes) =>
    sizes.flatMap((size, at) => (size === sizes[at + 1] ? [] : [sizes.with(at, size + 1)])),
  );
  return [...new Map(grown.map((sizes) => [`${sizes}`, sizes])).values()];
}

/** It ends because some (2, ..., 2, n) is feasible, and fits into all but finitely many allocations. */
async function paretoFrontier(oracle: AllocationOracle, parts: number): Promise<void> {
  const frontier: Allocation[] = [];
  let level: Allocation[] = [new Array(parts).fill(MIN_SIZE)];
  for (let total = MIN_SIZE * parts; level.length > 0; total++) {
    if (frontier.length === 0) oracle.noneBelow(total);
    const refuted: Allocation[] = [];
    for (const sizes of level.sort(compareEvenness))
      ((await oracle.isFeasible(sizes)) ? frontier : refuted).push(sizes);
    level = successors(refuted).filter((sizes) => !frontier.some((point) => fitsInto(point, sizes)));
  }
}

async function bySat(
  instance: DecompositionInstance,
  run: Run<readonly Decomposition[]>,
  solver: Solver,
): Promise<void> {
  const { objective, parts } = instance;
  const oracle = new AllocationOracle(instance, run, solver);
  await (objective === "PARETO" && parts !== null ? paretoFrontier(oracle, parts) : fewestStates(oracle, parts));
  oracle.settle();
}

export { prepare } from "./request.js";

export const leastValue = MIN_SIZE;
export const methods = { SAT: bySat };
export const formulas = { SAT: wholeFormula };

export function rank(decompositions: readonly Decomposition[]): string {
  return decompositions.map((dfas) => showAllocation(sizesOf(dfas))).join(" and ");
}

// The SEARCH method. The merge search decides a tree of scenarios by itself. With formulas or negative scenarios, it
// takes turns with the backtracking of backtracking.ts, which decides those.
import type { Task } from "../../encodings/identification/task.js";
import type { FsmInstance } from "../../model/instances.js";
import { type Fsm, hasOnlyScenarios } from "../../model/machines/fsm.js";
import { InterleavedSearch } from "../merging/interleaved-search.js";
import { type Run, SEARCH } from "../problem.js";
import { backtrack } from "./backtracking.js";
import { MachineMerging } from "./merging.js";
import { firstPass, trySizes } from "./sizes.js";

/** On a larger tree, a step of the backtracking takes too long for it to get anywhere. */
const MAX_NODES_TO_BACKTRACK_OFTEN = 5000;
const LARGE_TREE_SHARE = 8;

function mergeSearch(task: Task, run: Run<Fsm>): InterleavedSearch<Fsm> {
  const merging = new MachineMerging(task, run);
  merging.offerFirstMachines();
  return new InterleavedSearch(merging, run);
}

export async function identifyBySearch(instance: FsmInstance, run: Run<Fsm>): Promise<void> {
  const { findings } = run;
  const task = firstPass(instance, run);
  if (!task) return;
  const search = mergeSearch(task, run);
  if (hasOnlyScenarios(task)) {
    while (!findings.settled) search.takeTurn();
    return;
  }
  const share = task.tree.length > MAX_NODES_TO_BACKTRACK_OFTEN ? LARGE_TREE_SHARE : 1;
  let since = performance.now();
  const beside = (): void => {
    const end = performance.now() + share * (performance.now() - since);
    while (!findings.settled && performance.now() < end) search.takeTurn();
    since = performance.now();
  };
  await trySizes(task, run, { by: SEARCH, attempt: backtrack, startsAtClique: true, beside });
}

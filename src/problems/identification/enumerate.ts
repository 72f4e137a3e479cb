// The other smallest machines. Scenarios alone are met by each way of sorting the nodes of their tree into states, and
// the transitions that they do not take are filled in one way only, since any actions would do there. Formulas and
// negative scenarios speak of those transitions too, so the backtracking lists the machines then.
import { observationsOf } from "../../encodings/identification/observations.js";
import type { Task } from "../../encodings/identification/task.js";
import { type Fsm, hasOnlyScenarios, reachablePart } from "../../model/machines/fsm.js";
import { foldings, towards } from "../merging/enumeration.js";
import { Folding } from "../merging/folding.js";
import { allMachines, withGapsFilled } from "./backtracking.js";
import { machineOf, statesOfNodes, targetsOf } from "./tables.js";

/** Equal for two machines that differ only in the numbers of their states. */
function keyOf(fsm: Fsm): string {
  const sorted = fsm.map((edges) => edges.toSorted((a, b) => a.letter - b.letter));
  return JSON.stringify(reachablePart(sorted, 0), ["letter", "actions", "to"]);
}

/** Those nearest to `smallest` come first. */
function* byMerging(task: Task, smallest: Fsm): Generator<Fsm> {
  const tree = observationsOf(task);
  const folding = new Folding(tree, task.budget);
  const firstChoice = towards(folding, statesOfNodes(targetsOf(smallest, task.letters), tree));
  let isSmallestItself = true;
  for (const found of foldings(folding, smallest.length, { firstChoice })) {
    task.budget.check();
    const fsm = !isSmallestItself && withGapsFilled(task, machineOf(found.quotient(), tree), smallest.length);
    if (fsm) yield fsm;
    isSmallestItself = false;
  }
}

/** The smallest machines other than `smallest`, which is one. */
export function* otherSmallestMachines(task: Task, smallest: Fsm): Generator<Fsm> {
  if (hasOnlyScenarios(task)) return yield* byMerging(task, smallest);
  const known = keyOf(smallest);
  for (const fsm of allMachines(task, smallest.length)) if (keyOf(fsm) !== known) yield fsm;
}

// Machines as the merge search takes and gives them. A transition is `state * letters + letter`.
import type { Observations } from "../../encodings/identification/observations.js";
import type { Edge, Fsm } from "../../model/machines/fsm.js";
import { NONE, type Quotient } from "../merging/folding.js";

/** For each transition its target, or 0 where the machine has none. */
export function targetsOf(fsm: Fsm, letters: number): Int32Array {
  const next = new Int32Array(fsm.length * letters);
  for (const [from, edges] of fsm.entries()) for (const { letter, to } of edges) next[from * letters + letter] = to;
  return next;
}

/** It has only the transitions that the scenarios take. */
export function machineOf({ next, outputs, labels }: Quotient, { symbolCount, sequences }: Observations): Fsm {
  const fsm = Array.from(labels, (): Edge[] => []);
  for (const [at, to] of next.entries()) {
    if (to !== NONE)
      fsm[Math.floor(at / symbolCount)].push({ letter: at % symbolCount, actions: sequences[outputs[at]], to });
  }
  return fsm;
}

/** The state of each node of the tree. */
export function statesOfNodes(next: Int32Array, { size, parent, symbol, symbolCount }: Observations): Int32Array {
  const stateOf = new Int32Array(size);
  for (let node = 1; node < size; node++) stateOf[node] = next[stateOf[parent[node]] * symbolCount + symbol[node]];
  return stateOf;
}

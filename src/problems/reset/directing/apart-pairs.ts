// Under every notion, any two start states must have runs that meet, so two that have none rule out every word. The
// pairs that meet are found by the usual backward search of the pair graph: equal states meet, and so do two states
// that one input can take to a pair that meets. Finding no such two states does not show that a word exists.
import type { Budget } from "../../../logic/budget.js";
import type { ResetInstance } from "../../../model/instances.js";
import { buildRelation } from "../../words/relation.js";

/** Two start states that no word takes to a common state, if there are any. */
export function findApartPair({ automaton, fromStates }: ResetInstance, budget: Budget): [number, number] | undefined {
  const stateCount = automaton.states.length;
  const inputCount = automaton.inputs.length;
  const { offsets, values: sources } = buildRelation(stateCount * inputCount, budget, (add) => {
    for (let cell = 0; cell < stateCount * inputCount; cell++) {
      for (let at = automaton.offsets[cell]; at < automaton.offsets[cell + 1]; at++) {
        add(automaton.targets[at] * inputCount + (cell % inputCount), Math.floor(cell / inputCount));
      }
    }
  });
  budget.reserve(3 * stateCount ** 2);
  const meets = new Uint8Array(stateCount ** 2);
  const queue = new Int32Array((stateCount * (stateCount + 1)) / 2);
  let count = 0;
  function add(p: number, q: number): void {
    if (meets[p * stateCount + q]) return;
    meets[p * stateCount + q] = meets[q * stateCount + p] = 1;
    queue[count++] = p * stateCount + q;
  }

  for (let state = 0; state < stateCount; state++) add(state, state);
  for (let next = 0; next < count && count < queue.length; next++) {
    if ((next & 0xff) === 0) budget.check();
    const left = Math.floor(queue[next] / stateCount) * inputCount;
    const right = (queue[next] % stateCount) * inputCount;
    for (let input = 0; input < inputCount; input++) {
      for (let i = offsets[left + input]; i < offsets[left + input + 1]; i++) {
        for (let j = offsets[right + input]; j < offsets[right + input + 1]; j++) add(sources[i], sources[j]);
      }
    }
  }
  for (const p of fromStates) for (const q of fromStates) if (!meets[p * stateCount + q]) return [p, q];
  return undefined;
}

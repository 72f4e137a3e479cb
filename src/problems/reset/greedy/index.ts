// The heuristics that merge one pair of states after another, guided by the table of all distances. In a complete DFA
// merged states stay merged, so fewer than n merges leave one state. From all states, a pair that never merges rules
// out every word; from a subset it does so only if both are start states. The scheme is that of Eppstein, "Reset
// Sequences for Monotonic Automata", and choices.ts has the variants.
import type { Budget } from "../../../logic/budget.js";
import type { ResetInstance, Word } from "../../../model/instances.js";
import { type ExplicitMethod, SEARCH } from "../../problem.js";
import { refuteIfStuck } from "../merge-pairs.js";
import { type Choose, cycle, fastSynchro, greedy, imageOf, synchroP } from "./choices.js";
import { PairDistances } from "./pair-distances.js";

/** Without repeats, and with a state that two have merged into in front, unless the first is known to be one. */
function distinctStates(image: Int32Array, keepsFirst: boolean): Int32Array {
  const seen = new Set<number>();
  let merged = image[0];
  for (const state of image) {
    if (seen.has(state) && !keepsFirst) merged = state;
    seen.add(state);
  }
  seen.delete(merged);
  return Int32Array.from([merged, ...seen]);
}

function pairThatNeverMerges(
  states: readonly number[],
  distances: PairDistances,
  budget: Budget,
): [number, number] | undefined {
  for (let i = 1; i < states.length; i++) {
    if ((i & 15) === 0) budget.check();
    for (let j = 0; j < i; j++) {
      if (distances.between(states[i], states[j]) === distances.never) return [states[j], states[i]];
    }
  }
  return undefined;
}

function mergeBy(choose: Choose): ExplicitMethod<ResetInstance, Word> {
  return (instance, run): void => {
    const { automaton, fromStates } = instance;
    const distances = new PairDistances(automaton, run);
    const word: number[] = [];
    let choices = 0;
    let idleChoices = 0;
    for (let states: Int32Array = Int32Array.from(fromStates); states.length > 1; ) {
      const next = choose({ automaton, distances, states, budget: run.budget, choices, idleChoices });
      if (!next) {
        const apart = pairThatNeverMerges(fromStates, distances, run.budget);
        if (apart) refuteIfStuck(instance, apart, run);
        return;
      }
      for (const input of next) word.push(input);
      const before = states.length;
      // Cycle's word may merge other pairs on its way, but it goes on from its own.
      states = distinctStates(imageOf(automaton, states, next), choose === cycle && choices > 0);
      choices++;
      if (states.length === before) idleChoices++;
    }
    run.findings.offer(word, word.length, SEARCH);
  };
}

export const PAIR_HEURISTICS = {
  GREEDY: mergeBy(greedy),
  CYCLE: mergeBy(cycle),
  SYNCHRO_P: mergeBy(synchroP),
  FAST_SYNCHRO: mergeBy(fastSynchro),
};

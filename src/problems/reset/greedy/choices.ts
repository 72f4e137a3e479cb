// The heuristics differ only in the word that they choose next for the states that are still possible. Each choice
// merges a pair, except for the single inputs of FastSynchro, whose number is bounded; so the loop in index.ts ends.
// Greedy is from Eppstein, "Reset Sequences for Monotonic Automata", and FastSynchro from Kudłacik, Roman and Wagner,
// "Effective Synchronizing Algorithms". Cycle is Trahtman's, and SynchroP is Roman's.
import type { Budget } from "../../../logic/budget.js";
import type { Automaton } from "../../../model/automata/automaton.js";
import type { PairDistances } from "./pair-distances.js";

export interface Situation {
  readonly automaton: Automaton;
  readonly distances: PairDistances;
  readonly budget: Budget;
  /** Two or more. A state of the last merge comes first. */
  readonly states: Int32Array;
  /** How many words have been chosen, and how many of those merged no states. */
  readonly choices: number;
  readonly idleChoices: number;
}

/** Undefined when none of the pairs that the heuristic considers can be merged. */
export type Choose = (situation: Situation) => number[] | undefined;

export function imageOf({ targets, inputs }: Automaton, states: Int32Array, word: readonly number[]): Int32Array {
  const image = states.slice();
  // `cellOf` is measurably slower in this loop.
  for (const input of word)
    for (let at = 0; at < image.length; at++) image[at] = targets[image[at] * inputs.length + input];
  return image;
}

/** The word of the closest pair whose first state is among the first `leaders`. */
function closestPair({ distances, states, budget }: Situation, leaders: number): number[] | undefined {
  let least = distances.never;
  let p = 0;
  let q = 0;
  for (let i = 0; i < leaders && least > 1; i++) {
    if ((i & 15) === 0) budget.check();
    for (let j = i + 1; j < states.length; j++) {
      const distance = distances.between(states[i], states[j]);
      if (distance < least) {
        least = distance;
        p = states[i];
        q = states[j];
      }
    }
  }
  return least < distances.never ? distances.mergingWord(p, q) : undefined;
}

/** Eppstein's algorithm: a closest pair. */
export const greedy: Choose = (situation): ReturnType<Choose> => closestPair(situation, situation.states.length);

/** Trahtman's variant: the state closest to that of the last merge. */
export const cycle: Choose = (situation): ReturnType<Choose> =>
  situation.choices === 0 ? greedy(situation) : closestPair(situation, 1);

/** The sum of the distances of all pairs, after the word. */
function distanceSumAfter({ automaton, distances, states, budget }: Situation, word: readonly number[]): number {
  const image = imageOf(automaton, states, word);
  let sum = 0;
  for (let i = 1; i < image.length; i++) {
    if ((i & 63) === 1) budget.check();
    for (let j = 0; j < i; j++) sum += distances.between(image[i], image[j]);
  }
  return sum;
}

function leastDistanceSum(
  situation: Situation,
  words: Iterable<number[]>,
  lengthWeight = 0,
): { word?: number[]; sum: number } {
  let best: { word?: number[]; sum: number } = { sum: Infinity };
  for (const word of words) {
    const sum = distanceSumAfter(situation, word) + lengthWeight * word.length;
    if (sum < best.sum || (sum === best.sum && word.length < (best.word?.length ?? 0))) best = { word, sum };
  }
  return best;
}

/** Many pairs share their word, which is then weighed only once. */
function mergingWords({ distances, states, budget }: Situation): number[][] {
  const words = new Map<string, number[]>();
  for (let i = 1; i < states.length; i++) {
    budget.check();
    for (let j = 0; j < i; j++) {
      if (distances.between(states[i], states[j]) === distances.never) continue;
      const word = distances.mergingWord(states[i], states[j]);
      words.set(word.join(), word);
    }
  }
  return [...words.values()];
}

/** Roman's SynchroP: the pair whose word leaves all states closest together. */
export const synchroP: Choose = (situation): ReturnType<Choose> =>
  leastDistanceSum(situation, mergingWords(situation)).word;

/**
 * The FastSynchro of Kudłacik, Roman and Wagner: a single input while one brings the states closer together, and
 * otherwise the best of the n shortest merging words as SynchroPL weighs them, with their lengths. Single inputs stop
 * once n² of them have merged nothing, which keeps the word within O(n³).
 */
export const fastSynchro: Choose = (situation): ReturnType<Choose> => {
  const { automaton, idleChoices } = situation;
  if (idleChoices < automaton.states.length ** 2) {
    const { word, sum } = leastDistanceSum(
      situation,
      automaton.inputs.map((_, input) => [input]),
    );
    if (sum < distanceSumAfter(situation, [])) return word;
  }
  const shortest = mergingWords(situation).sort((a, b) => a.length - b.length);
  return leastDistanceSum(situation, shortest.slice(0, automaton.states.length), 1).word;
};

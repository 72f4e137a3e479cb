// The positions of a search for a directing word, for positions.ts, as docs/certificates/directing.md defines them.
// Forward, a position is the family of the sets q.w, and a word that directs a family directs each part of it.
// Backward, it holds the states that a suffix leads to one end state, and a larger set has a larger preimage. So in
// both directions a cover is won by every word that wins what it covers.
import { placesFrom, tokenSystem } from "../../../encodings/words/token-system.js";
import type { Budget } from "../../../logic/budget.js";
import { type Automaton, cellOf } from "../../../model/automata/automaton.js";
import type { ResetInstance } from "../../../model/instances.js";
import { demand } from "../../problem-checker.js";

export type Position = readonly number[];

export interface Rules {
  readonly roots: readonly Position[];
  /** Undefined when the child is useless. */
  child(position: Position, input: number): Position | undefined;
  isWitness(position: Position): boolean;
  covers(cover: Position, position: Position): boolean;
}

export function imageOf(automaton: Automaton, states: readonly number[], input: number): number[] {
  const { offsets, targets } = automaton;
  const image = new Set<number>();
  for (const state of states) {
    const cell = cellOf(automaton, state, input);
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) image.add(targets[at]);
  }
  return [...image];
}

/** A position lists the distinct sets q.w, each by a number. */
export function forwardRules({ automaton, fromStates, notion }: ResetInstance, budget: Budget): Rules {
  const sets: number[][] = [];
  const numbers = new Map<string, number>();
  const images: number[][] = automaton.inputs.map(() => []);

  function numberOf(set: number[]): number {
    if ((sets.length & 0xf) === 0) budget.check();
    const key = Int32Array.from(set).sort().join();
    const number = numbers.get(key) ?? sets.push(set) - 1;
    numbers.set(key, number);
    return number;
  }

  function image(set: number, input: number): number {
    images[input][set] ??= numberOf(imageOf(automaton, sets[set], input));
    return images[input][set];
  }

  function shareState(family: Position): boolean {
    let common = sets[family[0]];
    for (let at = 1; at < family.length && common.length > 0; at++) {
      const earlier = new Set(common);
      common = sets[family[at]].filter((state) => earlier.has(state));
    }
    return common.length > 0;
  }

  return {
    roots: [fromStates.map((state) => numberOf([state]))],
    child(family: Position, input: number): Position | undefined {
      if (family.some((set) => sets[image(set, input)].length === 0)) return undefined;
      return [...new Set(family.map((set) => image(set, input)))];
    },
    isWitness: (family): boolean =>
      notion === "D3" ? shareState(family) : family.length === 1 && (notion === "D2" || sets[family[0]].length === 1),
    covers(cover: Position, family: Position): boolean {
      const members = new Set(family);
      return cover.every((set) => members.has(set));
    },
  };
}

/**
 * A position is the bit set of the states that lead to the end state and, for D1, that of those that lead nowhere else.
 */
export function backwardRules(instance: ResetInstance, budget: Budget): Rules {
  const { automaton, fromStates, notion } = instance;
  demand(notion !== "D2", "backward positions prove nothing about the notion D2");
  const { offsets, targets } = automaton;
  const states = placesFrom(tokenSystem(instance, budget), 0, budget);
  const bitOf = new Int32Array(automaton.states.length);
  for (const [bit, state] of states.entries()) bitOf[state] = bit;
  const targetBits = targets.map((state) => bitOf[state]);
  const words = Math.ceil(states.length / 32);
  const single = notion === "D1";
  const empty: Position = Array.from({ length: single ? 2 * words : words }, () => 0);
  budget.reserve(8 * states.length * empty.length);

  return {
    roots: Array.from(states, (_, bit) => empty.map((_, word) => (word % words === bit >> 5 ? 1 << bit : 0))),
    child(position: Position, input: number): Position | undefined {
      const child = empty.slice();
      let useful = 0;
      for (let bit = 0; bit < states.length; bit++) {
        const cell = cellOf(automaton, states[bit], input);
        let some = 0;
        let all = 1;
        for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
          const target = targetBits[at];
          some |= position[target >> 5] >>> target;
          if (single) all &= position[words + (target >> 5)] >>> target;
        }
        useful |= some & all;
        child[bit >> 5] |= (some & all) << bit;
        if (single) child[words + (bit >> 5)] |= all << bit;
      }
      return useful ? child : undefined;
    },
    isWitness: (position): boolean => fromStates.every((state) => position[bitOf[state] >> 5] & (1 << bitOf[state])),
    covers: (cover, position): boolean => position.every((bits, word) => (bits & ~cover[word]) === 0),
  };
}

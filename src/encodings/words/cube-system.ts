// The game of token-system.ts for an automaton whose inputs are cubes. All states together may tell millions of inputs
// apart, but one or two states tell only a few: the cubes of the one, or the intersections of those of the two.
import type { Budget } from "../../logic/budget.js";
import { type Automaton, cellOf, inputsAt, mayLookAlike } from "../../model/automata/automaton.js";
import { intersection, overlap } from "../../model/automata/cubes.js";
import { isDistinguishing, type WordInstance } from "../../model/instances.js";
import { pairNumber } from "./token-system.js";

/** What the bit strings of one cube do to a token. */
export interface CubeMove {
  readonly cube: string;
  /** Ascending. */
  readonly successors: readonly number[];
  readonly blocked: boolean;
}

/** For each place its moves, whose cubes are disjoint. Any other bit string is undefined there. */
export type CubeSystem = readonly (readonly CubeMove[])[];

function ascending(places: Iterable<number>): number[] {
  return [...new Set(places)].sort((a, b) => a - b);
}

export function stateMoves(automaton: Automaton): CubeSystem {
  const { states, inputs, offsets, targets } = automaton;
  return states.map((_, state) =>
    inputsAt(automaton, state).map((input) => {
      const cell = cellOf(automaton, state, input);
      const successors = ascending(targets.subarray(offsets[cell], offsets[cell + 1]));
      return { cube: inputs[input], successors, blocked: false };
    }),
  );
}

/** Pairs of equal states always hold tokens here, as they stand for the states that are possible. */
export function pairMoves(instance: WordInstance, budget: Budget): CubeSystem {
  const { automaton } = instance;
  const { states, inputs, offsets, targets, emissions } = automaton;
  const cubesAt = states.map((_, state) => inputsAt(automaton, state));

  function move(p: number, own: number, q: number, other: number): CubeMove {
    const left = cellOf(automaton, p, own);
    const right = cellOf(automaton, q, other);
    const successors: number[] = [];
    let blocked = false;
    for (let i = offsets[left]; i < offsets[left + 1]; i++) {
      for (let j = offsets[right]; j < offsets[right + 1]; j++) {
        if (!mayLookAlike(automaton, emissions[i], emissions[j])) continue;
        const keepsItsKind = (p === q) === (targets[i] === targets[j]);
        if (keepsItsKind || !isDistinguishing(instance)) successors.push(pairNumber(targets[i], targets[j]));
        else blocked ||= p !== q;
      }
    }
    return { cube: intersection(inputs[own], inputs[other]), successors: ascending(successors), blocked };
  }

  const system: CubeMove[][] = [];
  for (let q = 0; q < states.length; q++) {
    for (let p = 0; p <= q; p++) {
      budget.check();
      const meeting = (own: number): number[] => cubesAt[q].filter((other) => overlap(inputs[own], inputs[other]));
      system.push(cubesAt[p].flatMap((own) => meeting(own).map((other) => move(p, own, q, other))));
    }
  }
  return system;
}

// Shortest ways through a model, by breadth-first search.
import { type Automaton, cellOf } from "../../model/automata/automaton.js";

export interface Hop {
  readonly from: number;
  readonly input: number;
  /** Its position among the machine's transitions. */
  readonly transition: number;
}

export type Usable = (cell: number, transition: number) => boolean;

/** To the nearest goal, which may be one of the starts. Undefined if the usable transitions lead to none. */
export function findRoute(
  machine: Automaton,
  starts: readonly number[],
  isGoal: (state: number) => boolean,
  isUsable: Usable = (): boolean => true,
): Hop[] | undefined {
  const { inputs, offsets, targets } = machine;
  const entries = new Map<number, Hop | undefined>(starts.map((state) => [state, undefined]));
  for (const from of entries.keys()) {
    if (isGoal(from)) {
      const route: Hop[] = [];
      for (let hop = entries.get(from); hop; hop = entries.get(hop.from)) route.push(hop);
      return route.reverse();
    }
    for (let input = 0, cell = cellOf(machine, from, 0); input < inputs.length; input++, cell++) {
      for (let transition = offsets[cell]; transition < offsets[cell + 1]; transition++) {
        const target = targets[transition];
        if (!entries.has(target) && isUsable(cell, transition)) entries.set(target, { from, input, transition });
      }
    }
  }
  return undefined;
}

export function isDefinedIn(machine: Automaton, states: readonly number[], input: number): boolean {
  const { offsets } = machine;
  return states.every((state) => offsets[cellOf(machine, state, input)] < offsets[cellOf(machine, state, input) + 1]);
}

// What a fixed test can make a machine do, whatever the machine chooses. A transition is forced when it is the only one
// of its cell and a test can be sure to be in its state. To get past a choice takes a word after which every run is in
// one state; those are found by a bounded breadth-first search on sets of states.
import type { Budget } from "../../logic/budget.js";
import { type Automaton, cellOf, inputsAt } from "../../model/automata/automaton.js";
import type { Word } from "../../model/instances.js";

const MAX_SETS = 500_000;

/** A word that is sure to lead from one state to another. */
export interface Bridge {
  /** The number of states stands for the start of a test. */
  readonly from: number;
  readonly word: Word;
  readonly to: number;
}

export interface ForcedMoves {
  /** The cells of the forced transitions. */
  readonly cells: number[];
  /** The first leads from the start, if there is any. Without them some of the cells could not be reached. */
  readonly bridges: Bridge[];
}

/** Ascending. Undefined if one of the states lacks the input. */
export function successorsOf(automaton: Automaton, states: readonly number[], input: number): number[] | undefined {
  const { offsets, targets } = automaton;
  const next = new Set<number>();
  for (const state of states) {
    const cell = cellOf(automaton, state, input);
    if (offsets[cell] === offsets[cell + 1]) return undefined;
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) next.add(targets[at]);
  }
  return [...next].sort((one, other) => one - other);
}

export function forcedMoves(automaton: Automaton, budget: Budget): ForcedMoves {
  const { states, offsets, targets, initialStates } = automaton;
  const cells: number[] = [];
  const bridges: Bridge[] = [];
  const isSure = new Uint8Array(states.length);
  const seen = new Set<string>();
  const choices = [{ from: states.length, word: [] as Word, possible: initialStates }];

  function enter(first: number): void {
    isSure[first] = 1;
    const reached = [first];
    for (const from of reached) {
      budget.check();
      for (const input of inputsAt(automaton, from)) {
        const cell = cellOf(automaton, from, input);
        const to = targets[offsets[cell]];
        if (offsets[cell + 1] - offsets[cell] > 1) {
          choices.push({ from, word: [input], possible: successorsOf(automaton, [from], input) ?? [] });
          continue;
        }
        cells.push(cell);
        if (!isSure[to]) reached.push(to);
        isSure[to] = 1;
      }
    }
  }

  for (const { from, word, possible } of choices) {
    if (possible.length === 1 && !isSure[possible[0]]) {
      bridges.push({ from, word, to: possible[0] });
      enter(possible[0]);
    }
    if (possible.length === 1 || choices.length > MAX_SETS || seen.size === seen.add(possible.join()).size) continue;
    budget.check();
    for (const input of inputsAt(automaton, possible[0])) {
      const next = successorsOf(automaton, possible, input);
      if (next) choices.push({ from, word: [...word, input], possible: next });
    }
  }
  return { cells, bridges };
}

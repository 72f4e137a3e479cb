// A sink is a state that is never left, such as a closed connection.
import { accessWord, coverStates, type Table } from "../conformance/table.js";
import { cellOf } from "../model/automata/automaton.js";
import type { Word } from "../model/instances.js";
import type { Random } from "../model/random.js";

/** For each input. Each then comes a few times, in many orders. */
const STEPS_IN_SINK = 3;

export function isSink(table: Table, state: number): boolean {
  return table.inputs.every((_, input) => table.targets[cellOf(table, state, input)] === state);
}

/** The cells that lead from another state into one. */
export function waysIntoSinks(table: Table): number[] {
  const { states, inputs, targets } = table;
  const sinks = states.map((_, state) => isSink(table, state));
  return [...targets.keys()].filter((cell) => sinks[targets[cell]] && !sinks[Math.floor(cell / inputs.length)]);
}

/**
 * Takes each way into a sink in turn, and goes on at random. Other walks keep out of sinks, but a system may only seem
 * dead, and come back after a few right inputs. It has no end, unless the table has no such way.
 */
export function* sinkWalks(table: Table, random: Random): Generator<Word> {
  const { inputs } = table;
  const cover = coverStates(table);
  const entries = waysIntoSinks(table);
  while (entries.length > 0) {
    for (const cell of entries) {
      const onward = Array.from({ length: STEPS_IN_SINK * inputs.length }, () => random.below(inputs.length));
      yield [...accessWord(table, cover, Math.floor(cell / inputs.length)), cell % inputs.length, ...onward];
    }
  }
}

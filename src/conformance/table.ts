// A deterministic machine with one entry for each cell, which is a state with an input.
import { type Automaton, cellOf, mayLookAlike, NO_OUTPUT, type Signature } from "../model/automata/automaton.js";
import type { Word } from "../model/instances.js";

/** The target of a cell without a transition. */
export const UNDEFINED = -1;
/** Its output, which is not that of any transition. */
const UNSPECIFIED = NO_OUTPUT - 1;
const MAX_TABULATED_OUTPUTS = 1000;

export interface Table extends Signature {
  readonly targets: Int32Array;
  readonly emissions: Int32Array;
}

/** Of several transitions in a cell it takes the first. */
export function tableOf({ offsets, ...automaton }: Automaton): Table {
  const byCell = (values: Int32Array, missing: number): Int32Array =>
    offsets.subarray(1).map((end, cell) => (offsets[cell] < end ? values[offsets[cell]] : missing));
  return {
    ...automaton,
    targets: byCell(automaton.targets, UNDEFINED),
    emissions: byCell(automaton.emissions, UNSPECIFIED),
  };
}

/** Whether two outputs are sure to be seen as different. */
export type Differ = (one: number, other: number) => boolean;

export function differIn(table: Table): Differ {
  if (!table.dontCareOutputs) return (one, other) => one !== other;
  const differ: Differ = (one, other) => !mayLookAlike(table, one, other);
  const width = table.outputs.length + 1;
  if (width > MAX_TABULATED_OUTPUTS) return differ;
  const known = Uint8Array.from({ length: width * width }, (_, at) =>
    Number(differ(Math.floor(at / width) - 1, (at % width) - 1)),
  );
  return (one, other) => known[(one + 1) * width + other + 1] === 1;
}

export function differInStateOutput({ stateOutputs }: Table, one: number, other: number): boolean {
  return stateOutputs !== undefined && stateOutputs[one] !== stateOutputs[other];
}

/** The word is defined there. */
export function stateAfter(table: Table, from: number, word: Iterable<number>): number {
  let state = from;
  for (const input of word) state = table.targets[cellOf(table, state, input)];
  return state;
}

/** The cells that a word passes, as far as it is defined. */
export function cellsAlong(table: Table, from: number, word: Word): number[] {
  const cells: number[] = [];
  for (let state = from; cells.length < word.length; ) {
    const cell = cellOf(table, state, word[cells.length]);
    state = table.targets[cell];
    if (state === UNDEFINED) break;
    cells.push(cell);
  }
  return cells;
}

/** A shortest word to every state. */
export interface StateCover {
  /** The cell through which each state is first reached; -1 for the initial state. */
  readonly entry: Int32Array;
  readonly depth: Int32Array;
}

/** The states are numbered breadth first. */
export function coverStates({ states, inputs, targets }: Table): StateCover {
  const entry = new Int32Array(states.length).fill(-1);
  const depth = new Int32Array(states.length);
  for (const [cell, target] of targets.entries()) {
    if (target <= 0 || entry[target] >= 0) continue;
    entry[target] = cell;
    depth[target] = depth[Math.floor(cell / inputs.length)] + 1;
  }
  return { entry, depth };
}

export function accessWord({ inputs }: Table, { entry }: StateCover, state: number): number[] {
  const word: number[] = [];
  for (let cell = entry[state]; cell >= 0; cell = entry[Math.floor(cell / inputs.length)]) {
    word.push(cell % inputs.length);
  }
  return word.reverse();
}

import type { Table } from "../conformance/table.js";
import { cellOf } from "../model/automata/automaton.js";

export function isSink(table: Table, state: number): boolean {
  return table.inputs.every((_, input) => table.targets[cellOf(table, state, input)] === state);
}

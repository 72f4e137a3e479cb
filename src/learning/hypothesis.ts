// The machine that a basis stands for.
import { type StateCover, type Table, UNDEFINED } from "../conformance/table.js";
import { type Automaton, cellOf, createAutomaton, NO_OUTPUT } from "../model/automata/automaton.js";
import { NameTable, numberedNames } from "../model/names.js";
import type { Basis, BasisEdge } from "./basis.js";
import { NO_NODE } from "./trace-tree.js";

export interface Hypothesis {
  /** Its states are numbered breadth first, so that one behaviour always has one table, however it was found. */
  readonly table: Table;
  /** The words of the basis. */
  readonly cover: StateCover;
}

/** No edge is without a candidate. `choose` picks among several, and an edge that was never taken is left out. */
export function hypothesisOf(
  basis: Basis,
  names: Pick<Table, "inputs" | "outputs">,
  choose = ({ candidates }: BasisEdge): number => candidates[0],
): Hypothesis {
  const { tree, nodes, edges } = basis;
  const targets = new Int32Array(edges.length).fill(UNDEFINED);
  const emissions = new Int32Array(edges.length).fill(NO_OUTPUT);
  const entry = new Int32Array(nodes.length).fill(-1);
  const numbers = new Map([[0, 0]]);
  for (const [state, number] of numbers) {
    for (const input of names.inputs.keys()) {
      const edge = basis.refresh(edges[cellOf(names, state, input)]);
      if (edge.node === NO_NODE) continue;
      const target = choose(edge);
      const cell = cellOf(names, number, input);
      targets[cell] = numbers.get(target) ?? numbers.size;
      emissions[cell] = tree.outputAt(edge.node);
      numbers.set(target, targets[cell]);
      if (edge.isInBasis) entry[targets[cell]] = cell;
    }
  }
  const depth = Int32Array.from(numbers.keys(), (state) => tree.wordTo(nodes[state]).length);
  const states = numberedNames(nodes.length, "s");
  const table = { ...names, states, initialStates: [0], acceptingStates: [], targets, emissions };
  return { table, cover: { entry, depth } };
}

/** With only the outputs that it gives, in the order of its transitions. */
export function automatonOf({ targets, emissions, ...signature }: Table): Automaton {
  const width = signature.inputs.length;
  const outputs = new NameTable();
  const transitions: number[] = [];
  for (const [cell, target] of targets.entries()) {
    if (target === UNDEFINED) continue;
    const output = emissions[cell] === NO_OUTPUT ? NO_OUTPUT : outputs.add(signature.outputs[emissions[cell]]);
    transitions.push(Math.floor(cell / width), cell % width, output, target);
  }
  return createAutomaton({ ...signature, outputs: outputs.names }, transitions);
}

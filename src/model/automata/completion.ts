// Ways to read a model for testing: which transitions are missing, what that means, and what the states show.
import { IntList } from "../../logic/int-list.js";
import type { Completion } from "../conformance/shapes.js";
import { NameTable } from "../names.js";
import {
  type Automaton,
  cellOf,
  createAutomaton,
  forEachTransition,
  NO_OUTPUT,
  requireTableWithinLimits,
} from "./automaton.js";

/** Each missing transition stays in its state, or leads to a new one that is never left. */
export function completed(automaton: Automaton, how: Completion, outputName: string | undefined): Automaton {
  const { inputs, offsets } = automaton;
  const gaps = [...offsets.keys()].filter((cell) => offsets[cell] === offsets[cell + 1]);
  if (gaps.length === 0) return automaton;
  const outputs = new NameTable(automaton.outputs);
  const output = outputName === undefined ? NO_OUTPUT : outputs.add(outputName);
  let { states, stateOutputs } = automaton;
  const sink = states.length;
  if (how === "SINK") {
    let name = "sink";
    while (states.includes(name)) name += "'";
    states = [...states, name];
    stateOutputs &&= [...stateOutputs, output];
    requireTableWithinLimits(states.length, inputs.length);
    for (const input of inputs.keys()) gaps.push(cellOf(automaton, sink, input));
  }
  const transitions = new IntList();
  const add = (...indices: number[]): void => {
    for (const index of indices) transitions.push(index);
  };
  forEachTransition(automaton, add);
  for (const cell of gaps) {
    const from = Math.floor(cell / inputs.length);
    add(from, cell % inputs.length, output, how === "SINK" ? sink : from);
  }
  return createAutomaton({ ...automaton, states, outputs: outputs.names, stateOutputs }, transitions.view());
}

/** A circuit's row that allows any output and any next state specifies nothing, just as a missing row. */
export function withoutOpenRows(automaton: Automaton): Automaton {
  const { states, outputs, offsets, emissions, dontCareOutputs } = automaton;
  if (!dontCareOutputs || states.length === 1) return automaton;
  const isOpen = (cell: number): boolean =>
    offsets[cell + 1] - offsets[cell] === states.length &&
    emissions.subarray(offsets[cell], offsets[cell + 1]).every((output) => /^-+$/.test(outputs[output]));
  const transitions = new IntList();
  forEachTransition(automaton, (...indices) => {
    if (!isOpen(cellOf(automaton, indices[0], indices[1]))) for (const index of indices) transitions.push(index);
  });
  return createAutomaton(automaton, transitions.view());
}

/** Each state gives its name as its own output. */
export function showingNames(automaton: Automaton): Automaton {
  const outputs = new NameTable(automaton.outputs);
  const stateOutputs = automaton.states.map((name) => outputs.add(name));
  return { ...automaton, outputs: outputs.names, stateOutputs, acceptingStates: [] };
}

// An automaton as a row for each transition. Further columns say what the row's `from` state is.
import type { Automaton } from "../../model/automata/automaton.js";
import { forEachTransition } from "../../model/automata/automaton.js";
import { AutomatonBuilder } from "../../model/automata/automaton-builder.js";
import { badInput, quote } from "../../model/errors.js";
import { type GuardedTransition, howGuardsAreKept, overCases, realGuard, withGuard } from "../common/guards.js";
import { statesLeft } from "../common/usage.js";
import type { Warnings } from "../common/warnings.js";
import { guard, unguard } from "./cells.js";
import { cellOf, dataRows, type Layout, writeRows } from "./sheet.js";
import { StateMarks } from "./state-marks.js";

const HEADER = ["from", "input", "output", "to"];

export function readTransitionRows(text: string, layout: Layout, warnings: Warnings): Automaton {
  const builder = new AutomatonBuilder();
  const marks = new StateMarks(builder, layout);
  const transitions: GuardedTransition[] = [];
  const describesStates = ["initial", "accepting", "stateoutput"].some((column) => column in layout.columns);
  for (const row of dataRows(text, layout, warnings)) {
    const place = { line: row.line };
    const [from, input, output, to] = HEADER.map((column) => cellOf(row, layout, column));
    const isStateAlone = describesStates && !input && !output && !to;
    const missing = Object.entries(isStateAlone ? { from } : { from, input, to }).find(([, cell]) => cell === "");
    if (missing) throw badInput(`the row has nothing in the column "${missing[0]}"`, place);
    const state = builder.state(unguard(from), place);
    const isDescribed = marks.read(state, row);
    if (isStateAlone && !isDescribed)
      warnings.add("alone", `the row holds only ${quote(from)}, which is read as a state`, place);
    if (isStateAlone) continue;
    builder.state(unguard(to), place);
    const condition = realGuard(cellOf(row, layout, "guard").replace(/^\[(.*)\]$|^-$/s, "$1"));
    if (condition) warnings.add("guard", howGuardsAreKept(condition, withGuard(input, condition)), place);
    const names = { from: unguard(from), input: unguard(input), to: unguard(to) };
    transitions.push({ ...names, output: output ? unguard(output) : null, guard: condition, place });
  }
  for (const transition of overCases(transitions)) builder.add(transition, transition.place);
  return builder.build();
}

/**
 * The four columns of the transitions come first. A state that is never left gets a row of its own where it needs one.
 */
export function writeTransitionRows(automaton: Automaton): string {
  const { states, inputs, outputs, targets, stateOutputs } = automaton;
  const [initial, accepting, entered] = [automaton.initialStates, automaton.acceptingStates, targets].map(
    (list) => new Set(list),
  );
  const isLeft = statesLeft(automaton);
  const cell = (name: string | undefined): string => (name === undefined ? "" : guard(name));
  const isLone = (state: number): boolean => !isLeft[state] && !entered.has(state);
  const columns = [
    {
      title: "initial",
      isNeeded: initial.size > 0 || [...states.keys()].some(isLone),
      of: (state: number) => (initial.has(state) ? "yes" : isLone(state) ? "no" : ""),
    },
    { title: "accepting", isNeeded: accepting.size > 0, of: (state: number) => (accepting.has(state) ? "yes" : "") },
    {
      title: "state output",
      isNeeded: stateOutputs,
      of: (state: number) => cell(outputs[stateOutputs?.[state] ?? -1]),
    },
  ].filter(({ isNeeded }) => isNeeded);
  const marks = states.map((_, state) => columns.map(({ of }) => of(state)));
  const rows = [[...HEADER, ...columns.map(({ title }) => title)]];
  forEachTransition(automaton, (from, input, output, to) => {
    rows.push([...[states[from], inputs[input], outputs[output], states[to]].map(cell), ...marks[from]]);
  });
  for (const [state, name] of states.entries()) {
    if (!isLeft[state] && marks[state].some(Boolean)) rows.push([cell(name), "", "", "", ...marks[state]]);
  }
  return writeRows(rows);
}

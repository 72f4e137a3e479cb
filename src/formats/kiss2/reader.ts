// What the rows of a KISS2 file mean. Each constrains the circuit, so rows that overlap and agree are one transition,
// with all that they specify together.
import type { Automaton } from "../../model/automata/automaton.js";
import { AutomatonBuilder } from "../../model/automata/automaton-builder.js";
import { bitStringsIn, freeBits, intersection, overlap } from "../../model/automata/cubes.js";
import { badInput, quote } from "../../model/errors.js";
import { requireWithinLimit, SIZE_LIMITS } from "../../model/size-limits.js";
import { disjointRows } from "../common/cube-rows.js";
import type { Warnings } from "../common/warnings.js";
import { ANY_STATE, parseTable, type Row, type StateTable } from "./syntax.js";

/** The one row that says all that these say, if they agree. */
function conjunction(rows: readonly Row[]): Row | undefined {
  let [all] = rows;
  for (const { to, output = "" } of rows.slice(1)) {
    const targets = [all.to, to].filter((code) => !ANY_STATE.test(code));
    if ((targets.length > 1 && all.to !== to) || !overlap(all.output ?? "", output)) return undefined;
    all = { ...all, to: targets[0] ?? to, output: all.output && intersection(all.output, output) };
  }
  return all;
}

function reconciled(cube: string, rows: Row[], state: string, warnings: Warnings): Row[] {
  const agreed = conjunction(rows);
  if (agreed) return [agreed];
  const lines = rows.map(({ place }) => place.line).slice(0, 4);
  const doubt = `the rows of the lines ${lines.join(", ")} disagree on the input ${cube} in the state ${quote(state)}`;
  warnings.add("conflict", `${doubt}, and are read as nondeterministic choices`, rows[0].place);
  return rows;
}

/** All the bit strings of the rows, if the limits have room for a transition on each. */
function listedInputs({ rows }: StateTable, states: number): Set<string> | undefined {
  const most = Math.min(SIZE_LIMITS.inputs, SIZE_LIMITS["pairs of a state and an input"] / states);
  const count = (code: string): number => (ANY_STATE.test(code) ? states : 1);
  let transitions = 0;
  for (const { cube, from, to } of rows) transitions += 2 ** freeBits(cube) * count(from) * count(to);
  if (transitions > SIZE_LIMITS.transitions) return undefined;
  const inputs = new Set<string>();
  for (const cube of new Set(rows.map((row) => row.cube))) {
    if (2 ** freeBits(cube) > most) return undefined;
    for (const bits of bitStringsIn(cube)) inputs.add(bits);
    if (inputs.size > most) return undefined;
  }
  return inputs;
}

function warnOfDoubts({ counts, rows }: StateTable, states: number, warnings: Warnings): void {
  for (const [directive, what, found] of [
    [".p", "rows", rows.length],
    [".s", "states", states],
  ] as const) {
    const declared = counts.get(directive) ?? found;
    if (declared !== found)
      warnings.add(directive, `${directive} declares ${declared} ${what}, but there are ${found}`);
  }
  for (const { to, place } of rows) {
    if (ANY_STATE.test(to)) warnings.add("next", "an unspecified next state is read as a move to any state", place);
  }
}

export function readKiss2(text: string, warnings: Warnings): Automaton {
  const table = parseTable(text, warnings);
  const { rows, names, reset, stateOutputs } = table;
  const builder = new AutomatonBuilder();
  const stateName = (code: string): string => names.state.get(code) ?? code;
  for (const code of names.state.keys()) builder.state(stateName(code), {});
  for (const { from, to, place } of rows) {
    for (const code of [from, to]) if (!ANY_STATE.test(code)) builder.state(stateName(code), place);
  }
  const states = builder.states.names;
  if (states.length === 0) throw badInput("the automaton has no states");
  const allStates = [...states.keys()];
  const statesOf = (code: string): number[] =>
    ANY_STATE.test(code) ? allStates : [builder.state(stateName(code), {})];
  const knownState = ({ code, place }: NonNullable<typeof reset>, what: string): number => {
    const state = builder.states.find(stateName(code));
    if (state === undefined) throw badInput(`the ${what} ${quote(code)} is in no row`, place);
    return state;
  };

  const listed = listedInputs(table, states.length);
  const inputOf = (code: string): number => builder.input((listed && names.input.get(code)) ?? code, {});
  if (listed) for (const code of [...names.input.keys(), ...listed]) inputOf(code);
  const rowsOf = states.map((): Row[] => []);
  let count = 0;
  for (const row of rows) {
    count += statesOf(row.from).length;
    requireWithinLimit("transitions", count, row.place);
    for (const state of statesOf(row.from)) rowsOf[state].push(row);
  }
  const outputOf = (code?: string): number =>
    builder.output(code && names.output.has(code) ? names.output.get(code) : code);
  const moves = rowsOf.flatMap((own, from) =>
    disjointRows(own).flatMap(({ cube, rows: holding }) =>
      reconciled(cube, holding, states[from], warnings).map((row) => ({ ...row, cube, source: from })),
    ),
  );
  count = 0;
  // In the order of the file, which is that of the outputs.
  for (const { cube, source, to, output, place } of moves.sort((one, other) => one.place.line - other.place.line)) {
    const inputs = (listed ? bitStringsIn(cube) : [cube]).map(inputOf);
    const emission = outputOf(output);
    count += inputs.length * statesOf(to).length;
    requireWithinLimit("transitions", count, place);
    for (const target of statesOf(to)) for (const input of inputs) builder.connect(source, input, emission, target);
  }
  if (reset) builder.initialStates.add(knownState(reset, "reset state"));
  for (const shown of stateOutputs) builder.stateOutputs.set(knownState(shown, "state"), shown.output);
  warnOfDoubts(table, states.length, warnings);
  const dontCareOutputs = names.output.size === 0 && moves.some(({ output }) => output?.includes("-"));
  return builder.build({}, { dontCareInputs: !listed, dontCareOutputs });
}

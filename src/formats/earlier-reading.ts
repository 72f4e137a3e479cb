// How the first release read the files that are read differently now. It serves only to recognise that release's
// certificates, so it gives up wherever it could be wrong.
import type { Automaton } from "../model/automata/automaton.js";
import { AutomatonBuilder } from "../model/automata/automaton-builder.js";
import { bitStringsIn, freeBits } from "../model/automata/cubes.js";
import { CertomataError } from "../model/errors.js";
import type { FormatName } from "../model/formats.js";
import type { AutomatonDefinition, AutomatonInput } from "../model/shapes.js";
import { requireWithinLimit } from "../model/size-limits.js";
import { decodeText } from "./common/text.js";
import { Warnings } from "./common/warnings.js";
import { requireLayout } from "./csv/layout.js";
import { readTransitionRows } from "./csv/transitions.js";
import { detect } from "./detect.js";
import { type DotNode, readGraph } from "./dot/graph.js";
import { decodeName, readEdgeLabel, stateOutput } from "./dot/labels.js";
import { findMarkers, isInvisible, labelOf } from "./dot/markers.js";
import { automatonFromDefinition } from "./json/shapes.js";
import { ANY_STATE, parseTable } from "./kiss2/syntax.js";

/** Each row was a choice of its own, and an output was a name, dashes and all. */
function readKiss2(text: string): Automaton {
  const { rows, names } = parseTable(text, new Warnings());
  const builder = new AutomatonBuilder();
  const codes = new Set([...names.state.keys(), ...rows.flatMap(({ from, to }) => [from, to])]);
  const stateOf = (code: string): number => builder.state(names.state.get(code) ?? code, {});
  const inputOf = (code: string): number => builder.input(names.input.get(code) ?? code, {});
  const states = [...codes].filter((code) => !ANY_STATE.test(code)).map(stateOf);
  const statesOf = (code: string): number[] => (ANY_STATE.test(code) ? states : [stateOf(code)]);
  for (const code of names.input.keys()) inputOf(code);
  let count = 0;
  for (const { cube, from, to, output } of rows) {
    count += 2 ** freeBits(cube) * statesOf(from).length * statesOf(to).length;
    requireWithinLimit("transitions", count);
    const emission = builder.output(output && names.output.has(output) ? names.output.get(output) : output);
    for (const input of bitStringsIn(cube).map(inputOf))
      for (const source of statesOf(from))
        for (const target of statesOf(to)) builder.connect(source, input, emission, target);
  }
  return builder.build();
}

/** A state's output went to the transitions into it, and was dropped where any edge had an output. */
function readDot(text: string): Automaton | undefined {
  const { nodes, edges } = readGraph(text);
  const markers = findMarkers(nodes, edges, new Warnings());
  const drawn = edges.filter((edge) => !markers.has(edge.from) && !isInvisible(edge));
  const moves = [];
  for (const edge of drawn) {
    const label = labelOf(edge);
    // Alternatives, ranges and guards were split by other rules.
    if (!label || (label.html ? /\[/ : /[[|]/).test(label.raw)) return undefined;
    moves.push(...readEdgeLabel(label).moves.map((move) => ({ ...edge, ...move })));
  }
  const isMoore = moves.every(({ output }) => output === null);
  const shownBy = ({ id, attributes: { label, shape } }: DotNode): string | undefined =>
    isMoore && (label?.raw !== id || shape?.raw.includes("record")) ? stateOutput(label) : undefined;
  const builder = new AutomatonBuilder();
  for (const node of nodes) if (!markers.has(node)) builder.state(decodeName(node.id), {});
  for (const { from, input, output, to } of moves)
    builder.add({ from: decodeName(from.id), input, output: output ?? shownBy(to), to: decodeName(to.id) }, {});
  return builder.build();
}

/** All other columns were passed over. */
function readCsv(text: string): Automaton | undefined {
  const layout = requireLayout(text, "automaton", new Warnings());
  if (layout.kind !== "transitions") return undefined;
  const { from, input, output, to } = layout.columns;
  return readTransitionRows(text, { ...layout, columns: { from, input, output, to } }, new Warnings());
}

/** A definition could have neither state outputs nor don't cares. */
function readDefinition(definition: AutomatonDefinition): Automaton | undefined {
  const automaton = automatonFromDefinition(definition, "");
  return automaton.stateOutputs || automaton.dontCareInputs || automaton.dontCareOutputs ? undefined : automaton;
}

const READERS: Partial<Record<FormatName, (text: string) => Automaton | undefined>> = {
  CSV: readCsv,
  DOT: readDot,
  JSON: (text): Automaton | undefined => readDefinition(JSON.parse(text)),
  KISS2: readKiss2,
};

/** For an input that `loadAutomaton` accepts. */
export function earlierReading(input: AutomatonInput): { format: FormatName; automaton?: Automaton } | undefined {
  try {
    if (input.definition) return { format: "JSON", automaton: readDefinition(input.definition) };
    const text = decodeText(input.text ?? "");
    const format = input.format ?? detect(text, "automaton", new Warnings()).format;
    return { format, automaton: READERS[format]?.(text) };
  } catch (error) {
    if (error instanceof CertomataError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

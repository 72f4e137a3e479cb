// An automaton as the graph that Graphviz lays out.
import type { Graph } from "@viz-js/viz";
import { type Automaton, cellOf, forEachTransition, NO_OUTPUT } from "../../model/automata/automaton.js";
import { unicodeEscapes } from "../../model/escapes.js";
import { ownOutput } from "../common/usage.js";

const LONGEST_NAME = 80;
const LONGEST_NAME_IN_A_CIRCLE = 4;
const MAX_LABELS = 20;
const LINE_WIDTH = 24;
export const FONT = "Helvetica,Arial,sans-serif";

export type Drawing = Required<
  Pick<Graph, "graphAttributes" | "nodeAttributes" | "edgeAttributes" | "nodes" | "edges">
>;

type CellFilter = (cell: number) => boolean;

export function stateId(state: number): string {
  return `state-${state}`;
}

/** Characters that XML cannot hold, or that nobody would see, are spelled out. */
export function visible(name: string): string {
  const characters = [...name.slice(0, 2 * LONGEST_NAME + 1)];
  const shown = characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME).join("")}…` : name;
  return shown.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, unicodeEscapes);
}

/** Graphviz gives a meaning to backslashes and entities in a label. */
export function label(lines: readonly string[]): string {
  return lines.map((line) => line.replaceAll("\\", "\\\\").replaceAll("&", "&amp;")).join("\\n");
}

/** Short inputs share a line, but a transition with an output has its own. */
function arrowLines(labels: readonly string[], shareLines: boolean): string[] {
  const lines: string[] = [];
  for (const text of labels.slice(0, MAX_LABELS)) {
    const last = lines.length - 1;
    if (shareLines && last >= 0 && lines[last].length + text.length < LINE_WIDTH) lines[last] += `, ${text}`;
    else lines.push(text);
  }
  return labels.length > MAX_LABELS ? [...lines, `… and ${labels.length - MAX_LABELS} more`] : lines;
}

/** One arrow for all the transitions from one state to another. */
function arrows(automaton: Automaton, isDrawn: CellFilter): Drawing["edges"] {
  const { states } = automaton;
  const inputs = automaton.inputs.map(visible);
  const outputs = automaton.outputs.map(visible);
  const labelsOfPair = new Map<number, string[]>();
  forEachTransition(automaton, (from, input, output, to) => {
    if (!isDrawn(cellOf(automaton, from, input))) return;
    const labels = labelsOfPair.get(from * states.length + to) ?? [];
    labels.push(
      ownOutput(automaton, output, to) === undefined ? inputs[input] : `${inputs[input]} / ${outputs[output]}`,
    );
    labelsOfPair.set(from * states.length + to, labels);
  });
  return Array.from(labelsOfPair, ([pair, labels]) => ({
    tail: stateId(Math.floor(pair / states.length)),
    head: stateId(pair % states.length),
    attributes: { label: label(arrowLines(labels, outputs.length === 0)) },
  }));
}

export function drawingOf(automaton: Automaton, isDrawn: CellFilter = () => true): Drawing {
  const { states, outputs, initialStates, acceptingStates, stateOutputs } = automaton;
  const shape = !stateOutputs && states.every((name) => name.length <= LONGEST_NAME_IN_A_CIRCLE) ? "circle" : "ellipse";
  const nodes = states.map((name, state) => {
    const id = stateId(state);
    const peripheries = acceptingStates.includes(state) ? 2 : 1;
    const output = outputs[stateOutputs?.[state] ?? NO_OUTPUT];
    const lines = output === undefined ? [visible(name)] : [`${visible(name)} / ${visible(output)}`];
    return { name: id, attributes: { id, class: "state", label: label(lines), shape, peripheries } };
  });
  const starts = initialStates.map((state) => ({
    name: `start-${state}`,
    attributes: { id: `start-${state}`, label: "", shape: "point" },
  }));
  return {
    // The limits on the passes keep the layout of a dense graph quick.
    graphAttributes: { rankdir: "LR", nslimit: 2, nslimit1: 2, mclimit: 0.5 },
    nodeAttributes: { fontname: FONT, fontsize: 12 },
    edgeAttributes: { fontname: FONT, fontsize: 11, arrowsize: 0.7 },
    nodes: [...starts, ...nodes],
    edges: [
      ...initialStates.map((state) => ({ tail: `start-${state}`, head: stateId(state) })),
      ...arrows(automaton, isDrawn),
    ],
  };
}

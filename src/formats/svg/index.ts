// A drawing of an automaton, laid out by Graphviz. The graph is handed over as data, so a name is never parsed as DOT.

import { runInNewContext } from "node:vm";
import type { Graph } from "@viz-js/viz";
import { type Automaton, forEachTransition, NO_OUTPUT } from "../../model/automata/automaton.js";
import { limitExceeded } from "../../model/errors.js";
import { unicodeEscapes } from "../../model/escapes.js";
import { ownOutput } from "../common/usage.js";

const MAX_STATES = 300;
const MAX_ARROWS = 1000;
const LAYOUT_SECONDS = 5;
const LONGEST_NAME = 80;
const LONGEST_NAME_IN_A_CIRCLE = 4;
const MAX_LABELS = 20;
const LINE_WIDTH = 24;
const FONT = "Helvetica,Arial,sans-serif";
const INSTEAD = "write it as DOT and run Graphviz on that";

/** Characters that XML cannot hold, or that nobody would see, are spelled out. */
function visible(name: string): string {
  const characters = [...name.slice(0, 2 * LONGEST_NAME + 1)];
  const shown = characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME).join("")}…` : name;
  return shown.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, unicodeEscapes);
}

/** Graphviz gives a meaning to backslashes and entities in a label. */
function label(lines: readonly string[]): string {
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
function arrows(automaton: Automaton): NonNullable<Graph["edges"]> {
  const { states } = automaton;
  const inputs = automaton.inputs.map(visible);
  const outputs = automaton.outputs.map(visible);
  const labelsOfPair = new Map<number, string[]>();
  forEachTransition(automaton, (from, input, output, to) => {
    const labels = labelsOfPair.get(from * states.length + to) ?? [];
    labels.push(
      ownOutput(automaton, output, to) === undefined ? inputs[input] : `${inputs[input]} / ${outputs[output]}`,
    );
    labelsOfPair.set(from * states.length + to, labels);
  });
  requireAtMost(labelsOfPair.size, MAX_ARROWS, "arrows");
  return Array.from(labelsOfPair, ([pair, labels]) => ({
    tail: `state-${Math.floor(pair / states.length)}`,
    head: `state-${pair % states.length}`,
    attributes: { label: label(arrowLines(labels, outputs.length === 0)) },
  }));
}

function requireAtMost(count: number, most: number, what: string): void {
  if (count > most) throw limitExceeded(`a drawing holds at most ${most} ${what}, not ${count}: ${INSTEAD}`);
}

function graphOf(automaton: Automaton): Graph {
  const { states, outputs, initialStates, acceptingStates, stateOutputs } = automaton;
  requireAtMost(states.length, MAX_STATES, "states");
  const shape = !stateOutputs && states.every((name) => name.length <= LONGEST_NAME_IN_A_CIRCLE) ? "circle" : "ellipse";
  const nodes = states.map((name, state) => {
    const id = `state-${state}`;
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
      ...initialStates.map((state) => ({ tail: `start-${state}`, head: `state-${state}` })),
      ...arrows(automaton),
    ],
  };
}

/** A layout cannot be foretold from the size, and never yields, so only the engine's own timeout can end it. */
function withinTime(layOut: () => string): string {
  try {
    return runInNewContext("layOut()", { layOut }, { timeout: 1000 * LAYOUT_SECONDS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw limitExceeded(`the automaton could not be laid out in ${LAYOUT_SECONDS} seconds: ${INSTEAD}`);
  }
}

/** One `svg` element, which stands as a file or within a page. State number N has the id `state-N`. */
export async function writeSvg(automaton: Automaton): Promise<string> {
  const graph = graphOf(automaton);
  const graphviz = await (await import("@viz-js/viz")).instance();
  const svg = withinTime(() => graphviz.renderString(graph, { format: "svg" }));
  // Comments and titles hold only our ids, which a browser would show as tooltips.
  const element = svg.slice(svg.indexOf("<svg")).replace(/<!--.*?-->\n?|<title>.*?<\/title>\n?/gs, "");
  return element.replaceAll("&#45;", "-");
}

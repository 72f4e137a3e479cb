// A drawing of an automaton, laid out by Graphviz. The graph is handed over as data, so a name is never parsed as DOT.

import { runInNewContext } from "node:vm";
import type { Automaton } from "../../model/automata/automaton.js";
import { limitExceeded } from "../../model/errors.js";
import { type Drawing, drawingOf } from "./graph.js";

const MAX_STATES = 300;
const MAX_ARROWS = 1000;
const LAYOUT_SECONDS = 5;
const INSTEAD = "write it as DOT and run Graphviz on that";

function requireAtMost(count: number, most: number, what: string): void {
  if (count > most) throw limitExceeded(`a drawing holds at most ${most} ${what}, not ${count}: ${INSTEAD}`);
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
export async function writeSvg(
  automaton: Automaton,
  draw: () => Drawing = () => drawingOf(automaton),
): Promise<string> {
  requireAtMost(automaton.states.length, MAX_STATES, "states");
  const graph = draw();
  requireAtMost(graph.edges.length - automaton.initialStates.length, MAX_ARROWS, "arrows");
  const graphviz = await (await import("@viz-js/viz")).instance();
  const svg = withinTime(() => graphviz.renderString(graph, { format: "svg" }));
  // Comments and titles hold only our ids, which a browser would show as tooltips.
  const element = svg.slice(svg.indexOf("<svg")).replace(/<!--.*?-->\n?|<title>.*?<\/title>\n?/gs, "");
  return element.replaceAll("&#45;", "-");
}

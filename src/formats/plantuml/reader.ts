// The state diagrams of PlantUML. Its own parser is a Java program, so the few kinds of line are read here.
import type { Automaton } from "../../model/automata/automaton.js";
import { badInput, type Place, quote } from "../../model/errors.js";
import { filledLines, type Line } from "../common/text.js";
import type { Warnings } from "../common/warnings.js";
import { unsupported } from "../statechart/chart.js";
import { Diagram, type NodeKind } from "../statechart/diagram.js";
import { chartOf } from "../statechart/diagram-chart.js";
import { flatten } from "../statechart/flatten.js";
import { statementsIn } from "../statechart/statements.js";

export const START = /^[ \t]*@startuml\b/im;

const NAME = String.raw`[\p{L}\p{N}_.]+`;
const END = String.raw`(\[\*\]|(?:${NAME})?\[H\*?\]|==+${NAME}==+|${NAME}|"[^"]+")\s*(<<[^<>]*>>)?\s*(?:#\w+\s*)?`;
const SHAFT = String.raw`-+(?:\[[^\]]*\])?(?:left|right|up|down|le?|ri?|up?|do?)?(?:\[[^\]]*\])?-*`;
const ARROW = new RegExp(String.raw`^${END}(?:x?(${SHAFT})>(?:o\s)?|<(${SHAFT}))\s*${END}(?::(.*))?$`, "isu");
const DESCRIPTION = new RegExp(String.raw`^(${NAME}|"[^"]+")\s*:(.*)$`, "su");
const DECLARATION = new RegExp(
  String.raw`^state\s+(?:"([^"]*)"\s+as\s+(${NAME})|(${NAME})\s+as\s+"([^"]*)"|"([^"]+)"|(${NAME}))((?:\s*(?:<<[^<>]*>>|\$\S+|\[\[.*?\]\]|#+(?:\[\w+\])?[\w;|/\\.-]*(?::[\w#;.:]+)?))*)\s*(?::(.*)|(\{|begin)\s*(\})?)?$`,
  "isu",
);
const PRESENTATION =
  /^('|(hide|show|scale|skinparam|skin|title|caption|header|footer|mainframe|set|url|(left|right|center) (header|footer))\s+([^\s:<-]|<<)|(left to right|top to bottom) direction|!(theme|pragma)\s|(floating\s+)?note\s+(".*"|.*:))/i;
const BLOCKS = [
  { start: /^note\s+((left|right|top|bottom|on)\s[^:]*|as\s.*|left|right|top|bottom)$/i, end: /^end\s?note$|^\}$/i },
  { start: /^legend(\s+\w+)*$/i, end: /^end\s?legend$/i },
  { start: /^((left|right|center)\s+)?(title|header|footer|caption)$/i, end: /^end\s?(title|header|footer|caption)$/i },
  { start: /^<style>/i, end: /<\/style>$/i },
  { start: /^skinparam\b.*\{$/i, end: /^\}$/ },
];
const KINDS = new Map<string, NodeKind>([
  ["choice", "choice"],
  ["start", "start"],
  ["end", "end"],
]);
const PARALLEL = /<<\s*(fork|join)\s*>>/i;
const HISTORY = /<<\s*history\*?\s*>>|\[H\*?\]/i;
const BORDER_POINT = /<<\s*(entryPoint|exitPoint|inputPin|outputPin|expansionInput|expansionOutput)\s*>>/i;

function linesOf(label = ""): string[] {
  return label
    .split(/\\[nlr]/)
    .map((line) => line.trim())
    .filter(Boolean);
}

function unquoted(name: string): string {
  return name.replace(/^"(.*)"$/s, "$1");
}

function bodyOf(text: string, warnings: Warnings): Line[] {
  const lines = filledLines(text.replace(/\/'[\s\S]*?'\//g, (comment) => comment.replace(/[^\r\n]/g, "")));
  // A backslash at its end continues a line.
  for (let at = lines.length - 2; at >= 0; at--) {
    const { text: line, place } = lines[at];
    if (/(?<!\\)\\$/.test(line)) lines.splice(at, 2, { text: line.slice(0, -1) + lines[at + 1].text, place });
  }
  const [first, second] = lines.filter((line) => START.test(line.text));
  const rest = lines.slice(lines.indexOf(first) + 1);
  const end = rest.findIndex((line) => /^@end/i.test(line.text));
  if (second) warnings.add("second", "the file holds a further diagram, and only the first is read", second.place);
  const body = end < 0 ? rest : rest.slice(0, end);
  if (body.some((line) => /^state\s|\[\*\]/i.test(line.text))) return body;
  throw badInput("this PlantUML diagram has no [*] and declares no state, so it is not a state diagram", first?.place);
}

/** `written` is the state with its stereotypes. */
function applyStereotypes(diagram: Diagram, id: string, written: string, place: Place): void {
  if (HISTORY.test(written)) throw unsupported(`the history state ${quote(id)}`, place);
  if (PARALLEL.test(written) || id.startsWith("=="))
    throw unsupported(`the bar ${quote(id)}, which belongs to parallel regions,`, place);
  const kind = BORDER_POINT.test(written)
    ? "choice"
    : KINDS.get(/<<\s*(\w+)\s*>>/.exec(written)?.[1].toLowerCase() ?? "");
  if (kind) diagram.node(id, place).kind = kind;
  const parent = id.slice(0, Math.max(0, id.lastIndexOf(".")));
  if (diagram.nodes.has(parent))
    throw badInput(`${quote(id)} nests a state by a dot, which is not read; declare it between { and }`, place);
}

function declare(diagram: Diagram, declaration: RegExpExecArray, place: Place): void {
  const [, titleBefore, idAfter, idBefore, titleAfter, quoted, plain, extras, description, opens, closes] = declaration;
  const id = idAfter ?? idBefore ?? quoted ?? plain;
  const title = titleBefore ?? titleAfter;
  const node = diagram.node(id, place, { anchors: true });
  applyStereotypes(diagram, id, extras, place);
  node.descriptions.push({ lines: [...(title === id ? [] : linesOf(title)), ...linesOf(description)], place });
  if (opens && !closes) diagram.openBox(node);
}

function addArrow(diagram: Diagram, arrow: RegExpExecArray, place: Place): void {
  const [, left, leftExtras = "", forward, backward, right, rightExtras = "", label] = arrow;
  const ends = [left, right].map(unquoted);
  for (const [at, extras] of [leftExtras, rightExtras].entries())
    applyStereotypes(diagram, ends[at], ends[at] + extras, place);
  if (/hidden/i.test(forward ?? backward)) return;
  const [from, to] = forward ? ends : ends.reverse();
  diagram.arrow(from, to, linesOf(label), place);
}

function readStatement(diagram: Diagram, { text, place }: Line): void {
  const [declaration, arrow, described] = [DECLARATION, ARROW, DESCRIPTION].map((pattern) => pattern.exec(text));
  if (/^(\}|end\s?state)$/i.test(text)) diagram.closeBox(place);
  else if (/^(--+|\|\|+)$/.test(text)) throw unsupported("a state with parallel regions", place);
  else if (declaration) declare(diagram, declaration, place);
  else if (arrow) addArrow(diagram, arrow, place);
  else if (described)
    diagram.node(unquoted(described[1]), place).descriptions.push({ lines: linesOf(described[2]), place });
  else if (text.startsWith("!"))
    throw badInput(`the preprocessor's ${quote(text)} is not run; give the output of plantuml -preproc`, place);
  else throw badInput(`expected a state or a transition such as "a --> b : event", but found ${quote(text)}`, place);
}

export function readPlantUml(text: string, warnings: Warnings): Automaton {
  const diagram = new Diagram(false);
  for (const line of statementsIn(bodyOf(text, warnings), { line: PRESENTATION, blocks: BLOCKS }))
    readStatement(diagram, line);
  return flatten(
    chartOf(diagram, (label) => label, warnings),
    warnings,
  );
}

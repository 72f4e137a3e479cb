import { type Automaton, forEachTransition } from "../../model/automata/automaton.js";
import { joinLines } from "../common/text.js";
import { ownOutput } from "../common/usage.js";
import { readEdgeLabel, readEfsmLabel } from "./labels.js";
import { START_MARKER } from "./markers.js";

const ALWAYS_ESCAPED = /["\\<>\p{Cc}\p{Cs}]|&(?=#?\w+;)|^\s|\s$/gu;
const ALL_BUT_WORDS = /[^\w ]|^ | $|(?<=\d)e/gu;

/** Graphviz draws an entity as its character, and the reader never splits at one. */
function entity(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

function escapeName(name: string, special: RegExp): string {
  return name.replace(special, (character) => (/["\\]/.test(character) ? `\\${character}` : entity(character)));
}

function stateId(name: string): string {
  const escaped = escapeName(name, ALWAYS_ESCAPED);
  return `"${name.startsWith(START_MARKER) ? `&#95;${escaped.slice(1)}` : escaped}"`;
}

/** Punctuation is left readable, unless the reader would take it for structure. */
function edgeLabel(input: string, output: string | undefined, mayHaveGuard: boolean): string {
  const spell = (special: RegExp): string => {
    const head = escapeName(input, special).replaceAll("/", "&#47;");
    return output === undefined ? head : `${head} / ${escapeName(output, special)}`;
  };
  const raw = spell(ALWAYS_ESCAPED);
  const { moves, doubts } = readEdgeLabel({ raw, html: false });
  const keepsInput = mayHaveGuard || moves[0]?.input === input;
  return doubts.size === 0 && keepsInput && !readEfsmLabel({ raw, html: false }) ? raw : spell(ALL_BUT_WORDS);
}

function nodeAttributes(name: string, output: string | undefined, accepts: boolean): string {
  if (output === undefined) return `shape=${accepts ? "doublecircle" : "circle"}`;
  const fields = [name, output].map((field) => field.replace(/[^\w ]|^ | $/gu, entity));
  return `shape=record, style=rounded, ${accepts ? "peripheries=2, " : ""}label="${fields.join("|")}"`;
}

interface DotOptions {
  /** What stands in brackets after an event is meant as its guard, and not as part of a name. */
  hasGuards?: boolean;
  styleOf?(from: string, input: string): "dashed" | "dotted" | undefined;
}

export function writeDot(automaton: Automaton, { hasGuards = false, styleOf }: DotOptions = {}): string {
  const { states, inputs, outputs, initialStates, stateOutputs = [] } = automaton;
  const ids = states.map(stateId);
  const accepting = new Set(automaton.acceptingStates);
  const lines = ["digraph automaton {"];
  for (const [state, id] of ids.entries())
    lines.push(`  ${id} [${nodeAttributes(states[state], outputs[stateOutputs[state]], accepting.has(state))}];`);
  forEachTransition(automaton, (from, input, output, to) => {
    const label = edgeLabel(inputs[input], ownOutput(automaton, output, to), hasGuards);
    const style = styleOf?.(states[from], inputs[input]);
    lines.push(`  ${ids[from]} -> ${ids[to]} [label="${label}"${style ? `, style=${style}` : ""}];`);
  });
  for (const [index, state] of initialStates.entries()) {
    lines.push(`  ${START_MARKER}${index} [label="", shape=none];`, `  ${START_MARKER}${index} -> ${ids[state]};`);
  }
  return joinLines([...lines, "}"]);
}

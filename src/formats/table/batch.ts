// A TABLE file may hold many automata.
import { badInput, withContext } from "../../model/errors.js";
import type { AutomatonInput } from "../../model/shapes.js";
import { decodeText } from "../common/text.js";
import { Warnings } from "../common/warnings.js";
import { detect } from "../detect.js";
import { readTables } from "./numbers.js";

/** One automaton of a batch, as a TABLE of its own. */
export interface BatchEntry {
  text: string;
  /** The line of the file on which it starts. */
  line: number;
  stateCount: number;
}

export interface Batch {
  entries: BatchEntry[];
  warnings: string[];
}

/**
 * Reads the whole file, so that a fault shows before any work. Null when the input is not a TABLE of several automata.
 */
export function splitBatch(input: AutomatonInput): Batch | null {
  if (!input.text || input.definition) return null;
  const warnings = new Warnings();
  const text = decodeText(input.text, warnings);
  if ((input.format ?? detect(text, "automaton", warnings).format) !== "TABLE") return null;
  const entries: BatchEntry[] = [];
  try {
    for (const { automaton, line, start, end } of readTables(text)) {
      // Such a table is only its header, so it is far more likely to be two stray targets.
      if (entries.length > 0 && automaton.inputs.length === 0) throw badInput("the automaton has no inputs", { line });
      entries.push({ text: text.slice(start, end), line, stateCount: automaton.states.length });
    }
  } catch (error) {
    if (entries.length === 0) throw error;
    const context = `automaton ${entries.length + 1} of the file; the one before starts on line ${entries.at(-1)?.line}`;
    throw withContext(error, context);
  }
  return entries.length > 1 ? { entries, warnings: warnings.list() } : null;
}

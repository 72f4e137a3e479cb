// The reset words of all the automata in one file. Each is a solve of its own, with its own limits.
import { type ResetWordInput, reset } from "../../catalogue/reset.js";
import type { Batch } from "../../formats/index.js";
import { limitExceeded, withContext } from "../../model/errors.js";
import type { WordResult } from "../../model/results.js";
import type { SolveOptions } from "../../model/solving.js";
import type { Engine, SolveControl } from "../engine.js";

export type { Batch };

/** The most automata whose results are returned in one list. */
export const MAX_BATCH_RESULTS = 10_000;

export async function solveEntry(
  { entries, warnings }: Batch,
  index: number,
  input: ResetWordInput,
  solve: (entry: ResetWordInput) => Promise<WordResult>,
): Promise<WordResult> {
  const { text, line } = entries[index];
  try {
    const result = await solve({ ...input, automaton: { text, format: "TABLE" } });
    return index === 0 ? { ...result, warnings: [...warnings, ...result.warnings] } : result;
  } catch (error) {
    throw withContext(error, `automaton ${index + 1} of the file, which starts on line ${line}`);
  }
}

/**
 * All results at once. So that they stay small together, their certificates share the room for one inlined document.
 */
export async function solveAll(
  engine: Engine,
  input: ResetWordInput,
  options: SolveOptions,
  control: SolveControl,
): Promise<WordResult[]> {
  const { interrupt, turns } = control;
  const batch = await engine.run("readBatch", input, { ...control, signal: interrupt ?? control.signal });
  if (!batch) return [await engine.solve(reset.kind, input, options, control)];
  if (batch.entries.length > MAX_BATCH_RESULTS) {
    const cause = `too many automata: ${batch.entries.length}, where the limit is ${MAX_BATCH_RESULTS}; \`certomata reset\` takes any number`;
    throw limitExceeded(cause, { field: "input.automaton" });
  }
  const results: WordResult[] = [];
  let room = engine.inlineCertificateBytes;
  const solve = (entry: ResetWordInput): Promise<WordResult> => engine.solve(reset.kind, entry, options, control, room);
  let unsolved: WordResult | undefined;
  for (const index of batch.entries.keys()) {
    const isLate = turns !== undefined && turns.secondsLeft() <= 0;
    try {
      // Once the request's time is up, all automata have the same answer.
      const result = unsolved ?? (await solveEntry(batch, index, input, solve));
      if (isLate && index > 0) unsolved = result;
      room -= Buffer.byteLength(result.certificate?.document ?? "");
      results.push(result);
    } catch (error) {
      if (!interrupt?.aborted || index === 0) throw error;
    }
    if (interrupt?.aborted) break;
  }
  return results;
}

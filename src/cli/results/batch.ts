// A file of many automata: one line for each as soon as it is solved, and then a summary.
import { extname } from "node:path";
import type { ResetWordInput } from "../../catalogue/reset.js";
import type { Status, WordResult } from "../../model/results.js";
import { type Batch, solveEntry } from "../../runtime/solve/batch.js";
import { EXIT_OF_STATUS } from "../io/exit.js";
import { requireWritable, writeCertificate } from "../io/files.js";
import { outputIsRead, printLines, printWarnings } from "../io/terminal.js";
import { describeEntry } from "./report.js";

interface BatchOutput {
  file: string;
  json?: boolean;
  certificate?: string;
}

/** proof.json gives proof-01.json to proof-12.json. */
function numberedFiles(file: string, count: number): string[] {
  const extension = extname(file);
  const stem = file.slice(0, file.length - extension.length);
  const digits = String(count).length;
  return Array.from({ length: count }, (_, index) => `${stem}-${String(index + 1).padStart(digits, "0")}${extension}`);
}

class Summary {
  private readonly counts = new Map<Status, number>();
  private automata = 0;
  private words = 0;
  private totalLength = 0;

  add({ status, word }: WordResult): void {
    this.counts.set(status, (this.counts.get(status) ?? 0) + 1);
    this.automata++;
    if (!word) return;
    this.words++;
    this.totalLength += word.length;
  }

  /** The codes rise from a word, over no word, to an unknown answer. */
  get exitCode(): number {
    return Math.max(0, ...Array.from(this.counts.keys(), (status) => EXIT_OF_STATUS[status]));
  }

  toString(): string {
    const statuses = Array.from(this.counts, ([status, count]) => `${count} ${status}`).join(", ");
    const mean = `; mean length ${(this.totalLength / this.words).toFixed(2)} over ${this.words} with a word`;
    return `${this.automata} automata: ${statuses}${this.words > 0 ? mean : ""}`;
  }
}

export async function solveBatch(
  batch: Batch,
  input: ResetWordInput,
  { file, json, certificate }: BatchOutput,
  solve: (entry: ResetWordInput, certificateFile: string | undefined) => Promise<WordResult>,
  interrupt: AbortSignal,
): Promise<void> {
  const certificates = certificate === undefined ? [] : numberedFiles(certificate, batch.entries.length);
  for (const numbered of certificates) requireWritable(numbered, file);
  const summary = new Summary();
  const repeats = new Map<string, number>();
  for (let index = 0; index < batch.entries.length && !interrupt.aborted && (await outputIsRead()); index++) {
    const result = await solveEntry(batch, index, input, (entry) => solve(entry, certificates[index])).catch(
      (error) => {
        if (error !== interrupt.reason) throw error;
      },
    );
    if (!result) break;
    printLines([json ? JSON.stringify(result) : `${index + 1}: ${describeEntry(result)}`]);
    if (!json)
      printWarnings(
        result.warnings
          .filter((warning) => !repeats.has(warning))
          .map((warning) => `automaton ${index + 1}: ${warning}`),
      );
    for (const warning of result.warnings) repeats.set(warning, (repeats.get(warning) ?? -1) + 1);
    if (certificate !== undefined) await writeCertificate(certificates[index], result);
    summary.add(result);
  }
  if (!json)
    printWarnings([...repeats].flatMap(([warning, count]) => (count > 0 ? `and ${count} more: ${warning}` : [])));
  if (json) process.stderr.write(`${summary}\n`);
  else printLines(["", `${summary}`]);
  process.exitCode = summary.exitCode;
}

// Users' names reach the terminal only through this file.

import { spellName } from "../../model/conformance/describe.js";
import { unicodeEscapes } from "../../model/escapes.js";
import type { Bounds } from "../../model/solving.js";

/** Control characters, and those that break lines or reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const CLEAR_LINE = "\r\u001b[K";
const REDRAW_MS = 200;
const LOG_MS = 10_000;

let readerStopped = false;
process.stdout.on("error", () => {
  readerStopped = true;
});

let isDrawn = false;

function clearStatusLine(): void {
  if (isDrawn) process.stderr.write(CLEAR_LINE);
  isDrawn = false;
}

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscapes);
}

export function showName(name: string): string {
  return printable(spellName(name));
}

export function printLines(lines: string[], stream: NodeJS.WriteStream = process.stdout): void {
  clearStatusLine();
  stream.write(`${lines.map(printable).join("\n")}\n`);
}

/** The escapes are JSON's own, so the value is unchanged. */
export function printJson(value: unknown): void {
  printLines(JSON.stringify(value, null, 2).split("\n"));
}

/** Exact in a file or a pipe. */
export function printFile(text: string): void {
  process.stdout.write(process.stdout.isTTY ? text.replace(/[^\n\t]+/g, printable) : text);
}

/** Waits until all that was printed has been taken. False once the reader has stopped, as `head` does. */
export function outputIsRead(): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write("", (error) => resolve(!error && !readerStopped)));
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) printLines([`warning: ${warning}`], process.stderr);
}

/** A cell of more than `maxWidth` characters pushes on only its own row. */
export function alignColumns(rows: string[][], maxWidth = Infinity): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [at, { length }] of row.entries())
      widths[at] = Math.max(widths[at] ?? 0, length > maxWidth ? 0 : length);
  const padded = (cell: string, at: number, row: string[]): string => cell.padEnd(at < row.length - 1 ? widths[at] : 0);
  return rows.map((row) => row.map(padded).join("  ").trimEnd());
}

/**
 * Shows the time and a status on a terminal's stderr while `work` runs. With `inLogs`, a file gets a line now and then.
 */
export async function withStatusLine<Value>(
  activity: string,
  { inLogs }: { inLogs: boolean },
  work: (show: (status: string) => void) => Promise<Value>,
): Promise<Value> {
  const { isTTY } = process.stderr;
  if (!isTTY && !inLogs) return work(() => {});
  const started = performance.now();
  let known = "";
  const draw = (): void => {
    const line = `${activity} for ${((performance.now() - started) / 1000).toFixed(1)} s${known}`;
    process.stderr.write(isTTY ? CLEAR_LINE + line : `${line}\n`);
    isDrawn = isTTY;
  };
  const timer = setInterval(draw, isTTY ? REDRAW_MS : LOG_MS);
  try {
    return await work((status) => {
      known = status;
    });
  } finally {
    clearInterval(timer);
    clearStatusLine();
  }
}

export function withProgress<Value>(work: (onProgress: (bounds: Bounds) => void) => Promise<Value>): Promise<Value> {
  return withStatusLine("solving", { inLogs: false }, (show) =>
    work(({ lowerBound, upperBound }) => show(`: at least ${lowerBound}, best so far ${upperBound ?? "none"}`)),
  );
}

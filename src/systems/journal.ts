// The observations of a system, as JSON Lines with one step in each. A step is written before its output is used, so
// a run that is killed loses nothing.
import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, ftruncateSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { badInput, CertomataError, quote } from "../model/errors.js";
import type { Output } from "./system.js";

const CHUNK_BYTES = 1 << 20;
/** Far above the longest reply of a driver, with all its escapes. */
const MAX_LINE_BYTES = 1 << 26;
const LINE_FEED = 10;
const FIELD = "options.journal";
/** How each line that we write begins, with its number as 0. */
const OPENING = '{"test":0,"input":"';

export interface JournalStep {
  readonly input: string;
  readonly output: Output;
}

export interface Journal {
  /** Those of earlier runs, each from a reset, in the order in which they began. Equal steps are one object. */
  readonly traces: Iterable<readonly JournalStep[]>;
  /** Gives the number of a new trace. */
  begin(): number;
  append(test: number, step: JournalStep): void;
  close(): void;
}

interface Entry extends JournalStep {
  readonly test: number;
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isEntry(value: unknown): value is Entry {
  const { test, input, output } = Object(value);
  return Number.isSafeInteger(test) && typeof input === "string" && (output === null || typeof output === "string");
}

/** Whether it is a line of ours that was cut off. */
function isTorn(text: string): boolean {
  const beginsAsOurs = OPENING.startsWith(text.replace(/\d+/, "0").slice(0, OPENING.length));
  const isOneLine = !text.includes('{"test":', 1);
  return beginsAsOurs && isOneLine && jsonOf(text) === undefined;
}

/** Collects the lines of a file into traces. */
class Reading {
  readonly traces = new Map<number, JournalStep[]>();
  lastTest = 0;
  private readonly steps = new Map<string, Map<Output, JournalStep>>();
  private lineCount = 0;

  constructor(private readonly path: string) {}

  /** Gives what follows the last line end. */
  takeWholeLines(descriptor: number): Buffer {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    let rest = Buffer.alloc(0);
    for (let position = 0; ; ) {
      const size = readSync(descriptor, chunk, 0, CHUNK_BYTES, position);
      if (size === 0) return rest;
      position += size;
      rest = Buffer.concat([rest, chunk.subarray(0, size)]);
      for (let end = rest.indexOf(LINE_FEED); end >= 0; end = rest.indexOf(LINE_FEED)) {
        this.takeLine(rest.subarray(0, end));
        rest = rest.subarray(end + 1);
      }
      if (rest.length > MAX_LINE_BYTES) throw this.refusal("is too long for a step");
    }
  }

  takeLine(bytes: Buffer): void {
    if (!isUtf8(bytes)) throw this.refusal("is not UTF-8");
    // This also takes off a byte-order mark.
    const text = bytes.toString().trim();
    const entry = jsonOf(text);
    if (isEntry(entry)) this.add(entry);
    else if (text) throw this.refusal(`is ${quote(text)}, and no step such as {"test":1,"input":"a","output":"x"}`);
    this.lineCount++;
  }

  private add({ test, input, output }: Entry): void {
    const byOutput = this.steps.get(input) ?? new Map<Output, JournalStep>();
    const step = byOutput.get(output) ?? { input, output };
    this.steps.set(input, byOutput.set(output, step));
    const trace = this.traces.get(test);
    if (trace) trace.push(step);
    else this.traces.set(test, [step]);
    this.lastTest = Math.max(this.lastTest, test);
  }

  private refusal(cause: string): Error {
    return badInput(`${this.path} is no journal: line ${this.lineCount + 1} ${cause}`, { field: FIELD });
  }
}

/** Leaves the file with a line end, and changes it only once all of it has been understood. */
function readAndMend(path: string, descriptor: number): Reading {
  const reading = new Reading(path);
  const rest = reading.takeWholeLines(descriptor);
  if (rest.length === 0) return reading;
  if (isTorn(rest.toString())) ftruncateSync(descriptor, fstatSync(descriptor).size - rest.length);
  else {
    reading.takeLine(rest);
    writeFileSync(descriptor, "\n");
  }
  return reading;
}

function usingFile<Value>(path: string, use: () => Value): Value {
  try {
    return use();
  } catch (error) {
    if (error instanceof CertomataError) throw error;
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    const cause = getSystemErrorMap().get(errno)?.[1] ?? message;
    throw badInput(`cannot keep the journal in ${path}: ${cause}`, { field: FIELD });
  }
}

function appendingTo(path: string, descriptor: number, { traces, lastTest }: Reading): Journal {
  let test = lastTest;
  let { size } = fstatSync(descriptor);
  let isOpen = true;

  return {
    traces: { [Symbol.iterator]: () => traces.values() },
    begin: () =>
      usingFile(path, () => {
        // Two runs would give one number to two traces, which would then be read as one.
        if (isOpen && fstatSync(descriptor).size !== size) throw new Error("something else is writing to it");
        return ++test;
      }),
    append(test, { input, output }): void {
      // An answer may still arrive after a run was ended, when the descriptor may be another file's.
      if (!isOpen) return;
      const line = `${JSON.stringify({ test, input, output })}\n`;
      usingFile(path, () => writeFileSync(descriptor, line));
      size += Buffer.byteLength(line);
    },
    close(): void {
      if (isOpen) closeSync(descriptor);
      isOpen = false;
    },
  };
}

/** Makes a missing file, and drops a last line that was cut off. Any other file is refused, and left as it is. */
export function openJournal(path: string): Journal {
  return usingFile(path, () => {
    if (path === "-" || statSync(path, { throwIfNoEntry: false })?.isFile() === false)
      throw new Error("it is not a file");
    const descriptor = openSync(path, "a+");
    try {
      return appendingTo(path, descriptor, readAndMend(path, descriptor));
    } catch (error) {
      closeSync(descriptor);
      throw error;
    }
  });
}

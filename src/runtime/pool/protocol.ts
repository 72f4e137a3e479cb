// What the pool and its worker processes say to each other. Orders go over Node's IPC channel. Reports come back as
// frames on a blocking pipe, because a worker must report while its event loop stands still.
import { writeSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import type { Programs } from "../../../adapters/index.js";
import type { ErrorCode, Place } from "../../model/errors.js";
import type { Progress } from "../solve/resume.js";
import type { TaskName } from "../tasks/index.js";
import type { Size } from "./size.js";

export const MB = 1 << 20;
export const REPORT_FD = 3;
/** The watchdog has a pipe of its own, so that its frames cannot cut into the main thread's. */
export const WATCHDOG_FD = 4;

/**
 * Puts V8's ceiling on the heap out of reach, for a memory limit above it. Under any flag of V8, Node.js compiles its
 * own modules anew, which slows a start by half of a bare one.
 */
export const UNLIMITED_HEAP = "--max-old-space-size=1000000";

const MIN_ROOM_BYTES = 32 * MB;
const HEADER_BYTES = 6;

export interface WorkerSettings {
  parentPid: number;
  folder: string;
  programs: Programs;
  warmUp: boolean;
  /** Whether a task may connect to the database. */
  opensConnections: boolean;
}

export interface Limits {
  seconds: number;
  memoryBytes: number;
}

export interface Order {
  task: TaskName;
  input: unknown;
  limits: Limits;
  /** Whether the worker reports its peak memory. */
  measured: boolean;
  /** A larger answer is not sent. */
  maxAnswer?: Size;
}

export type Outcome =
  | { kind: "value"; value: unknown }
  | { kind: "tooLarge" }
  | { kind: "refusal"; code: ErrorCode; message: string; place: Place }
  | { kind: "bug"; stack: string };

export type Report =
  | { kind: "ready"; residentBytes: number; heapCeilingBytes: number }
  | { kind: "progress"; progress: Progress }
  | { kind: "message"; message: unknown }
  | { kind: "memory"; peakBytes: number }
  /** The watchdog's last word before it kills its worker. */
  | { kind: "overMemory" }
  | { kind: "done"; outcome: Outcome; residentBytes: number };

/** The limit that holds for a worker of this idle size: however small the request's, there is room to work. */
export function effectiveMemoryLimit(memoryBytes: number, idleBytes: number): number {
  return Math.max(memoryBytes, idleBytes + MIN_ROOM_BYTES);
}

export function writeReport(report: Report, pipe = REPORT_FD): void {
  const body = serialize(report);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUIntLE(body.length, 0, HEADER_BYTES);
  for (const part of body.length < MB ? [Buffer.concat([header, body])] : [header, body]) {
    for (let at = 0; at < part.length; ) at += writeSync(pipe, part, at, Math.min(part.length - at, 64 * MB));
  }
}

/** Returns a function that takes the pipe's chunks as they come. */
export function reportReader(onReport: (report: Report) => void): (chunk: Buffer) => void {
  const header = Buffer.alloc(HEADER_BYTES);
  let part = header;
  let filled = 0;
  return (chunk: Buffer): void => {
    for (let at = 0; at < chunk.length; ) {
      const copied = chunk.copy(part, filled, at);
      at += copied;
      filled += copied;
      if (filled < part.length) return;
      const complete = part;
      part = complete === header ? Buffer.allocUnsafeSlow(header.readUIntLE(0, HEADER_BYTES)) : header;
      filled = 0;
      if (complete !== header) onReport(deserialize(complete));
    }
  };
}

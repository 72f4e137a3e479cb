// What a worker process does: one order at a time, for as long as the pool lives.

import { once } from "node:events";
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import { createBackends } from "../../../adapters/index.js";
import { MAX_RESIDENT_BYTES, THREAD_OPTIONS } from "../../logic/address-space.js";
import type { Backend } from "../../logic/backend.js";
import { Budget, LimitReached } from "../../logic/budget.js";
import { killProcess } from "../../logic/processes.js";
import { hasStartedPrograms } from "../../logic/start-program.js";
import { CertomataError } from "../../model/errors.js";
import { LARGEST_INT } from "../../model/numbers.js";
import { packageFile } from "../../package/files.cjs";
import { HARD_MEMORY_FACTOR } from "../configuration/sizing.js";
import { fullDisk, meansFullDisk } from "../disk.js";
import { TASKS, type TaskContext } from "../tasks/index.js";
import { abandon, ownPeakBytes, runningPrograms } from "./process-group.js";
import {
  effectiveMemoryLimit,
  MB,
  type Order,
  type Outcome,
  type Report,
  type WorkerSettings,
  writeReport,
} from "./protocol.js";
import { exceeds, measure } from "./size.js";
import type { WatchdogData } from "./watchdog.js";

/** About what its thread takes. */
const WATCHDOG_BYTES = 12 * MB;

/** The cells that the watchdog reads. */
const hardLimitMb = new Int32Array(new SharedArrayBuffer(4));
const measuredRun = new Int32Array(new SharedArrayBuffer(4));

interface WorkerState {
  backends: readonly Backend[];
  idleBytes: number;
  report(message: Report): void;
}

function outcomeOfError(error: unknown): Outcome {
  if (error instanceof CertomataError) {
    return { kind: "refusal", code: error.code, message: error.message, place: error.place };
  }
  if (error instanceof LimitReached) {
    return { kind: "refusal", code: "LIMIT_EXCEEDED", message: error.message, place: {} };
  }
  if (error instanceof RangeError && error.message.startsWith("WebAssembly.")) {
    const message = "WebAssembly found no room for its memory; under `ulimit -v`, use Node.js 20.15 or later";
    return { kind: "refusal", code: "LIMIT_EXCEEDED", message, place: {} };
  }
  if (meansFullDisk(error)) return outcomeOfError(fullDisk("a solver's files in the scratch folder"));
  return { kind: "bug", stack: (error instanceof Error && error.stack) || String(error) };
}

async function carryOut(
  { task, input, limits, measured, maxAnswer }: Order,
  { backends, idleBytes, report }: WorkerState,
): Promise<void> {
  const memoryBytes = effectiveMemoryLimit(Math.min(limits.memoryBytes, MAX_RESIDENT_BYTES), idleBytes);
  const context: TaskContext = {
    backends,
    isMeasured: measured,
    budget: new Budget(performance.now() + 1000 * limits.seconds, memoryBytes),
    onProgress: (progress) => report({ kind: "progress", progress }),
    tell: (message) => report({ kind: "message", message }),
  };
  Atomics.store(measuredRun, 0, measured ? Atomics.load(measuredRun, 0) + 1 : 0);
  Atomics.store(hardLimitMb, 0, Math.min(LARGEST_INT, (HARD_MEMORY_FACTOR * memoryBytes) / MB));
  let outcome: Outcome;
  try {
    const value = await TASKS[task](input as never, context);
    outcome = maxAnswer && exceeds(measure(value), maxAnswer) ? { kind: "tooLarge" } : { kind: "value", value };
  } catch (error) {
    outcome = outcomeOfError(error);
  }
  Atomics.store(hardLimitMb, 0, 0);
  if (measured) report({ kind: "memory", peakBytes: ownPeakBytes() });
  report({ kind: "done", outcome, residentBytes: process.memoryUsage.rss() });
  // A solver that was stopped may have been a script, whose own children live on.
  if (hasStartedPrograms()) for (const pid of runningPrograms()) killProcess(pid);
}

async function warmUp(backends: readonly Backend[]): Promise<void> {
  await (await import("./warm-up.js")).solveTinyProblems(backends);
}

export async function serve(settings: WorkerSettings): Promise<void> {
  const workerData: WatchdogData = { ...settings, hardLimitMb, measuredRun };
  const startWatchdog = (): Worker =>
    new Worker(packageFile("dist/bundles/watchdog.cjs"), { ...THREAD_OPTIONS, workerData });
  const backends = createBackends({ programs: settings.programs });

  function report(message: Report): void {
    try {
      writeReport(message);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).syscall !== "write") throw error;
      abandon(settings.folder);
    }
  }

  process.on("disconnect", () => abandon(settings.folder));
  if (settings.warmUp) await Promise.all([once(startWatchdog(), "online"), warmUp(backends)]);
  const idleBytes = process.memoryUsage.rss() + (settings.warmUp ? 0 : WATCHDOG_BYTES);
  process.on("message", (order: Order) => void carryOut(order, { backends, idleBytes, report }));
  report({ kind: "ready", residentBytes: idleBytes, heapCeilingBytes: getHeapStatistics().heap_size_limit });
  // A task is waiting, and is on its way meanwhile. The watchdog is up before it can do much harm.
  if (!settings.warmUp) startWatchdog();
}

// The pool's handle on one worker process. Nothing here keeps the caller's process alive while the worker idles.
import { type ChildProcess, spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import type { Socket } from "node:net";
import { WORKER_FLAGS, WORKER_VARIABLES } from "../../logic/address-space.js";
import { LimitReached } from "../../logic/budget.js";
import { HAS_PROCESS_GROUPS } from "../../logic/processes.js";
import { setTimeout } from "../../logic/real-time.js";
import { badInput, CertomataError } from "../../model/errors.js";
import { packageFile } from "../../package/files.cjs";
import { meansFullDisk } from "../disk.js";
import type { Progress } from "../solve/resume.js";
import { killGroup, lowerPriority, removeFolder } from "./process-group.js";
import {
  effectiveMemoryLimit,
  MB,
  type Order,
  REPORT_FD,
  type Report,
  reportReader,
  UNLIMITED_HEAP,
  WATCHDOG_FD,
  type WorkerSettings,
} from "./protocol.js";
import { TooLarge } from "./size.js";

const WORKER_PROGRAM = packageFile("dist/src/runtime/pool/worker.cjs");
const KEPT_STDERR_CHARACTERS = 4000;
const BLOAT_BYTES = 512 * MB;
const LEAN_BYTES = 48 * MB;
const LAST_REPORT_MS = 20;

export interface Listeners {
  onProgress?(progress: Progress): void;
  onMessage?(message: unknown): void;
  /** Asks for a measured run: in a warmed-up worker that serves nothing else. The largest value is the peak. */
  onMemory?(bytes: number): void;
}

interface Pending extends Listeners {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/** The message is fit for any client. The `cause` is for the operator, and may hold paths and a stack. */
export function internalError(message: string, cause: unknown): CertomataError {
  return Object.assign(new CertomataError("INTERNAL_SERVER_ERROR", message), { cause });
}

function workerEnvironment(folder: string, opensConnections: boolean): NodeJS.ProcessEnv {
  const { NODE_OPTIONS = "", NODE_TEST_CONTEXT: _test, ...inherited } = process.env;
  // Loading certificates can take as long as the rest of a worker's start.
  if (!opensConnections) delete inherited.NODE_EXTRA_CA_CERTS;
  const withoutDebugger = NODE_OPTIONS.replace(/(^|\s)--inspect\S*/g, "");
  return {
    ...WORKER_VARIABLES,
    ...inherited,
    NODE_OPTIONS: withoutDebugger,
    TMPDIR: folder,
    TMP: folder,
    TEMP: folder,
  };
}

export class WorkerProcess {
  /** Settles once the worker takes orders, or has failed to start. */
  readonly ready: Promise<unknown>;
  /** Resolves once the worker, its programs and its files are gone. */
  readonly ended: Promise<void>;
  /** Whether it has warmed up, and done nothing since. */
  fresh: boolean;
  private readonly child: ChildProcess;
  private pending?: Pending;
  private alive = true;
  private idleBytes = 0;
  private heapCeilingBytes = 0;
  private residentBytes = 0;
  private peakBytes = 0;
  private stderr = "";

  constructor(
    private readonly folder: string,
    settings: Pick<WorkerSettings, "programs" | "warmUp" | "opensConnections">,
    private readonly unlimitedHeap: boolean,
  ) {
    this.fresh = settings.warmUp;
    try {
      mkdirSync(folder, 0o700);
    } catch (error) {
      // Most work needs no file.
      if (!meansFullDisk(error)) throw error;
    }
    const argument: WorkerSettings = { ...settings, folder: this.folder, parentPid: process.pid };
    const flags = [...(unlimitedHeap ? [UNLIMITED_HEAP] : []), ...WORKER_FLAGS];
    this.child = spawn(process.execPath, [...flags, WORKER_PROGRAM, JSON.stringify(argument)], {
      detached: HAS_PROCESS_GROUPS,
      env: workerEnvironment(this.folder, settings.opensConnections),
      stdio: ["ignore", "ignore", "pipe", "pipe", "pipe", "ipc"],
      serialization: "advanced",
    });
    this.ready = new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
    });
    this.ended = new Promise<unknown>((resolve) => {
      this.child.on("error", (error) => resolve(internalError("a worker process could not be started", error)));
      this.child.on("exit", (code, signal) => {
        // The watchdog's last report may still be in its pipe.
        if (this.pending) setTimeout(() => resolve(this.reasonForExit(code, signal)), LAST_REPORT_MS);
        else resolve(this.reasonForExit(code, signal));
      });
    }).then((reason) => this.destroy(reason));
    if (this.child.pid !== undefined) this.listen();
  }

  /** Whether the worker is alive, and earlier tasks have not left it bloated. */
  get reusable(): boolean {
    return this.alive && this.residentBytes - this.idleBytes < BLOAT_BYTES;
  }

  /** Whether its measured runs were so small that they hardly add to the peak of another. */
  get isLean(): boolean {
    return this.alive && this.peakBytes - this.idleBytes < LEAN_BYTES;
  }

  /** Whether what earlier tasks left in memory takes at most half the room under this limit. */
  fits(memoryBytes: number): boolean {
    const room = effectiveMemoryLimit(memoryBytes, this.idleBytes) - this.idleBytes;
    return this.residentBytes - this.idleBytes <= room / 2;
  }

  /** Whether the memory limit, and not V8's own, is what ends a task whose heap grows. */
  hasHeapFor(memoryBytes: number): boolean {
    return this.unlimitedHeap || memoryBytes <= this.heapCeilingBytes;
  }

  lowerPriority(): void {
    if (this.child.pid !== undefined) lowerPriority(this.child.pid);
  }

  run(order: Order, { onProgress, onMessage, onMemory }: Listeners): Promise<unknown> {
    this.fresh = false;
    return new Promise((resolve, reject) => {
      try {
        // A failed delivery means that the worker has died, which its exit reports.
        this.child.send(order, () => {});
        this.pending = { resolve, reject, onProgress, onMessage, onMemory };
      } catch {
        reject(badInput("the request must be plain data, without functions, symbols or proxies"));
      }
    });
  }

  /** Kills the worker and its programs. A task in progress fails with `reason`. */
  stop(reason?: unknown): void {
    if (this.alive && this.child.pid !== undefined) killGroup(this.child.pid);
    this.alive = false;
    this.child.ref();
    this.take()?.reject(reason);
  }

  /** Also removes the worker's files, without waiting for its exit. */
  destroy(reason?: unknown): void {
    this.stop(reason);
    removeFolder(this.folder);
  }

  private take(): Pending | undefined {
    const { pending } = this;
    this.pending = undefined;
    return pending;
  }

  private listen(): void {
    const reports = [this.child.stdio[REPORT_FD], this.child.stdio[WATCHDOG_FD]] as Socket[];
    const stderr = this.child.stderr as Socket;
    const receive = (report: Report): void => this.receive(report);
    for (const pipe of reports) pipe.on("data", reportReader(receive));
    stderr.on("data", (chunk) => {
      this.stderr = `${this.stderr}${chunk}`.slice(-KEPT_STDERR_CHARACTERS);
    });
    // A pipe breaks only when the worker dies, which its exit reports.
    for (const pipe of [...reports, stderr]) pipe.on("error", () => {}).unref();
    this.child.channel?.unref();
    this.child.unref();
  }

  private receive(report: Report): void {
    if (report.kind === "overMemory") {
      this.stop(new LimitReached("MEMORY"));
      return;
    }
    if (report.kind === "memory") {
      this.peakBytes = Math.max(this.peakBytes, report.peakBytes);
      this.pending?.onMemory?.(report.peakBytes);
      return;
    }
    if (report.kind === "progress" || report.kind === "message") {
      try {
        if (report.kind === "progress") this.pending?.onProgress?.(report.progress);
        else this.pending?.onMessage?.(report.message);
      } catch (error) {
        this.stop(error);
      }
      return;
    }
    this.residentBytes = report.residentBytes;
    if (report.kind === "ready") {
      this.idleBytes = report.residentBytes;
      this.heapCeilingBytes = report.heapCeilingBytes;
      this.take()?.resolve(undefined);
      return;
    }
    const { outcome } = report;
    if (outcome.kind === "value") this.take()?.resolve(outcome.value);
    else if (outcome.kind === "tooLarge") this.take()?.reject(new TooLarge());
    else if (outcome.kind === "bug") this.stop(internalError("an internal error ended the request", outcome.stack));
    else this.take()?.reject(new CertomataError(outcome.code, outcome.message, outcome.place));
  }

  private reasonForExit(code: number | null, signal: NodeJS.Signals | null): Error {
    if (/heap out of memory|process out of memory|bad_alloc/.test(this.stderr)) return new LimitReached("MEMORY");
    return internalError(`the worker process ended unexpectedly, with ${signal ?? `exit code ${code}`}`, this.stderr);
  }
}

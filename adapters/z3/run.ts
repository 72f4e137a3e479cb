// Z3 lives in a thread of its own. Ending that thread stops Z3 at any point and frees its heap, and the next call gets
// a fresh one, so neither a limit nor an abort leaves anything behind.
import { Worker } from "node:worker_threads";
import { THREAD_OPTIONS } from "../../src/logic/address-space.js";
import { SolverFault } from "../../src/logic/backend.js";
import { type Budget, LimitReached } from "../../src/logic/budget.js";
import { packageFile } from "../../src/package/files.cjs";
import type { Reply, Task } from "./task.js";

const POLL_MS = 20;
/**
 * A WebAssembly heap never shrinks, so a thread is not kept once the process has grown by this much since its start.
 */
const KEPT_GROWTH_BYTES = 512 << 20;

let idle: Z3Thread | null = null;

class Z3Thread {
  private readonly residentAtStart = process.memoryUsage.rss();
  private readonly worker = new Worker(packageFile("dist/adapters/z3/thread.js"), THREAD_OPTIONS);
  private onEnd: ((error?: unknown) => void) | null = null;

  constructor() {
    const end = (error: unknown): void => {
      if (idle === this) idle = null;
      this.onEnd?.(error);
    };
    this.worker.on("error", end).on("exit", end);
  }

  async ask(task: Task, budget: Budget): Promise<Reply> {
    let poll: NodeJS.Timeout | undefined;
    try {
      return await new Promise<Reply>((resolve, reject) => {
        this.onEnd = (error): void =>
          reject(/OOM|memory/i.test(String(error)) ? new LimitReached("MEMORY") : new SolverFault("z3", "aborted"));
        poll = setInterval(() => {
          if (budget.remainingSeconds() === 0) reject(new LimitReached("TIME"));
          else if (budget.remainingBytes() < 0) reject(new LimitReached("MEMORY"));
        }, POLL_MS);
        this.worker.once("message", resolve).postMessage(task);
      });
    } finally {
      clearInterval(poll);
      this.onEnd = null;
    }
  }

  /** Keeps the thread for the next call, without keeping the process alive, or else ends it. */
  async release(healthy: boolean): Promise<void> {
    if (healthy && !idle && process.memoryUsage.rss() - this.residentAtStart < KEPT_GROWTH_BYTES) {
      this.worker.unref();
      idle = this;
    } else {
      this.worker.ref();
      await this.worker.terminate();
    }
  }
}

export async function runZ3(task: Task, budget: Budget): Promise<Uint8Array | null> {
  budget.check();
  const thread = idle ?? new Z3Thread();
  idle = null;
  let healthy = false;
  try {
    const reply = await thread.ask(task, budget);
    if ("fault" in reply)
      throw reply.fault === "memory" ? new LimitReached("MEMORY") : new SolverFault("z3", reply.fault);
    healthy = true;
    return reply.values;
  } finally {
    await thread.release(healthy);
  }
}

// Runs delivered jobs. Each attempt has a fence of its own, and only the latest fence may write.
import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { CertomataError, type ErrorCode } from "../model/errors.js";
import type { Configuration } from "../runtime/configuration/index.js";
import type { Engine } from "../runtime/engine.js";
import { guarded, retried } from "../store/guarded.js";
import type { Store } from "../store/index.js";
import {
  changeJob,
  findJob,
  type JobChange,
  type JobRow,
  jobCheckpoint,
  jobDatabase,
  UNFINISHED,
} from "../store/jobs.js";
import { readCheckpoint } from "./checkpoint.js";
import { Monitor, POLL_MILLISECONDS } from "./monitor.js";
import type { Perform } from "./work.js";

export interface JobSettings {
  store: Store;
  engine: Engine;
  configuration: Configuration;
  log: Logger;
  perform: Perform;
}

interface Running {
  stop: AbortController;
  ended: Promise<void>;
  monitor?: Monitor;
}

function failure(errorCode: ErrorCode, error: string): JobChange {
  const row = { state: "FAILED" as const, errorCode, error: error.replaceAll("\0", ""), endedAt: Date.now() };
  return { row, checkpoint: null };
}

export class Runner {
  /** Emits the id of each job that this process changes. */
  readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly running = new Map<string, Running>();
  private readonly db;
  private draining = false;

  constructor(private readonly settings: JobSettings) {
    this.db = jobDatabase(settings.store.db);
  }

  /** Never fails: a job that is left unfinished is delivered again. A second delivery joins the first. */
  handle(id: string): Promise<void> {
    const known = this.running.get(id);
    if (known) return known.ended;
    const running: Running = { stop: new AbortController(), ended: Promise.resolve() };
    this.running.set(id, running);
    running.ended = this.run(id, running)
      .catch((err) => this.settings.log.error({ err, job: id }, "a job was left to be run again"))
      .finally(() => this.running.delete(id));
    return running.ended;
  }

  /** Writes what a job that runs here has found up to this moment. */
  async saveProgress(id: string): Promise<void> {
    await this.running.get(id)?.monitor?.poll();
  }

  stop(id: string): void {
    this.running.get(id)?.stop.abort();
  }

  async drain(seconds: number): Promise<void> {
    this.draining = true;
    const timer = setTimeout(() => {
      for (const id of this.running.keys()) this.stop(id);
    }, 1000 * seconds);
    await Promise.all([...this.running.values()].map(({ ended }) => ended));
    clearTimeout(timer);
  }

  private async run(id: string, running: Running): Promise<void> {
    const { signal } = running.stop;
    const isStopping = (): boolean => this.draining || signal.aborted;
    while (!isStopping()) {
      const fence = randomUUID();
      const job = await this.untilAccepted(() => this.claim(id, fence), isStopping);
      if (!job) return;
      const outcome = await this.attempt(job, fence, running);
      const change = { ...outcome, row: { ...outcome.row, fence: null } };
      const row = await this.untilAccepted(
        () => this.change({ id, fence }, change),
        () => signal.aborted,
      );
      this.settings.log.info({ job: id, attempt: job.attempts, state: row?.state }, "an attempt ended");
      if (row?.state !== "QUEUED") return;
      do await sleep(POLL_MILLISECONDS);
      while (!isStopping() && (await this.settings.engine.diskIsFull()));
    }
  }

  /** A delivered job that is RUNNING has lost its process, unless this very claim was written and not acknowledged. */
  private async claim(id: string, fence: string): Promise<JobRow | undefined> {
    const job = await findJob(this.db, "id", id);
    if (!job || !UNFINISHED.includes(job.state)) return undefined;
    if (job.fence === fence) return job;
    const { version, attempts } = job;
    if (job.state === "RUNNING" && attempts >= this.settings.configuration.maxJobAttempts) {
      const change = failure(
        "INTERNAL_SERVER_ERROR",
        `gave up after ${attempts} attempts: the process that ran the job died`,
      );
      await this.change({ id, version }, { ...change, row: { ...change.row, fence: null } });
      return undefined;
    }
    return this.change(
      { id, version },
      { row: { state: "RUNNING", fence, attempts: attempts + 1, startedAt: Date.now() } },
    );
  }

  private async attempt({ id, attempts }: JobRow, fence: string, running: Running): Promise<JobChange> {
    const { engine, store, configuration, log, perform } = this.settings;
    const { stop } = running;
    const { signal } = stop;
    const find = (): Promise<JobRow | undefined> => findJob(this.db, "id", id);
    const write = (change: JobChange): Promise<unknown> => this.change({ id, fence }, change);
    const monitor = new Monitor({ find, write, fence, stop });
    running.monitor = monitor;
    const requeued = (counted: number): JobChange => {
      const { row, checkpoint } = monitor.unwritten;
      return { row: { ...row, state: "QUEUED", attempts: counted }, checkpoint };
    };
    try {
      const stored = await this.untilAccepted(
        () => guarded(jobCheckpoint(this.db, id)),
        () => signal.aborted,
      );
      const work = { jobId: id, checkpoint: readCheckpoint(stored) };
      const listeners = { onProgress: monitor.noteBounds, onCheckpoint: monitor.noteCheckpoint };
      const result = await perform(work, { engine, store, signal }, listeners);
      return {
        row: { state: "DONE", endedAt: Date.now(), lowerBound: null, upperBound: null },
        result,
        checkpoint: null,
      };
    } catch (error) {
      if (signal.aborted) return requeued(attempts - 1);
      const { code, message } =
        error instanceof CertomataError ? error : new CertomataError("INTERNAL_SERVER_ERROR", "an internal error");
      // A disk that has room again was filled by the job itself, which would happen every time.
      if (code === "BUSY" || (code === "STORE_UNAVAILABLE" && (await engine.diskIsFull())))
        return requeued(attempts - 1);
      if (code !== "INTERNAL_SERVER_ERROR" && code !== "STORE_UNAVAILABLE") return failure(code, message);
      log.error({ err: error, job: id }, "an attempt crashed");
      if (attempts < configuration.maxJobAttempts) return requeued(attempts);
      return failure(code, `gave up after ${attempts} attempts: ${message}`);
    } finally {
      monitor.end();
    }
  }

  private async change(condition: Parameters<typeof changeJob>[1], change: JobChange): Promise<JobRow | undefined> {
    const row = await changeJob(this.db, condition, change);
    this.changes.emit(condition.id);
    return row;
  }

  private untilAccepted<Value>(step: () => Promise<Value>, givesUp: (error: unknown) => boolean): Promise<Value> {
    return retried(step, givesUp, (err) =>
      this.settings.log.warn({ err }, "the store refused a job's step, which is tried again"),
    );
  }
}

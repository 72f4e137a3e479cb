// Durable jobs. The store says how each job stands; a queue only says who runs it next.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { problemIn } from "../catalogue/index.js";
import { badInput, CertomataError, quote } from "../model/errors.js";
import { SUITE_KIND } from "../model/proofs/completeness.js";
import type { SolveOptions } from "../model/solving.js";
import { requireContenders, underSameLimits } from "../runtime/comparison/contenders.js";
import { digestOf } from "../runtime/digest.js";
import type { Scope } from "../runtime/engine.js";
import { isId } from "../store/ids.js";
import { guarded } from "../store/index.js";
import * as rows from "../store/jobs.js";
import { resolveIds } from "../store/resolve-ids.js";
import { readJson, storeJson } from "../store/stored-json.js";
import type { Access } from "./access.js";
import { CancelledJobs } from "./cancelled.js";
import { POLL_MILLISECONDS } from "./monitor.js";
import type { JobQueue } from "./queue.js";
import { type JobSettings, Runner } from "./runner.js";
import type { JobRequest, ProblemRequest } from "./work.js";

export type { ProblemRequest };

export interface Idempotency {
  key: string;
  /** What of the request counts. Its digest is stored. */
  request: object;
  /** What of it counted in store format 1. */
  earlierRequest: object;
}

const CLOSE_MILLISECONDS = 2000;

function withTimeLimits(request: JobRequest, configuration: JobSettings["configuration"]): JobRequest {
  // The largest number stands for no limit, where leaving it out would give that of a query.
  const byDefault = Math.min(
    configuration.jobTimeLimitSeconds ?? Number.MAX_VALUE,
    configuration.maxTimeLimitSeconds ?? Infinity,
  );
  const limited = (options: SolveOptions): SolveOptions => ({
    ...options,
    timeLimitSeconds: options.timeLimitSeconds ?? byDefault,
  });
  if ("options" in request) return { ...request, options: limited(request.options) };
  return { ...request, contenders: underSameLimits(request.contenders, configuration).map(limited) };
}

export class Jobs {
  private readonly db;
  private readonly cancelled: CancelledJobs;
  private sweeper: NodeJS.Timeout | undefined;
  private drained: Promise<void> | undefined;

  constructor(
    private readonly settings: JobSettings,
    private readonly runner: Runner,
    private readonly queue: JobQueue,
  ) {
    this.db = rows.jobDatabase(settings.store.db);
    this.cancelled = new CancelledJobs(settings);
  }

  /** Enqueues the unfinished jobs, now and then regularly. */
  resume(): this {
    this.sweeper = setInterval(() => this.sweep(), 1000 * this.settings.configuration.jobLeaseSeconds).unref();
    this.sweep();
    return this;
  }

  async submit(request: JobRequest, idempotency: Idempotency | null, access: Access): Promise<rows.JobRow> {
    const { store, configuration } = this.settings;
    const kind = "testSuite" in request ? SUITE_KIND : problemIn(request.problem).definition.kind;
    const keyDigest = idempotency && digestOf(idempotency.key);
    const requestDigest = idempotency && digestOf(idempotency.request);
    const earlier = async (): Promise<rows.JobRow | undefined> => {
      const job = keyDigest === null ? undefined : await guarded(rows.findJob(this.db, "keyDigest", keyDigest));
      if (!job || job.requestDigest === requestDigest) return job;
      if (job.requestDigest === digestOf(idempotency?.earlierRequest)) return job;
      throw badInput(`was already used for another request, that of job ${job.id}`, { field: "idempotencyKey" });
    };
    const known = await earlier();
    if (known) return known;
    const text = await storeJson(store, withTimeLimits(await this.checked(request, access), configuration));
    const row = { id: randomUUID(), kind, keyDigest, requestDigest };
    const job = (await guarded(rows.insertJob(this.db, row, text, configuration.maxQueuedJobs))) ?? (await earlier());
    if (!job) throw new CertomataError("BUSY", `${configuration.maxQueuedJobs} jobs are waiting; try again later`);
    this.enqueue([job.id]);
    return job;
  }

  enqueue(ids: string[]): void {
    this.queue.add(ids).catch((err) => this.settings.log.warn({ err, job: ids[0] }, "a job will be enqueued later"));
  }

  /** The job keeps a copy of what its ids name, so that deleting those cannot harm it. */
  private async checked(request: JobRequest, access: Access): Promise<JobRequest> {
    const { engine, configuration } = this.settings;
    if ("testSuite" in request) {
      const testSuite = await resolveIds(access, request.testSuite, "input");
      await engine.run("validateSuite", testSuite, access);
      return { ...request, testSuite };
    }
    const { definition, input } = problemIn(request.problem);
    const problem = { [definition.kind]: await resolveIds(access, input, `problem.${definition.kind}`) };
    if ("contenders" in request) requireContenders(request.contenders.length, configuration);
    await engine.validate(problem, "options" in request ? request.options : {}, access);
    return { ...request, problem };
  }

  async find(id: string): Promise<rows.JobRow | undefined> {
    return isId(id) ? guarded(rows.findJob(this.db, "id", id)) : undefined;
  }

  async get(id: string): Promise<rows.JobRow> {
    const job = await this.find(id);
    if (!job) throw new CertomataError("NOT_FOUND", `id: there is no job ${quote(id)}`, { field: "id" });
    return job;
  }

  list(count: number, before?: number, state?: rows.JobState): Promise<rows.JobRow[]> {
    return guarded(rows.listJobs(this.db, count, before, state));
  }

  async read<Value>(job: rows.JobRow, part: "request" | "result", access: Access): Promise<Value | null> {
    if (job.state === "CANCELLED" && part === "result") await this.cancelled.conclude(job);
    const bytes = await guarded(rows.jobTextBytes(this.db, job.id, part));
    if (bytes === null) return null;
    return readJson(access, bytes, () => guarded(rows.jobText(this.db, job.id, part)));
  }

  /** A job that has ended stays as it is. */
  async cancel(id: string): Promise<rows.JobRow> {
    await this.get(id);
    await this.runner.saveProgress(id);
    const job = await guarded(
      rows.changeJob(this.db, { id }, { row: { state: "CANCELLED", fence: null, endedAt: Date.now() } }),
    );
    this.runner.stop(id);
    this.runner.changes.emit(id);
    const later = (err: unknown): void =>
      this.settings.log.warn({ err, job: id }, "a cancelled job gets its result when it is read");
    if (job) this.cancelled.conclude(job).catch(later);
    return job ?? this.get(id);
  }

  async delete(id: string): Promise<boolean> {
    const job = await this.find(id);
    if (job && rows.UNFINISHED.includes(job.state)) {
      throw badInput(`the job is ${job.state}: cancel it first`, { field: "id" });
    }
    const deleted = job !== undefined && (await guarded(rows.deleteEndedJob(this.db, id)));
    if (deleted) this.settings.store.retention.deleteOrphans();
    return deleted;
  }

  /** Reads the log of changes, so none is missed, whichever process made it and even if the store was away. */
  async *watch(first: rows.JobRow, { signal }: Scope): AsyncGenerator<rows.JobRow> {
    let job = first;
    yield job;
    while (rows.UNFINISHED.includes(job.state) && !signal?.aborted) {
      const changed = this.nextChange(job.id, signal);
      for (const change of await rows.changesAfter(this.db, job).catch(() => [])) {
        job = { ...job, ...change };
        yield job;
      }
      if (!rows.UNFINISHED.includes(job.state)) return;
      await changed;
      if (signal?.aborted) return;
      await this.get(job.id).catch((error) => {
        if (error.code === "NOT_FOUND") throw error;
      });
    }
  }

  async counts(): Promise<Record<rows.JobState, number>> {
    const counts = rows.JOB_STATES.map(async (state) => [state, await rows.countJobs(this.db, state)]);
    return Object.fromEntries(await guarded(Promise.all(counts)));
  }

  /** Fails when jobs cannot be read or enqueued. */
  async ping(): Promise<void> {
    await Promise.all([this.list(1), guarded(this.queue.ping())]);
  }

  /** Lets running jobs go on for so long, puts back the rest, and closes the queue. */
  drain(seconds: number): Promise<void> {
    this.drained ??= this.close(seconds);
    return this.drained;
  }

  private async close(seconds: number): Promise<void> {
    clearInterval(this.sweeper);
    this.queue.pause();
    await this.runner.drain(seconds);
    await Promise.race([this.queue.close(), sleep(CLOSE_MILLISECONDS, undefined, { ref: false })]);
  }

  private nextChange(id: string, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.runner.changes.off(id, wake);
        signal?.removeEventListener("abort", wake);
        resolve();
      };
      const timer = setTimeout(wake, POLL_MILLISECONDS);
      this.runner.changes.on(id, wake);
      signal?.addEventListener("abort", wake);
    });
  }

  /** Enqueues what a crash, a drain or a lost message left out. */
  private sweep(): void {
    rows
      .unfinishedJobIds(this.db)
      .then((ids) => (ids.length > 0 ? this.queue.add(ids) : undefined))
      .catch((err) => this.settings.log.warn({ err }, "unfinished jobs could not be enqueued"));
  }
}

export async function openJobs(settings: JobSettings): Promise<Jobs> {
  const { databaseUrl, data, jobWorkers, jobLeaseSeconds: leaseSeconds } = settings.configuration;
  const runner = new Runner(settings);
  const handle = (id: string): Promise<void> => runner.handle(id);
  if (databaseUrl) {
    const { openClusterQueue } = await import("./cluster-queue.js");
    const { log, store, configuration } = settings;
    const database = { databaseUrl, timeoutSeconds: configuration.databaseTimeoutSeconds, hurry: store.hurry.signal };
    const queue = await openClusterQueue({ ...database, leaseSeconds, log }, jobWorkers, handle);
    return new Jobs(settings, runner, queue).resume();
  }
  if (data === null) throw badInput("jobs need a data folder or a database URL");
  const { openLocalQueue } = await import("./local-queue.js");
  return new Jobs(settings, runner, openLocalQueue(data, jobWorkers, handle)).resume();
}

/** For a process that only answers a request. It runs no job, and has `enqueue` tell the server of a new one. */
export function jobsWithoutQueue(settings: JobSettings, enqueue: (ids: string[]) => void): Jobs {
  const nothing = async (): Promise<void> => {};
  const queue = {
    add: async (ids: string[]): Promise<void> => enqueue(ids),
    ping: nothing,
    pause: nothing,
    close: nothing,
  };
  return new Jobs(settings, new Runner(settings), queue);
}

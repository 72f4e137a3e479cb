// The one facade that the API, the command line and the library call. All work happens in worker processes.
import { rm } from "node:fs/promises";
import type { ProblemInput, ResultOf } from "../catalogue/index.js";
import { LimitReached } from "../logic/budget.js";
import { setImmediate } from "../logic/real-time.js";
import { limitExceeded } from "../model/errors.js";
import type { ProblemKind } from "../model/instances.js";
import type { AnyResult } from "../model/results.js";
import type { SolveOptions } from "../model/solving.js";
import type { Configuration } from "./configuration/index.js";
import { limitsFor, withinThreads } from "./configuration/limits.js";
import { diskIsFull, unfinishedName } from "./disk.js";
import { inTurn, runToEnd, type Scope } from "./pool/dispatch.js";
import { Pool, type RunSettings } from "./pool/pool.js";
import { MB } from "./pool/protocol.js";
import { Scratch } from "./pool/scratch.js";
import type { Progress } from "./solve/resume.js";
import { type SolveControl, supervise } from "./solve/supervise.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks/index.js";

export type { Scope, SolveControl };

export class Engine {
  readonly scratch: Scratch;
  private readonly pool: Pool;

  constructor(
    readonly configuration: Configuration,
    { yielding = false } = {},
  ) {
    this.scratch = new Scratch(configuration.data);
    this.pool = new Pool({ ...configuration, scratch: this.scratch, yielding });
    // After the first worker has been started.
    setImmediate(() => this.scratch.sweep());
  }

  /** The largest certificate document that a result holds. */
  get inlineCertificateBytes(): number {
    return this.configuration.inlineCertificateMb * MB;
  }

  /** Resolves once the warm workers are ready. */
  warm(): Promise<void> {
    return this.pool.warm();
  }

  /** Starts one worker ahead of the first task. */
  startWorker(): void {
    this.pool.startOne();
  }

  close(): Promise<void> {
    this.scratch.close();
    return this.pool.close();
  }

  diskIsFull(): Promise<boolean> {
    return diskIsFull(this.scratch.folder);
  }

  load(): { busy: number; idle: number; queued: number } {
    return this.pool.load;
  }

  /** Runs one of the TASKS that have no partial answer, so that a limit is an error. */
  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    scope: Scope = {},
    urgent = false,
  ): Promise<TaskOutput<Name>> {
    return inTurn(scope, () =>
      runToEnd(this.pool, task, input, scope, { limits: limitsFor(this.configuration), urgent }),
    );
  }

  /** The same, within the time and the memory that `options` name. */
  runWithin<Name extends TaskName>(
    options: SolveOptions,
    task: Name,
    input: TaskInput<Name>,
    scope: Scope,
  ): Promise<TaskOutput<Name>> {
    return inTurn(scope, () =>
      runToEnd(this.pool, task, input, scope, { limits: limitsFor(this.configuration, options) }),
    );
  }

  async solve<Kind extends ProblemKind>(
    kind: Kind,
    input: object,
    options: SolveOptions,
    control: SolveControl = {},
    inlineCertificateBytes = this.inlineCertificateBytes,
  ): Promise<ResultOf<Kind>> {
    const { configuration } = this;
    const { certificateFile, durable, turns } = control;
    const limits = { limits: limitsFor(configuration, options), usual: limitsFor(configuration) };
    const request = { problem: { [kind]: input }, options: withinThreads(configuration, options) };
    const task = { ...request, inlineCertificateBytes, certificateFile, durable, waitsForDisk: Boolean(durable) };
    turns?.allowFor(limits.limits.seconds);
    try {
      return (await inTurn(control, () => supervise(this.pool, task, limits, control))) as ResultOf<Kind>;
    } finally {
      if (certificateFile) await rm(unfinishedName(certificateFile), { force: true }).catch(() => {});
    }
  }

  /** The checked result for the progress that a cancelled job had stored. */
  bestSoFar(
    problem: ProblemInput,
    options: SolveOptions,
    progress: Progress | undefined,
    scope: Scope,
  ): Promise<AnyResult> {
    const task = { problem, options, progress, inlineCertificateBytes: Infinity, durable: {} };
    return this.run("salvage", { ...task, ending: "CANCEL" }, scope, true);
  }

  /** Reads, checks and routes a request without solving it. */
  async validate(problem: ProblemInput, options: SolveOptions, scope?: Scope): Promise<void> {
    limitsFor(this.configuration, options);
    await this.run("validate", { problem, options: withinThreads(this.configuration, options) }, scope);
  }

  /**
   * Calls the default export of a module in a worker, with no limit on time. The worker is killed when `signal` aborts.
   * `advice` is for work that goes over the usual memory limit.
   */
  async callInWorker(
    module: URL,
    input: unknown,
    control: Pick<RunSettings, "signal" | "onMessage">,
    advice: string,
  ): Promise<unknown> {
    const limits = { ...limitsFor(this.configuration), seconds: Infinity };
    try {
      return await this.pool.run("callModule", { url: module.href, input }, { ...control, limits, graceSeconds: 0 });
    } catch (error) {
      throw error instanceof LimitReached ? limitExceeded(`${error.message} (memoryLimitMb): ${advice}`) : error;
    }
  }
}

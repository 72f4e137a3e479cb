// Hands tasks to worker processes: starts them on demand, keeps some warm, and retires the rest.
import { getHeapStatistics } from "node:v8";
import { LimitReached } from "../../logic/budget.js";
import { clearInterval, clearTimeout, setInterval, setTimeout } from "../../logic/real-time.js";
import { CertomataError } from "../../model/errors.js";
import type { TaskInput, TaskName, TaskOutput } from "../tasks/index.js";
import { type Limits, MB, type WorkerSettings } from "./protocol.js";
import type { Scratch } from "./scratch.js";
import type { Size } from "./size.js";
import { internalError, type Listeners, WorkerProcess } from "./worker-process.js";

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface PoolSettings {
  scratch: Scratch;
  programs: WorkerSettings["programs"];
  databaseUrl?: string | null;
  /** With any at all, the pool also keeps one spare worker ahead of demand. */
  warmWorkers: number;
  /** Of a task that names none. */
  memoryLimitMb: number;
  maxWorkers: number;
  maxQueued: number;
  idleWorkerSeconds: number;
  /** Lets this process go first when its workers take all cores. */
  yielding: boolean;
}

export interface RunSettings extends Listeners {
  /** What the task is told. They count from the moment a worker takes it. */
  limits: Limits;
  /** How long after the time limit the worker is killed, and the task fails with LimitReached. */
  graceSeconds: number;
  /** Goes to the head of the queue, even a full one. */
  urgent?: boolean;
  signal?: AbortSignal;
  /** With a larger answer, the task fails with TooLarge. */
  maxAnswer?: Size;
  /** Measured runs of one series, under the same limits, share a worker for as long as it stays lean. */
  series?: string;
}

interface Waiter {
  memoryBytes: number;
  measured: boolean;
  resolve(worker: WorkerProcess): void;
  reject(reason: unknown): void;
}

export class Pool {
  /** Every worker that has not ended yet, those being killed included. */
  private readonly living = new Set<WorkerProcess>();
  private readonly starting = new Set<WorkerProcess>();
  private readonly busy = new Set<WorkerProcess>();
  /** The most recently used comes last, with the timer that retires it. */
  private readonly idle = new Map<WorkerProcess, NodeJS.Timeout>();
  private readonly queue: Waiter[] = [];
  /** The busy workers whose runs are measured. No spare starts meanwhile, as it would take a core. */
  private readonly measured = new Set<WorkerProcess>();
  /** By series, the worker that waits for its next run. */
  private readonly parked = new Map<string, WorkerProcess>();
  private closed = false;
  /** After a failed start, only a request starts a worker, so that a broken installation does not spin. */
  private startFailed = false;
  /** Workers start sooner without, so it is set only where starts do not count, or once a limit needs it. */
  private unlimitedHeap: boolean;

  constructor(private readonly settings: PoolSettings) {
    this.unlimitedHeap = settings.warmWorkers > 0 || settings.memoryLimitMb * MB > getHeapStatistics().heap_size_limit;
    process.on("exit", this.destroyWorkers);
  }

  /** Starts the warm workers and waits for them. */
  async warm(): Promise<void> {
    this.balance();
    await whileKeptAlive(Promise.all([...this.starting].map((worker) => worker.ready)));
  }

  startOne(): void {
    this.start(false);
  }

  async run<Name extends TaskName>(task: Name, input: TaskInput<Name>, run: RunSettings): Promise<TaskOutput<Name>> {
    const { limits, signal, maxAnswer, series } = run;
    const worker = this.unpark(series) ?? (await whileKeptAlive(this.acquire(run)));
    const cancel = (): void => worker.stop(signal?.reason);
    const hardLimitMs = 1000 * (limits.seconds + run.graceSeconds);
    const timer =
      hardLimitMs < LONGEST_TIMER_MS ? setTimeout(() => worker.stop(new LimitReached("TIME")), hardLimitMs) : undefined;
    try {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", cancel);
      const order = { task, input, limits, maxAnswer, measured: this.measured.has(worker) };
      return (await whileKeptAlive(worker.run(order, run))) as TaskOutput<Name>;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      this.busy.delete(worker);
      const wasMeasured = this.measured.delete(worker);
      if (series !== undefined && worker.isLean) this.parked.set(series, worker);
      else {
        if (wasMeasured) worker.stop();
        this.rest(worker);
      }
    }
  }

  /** Fails all tasks, and resolves once no worker, program or temporary file is left. */
  async close(): Promise<void> {
    this.closed = true;
    for (const waiter of this.queue.splice(0)) waiter.reject(shuttingDown());
    for (const worker of this.living) worker.stop(shuttingDown());
    await Promise.all([...this.living].map((worker) => worker.ended));
    process.off("exit", this.destroyWorkers);
  }

  private readonly destroyWorkers = (): void => {
    for (const worker of this.living) worker.destroy(shuttingDown());
  };

  private unpark(series: string | undefined): WorkerProcess | undefined {
    const worker = series === undefined ? undefined : this.parked.get(series);
    if (series === undefined || !worker?.isLean) return undefined;
    this.parked.delete(series);
    this.busy.add(worker);
    this.measured.add(worker);
    return worker;
  }

  private async acquire({ limits, urgent, signal, onMemory }: RunSettings): Promise<WorkerProcess> {
    const { maxWorkers, maxQueued } = this.settings;
    signal?.throwIfAborted();
    if (this.closed) throw shuttingDown();
    if (!urgent && this.busy.size + this.queue.length >= maxWorkers + maxQueued) {
      throw new CertomataError("BUSY", `all ${maxWorkers} workers are busy and the queue is full; try again later`);
    }
    let leave = (): void => {};
    try {
      return await new Promise((resolve, reject) => {
        const waiter = { memoryBytes: limits.memoryBytes, measured: onMemory !== undefined, resolve, reject };
        leave = (): void => {
          if (this.queue.includes(waiter)) this.queue.splice(this.queue.indexOf(waiter), 1);
          reject(signal?.reason);
        };
        signal?.addEventListener("abort", leave);
        this.queue.splice(urgent ? 0 : this.queue.length, 0, waiter);
        this.balance();
      });
    } finally {
      signal?.removeEventListener("abort", leave);
    }
  }

  get load(): { busy: number; idle: number; queued: number } {
    return { busy: this.busy.size, idle: this.idle.size, queued: this.queue.length };
  }

  private get size(): number {
    return this.starting.size + this.busy.size + this.idle.size;
  }

  private balance(): void {
    if (this.closed) return;
    const { warmWorkers, maxWorkers } = this.settings;
    while (this.queue.length > 0 && this.idle.size > 0) {
      const idle = [...this.idle.keys()];
      const { measured, memoryBytes } = this.queue[0];
      const roomy = idle.filter((worker) => worker.hasHeapFor(memoryBytes));
      this.unlimitedHeap ||= roomy.length < idle.length;
      const fitting = roomy.findLast((worker) => (measured ? worker.fresh : worker.fits(memoryBytes)));
      this.wake(fitting ?? idle[0]);
      if (fitting) {
        this.busy.add(fitting);
        if (measured) this.measured.add(fitting);
        this.queue.shift()?.resolve(fitting);
      } else {
        idle[0].stop();
      }
    }
    while (this.size < maxWorkers && this.starting.size < this.queue.length) {
      this.start(this.queue.some(({ measured }) => measured));
    }
    if (this.measured.size > 0) return;
    const lacksSpare = (): boolean => this.starting.size + this.idle.size === 0 || this.size < warmWorkers;
    while (warmWorkers > 0 && !this.startFailed && this.size < maxWorkers && lacksSpare()) this.start(true);
  }

  private start(warmUp: boolean): void {
    let worker: WorkerProcess;
    try {
      worker = new WorkerProcess(
        this.settings.scratch.newPath(),
        { programs: this.settings.programs, warmUp, opensConnections: Boolean(this.settings.databaseUrl) },
        this.unlimitedHeap,
      );
    } catch (error) {
      this.failStart(internalError("a worker process, or its temporary folder, could not be created", error));
      return;
    }
    if (this.settings.yielding) worker.lowerPriority();
    this.living.add(worker);
    this.starting.add(worker);
    worker.ready.then(
      () => {
        this.starting.delete(worker);
        this.startFailed = false;
        this.rest(worker);
      },
      (reason) => {
        this.starting.delete(worker);
        this.failStart(reason);
      },
    );
    worker.ended.then(() => {
      this.living.delete(worker);
      this.wake(worker);
      this.balance();
    });
  }

  private failStart(reason: unknown): void {
    this.startFailed = true;
    this.queue.shift()?.reject(reason);
  }

  private rest(worker: WorkerProcess): void {
    if (worker.reusable) {
      const retire = (): void => {
        const { warmWorkers } = this.settings;
        if (this.idle.size <= warmWorkers) return;
        this.wake(worker);
        worker.stop();
      };
      this.idle.set(worker, setInterval(retire, 1000 * this.settings.idleWorkerSeconds).unref());
    } else {
      worker.stop();
    }
    this.balance();
  }

  private wake(worker: WorkerProcess): void {
    clearInterval(this.idle.get(worker));
    this.idle.delete(worker);
  }
}

function shuttingDown(): CertomataError {
  return new CertomataError("BUSY", "the service is shutting down");
}

/** Workers do not keep this process alive, so whoever waits for one must. */
async function whileKeptAlive<Value>(promise: Promise<Value>): Promise<Value> {
  const timer = setInterval(() => {}, LONGEST_TIMER_MS);
  try {
    return await promise;
  } finally {
    clearInterval(timer);
  }
}

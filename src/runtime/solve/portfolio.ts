// AUTO runs several methods, which share their witnesses and bounds. The lead runs here. The others run one after
// another on a second thread, as its rival. Threads are used even on one core, where they take turns, since a method
// that waits in its budget's check loses nothing, and one that is started again loses all.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { THREAD_OPTIONS } from "../../logic/address-space.js";
import { type Budget, LimitReached } from "../../logic/budget.js";
import type { SolverUsage } from "../../logic/solver.js";
import type { Instance } from "../../model/instances.js";
import type { Proof } from "../../model/proofs/proof.js";
import type { Method, Tuning } from "../../model/solving.js";
import { packageFile } from "../../package/files.cjs";
import type { Findings, Knowledge } from "../../problems/findings.js";
import type { Run } from "../../problems/problem.js";

/** The values of the cell that the two threads share. Only the rival writes FINISHED. */
export const PAUSED = 0;
export const RUNNING = 1;
export const FINISHED = 2;

export interface RivalOrder {
  instance: Instance;
  methods: readonly Method[];
  settings: { seed: number; prove: boolean; tuning: Tuning };
  memoryBytes: number;
  turn: Int32Array;
  /** It brings the lead's knowledge, and takes reports. */
  port: MessagePort;
}

export interface RivalReport {
  method: Method;
  known: Knowledge<unknown>;
  /** For a lower bound that is new. */
  proof?: Proof;
  usage: SolverUsage;
}

/** Most solves end sooner than a thread would start. */
const HEAD_START_MS = 120;
/** A turn lasts for this share of the time so far. */
const TURN_SHARE = 0.05;
const SHORTEST_TURN_MS = 50;
/** A lead that waits for its rival still looks at its budget this often. */
const WAIT_MS = 20;
const EVEN_SHARE = 0.5;
/** That of an exact method while the lead keeps raising the lower bound. */
const TRAILING_SHARE = 0.1;
/** A raise at the time t counts until so many times t: after one, two and three raises in a row, and after more. */
const RAISE_LASTS = [1.3, 1.3, 2, 5];
/**
 * A thread is free when the lead leaves this much of it idle. It is below 1, since garbage collection counts as load.
 */
const FREE_THREAD_SHARE = 0.75;
/**
 * In the moving average of the lead's load. A new phase then shows within a few exchanges, and one odd sample does not.
 */
const NEWEST_SAMPLE_WEIGHT = 0.3;
/** Of the memory that is left. The rival gives up before it can cost the lead its memory. */
const RIVAL_MEMORY_SHARE = 1 / 3;

class RivalWon extends Error {}

/** Takes in what another method knows. */
export function adopt(findings: Findings<unknown>, known: Knowledge<unknown>, proof?: Proof): void {
  const { best, lowerBound, lowerBoundBy, obstacle } = known;
  if (best) findings.offer(best.witness, best.value, best.by);
  findings.known.existenceBy ??= known.existenceBy;
  if (!lowerBoundBy) return;
  findings.known.obstacle ??= obstacle;
  findings.refute(obstacle ? Infinity : lowerBound - 1, lowerBoundBy, proof && ((): Proof => proof));
}

class Portfolio {
  /** The method that the rival last spoke of. */
  method: Method;
  private readonly started = performance.now();
  private readonly channel = new MessageChannel();
  private readonly turn = new Int32Array(new SharedArrayBuffer(4));
  private rival?: Worker;
  private isClosed = false;
  private told: Partial<Knowledge<unknown>> = {};
  private lastRaise = this.started;
  private raisesInRow = 0;
  private lastExchange = this.started;
  /** The time that the rival has coming, and the processor time of the process, as they were at the last exchange. */
  private owed = 0;
  private cpu = process.cpuUsage();
  /** How many threads the lead keeps busy, on average. */
  private leadThreads = 1;

  constructor(
    private readonly instance: Instance,
    private readonly run: Run<unknown>,
    private readonly methods: readonly Method[],
    private readonly usage: SolverUsage,
  ) {
    [this.method] = methods;
  }

  /** The lead calls it whenever it checks its budget. */
  exchange(): void {
    const { findings, budget } = this.run;
    const now = performance.now();
    if (findings.settled || this.isClosed || now < this.started + HEAD_START_MS) return;
    if (findings.known.lowerBound !== this.told.lowerBound) {
      this.lastRaise = now;
      this.raisesInRow++;
    }
    this.tell();
    this.start();
    this.account(now);
    const isDue = this.owed >= Math.max(SHORTEST_TURN_MS, TURN_SHARE * (now - this.started));
    const hasFreeThread = this.leadThreads + FREE_THREAD_SHARE < budget.threads;
    this.allow(hasFreeThread || isDue || (this.owed > 0 && Atomics.load(this.turn, 0) === RUNNING));
    if (budget.threads === 1 && isDue) {
      this.wait(now + this.owed, budget);
      this.allow(false);
      this.owed = 0;
      this.lastExchange = performance.now();
    }
    this.listen();
    if (findings.settled) throw new RivalWon();
  }

  /** For when the lead can do no more. */
  leaveToRival(): void {
    this.tell();
    this.start();
    this.allow(true);
    this.wait(Infinity, this.run.budget);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.channel.port1.close();
    await this.rival?.terminate();
  }

  private start(): void {
    if (this.rival) return;
    const { instance, methods, turn, channel } = this;
    const { seed, prove, tuning, budget } = this.run;
    const memoryBytes = process.memoryUsage.rss() + RIVAL_MEMORY_SHARE * budget.remainingBytes();
    const order: RivalOrder = {
      instance,
      methods,
      settings: { seed, prove, tuning },
      memoryBytes,
      turn,
      port: channel.port2,
    };
    const options = { ...THREAD_OPTIONS, workerData: order, transferList: [order.port] };
    // The lead does not depend on its rival, so a rival that fails is just out.
    this.rival = new Worker(packageFile("dist/src/runtime/solve/rival.js"), options).on("error", () => {});
  }

  private account(now: number): void {
    const elapsed = now - this.lastExchange;
    const { user, system } = process.cpuUsage(this.cpu);
    const isRunning = Atomics.load(this.turn, 0) === RUNNING;
    const isExact = this.method === "SAT" || this.method === "SEARCH";
    const lasts = RAISE_LASTS[Math.min(this.raisesInRow, RAISE_LASTS.length) - 1] ?? 0;
    const isTrailing = isExact && now - this.started < lasts * (this.lastRaise - this.started);
    const share = isTrailing ? TRAILING_SHARE : EVEN_SHARE;
    this.owed = Math.max(
      0,
      this.owed + elapsed * (isRunning ? share - 1 : share / (this.run.budget.threads === 1 ? 1 - share : 1)),
    );
    const busy = (user + system) / 1000 / Math.max(1, elapsed);
    this.leadThreads += NEWEST_SAMPLE_WEIGHT * (Math.max(1, isRunning ? busy - 1 : busy) - this.leadThreads);
    this.lastExchange = now;
    this.cpu = process.cpuUsage();
  }

  private allow(mayRun: boolean): void {
    Atomics.compareExchange(this.turn, 0, mayRun ? PAUSED : RUNNING, mayRun ? RUNNING : PAUSED);
    if (mayRun) Atomics.notify(this.turn, 0);
  }

  private wait(until: number, budget: Budget): void {
    for (let isOver = false; !isOver && !this.run.findings.settled; this.listen()) {
      budget.check();
      const left = until - performance.now();
      isOver = left <= 0 || Atomics.wait(this.turn, 0, RUNNING, Math.min(WAIT_MS, left)) === "not-equal";
    }
  }

  private tell(): void {
    const { known } = this.run.findings;
    const { told } = this;
    if (known.best === told.best && known.lowerBound === told.lowerBound) return;
    this.channel.port1.postMessage({ ...known, best: known.best === told.best ? undefined : known.best });
    this.told = { ...known };
  }

  private listen(): void {
    const { port1 } = this.channel;
    const { findings } = this.run;
    for (let next = receiveMessageOnPort(port1); next && !findings.settled; next = receiveMessageOnPort(port1)) {
      const { method, known, proof, usage }: RivalReport = next.message;
      const { lowerBound } = findings.known;
      this.method = method;
      if (usage.solverCalls > 0) Object.assign(this.usage, usage);
      adopt(findings, known, proof);
      if (findings.known.lowerBound > lowerBound) {
        this.told.lowerBound = findings.known.lowerBound;
        this.raisesInRow = 0;
      }
    }
  }
}

/** Returns the rival's method, if that settled the problem. */
export async function runPortfolio(
  instance: Instance,
  run: Run<unknown>,
  lead: (instance: Instance, run: Run<unknown>) => void | Promise<void>,
  rivals: readonly Method[],
  usage: SolverUsage,
): Promise<Method | undefined> {
  const portfolio = new Portfolio(instance, run, rivals, usage);
  try {
    await lead(instance, { ...run, budget: run.budget.calling(() => portfolio.exchange()) });
    if (run.findings.settled) return undefined;
  } catch (error) {
    if (error instanceof RivalWon) return portfolio.method;
    // The lead may have refused to build what would not fit, and so have left memory for the others.
    if (!(error instanceof LimitReached && error.limit === "MEMORY" && run.findings.known.remark)) throw error;
    portfolio.leaveToRival();
    if (!run.findings.settled) throw error;
    return portfolio.method;
  } finally {
    await portfolio.close();
  }
  return undefined;
}

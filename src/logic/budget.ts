import { availableParallelism } from "node:os";
import { MAX_THREADS } from "./address-space.js";

export type Limit = "TIME" | "MEMORY";

/** Unwinds a computation that has used up its budget. What it reported before still stands. */
export class LimitReached extends Error {
  constructor(readonly limit: Limit) {
    super(`the ${limit.toLowerCase()} limit was reached`);
  }
}

const MEMORY_SAMPLE_MS = 20;

/** The time, memory and threads that a computation may use. Memory is the resident size of the whole process. */
export class Budget {
  private nextMemorySample = performance.now() + MEMORY_SAMPLE_MS;

  /** `deadline` is on the clock of `performance.now()`. */
  constructor(
    private readonly deadline: number = Infinity,
    private readonly memoryBytes: number = Infinity,
    readonly threads: number = Math.min(availableParallelism(), MAX_THREADS),
    private readonly poll?: () => void,
    /** A second deadline, which may move. */
    private readonly shared: { deadline: number } = { deadline: Infinity },
  ) {}

  /** Throws LimitReached once a limit has passed. It reads the clock, so call it about once a millisecond. */
  check(): void {
    const now = performance.now();
    if (now >= this.deadline || now >= this.shared.deadline) throw new LimitReached("TIME");
    if (now < this.nextMemorySample) return;
    this.nextMemorySample = now + MEMORY_SAMPLE_MS;
    if (this.remainingBytes() < 0) throw new LimitReached("MEMORY");
    this.poll?.();
  }

  /** Throws LimitReached unless this many more bytes fit. Call it before a large allocation. */
  reserve(bytes: number): void {
    if (bytes > 1 << 20 && bytes > this.remainingBytes()) throw new LimitReached("MEMORY");
  }

  remainingSeconds(): number {
    return Math.max(0, Math.min(this.deadline, this.shared.deadline) - performance.now()) / 1000;
  }

  remainingBytes(): number {
    return this.memoryBytes === Infinity ? Infinity : this.memoryBytes - process.memoryUsage.rss();
  }

  /** The same budget, but over within `seconds` at the latest. */
  within(seconds: number): Budget {
    return new Budget(
      Math.min(this.deadline, performance.now() + 1000 * seconds),
      this.memoryBytes,
      this.threads,
      this.poll,
      this.shared,
    );
  }

  /** The same budget, but with at most this many threads. */
  onThreads(threads: number): Budget {
    return new Budget(this.deadline, this.memoryBytes, Math.min(this.threads, threads), this.poll, this.shared);
  }

  /** The same budget, but its checks also call `poll` now and then, which may throw to end the computation. */
  calling(poll: () => void): Budget {
    return new Budget(
      this.deadline,
      this.memoryBytes,
      this.threads,
      () => {
        this.poll?.();
        poll();
      },
      this.shared,
    );
  }

  /**
   * The same budget, and a way to move its deadline, so many seconds from where it is now, for all that come from it.
   */
  movable(): [budget: Budget, moveBy: (seconds: number) => void] {
    const shared = { deadline: this.deadline };
    const moveBy = (seconds: number): void => {
      shared.deadline = this.deadline + 1000 * seconds;
    };
    return [new Budget(Infinity, this.memoryBytes, this.threads, this.poll, shared), moveBy];
  }
}

/** Runs `work` to its end or to its limit, and returns that limit. */
export async function untilLimit(work: () => void | Promise<void>): Promise<Limit | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (error instanceof LimitReached) return error.limit;
    throw error;
  }
}

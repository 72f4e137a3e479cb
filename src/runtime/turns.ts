// What one request gets of the workers. Only a few of its tasks are in the pool at once, and each that ends sends the
// next to the back of the pool's queue, so requests take turns. All of them share one deadline.
import pLimit, { type LimitFunction } from "p-limit";
import type { Configuration } from "./configuration.js";

export class Turns {
  private readonly limit: LimitFunction;
  private seconds: number;
  private started?: number;

  constructor({ maxWorkers, maxRequestSeconds }: Configuration) {
    this.limit = pLimit(Math.ceil(maxWorkers / 2));
    this.seconds = maxRequestSeconds ?? Infinity;
  }

  /** Negative once the time is up. */
  get secondsLeft(): number {
    return this.seconds - (performance.now() - (this.started ?? performance.now())) / 1000;
  }

  /** A request lasts at least as long as the longest limit, in `seconds`, that one of its tasks may have. */
  take<Value>(seconds: number, task: () => Promise<Value>): Promise<Value> {
    this.seconds = Math.max(this.seconds, seconds);
    return this.limit(() => {
      this.started ??= performance.now();
      return task();
    });
  }
}

// Calls the system under test, within a time limit, and turns what it returns into the name of an output.
import { clearTimeout, now, setImmediate, setTimeout } from "../../logic/real-time.js";
import { NO_ANSWER } from "../../model/conformance/describe.js";
import type { SystemUnderTest } from "../../model/conformance/shapes.js";

/** A system that answers at once would else keep signals and timers from ever running. */
const YIELD_MS = 50;

/** The system hung or died. */
export class Trouble extends Error {}

function nameOf(output: unknown): string | null {
  if (output === undefined || output === null) return null;
  return typeof output === "object" ? JSON.stringify(output) : String(output);
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

export class Connection {
  private nextYield = now() + YIELD_MS;
  private giveUp: ((reason: unknown) => void) | undefined;

  constructor(
    private readonly system: SystemUnderTest,
    private readonly seconds: number,
    private readonly signal: AbortSignal,
  ) {}

  /** Call it when the signal aborts: it ends the wait for an answer. */
  stopWaiting(): void {
    this.giveUp?.(this.signal.reason);
  }

  /** Anything but text, a number or a boolean is no output here: a reset may well return the system that it made. */
  async reset(): Promise<string | null> {
    const shown = await this.call(() => this.system.reset?.());
    return typeof shown === "object" ? null : nameOf(shown);
  }

  async step(input: string): Promise<string | null> {
    return nameOf(await this.call(() => this.system.step(input)));
  }

  private async call(work: () => unknown): Promise<unknown> {
    if (now() > this.nextYield) {
      await new Promise(setImmediate);
      this.nextYield = now() + YIELD_MS;
    }
    this.signal.throwIfAborted();
    try {
      const answer = work();
      return isPromise(answer) ? await this.inTime(answer) : answer;
    } catch (error) {
      this.signal.throwIfAborted();
      if (error instanceof Trouble) throw error;
      throw new Trouble(`the system threw ${error instanceof Error ? error : nameOf(error)}`, { cause: error });
    }
  }

  private inTime(answer: PromiseLike<unknown>): Promise<unknown> {
    let timer: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      this.giveUp = reject;
      timer = setTimeout(() => reject(new Trouble(`${NO_ANSWER} within ${this.seconds} s`)), 1000 * this.seconds);
      answer.then(resolve, reject);
    }).finally(() => clearTimeout(timer));
  }
}

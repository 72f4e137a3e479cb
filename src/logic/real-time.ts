// The clock and the timers as they were when the library was loaded. It runs inside people's tests, which may fake the
// global ones.
import { performance } from "node:perf_hooks";
import timers from "node:timers";

export const { setTimeout, clearTimeout, setInterval, clearInterval, setImmediate } = timers;

/** In milliseconds, from an arbitrary start. */
export const now: () => number = performance.now.bind(performance);
/** In milliseconds since 1970. */
export const dateNow: () => number = Date.now;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

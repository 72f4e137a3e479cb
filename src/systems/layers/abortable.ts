import { now, setImmediate } from "../../logic/real-time.js";
import { intercepted, type System } from "../system.js";

/** A system that answers at once would else keep signals and timers from ever running. */
const YIELD_MS = 50;

/** Once `signal` aborts, the open call and all later ones fail with its reason. */
export function abortable(signal: AbortSignal, system: System): System {
  let nextYield = now() + YIELD_MS;
  let failOpenCall: ((reason: unknown) => void) | undefined;
  signal.addEventListener("abort", () => failOpenCall?.(signal.reason));

  return intercepted(system, async (call) => {
    if (now() > nextYield) {
      await new Promise(setImmediate);
      nextYield = now() + YIELD_MS;
    }
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      failOpenCall = reject;
      call().then(resolve, (error) => reject(signal.aborted ? signal.reason : error));
    });
  });
}

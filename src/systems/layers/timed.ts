import { clearTimeout, setTimeout } from "../../logic/real-time.js";
import { LARGEST_INT } from "../../model/numbers.js";
import { intercepted, type Output, type System, SystemError } from "../system.js";

export const NO_ANSWER = "the system gave no answer";

/** Fails a reset or a step that takes longer. */
export function timed(seconds: number, system: System): System {
  // A longer timer would fire at once.
  const milliseconds = Math.min(1000 * seconds, LARGEST_INT);
  let timer: NodeJS.Timeout | undefined;

  async function inTime(call: () => Promise<Output>): Promise<Output> {
    try {
      return await new Promise((resolve, reject) => {
        timer = setTimeout(() => reject(new SystemError(`${NO_ANSWER} within ${seconds} s`)), milliseconds);
        call().then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
    }
  }

  function close(): Promise<void> {
    // The timer of a call that is still open would keep the process alive.
    clearTimeout(timer);
    return system.close();
  }

  return { ...intercepted(system, inTime), close };
}

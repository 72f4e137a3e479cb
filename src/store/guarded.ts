import { setTimeout as sleep } from "node:timers/promises";
import { CertomataError } from "../model/errors.js";
import { fullDisk, meansFullDisk } from "../runtime/disk.js";

const PAUSE_MILLISECONDS = 250;
const LONGEST_PAUSE_MILLISECONDS = 2000;

/** Gives a failure of the database a message that a client may see. The original is its `cause`, for the log. */
export async function guarded<Value>(work: Promise<Value>): Promise<Value> {
  try {
    return await work;
  } catch (cause) {
    if (cause instanceof CertomataError) throw cause;
    const message = "the store cannot be reached or refuses writes; try again later";
    const error = meansFullDisk(cause) ? fullDisk("the store") : new CertomataError("STORE_UNAVAILABLE", message);
    throw Object.assign(error, { cause });
  }
}

/** Tries `step` until it succeeds. Once `givesUp` holds, its last failure stands. */
export async function retried<Value>(
  step: () => Promise<Value>,
  givesUp: (error: unknown) => boolean,
  onFirstFailure: (error: unknown) => void,
): Promise<Value> {
  for (let tries = 1; ; tries++) {
    try {
      return await step();
    } catch (error) {
      if (givesUp(error)) throw error;
      if (tries === 1) onFirstFailure(error);
      await sleep(Math.min(PAUSE_MILLISECONDS * tries, LONGEST_PAUSE_MILLISECONDS));
    }
  }
}

// The copies of a system that a run makes, and must close again.
import { intercepted, type Output, type System, SystemError } from "../../systems/system.js";

/** Gets the number of the copy, from 0. */
export type SystemFactory = (index: number) => System | Promise<System>;

/**
 * Closing it fails the open call and all later ones. So the layers around it, which nobody closes, let go of their
 * timers, and cannot start a program again in the middle of a replay.
 */
function endingOnClose(system: System): System {
  let closed: Promise<void> | undefined;
  let failOpenCall: ((error: Error) => void) | undefined;
  const closedError = (): Error => new SystemError("the system was closed");

  function whileOpen(call: () => Promise<Output>): Promise<Output> {
    if (closed) return Promise.reject(closedError());
    return new Promise((resolve, reject) => {
      failOpenCall = reject;
      call().then(resolve, reject);
    });
  }

  function close(): Promise<void> {
    failOpenCall?.(closedError());
    closed ??= system.close();
    return closed;
  }

  return { ...intercepted(system, whileOpen), close };
}

/** `work` puts its own layers around each copy that it adds. Every copy is closed, however the work ends. */
export async function withCopies<Value>(
  makeSystem: SystemFactory,
  work: (addCopy: () => Promise<System>) => Promise<Value>,
): Promise<Value> {
  const copies: System[] = [];
  let count = 0;
  const addCopy = async (): Promise<System> => {
    const copy = endingOnClose(await makeSystem(count++));
    copies.push(copy);
    return copy;
  };
  const closeAll = (): Promise<unknown> => Promise.all(copies.map((copy) => copy.close()));
  let value: Value;
  try {
    value = await work(addCopy);
  } catch (error) {
    // A system that was never reset often fails to close, which must not hide the cause.
    await closeAll().catch(() => {});
    throw error;
  }
  await closeAll();
  return value;
}

// An object of the caller's as a system. It may return anything, and throw anything.
import { intercepted, type Output, type System, SystemError, type SystemUnderTest } from "../system.js";

function outputOf(value: unknown): Output {
  if (value === undefined || value === null) return null;
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

async function withSystemErrors(call: () => Promise<Output>): Promise<Output> {
  try {
    return await call();
  } catch (error) {
    if (error instanceof SystemError) throw error;
    throw new SystemError(`the system threw ${error instanceof Error ? error : outputOf(error)}`, { cause: error });
  }
}

export function objectDriver(object: SystemUnderTest): System {
  async function reset(): Promise<Output> {
    const shown = await object.reset?.();
    // A reset may well return the system that it made.
    return typeof shown === "object" ? null : outputOf(shown);
  }
  async function step(input: string): Promise<Output> {
    return outputOf(await object.step(input));
  }
  async function close(): Promise<void> {
    await object.close?.();
  }
  return intercepted({ reset: object.reset ? reset : undefined, step, close }, withSystemErrors);
}

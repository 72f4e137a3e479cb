import type { Aborted } from "./types/solvers.js";

const callsOf = new WeakMap<AbortSignal, { running: number; aborted: number; results: Map<object, unknown> }>();

/**
 * Runs a solve that returns its best answer when `signal` aborts, and then fails with the signal's reason, which
 * callers may compare by identity. So all solves of one signal share that object, and none may be taken for another's.
 */
export async function failingOnAbort<Result>(
  input: object,
  signal: AbortSignal | undefined,
  solve: () => Promise<Result>,
): Promise<Result> {
  if (!signal) return solve();
  signal.throwIfAborted();
  const calls = callsOf.get(signal) ?? { running: 0, aborted: 0, results: new Map() };
  callsOf.set(signal, calls);
  calls.running++;
  const result = await solve().finally(() => {
    calls.running--;
    if (signal.aborted) calls.aborted++;
  });
  if (!signal.aborted) return result;
  calls.results.set(input, result);
  const carried: Aborted<unknown> = {
    result: calls.running + calls.aborted === 1 ? result : undefined,
    results: calls.results,
  };
  // Not enumerable, or printing the error would print a certificate.
  for (const [name, value] of Object.entries(carried))
    Reflect.defineProperty(Object(signal.reason), name, { value, configurable: true });
  throw signal.reason;
}

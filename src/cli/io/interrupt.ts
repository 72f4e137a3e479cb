import { constants } from "node:os";

type Signal = keyof typeof constants.signals;

/** npm passes a Ctrl-C on to a program that the terminal has just sent it to. */
const ECHO_MS = 500;

const controller = new AbortController();
let caught: readonly Signal[] = [];
let first: { signal: Signal; time: number } | undefined;

function exitCodeOf(signal: Signal): number {
  return 128 + constants.signals[signal];
}

function onSignal(signal: Signal): void {
  if (!first && caught.includes(signal)) {
    first = { signal, time: performance.now() };
    controller.abort();
  } else if (signal !== first?.signal || performance.now() - first.time > ECHO_MS) {
    // Exiting, unlike dying of the signal, first removes the workers, their files and the programs under test.
    process.exit(exitCodeOf(signal));
  }
}

export function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const) process.on(signal, () => onSignal(signal));
}

/** The first of `signals` aborts `interrupt`, so that `work` can end in order. A second one exits at once. */
export async function interruptible(
  work: (interrupt: AbortSignal) => Promise<void>,
  signals: readonly Signal[] = ["SIGINT"],
): Promise<void> {
  const { signal } = controller;
  caught = signals;
  try {
    await work(signal);
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) throw error;
  } finally {
    caught = [];
  }
  if (first) process.exitCode = exitCodeOf(first.signal);
}

import { constants } from "node:os";

/** npm passes a Ctrl-C on to a program that the terminal has just sent it to. */
const ECHO_MS = 500;

const controller = new AbortController();
let catching = false;
let firstTime = -Infinity;

/** Exiting, unlike dying of the signal, lets the pool remove its workers and their files first. */
function exit(signal: keyof typeof constants.signals): never {
  process.exit(128 + constants.signals[signal]);
}

function onInterrupt(): void {
  if (catching && !controller.signal.aborted) {
    firstTime = performance.now();
    controller.abort();
  } else if (performance.now() - firstTime > ECHO_MS) {
    exit("SIGINT");
  }
}

export function exitOnSignals(): void {
  process.on("SIGINT", onInterrupt);
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => exit(signal));
}

/** The first Ctrl-C during `work` aborts its signal, so that it can end in order. A second one exits at once. */
export async function interruptible(work: (interrupt: AbortSignal) => Promise<void>): Promise<void> {
  const { signal } = controller;
  catching = true;
  try {
    await work(signal);
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) throw error;
  } finally {
    catching = false;
  }
  if (signal.aborted) process.exitCode = 128 + constants.signals.SIGINT;
}

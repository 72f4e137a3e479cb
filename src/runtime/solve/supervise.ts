// The caller's side of a solve. A worker that overruns a limit, or is interrupted, is killed, and another one checks
// the last progress that it reported.
import { LimitReached } from "../../logic/budget.js";
import { asInt } from "../../model/numbers.js";
import type { AnyResult } from "../../model/results.js";
import type { Bounds } from "../../model/solving.js";
import { isSettled } from "../../problems/findings.js";
import { dispatch, runToEnd, type Scope } from "../pool/dispatch.js";
import type { Pool, RunSettings } from "../pool/pool.js";
import type { Limits } from "../pool/protocol.js";
import type { SolveTask } from "../tasks/index.js";
import type { Progress } from "./resume.js";
import type { Ending } from "./shortfalls.js";

export interface SolveControl extends Scope, Pick<SolveTask, "certificateFile" | "durable"> {
  onProgress?(bounds: Bounds): void;
  /**
   * In place of `signal`: ends the solve with the best answer so far. Before there is any, the call fails with its
   * reason.
   */
  interrupt?: AbortSignal;
  /** Gets what `durable.earlier` and `bestSoFar` take. */
  onCheckpoint?(progress: Progress): void;
  onMemory?: RunSettings["onMemory"];
  series?: RunSettings["series"];
}

/** Salvaging is quick unless the input takes long to read again, and then a late answer is better than none. */
const SALVAGE_SECONDS = 20;

function boundsOf({ known }: Progress): Bounds {
  return { lowerBound: asInt(known.lowerBound), upperBound: known.best?.value ?? null };
}

/** `usual` are the limits of a request that names none. */
export async function supervise(
  pool: Pool,
  task: SolveTask,
  { limits, usual }: { limits: Limits; usual: Limits },
  { signal, interrupt, turns, admit, onProgress, onCheckpoint, onMemory, series }: SolveControl,
): Promise<AnyResult> {
  const seconds = Math.min(limits.seconds, turns?.secondsLeft() ?? Infinity);
  const started = performance.now();
  let progress = task.durable?.earlier;
  let answered: number | undefined;
  const remember = (latest: Progress): void => {
    if (isSettled(latest.known)) answered ??= performance.now();
    progress = latest;
    onCheckpoint?.(latest);
    onProgress?.(boundsOf(latest));
  };
  let ending: Ending = "REQUEST_TIME";
  try {
    const settings = {
      limits: { ...limits, seconds },
      signal: interrupt ?? signal,
      onProgress: remember,
      onMemory,
      series,
    };
    if (seconds > 0) return await dispatch(pool, "solve", task, settings, admit);
  } catch (error) {
    if (error instanceof LimitReached) ending = error.limit;
    else if (progress && interrupt?.aborted && error === interrupt.reason) ending = "CANCEL";
    else throw error;
  }
  const ended = performance.now();
  const [solveSeconds, proofSeconds] = [started, answered ?? ended].map((since) => (ended - since) / 1000);
  const memoryBytes = Math.max(limits.memoryBytes, usual.memoryBytes);
  const settings = { limits: { seconds: SALVAGE_SECONDS, memoryBytes }, urgent: seconds > 0 };
  const result = await runToEnd(pool, "salvage", { ...task, progress, ending }, { signal, admit, turns }, settings);
  return { ...result, statistics: { ...result.statistics, solveSeconds, proofSeconds } };
}

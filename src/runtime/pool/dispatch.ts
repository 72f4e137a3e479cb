// Sends tasks to the pool within a request's turns, time and size.
import { LimitReached } from "../../logic/budget.js";
import { limitExceeded } from "../../model/errors.js";
import type { TaskInput, TaskName, TaskOutput } from "../tasks/index.js";
import type { Pool, RunSettings } from "./pool.js";
import { MAX_IN_SERVER, measure, type Size } from "./size.js";
import type { Turns } from "./turns.js";

/** What a server adds to a signal, so that no request or job can hold up the others. */
export interface Scope {
  /** Ends the work and every program it started. The call then fails with the signal's reason. */
  signal?: AbortSignal;
  turns?: Turns;
  /** Is told of all that comes into the server's own process, and throws TooLarge when that is too much. */
  admit?(size: Size): void;
}

export type TaskSettings = Omit<RunSettings, "graceSeconds" | "maxAnswer">;

/** A worker that overruns its time by more than this is killed. */
const GRACE_SECONDS = 0.7;
/** Past a request's time no solve begins, but what it has found can still be checked and written. */
const OVERTIME_SECONDS = 30;

const WORK_OF_TASK: Partial<Record<TaskName, string>> = {
  generate: "generating",
  testSuite: "making the suite",
  planRun: "making the suite",
  writeSuite: "writing the suite",
  writeSuiteFile: "writing the suite",
  responses: "listing the responses",
  exportFormula: "writing the formula",
  extractRefutations: "writing the refutations",
};

/** Fails with LimitReached when the worker has to be killed. */
export async function dispatch<Name extends TaskName>(
  pool: Pool,
  task: Name,
  input: TaskInput<Name>,
  settings: TaskSettings,
  admit: Scope["admit"],
): Promise<TaskOutput<Name>> {
  const answer = await pool.run(task, input, {
    ...settings,
    graceSeconds: GRACE_SECONDS,
    maxAnswer: admit && MAX_IN_SERVER,
  });
  admit?.(measure(answer));
  return answer;
}

/** For a task that has no partial answer, so that a limit is an error. The caller has taken its turn. */
export async function runToEnd<Name extends TaskName>(
  pool: Pool,
  task: Name,
  input: TaskInput<Name>,
  { signal, admit, turns }: Scope,
  { limits, ...settings }: TaskSettings,
): Promise<TaskOutput<Name>> {
  const seconds = Math.min(limits.seconds, (turns?.secondsLeft(limits.seconds) ?? Infinity) + OVERTIME_SECONDS);
  if (seconds <= 0)
    throw limitExceeded("the time of the whole request is up (maxRequestSeconds); ask for less at once");
  try {
    return await dispatch(pool, task, input, { ...settings, signal, limits: { ...limits, seconds } }, admit);
  } catch (error) {
    const work = WORK_OF_TASK[task] ?? "reading or checking the input";
    throw error instanceof LimitReached ? limitExceeded(`${error.message} while ${work}`) : error;
  }
}

export function inTurn<Value>({ turns }: Scope, work: () => Promise<Value>): Promise<Value> {
  return turns ? turns.take(work) : work();
}

import { counted } from "../counted.js";
import { provided } from "./assumptions.js";
import { describeMismatch } from "./mismatch.js";
import { describeNoise } from "./noise.js";
import type { Coverage, Failure, RunVerdict, SuiteFacts } from "./shapes.js";

const MAX_SHOWN_FAILURES = 10;

export const INTERRUPTED = "the run was interrupted, and is partial";

export function describeDivergence({ step, word, expected, observed, unplayed, trouble }: Failure): string {
  if (unplayed && step === 1) return "missing: no trace plays this test of the suite";
  const outcome = unplayed
    ? "the trace ends before this step of the suite"
    : (trouble ?? describeMismatch(expected, observed));
  return `${step === 0 ? "before any input" : `step ${step}, input ${JSON.stringify(word.at(-1))}`}: ${outcome}`;
}

/** What the runner found out about a failure. */
export function remarksOn({ flaky, transfer, count = 1 }: Failure): string[] {
  return [
    ...(flaky ? ["flaky: it did not fail in every replay"] : []),
    ...(transfer ? ["this transition seems to lead to a wrong state"] : []),
    ...(count > 1 ? [`${count} tests failed because of it`] : []),
  ];
}

function describeCompleteness({ stateCount, extraStates, assumptions }: SuiteFacts): string {
  return `complete for systems of up to ${counted(stateCount + extraStates, "state")}${provided(assumptions)}`;
}

/** What it means that a system has passed the suite. */
export function promiseOf(suite: SuiteFacts): string {
  return {
    COMPLETE: describeCompleteness(suite),
    TRANSITIONS: "every transition gave the right output, but a wrong target may go unnoticed",
    PARTIAL: "only some of the transitions were tested",
  }[suite.guarantee];
}

export function describeSuite(suite: SuiteFacts): string {
  const { guarantee, testCount, stepCount } = suite;
  const promises = {
    COMPLETE: describeCompleteness(suite),
    TRANSITIONS: "taking every transition",
    PARTIAL: "taking some of the transitions",
  };
  return `${counted(testCount, "test")} with ${counted(stepCount, "step")}, ${promises[guarantee]}`;
}

/** Quoted where it could otherwise be taken for no name, or for several. */
export function spellName(name: string): string {
  return /^[^\s"\p{C}]+$/u.test(name) ? name : JSON.stringify(name);
}

function headlineOf(failures: readonly Failure[], interrupted: boolean | undefined, promise: string): string {
  if (failures[0]?.trouble) return "ERROR: the run could not go on";
  const count = counted(failures.length, "failure");
  if (failures.length > 0) return interrupted ? `FAIL: ${count} so far; ${INTERRUPTED}` : `FAIL: ${count}`;
  return interrupted ? `NO VERDICT: no failure so far; ${INTERRUPTED}` : `PASS: ${promise}`;
}

/** What a reader must know of how the steps came about. */
function circumstancesOf({ passed, randomSteps, journalSteps, noise }: Omit<RunVerdict, "summary">): string[] {
  const lines: string[] = [];
  if (randomSteps !== undefined)
    lines.push(
      `${randomSteps} of the steps were random${passed ? "; they found no fault, which proves nothing more" : ""}`,
    );
  if (journalSteps !== undefined) lines.push(`${journalSteps} of the steps came from the journal, not from the system`);
  if (noise) lines.push(describeNoise(noise, noise.steps));
  return lines;
}

/** `promise` is what a pass means. */
export function summariseRun(verdict: Omit<RunVerdict, "summary">, promise: string): string[] {
  const { tests, coverage, played, interrupted, journalSteps } = verdict;
  const failures = tests.flatMap(({ divergence }) => divergence ?? []);
  const lines = failures
    .slice(0, MAX_SHOWN_FAILURES)
    .flatMap((failure) => [
      `  ${JSON.stringify(failure.test).slice(1, -1)}: ${describeDivergence(failure)}`,
      `    inputs: ${failure.word.map(spellName).join(" ") || "(none)"}`,
      ...remarksOn(failure).map((remark) => `    ${remark}`),
    ]);
  if (failures.length > MAX_SHOWN_FAILURES) lines.push(`  and ${failures.length - MAX_SHOWN_FAILURES} more`);
  const sent = `${counted(played.steps, "step")} played`;
  const facts = [`${sent}; ${describeCoverage(coverage)}`, ...circumstancesOf(verdict)];
  const proviso = journalSteps ? "; only if the system has not changed since its journal was written" : "";
  return [headlineOf(failures, interrupted, promise + proviso), ...lines, ...facts.map((fact) => `  ${fact}`)];
}

export function describeCoverage({ covered, transitions }: Coverage): string {
  return `${covered} of the specification's ${transitions} transitions covered`;
}

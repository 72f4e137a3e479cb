// A stored result in today's shape, whichever release wrote it.
import type { AnyResult, Comparison, ComparisonRun } from "../model/results.js";
import { currentResult } from "../runtime/solve/stored.js";

export type Outcome = AnyResult | Comparison;

/** A job's row does not say which of the two it has. */
export function isComparison(outcome: Outcome): outcome is Comparison {
  return "runs" in outcome;
}

export function currentRun(kind: string, run: ComparisonRun): ComparisonRun {
  return { ...run, result: run.result && currentResult(kind, run.result) };
}

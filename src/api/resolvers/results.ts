// Results of any problem, as the interface Result needs them.
import type { Results } from "../../runtime/engine.js";
import { LARGEST_INT } from "../../runtime/problems/definition.js";
import type * as requests from "../../runtime/requests.js";
import { kindOf } from "../../runtime/requests.js";
import type { Comparison } from "../types/comparison.js";
import { DecisionTreeResult } from "../types/decision-tree.js";
import { DecompositionResult } from "../types/decomposition.js";
import { DfaResult } from "../types/dfa.js";
import { FsmResult } from "../types/identification.js";
import type { Result } from "../types/solving.js";
import { WordResult } from "../types/words.js";
import { withMachine } from "./testing.js";

/** The interface Result finds its concrete type by class. */
const RESULT_CLASSES: Record<keyof Results, new () => Result> = {
  resetWord: WordResult,
  homingSequence: WordResult,
  distinguishingSequence: WordResult,
  adaptiveHomingSequence: DecisionTreeResult,
  adaptiveDistinguishingSequence: DecisionTreeResult,
  minimalDfa: DfaResult,
  separatingDfa: DfaResult,
  identifyFsm: FsmResult,
  decomposeDfa: DecompositionResult,
};

/** Whether results of this kind list the responses of the problem's machine. */
export function needsProblem(kind: string): kind is "homingSequence" | "distinguishingSequence" {
  return kind === "homingSequence" || kind === "distinguishingSequence";
}

export function typedResult(result: requests.AnyResult, problem: requests.ProblemInput): Result {
  const kind = kindOf(problem);
  const machine = needsProblem(kind) && problem[kind];
  // The store may hold results from before that time was measured, and before that bound was kept to an Int.
  const lowerBound = Math.min(result.lowerBound, LARGEST_INT);
  const statistics = { ...result.statistics, encodeSeconds: result.statistics.encodeSeconds ?? 0 };
  const fields = machine ? withMachine(machine)(result as WordResult) : result;
  return Object.assign(new RESULT_CLASSES[kind](), fields, { statistics, lowerBound });
}

export function typedComparison(comparison: requests.Comparison, problem: requests.ProblemInput): Comparison {
  const runs = comparison.runs.map((run) => ({ ...run, result: run.result && typedResult(run.result, problem) }));
  return { ...comparison, runs };
}

// Results of any problem, as the interface Result needs them.
import { definitionOf, type ProblemInput } from "../../catalogue/index.js";
import type { ResultType } from "../../catalogue/parts/witnesses.js";
import type { ResponsesInput } from "../../model/conformance/shapes.js";
import type * as results from "../../model/results.js";
import type { Comparison } from "../types/comparison.js";
import { DecisionTreeResult } from "../types/decision-tree.js";
import { DecompositionResult } from "../types/decomposition.js";
import { DfaResult } from "../types/dfa.js";
import { FsmResult } from "../types/identification.js";
import type { Result } from "../types/solving.js";
import { WordResult } from "../types/words.js";

/** The interface Result finds its concrete type by class. */
export const RESULT_CLASSES: Record<ResultType, new () => Result> = {
  WordResult,
  DecisionTreeResult,
  DfaResult,
  DecompositionResult,
  FsmResult,
};

/** Gives the machine that a result is about. It may be large, so it is read only for the field `responses`. */
export type MachineSource = () => Promise<ResponsesInput>;

export function resultAbout(result: results.AnyResult, readMachine: MachineSource): Result {
  const { witness, hasResponses } = definitionOf(result.kind);
  return Object.assign(new RESULT_CLASSES[witness.resultType](), result, hasResponses && { readMachine });
}

export function typedResult(result: results.AnyResult, problem: ProblemInput): Result {
  return resultAbout(result, async () => problem[result.kind] as ResponsesInput);
}

export function typedComparison(comparison: results.Comparison, problem: ProblemInput): Comparison {
  const runs = comparison.runs.map((run) => ({ ...run, result: run.result && typedResult(run.result, problem) }));
  return { ...comparison, runs };
}

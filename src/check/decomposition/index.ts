// The checker of decompositions: their statement, their witness and the check of optimality.
import { MAX_PARTS, MIN_SIZE } from "../../encodings/decomposition/allocation.js";
import type { Budget } from "../../logic/budget.js";
import { counted } from "../../model/counted.js";
import type { Decomposition, DecompositionInstance, Objective } from "../../model/instances.js";
import { readSample, type StatedSample, stateSample } from "../dfa/statement.js";
import { demand, type ProblemChecker } from "../problem-checker.js";
import { describeSample, type Terms } from "../summary.js";
import { checkLowerBound, checkOptimality } from "./optimality.js";
import { checkWitness, type StatedDecompositions, stateWitness } from "./witness.js";

interface Statement extends StatedSample {
  kind: DecompositionInstance["kind"];
  objective: Objective;
  parts: number | null;
}

function stateProblem({ kind, sample, objective, parts }: DecompositionInstance): Statement {
  return { kind, ...stateSample(sample), objective, parts };
}

function readProblem({ kind, objective, parts, ...words }: Statement, budget: Budget): DecompositionInstance {
  demand(parts !== null || objective !== "PARETO", "the objective PARETO needs a number of parts");
  demand((parts ?? 1) <= MAX_PARTS, `the problem has more than ${MAX_PARTS} parts`);
  return { kind, sample: readSample(words, budget), objective, parts, maximum: Infinity };
}

export const decompositionChecker: ProblemChecker<
  DecompositionInstance,
  readonly Decomposition[],
  Statement,
  StatedDecompositions
> = {
  leastValue: MIN_SIZE,
  terms: ({ sample, objective, parts }): Terms => ({
    witness: parts === null ? "decomposition" : `decomposition into ${counted(parts, "DFA")}`,
    measure: "states",
    subject: describeSample(sample),
    optimality:
      objective === "PARETO"
        ? "with any others given it forms the Pareto frontier"
        : "none is smaller, or as small and more even",
  }),
  stateProblem,
  readProblem,
  stateWitness,
  checkWitness,
  proofs: { allocations: checkLowerBound },
  checkOptimality,
};

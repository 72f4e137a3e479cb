// Checks decompositions by the definition: each word of the sample is run through the DFAs, and must be accepted by all
// of them exactly when its label says so. No decomposition may repeat or undercut the sizes of another.
import { fitsInto, MIN_SIZE, showAllocation, sizesOf, totalOf } from "../../encodings/decomposition/allocation.js";
import type { Budget } from "../../logic/budget.js";
import { quote } from "../../model/errors.js";
import type { Decomposition, DecompositionInstance } from "../../model/instances.js";
import { type Sample, wordOf } from "../../model/samples/sample.js";
import { demandCompleteDfa, type StatedDfa, stateDfa } from "../dfa/witness.js";
import { demand, Rejection } from "../problem-checker.js";

export interface StatedDecompositions {
  decompositions: StatedDfa[][];
}

export function stateWitness(_: DecompositionInstance, found: readonly Decomposition[]): StatedDecompositions {
  return { decompositions: found.map((dfas) => dfas.map(stateDfa)) };
}

function demandShape(dfas: readonly StatedDfa[], { sample, parts }: DecompositionInstance): void {
  demand(dfas.length === (parts ?? dfas.length), `a decomposition has ${dfas.length} parts, and not ${parts}`);
  let least = MIN_SIZE;
  for (const dfa of dfas) {
    const size = demandCompleteDfa(dfa, sample.alphabet.length);
    demand(size >= least, `the sizes of a decomposition do not ascend from ${MIN_SIZE} or more`);
    least = size;
  }
}

function demandAgreement(dfas: readonly StatedDfa[], sample: Sample, budget: Budget): void {
  for (const [index, label] of sample.labels.entries()) {
    if ((index & 0xff) === 0) budget.check();
    const word = wordOf(sample, index);
    const accepts = dfas.every(({ next, accepting }) => accepting[word.reduce((state, by) => next[state][by], 0)]);
    if (accepts === (label === 1)) continue;
    const text = quote(Array.from(word, (symbol) => sample.alphabet[symbol]).join(" "));
    throw new Rejection(`a decomposition ${accepts ? "accepts the rejected" : "rejects the accepted"} word ${text}`);
  }
}

/** Returns the fewest states that one of the decompositions has in all. */
export function checkWitness(
  instance: DecompositionInstance,
  { decompositions }: StatedDecompositions,
  budget: Budget,
): number {
  demand(instance.objective === "PARETO" || decompositions.length === 1, "FEWEST_STATES takes one decomposition");
  for (const dfas of decompositions) {
    demandShape(dfas, instance);
    demandAgreement(dfas, instance.sample, budget);
  }
  const points = decompositions.map(sizesOf);
  for (const point of points) {
    budget.check();
    const undercut = points.some((other) => other !== point && fitsInto(other, point));
    demand(!undercut, `the sizes ${showAllocation(point)} are repeated or undercut by another decomposition`);
  }
  return points.reduce((least, point) => Math.min(least, totalOf(point)), Infinity);
}

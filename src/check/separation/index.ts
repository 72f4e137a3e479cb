// Certificates for the smallest DFA that agrees with a three-valued automaton. A witness is checked on the product of
// the two: each word with a label leads to one of its reachable pairs of states, so it is enough that those agree. A
// `sample` proof picks some words with their labels in the automaton. A DFA that agrees with the automaton is
// consistent with them, so a lower bound for that sample holds here too.

import { SEPARATION_ENCODINGS } from "../../encodings/separation/index.js";
import type { Budget } from "../../logic/budget.js";
import { counted } from "../../model/counted.js";
import { quote } from "../../model/errors.js";
import { type Dfa, dfaInstance, FINAL_LABELS, type SeparationInstance } from "../../model/instances.js";
import type { SampleProof } from "../../model/proofs/dfa.js";
import { UNLABELLED } from "../../model/samples/prefix-tree.js";
import { labelAfter, NO_STATE } from "../../model/samples/three-valued.js";
import { dfaChecker } from "../dfa/index.js";
import { readSample } from "../dfa/statement.js";
import { demandCompleteDfa, type StatedDfa, stateDfa } from "../dfa/witness.js";
import { lratChecker } from "../lrat.js";
import { demand, type ProblemChecker, type ProofOptions, Rejection } from "../problem-checker.js";
import type { Terms } from "../summary.js";
import { checkProductTree } from "./product-tree.js";

interface SeparationStatement {
  kind: "separatingDfa";
  alphabet: readonly string[];
  next: number[][];
  labels: number[];
  maxStates: number | null;
  shape?: SeparationInstance["shape"];
}

function stateProblem({
  automaton: { alphabet, next, labels },
  maximum,
  shape,
}: SeparationInstance): SeparationStatement {
  const rows = Array.from(labels, (_, state) => [
    ...next.subarray(state * alphabet.length, (state + 1) * alphabet.length),
  ]);
  return {
    kind: "separatingDfa",
    alphabet,
    next: rows,
    labels: [...labels],
    maxStates: maximum === Infinity ? null : maximum,
    ...(shape && { shape }),
  };
}

function readProblem({ alphabet, next, labels, maxStates, shape }: SeparationStatement): SeparationInstance {
  const isRow = (row: number[]): boolean =>
    row.length === alphabet.length && row.every((target) => target < next.length);
  demand(
    labels.length === next.length && next.every(isRow),
    "the automaton's table does not fit its states and symbols",
  );
  const automaton = { alphabet, next: Int32Array.from(next.flat()), labels: Int8Array.from(labels) };
  return { kind: "separatingDfa", automaton, maximum: maxStates ?? Infinity, ...(shape && { shape }) };
}

/** Visits every pair of states that one word reaches. */
function checkWitness({ automaton, shape }: SeparationInstance, dfa: StatedDfa, budget: Budget): number {
  const { alphabet, next, labels } = automaton;
  const size = demandCompleteDfa(dfa, alphabet.length);
  const isFinal = (state: number): boolean =>
    shape !== undefined && Number(dfa.accepting[state]) === FINAL_LABELS[shape];
  demand(
    dfa.next.every((targets, state) => !isFinal(state) || targets.every(isFinal)),
    `the DFA does not have the shape ${shape}`,
  );
  const cameFrom = new Map<number, [pair: number, symbol: number]>([[0, [0, 0]]]);
  for (const pair of cameFrom.keys()) {
    budget.check();
    const given = Math.floor(pair / size);
    const state = pair % size;
    if (labels[given] !== UNLABELLED && dfa.accepting[state] !== (labels[given] === 1)) {
      const word: string[] = [];
      for (let at = pair, symbol = 0; at !== 0; word.push(alphabet[symbol])) [at, symbol] = cameFrom.get(at) ?? [0, 0];
      throw new Rejection(`the DFA gives the wrong label to the word ${quote(word.reverse().join(" "))}`);
    }
    for (const symbol of alphabet.keys()) {
      const target = next[given * alphabet.length + symbol];
      const successor = target * size + dfa.next[state][symbol];
      if (target !== NO_STATE && !cameFrom.has(successor)) cameFrom.set(successor, [pair, symbol]);
    }
  }
  return size;
}

function checkSample(
  { automaton }: SeparationInstance,
  bound: number,
  { accepted, rejected, proof }: SampleProof,
  budget: Budget,
  options?: ProofOptions,
): void {
  const { alphabet } = automaton;
  const instance = dfaInstance(readSample({ alphabet, accepted, rejected }, budget), Infinity);
  for (const [label, words] of [rejected, accepted].entries()) {
    demand(
      words.every((word) => labelAfter(automaton, 0, word) === label),
      "a word of the proof does not have its label in the automaton",
    );
  }
  demand(Object.hasOwn(dfaChecker.proofs, proof.kind), "the sample of the proof is not refuted");
  dfaChecker.proofs[proof.kind](instance, bound, proof, budget, options);
}

export const separationChecker: ProblemChecker<SeparationInstance, Dfa, SeparationStatement, StatedDfa> = {
  leastValue: 1,
  terms: ({ automaton: { labels, alphabet }, shape }): Terms => ({
    witness: `separating ${shape ? `${shape.toLowerCase().replace("_", "-")} ` : ""}DFA`,
    measure: "states",
    subject: `a three-valued automaton with ${counted(labels.length, "state")} and ${counted(alphabet.length, "symbol")}`,
  }),
  stateProblem,
  readProblem,
  stateWitness: (_, dfa): StatedDfa => stateDfa(dfa),
  checkWitness,
  proofs: { sample: checkSample, "product-tree": checkProductTree, lrat: lratChecker(SEPARATION_ENCODINGS) },
};

// Checks a `closed-pairs` proof: a set of pairs of distinct states, one of them of two start states, from which no
// input escapes. Each input is undefined on a pair, or can take it with equal outputs to a pair of the set; when
// distinguishing, it may also merge the pair. By induction every word that can be applied leaves two runs that spoil
// it, so there is no witness of any length, preset or adaptive. It is the standard test on pairs of states, read as an
// invariant.
import type { Budget } from "../../logic/budget.js";
import { ByteReader } from "../../logic/bytes.js";
import { type Automaton, cellOf, inputsAt, mayLookAlike } from "../../model/automata/automaton.js";
import { overlap } from "../../model/automata/cubes.js";
import { quote } from "../../model/errors.js";
import { type ExperimentInstance, isDistinguishing } from "../../model/instances.js";
import { piecesOf } from "../../model/proofs/proof.js";
import type { ClosedPairsProof } from "../../model/proofs/words.js";
import { demand, Rejection } from "../problem-checker.js";

/** Each pair as larger * stateCount + smaller, ascending. */
function readPairs(proof: ClosedPairsProof, stateCount: number): Float64Array {
  const reader = new ByteReader(piecesOf(proof.pairs));
  const pairs = new Float64Array(Math.ceil(reader.remaining / 2));
  let count = 0;
  for (let larger = 0; reader.remaining > 0; count++) {
    larger += reader.read();
    const smaller = reader.read();
    demand(smaller < larger && larger < stateCount, "the proof holds something that is not a pair of distinct states");
    pairs[count] = larger * stateCount + smaller;
    demand(count === 0 || pairs[count - 1] < pairs[count], "the pairs of the proof are not in ascending order");
  }
  return pairs.subarray(0, count);
}

function holds(sorted: Float64Array, value: number): boolean {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}

/** A bit string that is defined in both states lies in exactly one of these pairs of cubes. */
function overlappingCubes(automaton: Automaton, p: number, q: number): number[][] {
  const { inputs } = automaton;
  const others = inputsAt(automaton, q);
  return inputsAt(automaton, p).flatMap((own) =>
    others.filter((other) => overlap(inputs[own], inputs[other])).map((other) => [own, other]),
  );
}

export function checkClosedPairs(
  instance: ExperimentInstance,
  _bound: number,
  proof: ClosedPairsProof,
  budget: Budget,
): void {
  const { automaton } = instance;
  const { states, inputs, offsets, targets, emissions, stateOutputs } = automaton;
  const count = states.length;
  const mergingIsLost = isDistinguishing(instance);
  const pairs = readPairs(proof, count);
  const start = new Set(instance.fromStates);
  const areStarts = (p: number, q: number): boolean =>
    start.has(p) && start.has(q) && stateOutputs?.[p] === stateOutputs?.[q];
  const holdsStart = pairs.some((pair) => areStarts(pair % count, Math.floor(pair / count)));
  demand(holdsStart, "no pair of the proof consists of two start states that look the same");

  function staysInside(left: number, right: number): boolean {
    if (offsets[left] === offsets[left + 1] || offsets[right] === offsets[right + 1]) return true;
    for (let i = offsets[left]; i < offsets[left + 1]; i++) {
      for (let j = offsets[right]; j < offsets[right + 1]; j++) {
        const pair = Math.max(targets[i], targets[j]) * count + Math.min(targets[i], targets[j]);
        if (!mayLookAlike(automaton, emissions[i], emissions[j])) continue;
        if ((mergingIsLost && targets[i] === targets[j]) || holds(pairs, pair)) return true;
      }
    }
    return false;
  }

  const plainInputs = automaton.dontCareInputs ? undefined : inputs.map((_, input) => [input, input]);
  for (let index = 0; index < pairs.length; index++) {
    if ((index & 0xff) === 0) budget.check();
    const p = pairs[index] % count;
    const q = Math.floor(pairs[index] / count);
    for (const [own, other] of plainInputs ?? overlappingCubes(automaton, p, q)) {
      if (staysInside(cellOf(automaton, p, own), cellOf(automaton, q, other))) continue;
      const pair = `${quote(states[p])} and ${quote(states[q])}`;
      throw new Rejection(`the input ${quote(inputs[own])} takes ${pair} out of the pairs of the proof`);
    }
  }
}

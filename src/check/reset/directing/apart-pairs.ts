// Checks an `apart-pairs` proof. Under D1, D2 and D3 alike, a witness can take any two start states to a common state.
// The checker visits every pair of states that one word can lead the two named states to. If none is a pair of equal
// states, there is no witness of any length. This is plain reachability in the automaton of pairs.
import type { ApartPairsProof } from "../../../encodings/reset/directing/proofs.js";
import type { Budget } from "../../../logic/budget.js";
import { quote } from "../../../model/errors.js";
import type { ResetInstance } from "../../../model/instances.js";
import { demand, Rejection } from "../../problem-checker.js";

export function checkApartPairs(instance: ResetInstance, _bound: number, proof: ApartPairsProof, budget: Budget): void {
  const { states, inputs, offsets, targets } = instance.automaton;
  demand(
    proof.states.every((state) => instance.fromStates.includes(state)),
    "the pair of the proof does not consist of start states",
  );
  const seen: Int32Array[] = [];
  const pending: number[] = [];

  function visit(p: number, q: number): void {
    if (p === q) {
      const [first, second] = proof.states.map((state) => quote(states[state]));
      throw new Rejection(`runs from ${first} and ${second} meet in ${quote(states[p])}`);
    }
    seen[p] ??= new Int32Array(Math.ceil(states.length / 32));
    if (seen[p][q >> 5] & (1 << q)) return;
    seen[p][q >> 5] |= 1 << q;
    pending.push(p * states.length + q);
  }

  visit(...proof.states);
  for (let pair = pending.pop(), done = 0; pair !== undefined; pair = pending.pop()) {
    if ((done++ & 0x3f) === 0) budget.check();
    const left = Math.floor(pair / states.length) * inputs.length;
    const right = (pair % states.length) * inputs.length;
    for (let input = 0; input < inputs.length; input++) {
      for (let i = offsets[left + input]; i < offsets[left + input + 1]; i++) {
        for (let j = offsets[right + input]; j < offsets[right + input + 1]; j++) {
          visit(Math.min(targets[i], targets[j]), Math.max(targets[i], targets[j]));
        }
      }
    }
  }
}

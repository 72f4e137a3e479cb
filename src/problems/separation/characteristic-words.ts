// The words of a three-valued automaton that a learner should see first: a shortest word to each transition, followed
// by suffixes that tell states apart, much as in the W method of conformance testing. They only save rounds. Each has
// the automaton's own label, and by-counterexamples.ts adds whatever is missing as counterexamples.
import type { Budget } from "../../logic/budget.js";
import { UNLABELLED } from "../../model/samples/prefix-tree.js";
import { labelAfter, NO_STATE, type ThreeValued } from "../../model/samples/three-valued.js";
import { disagreements } from "./disagreements.js";

const MAX_SYMBOLS = 5_000_000;

/** Suffixes that tell apart a greedily chosen set of states, of which no two can be merged. */
function separatingSuffixes(automaton: ThreeValued, budget: Budget): number[][] {
  const suffixes: number[][] = [[]];
  const answers = new Map<number, number[]>();
  const answersOf = (state: number): number[] => suffixes.map((suffix) => labelAfter(automaton, state, suffix));
  for (let state = 0; state < automaton.labels.length; state++) {
    budget.check();
    const own = answersOf(state);
    const differs = [...answers].every(([member, theirs]) => {
      if (own.some((label, at) => label + theirs[at] === 1)) return true;
      const [suffix] = disagreements(automaton, member, automaton, state, budget);
      if (!suffix) return false;
      suffixes.push(suffix);
      own.push(labelAfter(automaton, state, suffix));
      for (const [other, row] of answers) row.push(labelAfter(automaton, other, suffix));
      return true;
    });
    if (differs) answers.set(state, own);
  }
  return suffixes;
}

/** Each transition with each separating suffix. For a complete DFA that already pins down its minimal form. */
export function* characteristicWords(automaton: ThreeValued, budget: Budget): Generator<number[]> {
  const { alphabet, next } = automaton;
  const suffixes = separatingSuffixes(automaton, budget);
  const access = new Map<number, number[]>();
  const prefixes: [state: number, word: number[]][] = [[0, []]];
  let symbols = 0;
  for (const [state, prefix] of prefixes) {
    budget.check();
    for (const suffix of suffixes) {
      symbols += prefix.length + suffix.length + 1;
      if (symbols > MAX_SYMBOLS) return;
      if (labelAfter(automaton, state, suffix) !== UNLABELLED) yield prefix.concat(suffix);
    }
    if (access.has(state)) continue;
    access.set(state, prefix);
    for (const symbol of alphabet.keys()) {
      const target = next[state * alphabet.length + symbol];
      if (target !== NO_STATE) prefixes.push([target, [...prefix, symbol]]);
    }
  }
}

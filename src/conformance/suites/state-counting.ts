// A complete suite for a machine in which some states cannot be told apart, after Petrenko and Yevtushenko, "Testing
// from Partial Deterministic FSM Specifications". The system may use one state for two such states, and the one that it
// saves to hide a fault. So a word goes on until it has met the states of some clique, which are pairwise separable,
// more often than the system has states. Two of those visits are then the same pair of states, and a shortest way to a
// fault has no such loop. The suite grows exponentially with the states that the cliques leave out.

import type { Budget } from "../../logic/budget.js";
import { cellOf } from "../../model/automata/automaton.js";
import { WordList } from "../../model/conformance/word-list.js";
import type { Word } from "../../model/instances.js";
import { MAX_COUNTED_DEPTH } from "../../model/proofs/completeness.js";
import { accessWord, coverStates, UNDEFINED } from "../table.js";
import { coverCells, type Draft } from "./draft.js";
import type { Pairs } from "./pairs.js";
import type { SizeLimit } from "./size-limit.js";

/** Maximal ones, which hold every state between them. Greed takes the states that are separable from most. */
function findCliques(pairs: Pairs, budget: Budget): number[][] {
  const states = [...pairs.table.states.keys()];
  const degrees = states.map((p) => states.reduce((count, q) => count + Number(pairs.areSeparable(p, q)), 0));
  states.sort((p, q) => degrees[q] - degrees[p]);
  const cliques: number[][] = [];
  const covered = new Set<number>();
  for (const first of states) {
    if (covered.has(first)) continue;
    budget.check();
    const clique = [first];
    for (const state of states) if (clique.every((member) => pairs.areSeparable(member, state))) clique.push(state);
    for (const state of clique) covered.add(state);
    cliques.push(clique);
  }
  return cliques;
}

export function stateCountingSuite(
  pairs: Pairs,
  identifiers: readonly (readonly Word[])[],
  extraStates: number,
  limit: SizeLimit,
  budget: Budget,
): Draft {
  const { states, inputs, targets } = pairs.table;
  const cover = coverStates(pairs.table);
  const cliques = findCliques(pairs, budget);
  const cliquesOf = states.map((): number[] => []);
  for (const [index, clique] of cliques.entries()) for (const state of clique) cliquesOf[state].push(index);
  const visits = cliques.map(({ length }) => length);
  const tests = new WordList(budget);

  function explore(word: number[], state: number, depth: number): void {
    budget.check();
    limit.requireListable(depth > MAX_COUNTED_DEPTH ? Infinity : tests.stepCount);
    for (const question of identifiers[state]) tests.add(word, question);
    if (cliquesOf[state].some((index) => visits[index] > states.length + extraStates)) return;
    for (let input = 0, cell = cellOf(pairs.table, state, 0); input < inputs.length; input++, cell++) {
      const target = targets[cell];
      if (target === UNDEFINED || (depth === 0 && cover.entry[target] === cell)) continue;
      for (const index of cliquesOf[target]) visits[index]++;
      explore([...word, input], target, depth + 1);
      for (const index of cliquesOf[target]) visits[index]--;
    }
  }

  for (const state of states.keys()) explore(accessWord(pairs.table, cover, state), state, 0);
  return { tests: tests.withoutPrefixes(), argument: { kind: "state-counting", cover: coverCells(cover), cliques } };
}

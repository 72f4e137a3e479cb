// The W, Wp and HSI methods. Each takes a shortest word to every state, goes on by every word of up to extraStates + 1
// inputs, and then asks where it is. They differ only in the words that they ask with. In a machine that passes, the
// shortest words reach as many different states as the specification has. A shortest way from them to a fault that the
// tests miss would go through more than extraStates further states, so a machine within that limit has no such fault.
// The W method is from Vasilevskii, "Failure Diagnosis of Automata", and Chow, "Testing Software Design Modeled by
// Finite-State Machines"; Wp is from Fujiwara et al., "Test Selection Based on Finite State Models". HSI asks only with
// the harmonised state identifiers of identifiers.ts.

import type { Budget } from "../../logic/budget.js";
import { cellOf } from "../../model/automata/automaton.js";
import type { ClassicMethod } from "../../model/conformance/shapes.js";
import { WordList } from "../../model/conformance/word-list.js";
import type { Word } from "../../model/instances.js";
import { accessWord, cellsAlong, coverStates, type StateCover, type Table, UNDEFINED } from "../table.js";
import { convergenceArgument, type Draft } from "./draft.js";
import type { Identifiers } from "./identifiers.js";
import type { SizeLimit } from "./size-limit.js";

/** The words to ask with in `state`, which was reached `beyond` inputs after the last shortest word. */
type Questions = (state: number, beyond: number) => readonly Word[];

/** Counts the steps before prefixes are dropped, level by level, without listing a word. */
function countSteps(table: Table, cover: StateCover, levels: number, questions: Questions, limit: SizeLimit): number {
  const { states, inputs, targets } = table;
  let words = new Float64Array(states.length).fill(1);
  let lengths = Float64Array.from(cover.depth);
  let steps = 0;
  for (let beyond = 0; beyond <= levels && words.some(Boolean); beyond++) {
    for (const [state, count] of words.entries()) {
      if (count === 0) continue;
      for (const question of questions(state, beyond)) steps += lengths[state] + count * question.length;
      limit.requireListable(steps);
    }
    const nextWords = new Float64Array(states.length);
    const nextLengths = new Float64Array(states.length);
    for (const [cell, target] of targets.entries()) {
      if (target === UNDEFINED || (beyond === 0 && cover.entry[target] === cell)) continue;
      const state = Math.floor(cell / inputs.length);
      nextWords[target] += words[state];
      nextLengths[target] += lengths[state] + words[state];
    }
    words = nextWords;
    lengths = nextLengths;
  }
  return steps;
}

/** Every two states are separable. */
export function classicSuite(
  table: Table,
  { characterising, ofState }: Identifiers,
  { method, extraStates }: { method: ClassicMethod; extraStates: number },
  limit: SizeLimit,
  budget: Budget,
): Draft {
  const { states, inputs, targets } = table;
  const levels = extraStates + 1;
  const levelsWithAllOfW = { W: levels + 1, WP: levels, HSI: 0 }[method];
  const isPartial = targets.includes(UNDEFINED);
  const asDefined = (state: number): Word[] =>
    characterising.map((word) => word.slice(0, cellsAlong(table, state, word).length));
  const questions: Questions = (state, beyond) => {
    if (beyond >= levelsWithAllOfW) return ofState[state];
    return isPartial ? asDefined(state) : characterising;
  };
  const cover = coverStates(table);
  const tests = new WordList(budget);
  tests.makeRoom(countSteps(table, cover, levels, questions, limit));

  // The words of a level are kept flat as well, since they are about as many as the tests.
  let words = WordList.of(
    states.map((_, state) => accessWord(table, cover, state)),
    budget,
  );
  let ends = [...states.keys()];
  for (let beyond = 0; beyond <= levels && ends.length > 0; beyond++) {
    const longer = new WordList(budget);
    const nextEnds: number[] = [];
    for (const [index, state] of ends.entries()) {
      if ((index & 0xff) === 0) budget.check();
      const word = words.at(index);
      for (const question of questions(state, beyond)) tests.add(word, question);
      for (let input = 0; beyond < levels && input < inputs.length; input++) {
        const cell = cellOf(table, state, input);
        if (targets[cell] === UNDEFINED || (beyond === 0 && cover.entry[targets[cell]] === cell)) continue;
        longer.add(word, [input]);
        nextEnds.push(targets[cell]);
      }
    }
    words = longer;
    ends = nextEnds;
  }
  const order = [...targets.keys()].filter(
    (cell) => targets[cell] !== UNDEFINED && cover.entry[targets[cell]] !== cell,
  );
  return { tests: tests.withoutPrefixes(), argument: convergenceArgument(cover, ofState, order) };
}

// The checker of distinguishing sequences. A word is one when no two runs from different states give the same outputs.
// The replay follows every pair of such runs for as long as their outputs agree, and none may be left at the end. What
// becomes of a pair depends only on its two present states, so only those are kept.

import { TOKEN_ENCODING } from "../../encodings/words/token-encoding.js";
import type { Budget } from "../../logic/budget.js";
import { cellOf } from "../../model/automata/automaton.js";
import { quote } from "../../model/errors.js";
import { type DistinguishingInstance, startBlocks, type Word } from "../../model/instances.js";
import { lratChecker } from "../lrat.js";
import { demand, type ProblemChecker } from "../problem-checker.js";
import { experimentTerms, type Terms } from "../summary.js";
import { checkClosedPairs } from "../words/closed-pairs.js";
import { checkLayers } from "../words/layers.js";
import type { StatedWord } from "../words/replay.js";
import { type MachineStatement, readMachine, stateMachine, stateWord } from "../words/statement.js";

function checkWitness(instance: DistinguishingInstance, { word }: StatedWord, budget: Budget): number {
  const { states, inputs, offsets, targets, emissions } = instance.automaton;
  // For each possible state, where a run from another start state can be after the same outputs.
  let rivals = new Map(
    startBlocks(instance).flatMap((block) =>
      block.map((state, at): [number, Iterable<number>] => [state, block.slice(at + 1)]),
    ),
  );
  for (const name of word) {
    const input = inputs.indexOf(name);
    demand(input >= 0, `the word holds ${quote(name)}, which is not an input`);
    const next = new Map<number, Set<number>>();
    for (const [state, others] of rivals) {
      budget.check();
      const cell = cellOf(instance.automaton, state, input);
      demand(
        offsets[cell] < offsets[cell + 1],
        `the input ${quote(name)} is undefined in the possible state ${quote(states[state])}`,
      );
      for (let own = offsets[cell]; own < offsets[cell + 1]; own++) {
        const reached = next.get(targets[own]) ?? new Set<number>();
        next.set(targets[own], reached);
        for (const other of others) {
          const theirs = cellOf(instance.automaton, other, input);
          for (let at = offsets[theirs]; at < offsets[theirs + 1]; at++)
            if (emissions[at] === emissions[own]) reached.add(targets[at]);
        }
      }
    }
    rivals = next;
  }
  demand(
    [...rivals.values()].every((others) => [...others].length === 0),
    "two start states can give the same outputs on the word",
  );
  return word.length;
}

export const distinguishingChecker: ProblemChecker<
  DistinguishingInstance,
  Word,
  MachineStatement<DistinguishingInstance["kind"]>,
  StatedWord
> = {
  leastValue: 0,
  terms: (instance): Terms => experimentTerms("distinguishing sequence", "length", instance),
  stateProblem: stateMachine,
  readProblem: readMachine,
  stateWitness: stateWord,
  checkWitness,
  proofs: { layers: checkLayers, "closed-pairs": checkClosedPairs, lrat: lratChecker([TOKEN_ENCODING]) },
};

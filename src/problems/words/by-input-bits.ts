// Words for a circuit whose states together tell too many inputs apart to try each. A SAT solver then chooses the input
// bits, for one length after another. A solver cannot refute all lengths, so the test on pairs of states comes first.
import { CUBE_ENCODING } from "../../encodings/words/cube-encoding.js";
import { pairMoves } from "../../encodings/words/cube-system.js";
import { pairNumber, startPairs, type TokenSystem } from "../../encodings/words/token-system.js";
import type { Budget } from "../../logic/budget.js";
import { inputClasses } from "../../model/automata/dont-care-inputs.js";
import { type BitStrings, isCareful, isReset, type WordInstance } from "../../model/instances.js";
import { ascendBySat, formulaOf } from "../ascend.js";
import { type OnlyMethod, SEARCH } from "../problem.js";
import { findClosedPairs, refuteByClosedPairs } from "./closed-pairs.js";

const MAX_LISTED_CLASSES = 1 << 13;

export function needsInputBits(instance: WordInstance): boolean {
  if (!instance.automaton.dontCareInputs || (isReset(instance) && !isCareful(instance))) return false;
  return !inputClasses(instance.automaton, MAX_LISTED_CLASSES);
}

/** Input number N is the Nth move of each pair. That is no one input, but the test looks at each pair by itself. */
function movesAsInputs(instance: WordInstance, budget: Budget): TokenSystem {
  const { automaton, fromStates } = instance;
  const system = pairMoves(instance, budget);
  const inputCount = system.reduce((most, { length }) => Math.max(most, length), 0);
  budget.reserve(5 * system.length * inputCount);
  const offsets = new Int32Array(system.length * inputCount + 1);
  const blocked = new Uint8Array(system.length * inputCount);
  const successors: number[] = [];
  for (let cell = 0; cell < blocked.length; cell++) {
    const move = system[Math.floor(cell / inputCount)].at(cell % inputCount);
    blocked[cell] = Number(move?.blocked ?? true);
    for (const successor of move?.successors ?? []) successors.push(successor);
    offsets[cell + 1] = successors.length;
  }
  return {
    placeCount: system.length,
    inputCount,
    offsets,
    successors: Int32Array.from(successors),
    blocked,
    start: startPairs(automaton, fromStates, false, budget),
    goal: Int32Array.from(automaton.states.keys(), (state) => pairNumber(state, state)),
  };
}

export const BY_INPUT_BITS: OnlyMethod<WordInstance, BitStrings> = {
  name: "SAT",
  reason: "the rows tell too many classes of inputs apart to list them",
  async method(instance, run, solver): Promise<void> {
    const { findings, budget } = run;
    const closed = findClosedPairs(movesAsInputs(instance, budget), budget);
    if (closed) {
      findings.known.existenceBy = SEARCH;
      refuteByClosedPairs(findings, closed);
    }
    await ascendBySat(instance, CUBE_ENCODING, run, solver, Infinity, ({ length }) => length);
  },
  formula: formulaOf(() => CUBE_ENCODING),
};

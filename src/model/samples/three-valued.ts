// Three-valued automata, and their canonical form. A breadth-first search over the sorted symbols numbers the states,
// so the form depends neither on their names nor on the order of the file. States that no word reaches label no word,
// and are left out.
import { type Automaton, cellOf, createAutomaton, NO_OUTPUT } from "../automata/automaton.js";
import { numberedNames, sortNames } from "../names.js";
import { UNLABELLED } from "./prefix-tree.js";

export const NO_STATE = -1;

/** A deterministic automaton with initial state 0 that accepts some words, rejects some, and leaves the others open. */
export interface ThreeValued {
  readonly alphabet: readonly string[];
  /** The target of state q on symbol a is at `q * alphabet.length + a`, or NO_STATE. */
  readonly next: Int32Array;
  /** For each state 1, 0 or UNLABELLED. */
  readonly labels: Int8Array;
}

/** The automaton is deterministic. Its symbols are sorted, and its reachable states numbered breadth first. */
export function canonicalThreeValued(automaton: Automaton, rejectingStates: readonly number[]): ThreeValued {
  const { inputs, offsets, targets, initialStates, acceptingStates } = automaton;
  const { names: alphabet, rank } = sortNames(inputs);
  const inputOrder = [...inputs.keys()].sort((a, b) => rank[a] - rank[b]);
  const numbers = new Map([[initialStates[0], 0]]);
  const next: number[] = [];
  for (const state of numbers.keys()) {
    for (const input of inputOrder) {
      const cell = cellOf(automaton, state, input);
      const target = offsets[cell] < offsets[cell + 1] ? targets[offsets[cell]] : NO_STATE;
      if (target !== NO_STATE && !numbers.has(target)) numbers.set(target, numbers.size);
      next.push(numbers.get(target) ?? NO_STATE);
    }
  }
  const accepting = new Set(acceptingStates);
  const rejecting = new Set(rejectingStates);
  const labels = Int8Array.from(numbers.keys(), (state) =>
    accepting.has(state) ? 1 : rejecting.has(state) ? 0 : UNLABELLED,
  );
  return { alphabet, next: Int32Array.from(next), labels };
}

/** In a file, a state rejects by this output of its own. */
const REJECT = "reject";
const MARK_OF_REJECTION = /^reject(s|ed|ing)?$/i;

export function statesMarkedRejecting({ stateOutputs = [], outputs }: Automaton): number[] {
  return [...stateOutputs.keys()].filter((state) => MARK_OF_REJECTION.test(outputs[stateOutputs[state]] ?? ""));
}

export function withMarkedStates({ alphabet, next, labels }: ThreeValued): Automaton {
  const signature = {
    states: numberedNames(labels.length),
    inputs: alphabet,
    outputs: [REJECT],
    initialStates: [0],
    acceptingStates: [...labels.keys()].filter((state) => labels[state] === 1),
    stateOutputs: Array.from(labels, (label) => (label === 0 ? 0 : NO_OUTPUT)),
  };
  const transitions = [...next].flatMap((target, cell) =>
    target === NO_STATE ? [] : [Math.floor(cell / alphabet.length), cell % alphabet.length, NO_OUTPUT, target],
  );
  return createAutomaton(signature, transitions);
}

/** The label of a word that is read from a state. */
export function labelAfter({ alphabet, next, labels }: ThreeValued, from: number, word: readonly number[]): number {
  let state = from;
  for (let at = 0; at < word.length && state !== NO_STATE; at++) state = next[state * alphabet.length + word[at]];
  return state === NO_STATE ? UNLABELLED : labels[state];
}

// A tester often cannot see what a system shows before any input, so no suite may rely on it. For each kind of system
// there is a machine whose complete suites do without. docs/certificates/suites.md has the argument.
import { type Automaton, createAutomaton, forEachTransition, NO_OUTPUT } from "./automaton.js";

/** What a `mealy` system shows may depend on the input. A `moore` system needs a state for each thing that it shows. */
export type SystemKind = "mealy" | "moore";

/** The output of a state of which nothing has been seen. It differs from every other. */
const UNSEEN = NO_OUTPUT - 1;

export interface UnseenStart {
  readonly automaton: Automaton;
  /** The states that a system gains by the same change. */
  readonly addedStates: number;
}

/** It starts in a last state that no transition enters, and that goes on as the initial state does. */
function withOwnStart(automaton: Automaton, stateOutputs: readonly number[]): Automaton {
  const { states, initialStates } = automaton;
  const [initial] = initialStates;
  const start = states.length;
  const transitions: number[] = [];
  forEachTransition(automaton, (from, input, output, to) => {
    transitions.push(from, input, output, to);
    if (from === initial) transitions.push(start, input, output, to);
  });
  const added = { states: [...states, states[initial]], stateOutputs: [...stateOutputs, UNSEEN] };
  return createAutomaton({ ...automaton, ...added, initialStates: [start] }, transitions);
}

/** The automaton has one initial state, and all that a tester sees in the outputs of its transitions. */
export function withUnseenStart(automaton: Automaton, systems: SystemKind): UnseenStart {
  const { stateOutputs, ...mealy } = automaton;
  if (systems === "mealy" || !stateOutputs) return { automaton: mealy, addedStates: 0 };
  return { automaton: withOwnStart(automaton, stateOutputs), addedStates: 1 };
}

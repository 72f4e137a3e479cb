import { type Automaton, cellOf, forEachTransition } from "../../model/automata/automaton.js";

/** For each state, whether some transition leaves it. */
export function statesLeft(automaton: Automaton): boolean[] {
  const { states, offsets } = automaton;
  return states.map((_, state) => offsets[cellOf(automaton, state, 0)] < offsets[cellOf(automaton, state + 1, 0)]);
}

/** The output of a transition, unless it is that of the state which it enters and so need not be written. */
export function ownOutput({ outputs, stateOutputs }: Automaton, output: number, to: number): string | undefined {
  return output === stateOutputs?.[to] ? undefined : outputs[output];
}

/** Whether a list of the transitions alone names every state, and every input. */
export function namesInTransitions(automaton: Automaton): { allStates: boolean; allInputs: boolean } {
  const states = new Uint8Array(automaton.states.length);
  const inputs = new Uint8Array(automaton.inputs.length);
  forEachTransition(automaton, (from, input, _output, to) => {
    states[from] = states[to] = inputs[input] = 1;
  });
  return { allStates: !states.includes(0), allInputs: !inputs.includes(0) };
}

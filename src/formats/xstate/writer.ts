// A configuration that `createMachine` of XState 5 takes. An output is a named action.
import { type Automaton, forEachTransition, isDeterministic } from "../../model/automata/automaton.js";
import { quote } from "../../model/errors.js";
import { ownOutput } from "../common/usage.js";
import { ACCEPTING_TAG } from "./reader.js";

export function obstacleInXstate(automaton: Automaton): string | undefined {
  if (!isDeterministic(automaton)) return "a nondeterministic automaton";
  if (automaton.initialStates.length > 1) return "several initial states";
  const { states, inputs, outputs } = automaton;
  const special =
    states.find((name) => name.startsWith("#")) ??
    inputs.find((name) => /^\*$|\.\*$|^xstate\./.test(name)) ??
    outputs.find((name) => name.startsWith("xstate.")) ??
    [states, inputs, outputs].flat().find((name) => name in Object.prototype);
  return special && `the name ${quote(special)}, to which it gives a meaning of its own`;
}

export function writeXstate(automaton: Automaton): string {
  const { states, inputs, outputs, initialStates, acceptingStates, stateOutputs = [] } = automaton;
  const handlers = states.map((): [string, unknown][] => []);
  forEachTransition(automaton, (from, input, output, to) => {
    const target = states[to].replace(/[.\\]/g, "\\$&");
    const action = ownOutput(automaton, output, to);
    handlers[from].push([inputs[input], action === undefined ? target : { target, actions: [action] }]);
  });
  const accepting = new Set(acceptingStates);
  const nodes = states.map((name, state) => {
    const isEnd = handlers[state].length === 0;
    const output = outputs[stateOutputs[state]];
    const node = {
      ...(accepting.has(state) && (isEnd ? { type: "final" } : { tags: [ACCEPTING_TAG] })),
      ...(output !== undefined && { meta: { output } }),
      ...(!isEnd && { on: Object.fromEntries(handlers[state]) }),
    };
    return [name, node];
  });
  const machine = { id: "automaton", initial: states[initialStates[0] ?? 0], states: Object.fromEntries(nodes) };
  return `${JSON.stringify(machine, null, 2)}\n`;
}

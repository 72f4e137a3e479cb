// Why there is no word, in the user's names.
import { type Automaton, cellOf, isComplete, isDeterministic } from "../../model/automata/automaton.js";
import { quote } from "../../model/errors.js";
import { type ExperimentInstance, isAdaptive, isDistinguishing, isReset } from "../../model/instances.js";
import type { Obstacle } from "../findings.js";

const MAX_EXAMPLES = 3;

/** With several start states a word is never empty, and under every notion its first input is defined in them all. */
function noFirstInput(instance: ExperimentInstance): string | undefined {
  const { stated: automaton = instance.automaton, fromStates } = instance;
  const { states, inputs, offsets } = automaton;
  if (inputs.length === 0) return "The automaton has no inputs.";
  if (automaton.dontCareInputs) return undefined;
  const examples: string[] = [];
  for (const [input, name] of inputs.entries()) {
    const state = fromStates.find(
      (q) => offsets[cellOf(automaton, q, input)] === offsets[cellOf(automaton, q, input) + 1],
    );
    if (state === undefined) return undefined;
    if (input < MAX_EXAMPLES) examples.push(`${quote(name)} is undefined in the state ${quote(states[state])}`);
  }
  if (inputs.length > MAX_EXAMPLES) examples.push("and so on");
  return `No input is defined in all the start states: ${examples.join(", ")}.`;
}

function stubbornPair(instance: ExperimentInstance, pair: readonly number[]): string {
  const { automaton } = instance;
  const both = `the states ${pair.map((state) => quote(automaton.states[state])).join(" and ")}`;
  const undefinedInput = isComplete(automaton) ? "" : ", or meet an undefined input";
  if (isDistinguishing(instance)) {
    return `No experiment is sure to tell ${both} apart: their runs can give the same outputs${undefinedInput}.`;
  }
  if (!isReset(instance)) {
    return `No word tells ${both} apart or merges them: their runs can give the same outputs and end in different states${undefinedInput}.`;
  }
  if (instance.notion !== "CAREFUL" || isDeterministic(automaton)) return `No word takes ${both} to a common state.`;
  return `No word is sure to merge ${both}: their runs can end in different states${undefinedInput}.`;
}

/** Whether each input belongs to one state alone, as when labels were read whole that hold more than an input. */
function sharesNoInput({ states, inputs, offsets, dontCareInputs }: Automaton): boolean {
  const uses = new Int32Array(inputs.length);
  for (let cell = 0; cell + 1 < offsets.length; cell++)
    if (offsets[cell] < offsets[cell + 1]) uses[cell % inputs.length]++;
  return !dontCareInputs && states.length > 1 && inputs.length > 1 && uses.every((count) => count <= 1);
}

function signsOfMisreading(instance: ExperimentInstance): string[] {
  const automaton = instance.stated ?? instance.automaton;
  const signs: string[] = [];
  if (sharesNoInput(automaton)) {
    signs.push(
      `no two states share an input, so labels such as ${quote(automaton.inputs[0])} may hold more than one input, or an output`,
    );
  }
  if (!isReset(instance) && automaton.outputs.length === 0) signs.push("it has no outputs at all");
  if (signs.length === 0) return [];
  return [
    `The automaton may have been misread: ${signs.join(", and ")}. \`certomata describe\` shows how it was read.`,
  ];
}

/** For an instance that is known to have no word. Without an obstacle, only its maximum is known to be in the way. */
export function whyNoWord(instance: ExperimentInstance, obstacle: Obstacle | undefined): string {
  return [whatIsInTheWay(instance, obstacle), ...signsOfMisreading(instance)].join(" ");
}

function whatIsInTheWay(instance: ExperimentInstance, obstacle: Obstacle | undefined): string {
  const blocked = noFirstInput(instance);
  if (blocked) return blocked;
  const what = isAdaptive(instance) ? "experiment" : "word";
  if (!obstacle) return `No ${what} up to the maximum length of ${instance.maximum} will do; a longer one may.`;
  if (obstacle !== "exhausted" && "states" in obstacle) return stubbornPair(instance, obstacle.states);
  return `The search exhausted every set of states that words can reach, and no ${what} of any length will do.`;
}

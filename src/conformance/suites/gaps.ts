// What a suite leaves out, in the user's names.
import { type Automaton, cellOf, isComplete } from "../../model/automata/automaton.js";
import { MAX_UNCOVERED } from "../../model/conformance/shapes.js";
import { counted } from "../../model/counted.js";
import { quote } from "../../model/errors.js";
import type { Transition } from "../../model/shapes.js";
import { reachableStates } from "../specification.js";

const HOW_TO_COMPLETE = "--completion (completion in the API) says what they do";

export function gapWarnings(machine: Automaton): string[] {
  const { states, inputs, offsets, outputs, dontCareInputs } = machine;
  const warnings =
    outputs.length > 0
      ? []
      : [
          "The machine has no outputs, so the tests expect none; --observe-states (observeStates in the API) makes them expect the states.",
        ];
  if (dontCareInputs)
    return isComplete(machine) ? warnings : [...warnings, "Inputs that no row defines are not tested."];
  let count = 0;
  let example = "";
  for (const state of reachableStates(machine)) {
    for (let input = 0, cell = cellOf(machine, state, 0); input < inputs.length; input++, cell++) {
      if (offsets[cell] === offsets[cell + 1] && count++ === 0)
        example = `${quote(inputs[input])} in the state ${quote(states[state])}`;
    }
  }
  if (count > 0)
    warnings.push(`Inputs without a transition are not tested: ${count}, such as ${example}; ${HOW_TO_COMPLETE}.`);
  return warnings;
}

/** The reachable transitions that are not `taken`: how many, and the first of them. */
export function transitionsOutside(machine: Automaton, taken: Uint8Array): { count: number; first: Transition[] } {
  const { states, inputs, outputs, offsets, targets, emissions } = machine;
  const first: Transition[] = [];
  let count = 0;
  for (const state of reachableStates(machine)) {
    for (let input = 0, cell = cellOf(machine, state, 0); input < inputs.length; input++, cell++) {
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
        if (taken[at] || count++ >= MAX_UNCOVERED) continue;
        first.push({
          from: states[state],
          input: inputs[input],
          output: outputs[emissions[at]] ?? null,
          to: states[targets[at]],
        });
      }
    }
  }
  return { count, first };
}

export function describeTransition({ from, input, output, to }: Transition): string {
  return `${quote(input)}${typeof output === "string" ? ` / ${quote(output)}` : ""} from ${quote(from)} to ${quote(to)}`;
}

export function uncoveredBy(machine: Automaton, taken: Uint8Array): { uncovered: Transition[]; warnings: string[] } {
  const { count, first } = transitionsOutside(machine, taken);
  if (count === 0) return { uncovered: [], warnings: [] };
  const what = `No test is sure to take ${counted(count, "transition")}, such as ${describeTransition(first[0])}`;
  return { uncovered: first, warnings: [`${what}; the suite lists them under "uncovered".`] };
}

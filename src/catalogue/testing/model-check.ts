import { defineOperation } from "../parts/definition.js";
import { type Given, optionalAutomatonFile, optionalMachine, textFile } from "../parts/fields.js";
import { initialState, TESTING } from "../parts/shared.js";

export const checkLtl = defineOperation({
  kind: "checkLtl",
  command: "model-check",
  group: TESTING,
  example: "examples/turnstile.dot --ltl examples/turnstile.ltl",
  title: "Check LTL formulas",
  summary: "check a Mealy machine against LTL formulas",
  input: {
    name: "LtlCheckInput",
    description: "Formulas, and exactly one of `machine` and `automaton`.",
    fields: {
      automaton: optionalAutomatonFile(
        "A Mealy machine. Its inputs are events, perhaps with guards, and its outputs lists of actions.",
        { parts: { initialState } },
      ),
      machine: optionalMachine("A machine with events, variables and actions."),
      ltl: textFile("The formulas, one a line.", { label: "LTL formulas, one a line" }),
    },
  },
});

export interface LtlCheckInput extends Given<typeof checkLtl.input> {}

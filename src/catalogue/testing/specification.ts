// The model that a system is held against, as suites, verdicts and runs all take it.
import { automatonFile, type Given, offByDefault, optionalChoice, optionalName } from "../parts/fields.js";
import { initialState } from "../parts/shared.js";
import { COMPLETION } from "./choices.js";

export const specificationFields = {
  specification: automatonFile(
    "A Mealy machine, Moore machine or DFA, perhaps partial. For traces and for a tour the first two may be nondeterministic.",
    { parts: { initialState } },
  ),
  completion: optionalChoice(COMPLETION),
  completionOutput: optionalName("The output of the transitions that a completion adds; none when left out.", {
    placeholder: "text",
  }),
  observeStates: offByDefault("The system answers each input with the name of the state that it enters."),
};

export interface SpecificationInput extends Given<{ fields: typeof specificationFields }> {}

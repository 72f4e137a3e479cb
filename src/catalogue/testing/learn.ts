// Learning a model from a live system. The command and the library call the system; through the API, the client does.
import { MAX_SUITE_STEPS } from "../../model/conformance/shapes.js";
import { LARGEST_INT } from "../../model/numbers.js";
import { MAX_PROVED_EXTRA_STATES } from "../../model/proofs/completeness.js";
import { defineOperation } from "../parts/definition.js";
import {
  type Given,
  integerIn,
  names,
  optionalAutomatonFile,
  optionalDuration,
  optionalIntegerIn,
  optionalNames,
  optionalTracesFile,
} from "../parts/fields.js";
import { initialState, LEARNING } from "../parts/shared.js";
import { repeats, runSettings } from "./run.js";

/** How sure a model must be. */
export const learningSettings = {
  extraStates: integerIn(
    "The model is proved for systems with up to so many more states than it has. Each one multiplies the steps of the proof by the inputs.",
    [0, MAX_PROVED_EXTRA_STATES],
    1,
  ),
  randomSteps: optionalIntegerIn(
    "How many steps of random tests the model must pass too; 0 leaves only the proof. When left out, they are scaled to the model.",
    [0, MAX_SUITE_STEPS],
  ),
  seed: integerIn("The same seed asks the same words.", [-LARGEST_INT - 1, LARGEST_INT], 0),
};

export const liveSettings = {
  ...learningSettings,
  budget: optionalIntegerIn(
    "The most steps and resets together. Then the best model so far is given.",
    [1, LARGEST_INT],
    {
      placeholder: "steps",
    },
  ),
  repeats,
};

export const learnSystem = defineOperation({
  kind: "learnSystem",
  command: "learn-system",
  group: LEARNING,
  example: '--inputs 1,2,master --run "node examples/testing/program.js" --reset-line reset',
  title: "Model of a live system",
  summary: "learn a Mealy machine from a running program or service, and prove it",
  input: {
    name: "LearnSystemInput",
    description: "Asks for the model of a system.",
    fields: {
      inputs: optionalNames("The inputs to send. When left out, they are those of the earlier model."),
      from: optionalAutomatonFile(
        "A model of an earlier version. It suggests what to ask, and nothing of it is trusted.",
        {
          parts: { initialState },
        },
      ),
      ...liveSettings,
    },
  },
});

export interface LearnSystemInput extends Given<typeof learnSystem.input> {}

export const timeLimitSeconds = optionalDuration("After so long, the best model so far is given.", {
  flag: "time-limit",
});

/** How a system is driven while it is learned. */
export const learningRunSettings = { ...runSettings, timeLimitSeconds };

export interface LearningRunSettings extends Given<{ fields: typeof learningRunSettings }> {}

/** It is no operation of the command line or the library, which can call the system themselves. */
export const learningRound = {
  name: "LearningRoundInput",
  description: "All that a system has answered so far. Keep the other fields the same from round to round.",
  fields: {
    inputs: names("The inputs of the system."),
    traces: optionalTracesFile("Every word that has been played, each from a reset, with its outputs. At first none."),
    ...learningSettings,
  },
};

export interface LearningRoundInput extends Given<typeof learningRound> {}

import type { DifferenceKind, DrawingFormat } from "../../model/conformance/diff.js";
import type { Choice } from "../parts/choices.js";
import { defineOperation } from "../parts/definition.js";
import { automatonFile, type Given, integerIn, offByDefault, optionalChoice, optionalName } from "../parts/fields.js";
import { TESTING } from "../parts/shared.js";
import { specificationFields } from "./specification.js";

export const DIFFERENCE_KIND: Choice<DifferenceKind> = {
  name: "DifferenceKind",
  description: "In what two models differ after a word.",
  values: {
    OUTPUT: "Their transitions give different outputs.",
    STATE_OUTPUT: "Their states give different outputs, or only one accepts.",
    TRANSITION: "Only one has a transition on the input there.",
    INPUT: "One has no transition on the input anywhere. That counts once for all states.",
  },
};

const DRAWING_FORMAT: Choice<DrawingFormat> = {
  name: "DrawingFormat",
  description: "Draws the left model in this format, with the differences marked.",
  values: { DOT: "Text for Graphviz.", SVG: "One SVG element." },
};

function modelFile(side: "left" | "right", description: string): ReturnType<typeof automatonFile> {
  const initialState = optionalName(`The initial state of the ${side} model.`, {
    flag: `${side}-initial`,
    placeholder: "state",
  });
  return automatonFile(description, { parts: { initialState } });
}

export const diffModels = defineOperation({
  kind: "diffModels",
  command: "diff",
  group: TESTING,
  example: "examples/testing/safe.dot examples/testing/safe-changed.dot",
  title: "Differences of two models",
  summary: "list every difference of two models, each by a shortest word",
  input: {
    name: "DiffModelsInput",
    description: "Two models to compare.",
    fields: {
      left: modelFile("left", "A deterministic Mealy machine, Moore machine or DFA, perhaps partial."),
      right: modelFile("right", "Another, such as a later version."),
      completion: specificationFields.completion,
      completionOutput: specificationFields.completionOutput,
      observeStates: offByDefault("The name of a state counts as its output."),
      maxDifferences: integerIn(
        "At most so many differences are listed, and as many partings. The others are only counted.",
        [1, 1_000_000],
        10_000,
      ),
      drawing: optionalChoice(DRAWING_FORMAT, { flag: "to", placeholder: "format" }),
    },
  },
});

export interface DiffModelsInput extends Given<typeof diffModels.input> {}

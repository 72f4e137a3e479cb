import { MAX_SUITE_STEPS } from "../../model/conformance/shapes.js";
import { LARGEST_INT } from "../../model/numbers.js";
import { defineOperation } from "../parts/definition.js";
import {
  type Given,
  integerIn,
  oneOf,
  optionalInteger,
  optionalIntegerIn,
  optionalSuiteFile,
} from "../parts/fields.js";
import { TESTING } from "../parts/shared.js";
import { CHAINING, TEST_METHOD } from "./choices.js";
import { specificationFields } from "./specification.js";

const MAX_RESET_COST = 1_000_000;

/** How a suite is made. */
export const suiteSettings = {
  method: oneOf(TEST_METHOD, "AUTO"),
  extraStates: optionalIntegerIn(
    "How many more states than the minimal specification the system may have. When left out it is 0, or as many as the budget allows.",
    [0, LARGEST_INT],
    { isUsual: true },
  ),
  chaining: oneOf(CHAINING, "NONE"),
  resetCost: optionalIntegerIn(
    "How many steps a reset is worth, for AUTO and TOUR. When left out it is 1, or without a reset about the length of the way back to the initial state.",
    [0, MAX_RESET_COST],
  ),
  budget: optionalIntegerIn(
    "The most steps. The suite then has the strongest guarantee that fits.",
    [1, MAX_SUITE_STEPS],
    { placeholder: "steps" },
  ),
  seed: integerIn("The same seed gives the same suite.", [-LARGEST_INT - 1, LARGEST_INT], 0),
};

export const testSuite = defineOperation({
  kind: "testSuite",
  command: "suite",
  group: TESTING,
  example: "examples/testing/safe.dot --format csv",
  title: "Complete test suite",
  summary: "write a small test suite that is proved to find every fault, or a tour of all transitions",
  input: {
    name: "TestSuiteInput",
    description: "Asks for a test suite.",
    fields: { ...specificationFields, ...suiteSettings },
  },
});

export interface TestSuiteInput extends Given<typeof testSuite.input> {}

export const suiteProblem = {
  name: "SuiteProblem",
  description: "What a certificate of completeness must be about.",
  fields: {
    ...specificationFields,
    extraStates: { ...optionalInteger("The fewest extra states that it must be complete for."), byDefault: 0 },
    suite: optionalSuiteFile("A suite that must hold all the certified tests.", { flag: "tests" }),
  },
};

export interface SuiteProblem extends Given<typeof suiteProblem> {}

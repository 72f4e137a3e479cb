// A run against a live system. The API and the workbench lack it, since a server calls no system.
import { defineOperation } from "../parts/definition.js";
import {
  duration,
  type Given,
  integerIn,
  offByDefault,
  optionalIntegerIn,
  optionalName,
  optionalSuiteFile,
} from "../parts/fields.js";
import { TESTING } from "../parts/shared.js";
import { suiteSettings, testSuite } from "./suite.js";

const MAX_PARALLEL = 256;
const MAX_REPEATS = 100;

export const repeats = optionalIntegerIn(
  "For a noisy system: a surprising answer counts only if it leads all others by so many replays.",
  [1, MAX_REPEATS],
);

/** The settings that count for a given suite too: both bear on how the system is homed. */
const OF_ANY_RUN = ["chaining", "seed"];

export const testSystem = defineOperation({
  kind: "testSystem",
  command: "test",
  group: TESTING,
  example: 'examples/testing/safe.dot --run "node examples/testing/program.js" --reset-line reset',
  title: "Test of a live system",
  summary: "test a program or an HTTP service against a model, and show each fault by a short word",
  input: {
    name: "TestSystemInput",
    description: "Asks for a suite, or names one to play.",
    fields: {
      ...testSuite.input.fields,
      suite: optionalSuiteFile("Play this suite, in place of making one.", {
        conflicts: Object.keys(suiteSettings).filter((name) => !OF_ANY_RUN.includes(name)),
      }),
      repeats,
    },
  },
});

export interface TestSystemInput extends Given<typeof testSystem.input> {}

/** How any system is driven. */
export const runSettings = {
  stepTimeoutSeconds: duration("How long one answer may take.", 10, { flag: "step-timeout" }),
  parallel: integerIn("How many copies of the system to test at once.", [1, MAX_PARALLEL], 1),
  journal: optionalName("Keeps every observation in this file, and takes those that it holds without asking again.", {
    placeholder: "file",
  }),
};

export interface RunSettings extends Given<{ fields: typeof runSettings }> {}

/** How a program or a service is spoken to. */
export const protocolSettings = {
  resetLine: optionalName(
    "Resets the system, which answers with one line. Without it, a program is started again and a service is homed.",
    { placeholder: "text" },
  ),
  initialOutput: offByDefault("The system shows its initial state's output when it starts, and after a reset."),
};

export interface ProtocolSettings extends Given<{ fields: typeof protocolSettings }> {}

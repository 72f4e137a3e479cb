// A run against a live system. The API and the workbench lack it, since a server calls no system.
import { MAX_SUITE_STEPS } from "../../model/conformance/shapes.js";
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
const MAX_QUIET_MS = 3_600_000;

export const repeats = optionalIntegerIn(
  "For a noisy system: a surprising answer counts only if it leads all others by so many replays.",
  [1, MAX_REPEATS],
);

/** What a test does beside playing its suite. */
export const testSettings = {
  randomSteps: integerIn(
    "After the suite, try so many steps of long random walks, for faults that need many more states.",
    [0, MAX_SUITE_STEPS],
    0,
  ),
  repeats,
};

/** The settings that count for a given suite too: both bear on how the system is homed. */
const OF_ANY_RUN = ["chaining", "seed"];

export const testSystem = defineOperation({
  kind: "testSystem",
  command: "test",
  group: TESTING,
  example: 'examples/testing/safe.dot --run "node examples/testing/program.js" --reset-line reset',
  title: "Test of a live system",
  summary: "test a program or a server against a model, and show each fault by a short word",
  input: {
    name: "TestSystemInput",
    description: "Asks for a suite, or names one to play.",
    fields: {
      ...testSuite.input.fields,
      suite: optionalSuiteFile("Play this suite, in place of making one.", {
        conflicts: Object.keys(suiteSettings).filter((name) => !OF_ANY_RUN.includes(name)),
      }),
      ...testSettings,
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

/** How a program or a server is spoken to. */
export const protocolSettings = {
  resetLine: optionalName(
    "Resets the system, which answers it as an input. Without it, a program is started again, a connection is made anew, and an HTTP service has no reset.",
    { placeholder: "text" },
  ),
  initialOutput: offByDefault("The system shows its initial state's output when it starts, and after a reset."),
  outputPattern: optionalName("The output is the first group of this regular expression in a reply, or its match.", {
    placeholder: "regex",
  }),
  quietMs: optionalIntegerIn(
    "So many milliseconds of silence end a reply, or are the output TIMEOUT. When left out it is 200 over TCP, and a program answers with one line.",
    [1, MAX_QUIET_MS],
  ),
  waitQuiet: offByDefault("Wait for that silence after every reply, also after one that has been seen before."),
};

export interface ProtocolSettings extends Given<{ fields: typeof protocolSettings }> {}

import type { Chaining, Completion, Guarantee, SuiteFormat, TestMethod } from "../../model/conformance/shapes.js";
import type { Choice } from "../parts/choices.js";

export const TEST_METHOD: Choice<TestMethod> = {
  name: "TestMethod",
  description: "How a suite is made.",
  values: {
    AUTO: "The smallest complete suite that we can find: a test goes on over transitions that other tests verify.",
    W: "Complete. It makes sure of a state always with a whole characterising set.",
    WP: "Complete. With the whole set at first, and after the longest words only with the part that identifies the state.",
    HSI: "Complete. Always with the state's own harmonised identifier; never larger than W and WP.",
    TOUR: "Not complete: the cheapest tests that take every transition.",
  },
};

export const GUARANTEE: Choice<Guarantee> = {
  name: "Guarantee",
  description: "What it means that a system passes a suite.",
  values: {
    COMPLETE: "It conforms, if it is deterministic and has at most stateCount + extraStates states.",
    TRANSITIONS: "It has given the right output on every reachable transition.",
    PARTIAL: "It has given the right output on the transitions that are not `uncovered`.",
  },
};

export const COMPLETION: Choice<Completion> = {
  name: "Completion",
  description: "What an input does where the model has no transition for it, in place of being unspecified.",
  values: {
    LOOP: "It is ignored, and the state stays.",
    SINK: "It leads to a new state that is never left, and that a DFA rejects in.",
  },
};

export const CHAINING: Choice<Chaining> = {
  name: "Chaining",
  description: "How a system gets back to its initial state between tests.",
  values: {
    NONE: "The runner resets it, so the tests stay apart.",
    AUTO: "RESET_WORD if the machine has one, and else HOMING.",
    RESET_WORD: "By a reset word and a transfer sequence, so that all tests form one.",
    HOMING: "By a homing sequence and a transfer sequence, so that all tests form one.",
  },
};

export const SUITE_FORMAT: Choice<SuiteFormat> = {
  name: "SuiteFormat",
  description: "The file format of a suite.",
  values: {
    JSON: "The fields of TestSuite.",
    CSV: "The columns test, step, input and output.",
  },
};

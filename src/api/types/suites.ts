// Test suites.
import { ArgsType, Field, Int, ObjectType } from "type-graphql";
import { CHAINING, GUARANTEE, SUITE_FORMAT, TEST_METHOD } from "../../catalogue/testing/choices.js";
import * as catalogue from "../../catalogue/testing/suite.js";
import type * as shapes from "../../model/conformance/shapes.js";
import { MAX_UNCOVERED } from "../../model/conformance/shapes.js";
import { Transition } from "./automaton.js";
import { enumOf, optional, required } from "./fields.js";
import { type InputClass, inputTypeOf } from "./inputs.js";
import { Certificate } from "./solving.js";
import { TestStep } from "./traces.js";

const TestMethod = enumOf(TEST_METHOD);
const Chaining = enumOf(CHAINING);
const Guarantee = enumOf(GUARANTEE);
export const SuiteFormat = enumOf(SUITE_FORMAT);

@ObjectType({ description: "Steps to take from the initial state." })
export class Test implements shapes.Test {
  @required(String, "Its name, which no other test of the suite has.")
  name!: string;

  @optional(String, "What the system must show before any input; null unless it is a Moore machine or a DFA.")
  initialOutput?: string | null;

  @required([TestStep], "The steps, in order.")
  steps!: TestStep[];
}

/** A list in which null stands for a transition without an output. */
export function outputList(description: string): PropertyDecorator {
  return Field(() => [String], { description, nullable: "items" });
}

export const TestSuiteInput: InputClass = inputTypeOf(catalogue.testSuite.input);
export type TestSuiteInput = catalogue.TestSuiteInput;

@ObjectType({ description: "What to send after one response to the word of a preamble." })
class PreambleBranch {
  @outputList("The response.")
  outputs!: (string | null)[];

  @required([String], "The inputs that then lead to the initial state.")
  transfer!: string[];
}

@ObjectType({ description: "Takes a system from an unknown state to the initial one." })
class Preamble implements shapes.Preamble {
  @required([String], "The reset word or homing sequence to send first.")
  word!: string[];

  @required([PreambleBranch], "One for each response that the specification allows. Any other is a failure.")
  branches!: PreambleBranch[];
}

@ObjectType({ description: "Tests, and what it means that a system passes them." })
export class TestSuite implements Omit<shapes.SuiteFacts, "assumptions"> {
  @required(TestMethod, "The method that was asked for, or TOUR if a budget held no more.")
  method!: shapes.TestMethod;

  @required(Guarantee, "What passing it shows.")
  guarantee!: shapes.Guarantee;

  @required(Int, "The extra states that it allows for.")
  extraStates!: number;

  @required(Int, "The states of the minimal specification; for a tour, the reachable states.")
  stateCount!: number;

  @required(Int, "How many tests there are.")
  testCount!: number;

  @required(Int, "The steps of all tests together.")
  stepCount!: number;

  @required(Chaining, "How the tests were joined; never AUTO.")
  chaining!: shapes.Chaining;

  @optional(Preamble, "For a system whose first state is unknown; null unless the tests are chained.")
  preamble!: Preamble | null;

  @required([Transition], `The first ${MAX_UNCOVERED} reachable transitions that no test is sure to take.`)
  uncovered!: Transition[];

  @optional(Certificate, "The proof that it is complete; null for a suite that is not, and for a chain.")
  certificate!: Certificate | null;

  @required([String], "What was assumed, dropped or merged.")
  warnings!: string[];
}

@ArgsType()
export class TestPageArguments {
  @optional(Int, "At most so many items; all when left out. A shorter page is the last.")
  first?: number | null;

  @optional(Int, "Leaves out so many items at the start.")
  skip?: number | null;
}

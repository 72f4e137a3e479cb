// Test suites.
import { ArgsType, Field, InputType, Int, ObjectType } from "type-graphql";
import {
  CHAINING,
  COMPLETION,
  GUARANTEE,
  SUITE_FORMAT,
  TEST_METHOD,
} from "../../catalogue/parts/conformance-choices.js";
import type * as shapes from "../../model/conformance/shapes.js";
import { MOST_UNCOVERED } from "../../model/conformance/shapes.js";
import { AutomatonInput, Transition } from "./automaton.js";
import { enumOf, optional, required } from "./fields.js";
import { Certificate } from "./solving.js";

const TestMethod = enumOf(TEST_METHOD);
const Chaining = enumOf(CHAINING);
const Completion = enumOf(COMPLETION);
const Guarantee = enumOf(GUARANTEE);
export const SuiteFormat = enumOf(SUITE_FORMAT);

/** A list in which null stands for a transition without an output. */
export function outputList(description: string): PropertyDecorator {
  return Field(() => [String], { description, nullable: "items" });
}

@ObjectType({ description: "One input, and the output that it must draw." })
@InputType("TestStepInput", { description: "One input, and the output that it drew." })
export class TestStep implements shapes.TestStep {
  @required(String, "The input.")
  input!: string;

  @optional(String, "The output; null for none.")
  output!: string | null;

  @Field(() => [String], {
    description:
      "In the tour of a nondeterministic machine, the other outputs that may come; else null. A verdict does not read them.",
    nullable: "itemsAndList",
  })
  alternatives?: (string | null)[];
}

@ObjectType({ description: "Steps to take from the initial state." })
export class Test implements shapes.Test {
  @required(String, "Its name, which no other test of the suite has.")
  name!: string;

  @optional(String, "What the system must show before any input; null unless it is a Moore machine or a DFA.")
  initialOutput?: string | null;

  @required([TestStep], "The steps, in order.")
  steps!: TestStep[];
}

@InputType({ description: "A model, and how a system is held against it." })
export class SpecificationInput implements shapes.SpecificationInput {
  @required(
    AutomatonInput,
    "A Mealy machine, Moore machine or DFA, perhaps partial. For traces and for a tour the first two may be nondeterministic.",
  )
  specification!: AutomatonInput;

  @optional(Completion, "What an input does where the model has no transition for it; unspecified when left out.")
  completion?: shapes.Completion | null;

  @optional(String, "The output of the transitions that `completion` adds; none when left out.")
  completionOutput?: string | null;

  @optional(Boolean, "The system answers each input with the name of the state that it enters.", false)
  observeStates?: boolean | null;
}

@InputType({ description: "Asks for a test suite." })
export class TestSuiteInput extends SpecificationInput implements shapes.TestSuiteInput {
  @optional(TestMethod, "All but TOUR give a complete suite.", "AUTO")
  method?: shapes.TestMethod | null;

  @optional(
    Int,
    "How many more states than the minimal specification the system may have. When left out it is 0, or as many as the budget allows.",
  )
  extraStates?: number | null;

  @optional(Chaining, "For a system without a reset.", "NONE")
  chaining?: shapes.Chaining | null;

  @optional(
    Int,
    "How many steps a reset is worth, for AUTO and TOUR. When left out it is 1, or the length of a chain's links.",
  )
  resetCost?: number | null;

  @optional(Int, "The most steps. The suite then has the strongest guarantee that fits.")
  budget?: number | null;

  @optional(Int, "The same seed gives the same suite.", 0)
  seed?: number | null;
}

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

  @required([Transition], `The first ${MOST_UNCOVERED} reachable transitions that no test is sure to take.`)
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

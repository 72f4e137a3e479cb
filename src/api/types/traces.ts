// Tests and traces, as a request gives them.
import { Field, InputType, ObjectType } from "type-graphql";
import type * as shapes from "../../model/conformance/shapes.js";
import { optional, required } from "./fields.js";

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

@InputType({ description: "Steps that were taken from the initial state." })
class TestInput {
  @optional(String, "Its name in the verdict; test-1, test-2 and so on when left out.")
  name?: string | null;

  @optional(String, "What the system showed before any input. It is judged against a Moore machine or a DFA.")
  initialOutput?: string | null;

  @required([TestStep], "The steps, in order.")
  steps!: TestStep[];
}

@InputType({ description: "A suite that was played: give exactly one of `text` and `tests`." })
export class SuiteInput {
  @optional(String, "The suite as JSON or CSV.")
  text?: string | null;

  @optional([TestInput], "Its tests as data. Their outputs are not read.")
  tests?: TestInput[] | null;
}

@InputType({ description: "Observed traces: give exactly one of `text` and `tests`." })
export class TracesInput implements shapes.TracesInput {
  @optional(String, "A suite as JSON or CSV, with the outputs that were observed.")
  text?: string | null;

  @optional([TestInput], "The traces as data.")
  tests?: TestInput[] | null;

  @optional(String, "The field or column of `text` that holds what the system answered, if it has no usual name.")
  observed?: string | null;
}

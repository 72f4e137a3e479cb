// A machine with events, variables and actions, as a request gives it.
import { InputType, ObjectType } from "type-graphql";
import type * as shapes from "../../model/shapes.js";
import { optional, required } from "./fields.js";

const TRANSITION = { description: "One for each state, event and valuation of the variables." };

@ObjectType(TRANSITION)
@InputType("FsmTransitionInput", TRANSITION)
export class FsmTransition implements shapes.FsmTransition {
  @required(String, "The state that it leaves.")
  from!: string;

  @required(String, "The event.")
  event!: string;

  @required([String], "The variables that are true; all others are false.")
  trueVariables!: string[];

  @required([String], "The actions, in order.")
  actions!: string[];

  @required(String, "The state that it enters.")
  to!: string;
}

@InputType({ description: "A machine as an FsmResult has it." })
export class FsmInput implements shapes.FsmDefinition {
  @optional([String], "The states. Only those that transitions name matter.")
  states?: string[];

  @required(String, "Where every run begins.")
  initialState!: string;

  @optional([String], "Needed only for variables that are true in no transition.")
  variables?: string[];

  @required([FsmTransition], "All transitions.")
  transitions!: FsmTransition[];
}

import { Ctx, Field, Int, ObjectType } from "type-graphql";
import * as catalogue from "../../catalogue/testing/model-check.js";
import type * as ltl from "../../model/ltl/shapes.js";
import type * as results from "../../model/results.js";
import type { Context } from "../context.js";
import { Automaton, DRAWING } from "./automaton.js";
import { optional, required } from "./fields.js";
import { type InputClass, inputTypeOf } from "./inputs.js";
import { FsmTransition } from "./machine.js";
import { Result } from "./solving.js";

@ObjectType({ description: "A deterministic Mealy machine with events, variables and actions." })
class Fsm implements results.IdentifiedFsm {
  @required([String], "All states.")
  states!: string[];

  @required(String, "Where every run begins.")
  initialState!: string;

  @required([String], "All variables.")
  variables!: string[];

  @required([FsmTransition], "All transitions.")
  transitions!: FsmTransition[];

  @required(String, "The machine in DOT, with the valuations that behave alike merged into one guard.")
  dot!: string;

  @required(
    Automaton,
    "The machine as the other queries take it: one input for each event and valuation, and the actions as one output.",
  )
  automaton!: Automaton;

  @Field(() => String, { description: DRAWING })
  async svg(@Ctx() context: Context): Promise<string> {
    return context.engine.run("drawDot", this.dot, context);
  }
}

@ObjectType({ implements: Result, description: "The answer to a question about a smallest machine." })
export class FsmResult extends Result implements results.FsmResult {
  @optional(Fsm, "The best machine found; null when there is none.")
  machine!: results.IdentifiedFsm | null;
}

export const LtlCheckInput: InputClass = inputTypeOf(catalogue.checkLtl.input);
export type LtlCheckInput = catalogue.LtlCheckInput;

@ObjectType({ description: "Whether one formula holds on every infinite run." })
class FormulaVerdict implements ltl.FormulaVerdict {
  @required(String, "The formula, as it was written.")
  formula!: string;

  @required(Int, "Its line, counted from 1.")
  line!: number;

  @required(Boolean, "Whether it holds.")
  holds!: boolean;

  @optional([FsmTransition], "A short run that violates it.")
  counterexample!: FsmTransition[] | null;

  @optional(Int, "The position from which that run repeats for ever; null when it is a violation however it goes on.")
  loopStart!: number | null;
}

@ObjectType({ description: "The model checker's verdict." })
export class LtlCheck implements ltl.LtlCheck {
  @required(Boolean, "Whether all formulas hold.")
  holds!: boolean;

  @required([FormulaVerdict], "One for each formula, in order.")
  formulas!: FormulaVerdict[];

  @required([String], "What was assumed or left out.")
  warnings!: string[];
}

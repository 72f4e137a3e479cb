import { Ctx, Field, Int, ObjectType } from "type-graphql";
import * as catalogue from "../../catalogue/testing/model-check.js";
import type * as ltl from "../../model/ltl/shapes.js";
import type * as results from "../../model/results.js";
import type { Context } from "../context.js";
import { Automaton, DRAWING } from "./automaton.js";
import { describedEnum, optional, required } from "./fields.js";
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

const Doubt = describedEnum<results.Doubt>("TransitionDoubt", "Why a transition is not known to be settled.", {
  NOT_TAKEN: "No scenario takes it. It is there only because its state must have it.",
  OTHERS_DIFFER: "Another machine of no more states fits the scenarios, and differs in it.",
  UNDECIDED: "The search for such a machine was given up.",
});

@ObjectType({ description: "A transition of an identified machine that the scenarios may not settle." })
class UnsettledTransition extends FsmTransition implements results.UnsettledTransition {
  @required(String, "Its input in the machine's `automaton`.")
  input!: string;

  @required(Doubt, "What is known of it.")
  reason!: results.Doubt;
}

@ObjectType({ description: "A step of a trace at which the machine has other actions." })
class NoisyStep implements results.NoisyStep {
  @required(Int, "The trace's place among the traces, counted from 1.")
  trace!: number;

  @required(Int, "The step's place in the trace, counted from 1.")
  step!: number;

  @optional(String, "The trace's name; null for a scenario.")
  traceName!: string | null;

  @required(String, "The event.")
  event!: string;

  @required([String], "The actions of the trace.")
  givenActions!: string[];

  @required([String], "The actions of the machine.")
  actions!: string[];
}

@ObjectType({ implements: Result, description: "The answer to a question about a smallest machine." })
export class FsmResult extends Result implements results.FsmResult {
  @optional(Fsm, "The best machine found; null when there is none.")
  machine!: results.IdentifiedFsm | null;

  @optional([Fsm], "Further smallest machines; null unless `count` is above 1 and the machine is known to be smallest.")
  otherMachines?: results.IdentifiedFsm[];

  @optional(
    [UnsettledTransition],
    "The machine's transitions that are not known to be settled; null with formulas or negative scenarios.",
  )
  unsettled?: results.UnsettledTransition[];

  @optional([NoisyStep], "The steps that the machine takes for noise; null without `maxErrors`, or without a machine.")
  noise?: results.NoisyStep[];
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

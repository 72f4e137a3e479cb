// Learning a model from a system that the client calls.
import { ObjectType } from "type-graphql";
import * as catalogue from "../../catalogue/testing/learn.js";
import type * as shapes from "../../model/conformance/learned.js";
import { Automaton } from "./automaton.js";
import { optional, required } from "./fields.js";
import { type InputClass, inputTypeOf } from "./inputs.js";
import { Certificate } from "./solving.js";

export const LearningRoundInput: InputClass = inputTypeOf(catalogue.learningRound);
export type LearningRoundInput = catalogue.LearningRoundInput;

@ObjectType({ description: "What the traces show so far, and what to ask the system next." })
export class LearningRound implements shapes.LearningRound {
  @required(Automaton, "The best model so far. Until there is a certificate, it may be partial or wrong.")
  automaton!: Automaton;

  @required([[String]], "Play each from a reset, and add it to the traces. Empty once the model is proved.")
  words!: string[][];

  @optional(Certificate, "The proof that the traces leave no other model; null while there are words.")
  certificate!: Certificate | null;

  @required([String], "What was assumed or left out.")
  warnings!: string[];
}

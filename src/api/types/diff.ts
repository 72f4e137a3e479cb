// The differences of two models.
import { Int, ObjectType } from "type-graphql";
import * as catalogue from "../../catalogue/testing/diff.js";
import type * as shapes from "../../model/conformance/diff.js";
import { enumOf, optional, required } from "./fields.js";
import { type InputClass, inputTypeOf } from "./inputs.js";

export const DiffModelsInput: InputClass = inputTypeOf(catalogue.diffModels.input);
export type DiffModelsInput = catalogue.DiffModelsInput;

@ObjectType({ description: "What one of two models does at the end of a word." })
class Move implements shapes.Move {
  @required(String, "Its state before the last input. For STATE_OUTPUT, the one after the whole word.")
  state!: string;

  @optional(String, "The output of the transition, or for STATE_OUTPUT that of the state; null if there is none.")
  output!: string | null;

  @optional(String, "The state that it enters; null without a transition, and for STATE_OUTPUT.")
  target!: string | null;
}

@ObjectType({ description: "A place at which two models disagree." })
class Difference implements shapes.Difference {
  @required(enumOf(catalogue.DIFFERENCE_KIND), "In what they differ.")
  kind!: shapes.DifferenceKind;

  @required([String], "A shortest word that ends with it. It may pass other differences.")
  word!: string[];

  @optional(String, "The last input of the word; null for STATE_OUTPUT.")
  input!: string | null;

  @required(Move, "What the left model does.")
  left!: Move;

  @required(Move, "What the right model does.")
  right!: Move;

  @optional(Int, "The index in `partings` of the one that it follows from; null where it is a cause itself.")
  parting!: number | null;
}

@ObjectType({ description: "A transition that leads two models from states that correspond to states that do not." })
class Parting implements shapes.Parting {
  @required([String], "A shortest word that ends with it.")
  word!: string[];

  @required(String, "The last input of the word.")
  input!: string;

  @required(Move, "What the left model does.")
  left!: shapes.Parting["left"];

  @required(Move, "What the right model does.")
  right!: shapes.Parting["right"];

  @optional(String, "The state of the left model that corresponds to the right one's target; null if none does.")
  counterpart!: string | null;

  @required(Difference, "A near difference behind it, by a word that begins with that of the parting.")
  example!: Difference;

  @required(Int, "How many differences follow from it; 0 if all behind it have their words through other partings.")
  differenceCount!: number;
}

@ObjectType({ description: "How two models differ." })
export class ModelDiff implements shapes.ModelDiff {
  @required(Boolean, "Whether they define the same words, and answer them alike.")
  equivalent!: boolean;

  @required(Int, "How many differences were found, listed or not.")
  differenceCount!: number;

  @required(Boolean, "Whether the lists hold all that there is. If not, a warning says why.")
  complete!: boolean;

  @required([Difference], "Those that are causes themselves, and then those that follow from each parting in turn.")
  differences!: Difference[];

  @required([Parting], "Where the models part ways. It rests on a guess at which states correspond.")
  partings!: Parting[];

  @optional(String, "The left model with the differences marked; null unless the input names a format.")
  drawing!: string | null;

  @required([String], "What was assumed or left out.")
  warnings!: string[];
}

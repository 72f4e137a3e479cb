// The input types of the problems, made from the catalogue.
import { InputType } from "type-graphql";
import { CATALOGUE } from "../../catalogue/index.js";
import { sentence } from "../../catalogue/parts/choices.js";
import { optional } from "./fields.js";
import { inputTypeOf } from "./inputs.js";

@InputType({ description: "Any one problem: give exactly one field." })
export class ProblemInput {}

for (const { kind, input, summary } of CATALOGUE)
  optional(inputTypeOf(input), sentence(summary))(ProblemInput.prototype, kind);

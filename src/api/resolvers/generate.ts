import { Arg, Ctx, FieldResolver, Float, InputType, Int, ObjectType, Query, Resolver, Root } from "type-graphql";
import { sentence } from "../../catalogue/parts/choices.js";
import * as generators from "../../catalogue/parts/generators.js";
import type { WrittenFile } from "../../model/shapes.js";
import type { Context } from "../context.js";
import { AS_DOWNLOAD, offerDownload } from "../downloads.js";
import { enumOf, optional, required } from "../types/fields.js";

@InputType({ description: "What to generate. A kind takes only the numbers that its description lists." })
class GenerateInput implements generators.GenerateInput {
  @required(enumOf(generators.GENERATED_KIND), "The random model or the family.")
  kind!: generators.GeneratedKind;

  @optional(
    enumOf(generators.GENERATED_FORMAT),
    "When left out: TABLE for a DFA, else JSON, and ABBADINGO for a sample.",
  )
  format?: generators.GenerateInput["format"];

  @optional(Int, `For DFA as TABLE: this many, at most ${generators.MAX_GENERATED}, each from the next seed.`)
  count?: number | null;

  @optional(Boolean, "For PARITY: the minimal three-valued automaton in place of the words, as JSON or DOT.")
  threeValued?: boolean | null;
}

for (const [name, { description, whole, byDefault }] of Object.entries(generators.PARAMETERS)) {
  const meaning = sentence(byDefault === undefined ? description : `${description}; ${byDefault} when left out`);
  optional(whole ? Int : Float, meaning)(GenerateInput.prototype, name);
}

@ObjectType({ description: "A generated automaton or sample." })
class GeneratedFile implements WrittenFile {
  @required(String, "The content of the file.")
  text!: string;

  @required([String], "What the format could not hold.")
  warnings!: string[];

  format!: string;
}

@Resolver(() => GeneratedFile)
export class GenerateResolver {
  @Query(() => GeneratedFile, { description: "An automaton or a sample of a random model or a known family." })
  async generate(
    @Arg("input", () => GenerateInput, { description: "What to generate." }) input: GenerateInput,
    @Ctx() context: Context,
  ): Promise<GeneratedFile> {
    const format = input.format ?? generators.generatorFor(input).formats[0];
    return { ...(await context.engine.run("generate", { ...input }, context)), format };
  }

  @FieldResolver(() => String, { description: `The file as a download. ${AS_DOWNLOAD}` })
  url(@Root() { text, format }: GeneratedFile, @Ctx() context: Context): Promise<string> {
    return offerDownload(context, text, "generated", format);
  }
}

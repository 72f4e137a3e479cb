import { Arg, Ctx, FieldResolver, Query, Resolver, Root } from "type-graphql";
import { definingFields } from "../../model/automata/describe.js";
import type * as shapes from "../../model/shapes.js";
import type { ReadAutomaton } from "../../model/shapes.js";
import { resolveId } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { AS_DOWNLOAD, offerDownload } from "../downloads.js";
import { Automaton, AutomatonFormat, AutomatonInput, DRAWING } from "../types/automaton.js";

function fileOf(automaton: Automaton, format: shapes.AutomatonOutput, context: Context): Promise<shapes.WrittenFile> {
  return context.engine.run(
    "writeAutomaton",
    { automaton: { definition: definingFields(automaton) }, format },
    context,
  );
}

async function textOf(automaton: Automaton, format: shapes.AutomatonOutput, context: Context): Promise<string> {
  return (await fileOf(automaton, format, context)).text;
}

@Resolver(() => Automaton)
export class AutomatonResolver {
  @Query(() => Automaton, { description: "Parses and describes an automaton." })
  async readAutomaton(
    @Arg("input", () => AutomatonInput, { description: "The automaton to read." }) input: AutomatonInput,
    @Ctx() context: Context,
  ): Promise<Automaton> {
    return context.engine.run("readAutomaton", await resolveId(context, "automata", input, "input"), context);
  }

  @FieldResolver(() => String, { description: "The automaton as a file. A format keeps only what it can express." })
  text(
    @Root() automaton: Automaton,
    @Arg("format", () => AutomatonFormat, { description: "The format to write." }) format: shapes.AutomatonFormat,
    @Ctx() context: Context,
  ): Promise<string> {
    return textOf(automaton, format, context);
  }

  @FieldResolver(() => String, { description: `The automaton as a download. ${AS_DOWNLOAD}` })
  async url(
    @Root() automaton: Automaton,
    @Arg("format", () => AutomatonFormat, { description: "The format to write." }) format: shapes.AutomatonFormat,
    @Ctx() context: Context,
  ): Promise<string> {
    return offerDownload(context, await this.text(automaton, format, context), "automaton", format);
  }

  @FieldResolver(() => [String], { description: "Warnings about what a file of this format would not keep." })
  async lostIn(
    @Root() automaton: Automaton,
    @Arg("format", () => AutomatonFormat, { description: "The format to write." }) format: shapes.AutomatonFormat,
    @Ctx() context: Context,
  ): Promise<string[]> {
    return (await fileOf(automaton, format, context)).warnings;
  }

  @FieldResolver(() => String, { description: DRAWING })
  svg(@Root() automaton: Automaton, @Ctx() context: Context): Promise<string> {
    return textOf(automaton, "SVG", context);
  }

  @FieldResolver(() => [String], { description: "What the reader assumed or left out." })
  warnings(@Root() automaton: Partial<ReadAutomaton>): string[] {
    return automaton.warnings ?? [];
  }
}

import { Arg, Args, Ctx, FieldResolver, Query, Resolver, Root } from "type-graphql";
import { resolveIds } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { AS_DOWNLOAD, offerDownload } from "../downloads.js";
import { JudgeInput, PagingArguments, ResponsePage, ResponsesInput, Verdict } from "../types/testing.js";
import { WordResult } from "../types/words.js";
import type { MachineSource } from "./results.js";

/** As `resultAbout` makes it. */
interface ObservedWordResult extends WordResult {
  readMachine?: MachineSource;
}

@Resolver(() => Verdict)
export class VerdictResolver {
  @Query(() => Verdict, { description: "Judges observed traces, or a second model, against a specification." })
  async judge(
    @Arg("input", () => JudgeInput, { description: "What to judge." }) input: JudgeInput,
    @Ctx() context: Context,
  ): Promise<Verdict> {
    return context.engine.run("judge", await resolveIds(context, input, "input"), context);
  }

  @FieldResolver(() => String, { description: "The verdict as JUnit XML." })
  junit(@Root() verdict: Verdict, @Ctx() context: Context): Promise<string> {
    return context.engine.run("writeJunit", verdict, context);
  }

  @FieldResolver(() => String, { description: `The JUnit XML as a download. ${AS_DOWNLOAD}` })
  async junitUrl(@Root() verdict: Verdict, @Ctx() context: Context): Promise<string> {
    return offerDownload(context, await this.junit(verdict, context), "verdict", "XML");
  }
}

@Resolver(() => WordResult)
export class ResponseResolver {
  @Query(() => ResponsePage, { name: "responses", description: "What each output sequence of a word means." })
  async responsesToWord(
    @Arg("input", () => ResponsesInput, { description: "The machine." }) input: ResponsesInput,
    @Arg("word", () => [String], { description: "The inputs that are sent." }) word: string[],
    @Args(() => PagingArguments) { first, after }: PagingArguments,
    @Ctx() context: Context,
  ): Promise<ResponsePage> {
    return context.engine.run(
      "responses",
      { input: await resolveIds(context, input, "input"), word, first, after },
      context,
    );
  }

  @FieldResolver(() => ResponsePage, {
    nullable: true,
    description: "What each output sequence of the word means; null without a word, and for reset words.",
  })
  async responses(
    @Root() { readMachine, word }: ObservedWordResult,
    @Args(() => PagingArguments) { first, after }: PagingArguments,
    @Ctx() context: Context,
  ): Promise<ResponsePage | null> {
    if (!readMachine || !word) return null;
    return context.engine.run("responses", { input: await readMachine(), word, first, after }, context);
  }
}

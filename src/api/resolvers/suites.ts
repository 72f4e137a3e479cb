import { rm, stat } from "node:fs/promises";
import type { GraphQLResolveInfo } from "graphql";
import { Arg, Args, Ctx, FieldResolver, Info, Query, Resolver, Root } from "type-graphql";
import { suiteAndKeep } from "../../jobs/suite-and-keep.js";
import { assumptionsOf, type PackedSuite } from "../../model/conformance/packed-suite.js";
import type * as shapes from "../../model/conformance/shapes.js";
import { LARGEST_INT, wholeNumber } from "../../model/numbers.js";
import { unfinishedName } from "../../runtime/disk.js";
import { contentOfFile } from "../../store/content.js";
import { resolveIds } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { AS_DOWNLOAD, offerDownload } from "../downloads.js";
import { selectedFields } from "../selection.js";
import { SuiteFormat, Test, TestPageArguments, TestSuite, TestSuiteInput } from "../types/suites.js";

const WHICH_FORMAT = { description: "The format to write." };

/** Its certificate may be large, and is of no use for writing it. */
function bare(suite: PackedSuite): PackedSuite {
  return { ...suite, certificate: null };
}

@Resolver(() => TestSuite)
export class SuiteResolver {
  @Query(() => TestSuite, {
    description: "A suite that is proved complete, or a tour, for a Mealy machine, Moore machine or DFA.",
  })
  async testSuite(
    @Arg("input", () => TestSuiteInput, { description: "What to test." }) input: TestSuiteInput,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<PackedSuite> {
    const withDocument = selectedFields(info).some(({ name }) => name.value === "certificate");
    return suiteAndKeep(context, await resolveIds(context, input, "input"), { withDocument });
  }

  @FieldResolver(() => [String], {
    description: 'What else COMPLETE rests on, each as a clause that follows "if". Empty for the other guarantees.',
  })
  assumptions(@Root() suite: PackedSuite): string[] {
    return assumptionsOf(suite);
  }

  @FieldResolver(() => [Test], { description: "The tests, none a prefix of another. A chain is one test." })
  tests(
    @Root() suite: PackedSuite,
    @Args(() => TestPageArguments) page: TestPageArguments,
    @Ctx() context: Context,
  ): Promise<Test[]> {
    const skip = wholeNumber(page.skip ?? 0, 0, LARGEST_INT, "skip");
    const first = wholeNumber(page.first ?? LARGEST_INT, 0, LARGEST_INT, "first");
    return context.engine.run("suitePage", { suite: bare(suite), skip, first }, context);
  }

  @FieldResolver(() => String, { description: "The suite as a file. CSV holds the tests alone." })
  text(
    @Root() suite: PackedSuite,
    @Arg("format", () => SuiteFormat, WHICH_FORMAT) format: shapes.SuiteFormat,
    @Ctx() context: Context,
  ): Promise<string> {
    return context.engine.run("writeSuite", { suite: bare(suite), format }, context);
  }

  @FieldResolver(() => String, { description: `The suite as a download. ${AS_DOWNLOAD}` })
  async url(
    @Root() suite: PackedSuite,
    @Arg("format", () => SuiteFormat, WHICH_FORMAT) format: shapes.SuiteFormat,
    @Ctx() context: Context,
  ): Promise<string> {
    const file = context.engine.scratch.newPath();
    try {
      await context.engine.run("writeSuiteFile", { suite: bare(suite), format, file }, context);
      return await offerDownload(context, contentOfFile(file, (await stat(file)).size), "suite", format);
    } finally {
      for (const each of [file, unfinishedName(file)]) await rm(each, { force: true });
    }
  }
}

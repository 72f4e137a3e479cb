import { Arg, Ctx, FieldResolver, Query, Resolver, Root } from "type-graphql";
import type * as shapes from "../../model/shapes.js";
import { resolveId } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { AS_DOWNLOAD, offerDownload } from "../downloads.js";
import { Sample, SampleFormat, SampleInput } from "../types/sample.js";

const WHICH_FORMAT = { description: "The format to write." };

@Resolver(() => Sample)
export class SampleResolver {
  @Query(() => Sample, { description: "Parses and describes a sample." })
  async readSample(
    @Arg("input", () => SampleInput, { description: "The sample to read." }) input: SampleInput,
    @Ctx() context: Context,
  ): Promise<Sample> {
    return context.engine.run("readSample", await resolveId(context, "samples", input, "input"), context);
  }

  @FieldResolver(() => String, { description: "The sample as a file." })
  async text(
    @Root() { alphabet, accepted, rejected }: Sample,
    @Arg("format", () => SampleFormat, WHICH_FORMAT) format: shapes.SampleFormat,
    @Ctx() context: Context,
  ): Promise<string> {
    return (await context.engine.run("writeSample", { sample: { alphabet, accepted, rejected }, format }, context))
      .text;
  }

  @FieldResolver(() => String, { description: `The sample as a download. ${AS_DOWNLOAD}` })
  async url(
    @Root() sample: Sample,
    @Arg("format", () => SampleFormat, WHICH_FORMAT) format: shapes.SampleFormat,
    @Ctx() context: Context,
  ): Promise<string> {
    return offerDownload(context, await this.text(sample, format, context), "sample", format);
  }
}

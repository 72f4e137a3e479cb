import { Arg, Ctx, Query, Resolver } from "type-graphql";
import { keepingCertificate } from "../../jobs/suite-and-keep.js";
import type { Context } from "../context.js";
import { LearningRound, LearningRoundInput } from "../types/learning.js";

@Resolver()
export class LearningResolver {
  @Query(() => LearningRound, {
    description:
      "One round of learning a Mealy machine from a system that the client calls. The server keeps no state between rounds.",
  })
  learningRound(
    @Arg("input", () => LearningRoundInput, { description: "What is known so far." }) input: LearningRoundInput,
    @Ctx() context: Context,
  ): Promise<LearningRound> {
    return keepingCertificate(context, (keeping) =>
      context.engine.run("learningRound", { input, ...keeping }, context),
    );
  }
}

import { Arg, Ctx, Query, Resolver } from "type-graphql";
import { resolveIds } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { DiffModelsInput, ModelDiff } from "../types/diff.js";

@Resolver()
export class DiffResolver {
  @Query(() => ModelDiff, { description: "Lists every difference of two models, each by a shortest word." })
  async diffModels(
    @Arg("input", () => DiffModelsInput, { description: "What to compare." }) input: DiffModelsInput,
    @Ctx() context: Context,
  ): Promise<ModelDiff> {
    return context.engine.run("diffModels", await resolveIds(context, input, "input"), context);
  }
}

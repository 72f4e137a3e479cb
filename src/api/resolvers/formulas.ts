import type { GraphQLResolveInfo } from "graphql";
import { Args, Ctx, FieldResolver, Info, Query, Resolver, Root } from "type-graphql";
import type { ExportedFormula } from "../../runtime/tasks/formula.js";
import { asText, MAX_MB_AS_FILE } from "../../runtime/tasks/formula-text.js";
import { resolveIds } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { AS_DOWNLOAD, offerDownload } from "../downloads.js";
import { adviceFor } from "../large/advice.js";
import { selectedFields } from "../selection.js";
import { Formula, FormulaArguments, ProblemRoutes } from "../types/formulas.js";

@Resolver(() => Formula)
export class FormulaResolver {
  @Query(() => [ProblemRoutes], { description: "Which methods and backends suit which problem." })
  routes(@Ctx() context: Context): Promise<ProblemRoutes[]> {
    return context.engine.run("routes", null, context);
  }

  @Query(() => Formula, { description: "A formula that tells whether a problem has a witness within a bound." })
  async exportFormula(
    @Args(() => FormulaArguments) { problem, bound, sizes, format, options }: FormulaArguments,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<ExportedFormula> {
    const request = {
      problem: await resolveIds(context, problem),
      bound,
      sizes,
      format,
      options: { ...options },
    };
    // Writing stops as soon as a text that is asked for cannot fit the response.
    const limit = selectedFields(info).some(({ name }) => name.value === "text")
      ? { maxMb: context.engine.configuration.maxResponseMb, advice: adviceFor("Formula") }
      : { maxMb: MAX_MB_AS_FILE };
    return context.engine.run("exportFormula", { ...request, ...limit }, context);
  }

  @FieldResolver(() => String)
  text(@Root() formula: ExportedFormula): string {
    return asText(formula).text;
  }

  @FieldResolver(() => String, { description: `The file as a download; AIGER is not in base64 there. ${AS_DOWNLOAD}` })
  url(@Root() { bytes, format }: ExportedFormula, @Ctx() context: Context): Promise<string> {
    return offerDownload(context, bytes, "formula", format);
  }
}

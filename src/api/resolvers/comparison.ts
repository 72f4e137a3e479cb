import type { GraphQLResolveInfo } from "graphql";
import { Arg, Args, Ctx, Info, Mutation, Query, Resolver } from "type-graphql";
import { compareAndKeep } from "../../jobs/compare-and-keep.js";
import { requireContenders } from "../../runtime/comparison/contenders.js";
import { resolveIds } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { idempotencyOf } from "../idempotency.js";
import { Comparison, ComparisonArguments } from "../types/comparison.js";
import { Job } from "../types/jobs.js";
import { IDEMPOTENCY_KEY } from "./jobs.js";
import { typedComparison } from "./results.js";

/** The comparisons of one request count against its limit together, and take turns. */
const earlierInRequest = new WeakMap<Context, { contenders: number; ended: Promise<unknown> }>();

async function compareNow({ problem: given, contenders }: ComparisonArguments, context: Context): Promise<Comparison> {
  const { engine, store } = context;
  const problem = await resolveIds(context, given);
  await engine.validate(problem, {}, context);
  return typedComparison(await compareAndKeep(engine, store, { problem, contenders }, context), problem);
}

@Resolver()
export class ComparisonResolver {
  @Query(() => Comparison, { description: "Solves one problem once for each contender, one after another." })
  compareBackends(
    @Args(() => ComparisonArguments) request: ComparisonArguments,
    @Ctx() context: Context,
  ): Promise<Comparison> {
    const earlier = earlierInRequest.get(context) ?? { contenders: 0, ended: Promise.resolve() };
    const contenders = earlier.contenders + request.contenders.length;
    for (const count of [request.contenders.length, contenders]) requireContenders(count, context.engine.configuration);
    const comparison = earlier.ended.then(() => compareNow(request, context));
    earlierInRequest.set(context, { contenders, ended: comparison.catch(() => {}) });
    return comparison;
  }

  @Mutation(() => Job, { description: "Checks a problem, and stores it to be compared as by compareBackends." })
  submitComparison(
    @Args(() => ComparisonArguments) { problem, contenders }: ComparisonArguments,
    @Arg("idempotencyKey", () => String, IDEMPOTENCY_KEY) key: string | null | undefined,
    @Ctx() context: Context,
    @Info() { schema }: GraphQLResolveInfo,
  ): Promise<Job> {
    const request = { problem, contenders };
    return context.jobs.submit(request, idempotencyOf(key, request, schema), context);
  }
}

import type { GraphQLResolveInfo } from "graphql";
import { GraphQLDateTimeISO } from "graphql-scalars";
import { Arg, Args, Ctx, FieldResolver, ID, Info, Mutation, Query, Resolver, Root, Subscription } from "type-graphql";
import { problemIn } from "../../catalogue/index.js";
import { certifiedMachine } from "../../jobs/certified-machine.js";
import type { ProblemRequest } from "../../jobs/index.js";
import { isComparison, type Outcome } from "../../jobs/stored-results.js";
import type { PackedSuite } from "../../model/conformance/packed-suite.js";
import type { ResponsesInput } from "../../model/conformance/shapes.js";
import { CertomataError } from "../../model/errors.js";
import { SUITE_KIND } from "../../model/proofs/completeness.js";
import type { AnyResult } from "../../model/results.js";
import { currentResult, isCurrent } from "../../runtime/solve/stored.js";
import type { JobRow } from "../../store/jobs.js";
import { pageOf } from "../../store/page.js";
import type { Context } from "../context.js";
import { idempotencyOf } from "../idempotency.js";
import { Comparison } from "../types/comparison.js";
import { DEFAULT_JOBS, Job, JobListArguments, JobPage, JobProgress, MAX_JOBS } from "../types/jobs.js";
import { ProblemInput } from "../types/problems.js";
import { Result, SolveArguments } from "../types/solving.js";
import { TestSuite, TestSuiteInput } from "../types/suites.js";
import { resultAbout } from "./results.js";

export const IDEMPOTENCY_KEY = {
  nullable: true,
  description: "The same key with the same request gives the same job; with another request it is an error.",
};
const WHICH = { description: "The job's id." };

async function outcomeOf(job: JobRow, context: Context): Promise<Outcome | null> {
  if (job.kind === SUITE_KIND) return null;
  return job.state === "DONE" || job.state === "CANCELLED" ? context.jobs.read(job, "result", context) : null;
}

/** Types the results of a job. The runs of a comparison share one reading of its request. */
function resultsOf(job: JobRow, context: Context): (stored: AnyResult) => Result {
  let request: Promise<ProblemRequest | null> | undefined;
  const requestedMachine = async (): Promise<ResponsesInput> => {
    request ??= context.jobs.read<ProblemRequest>(job, "request", context);
    const problem = (await request)?.problem;
    if (!problem) throw new CertomataError("NOT_FOUND", "the job has been deleted");
    return problemIn(problem).input as unknown as ResponsesInput;
  };
  return (stored): Result =>
    resultAbout(
      currentResult(job.kind, stored),
      isCurrent(stored) ? requestedMachine : (): Promise<ResponsesInput> => certifiedMachine(context, stored),
    );
}

function dateOf(time: number | null): Date | null {
  return time === null ? null : new Date(time);
}

@Resolver(() => Job)
export class JobResolver {
  @Query(() => Job, { nullable: true, description: "A job; null if there is none with this id." })
  job(@Arg("id", () => ID, WHICH) id: string, @Ctx() { jobs }: Context): Promise<Job | undefined> {
    return jobs.find(id);
  }

  @Query(() => JobPage, { description: "The jobs, the newest first." })
  jobs(
    @Args(() => JobListArguments) { state, first, after }: JobListArguments,
    @Ctx() { jobs }: Context,
  ): Promise<JobPage> {
    const page = { first: first ?? DEFAULT_JOBS, after, most: MAX_JOBS };
    return pageOf(page, (count, before) => jobs.list(count, before, state ?? undefined));
  }

  @Mutation(() => Job, { description: "Checks a request, and stores it to be solved." })
  submitJob(
    @Arg("problem", () => ProblemInput, { description: "What to solve." }) problem: ProblemInput,
    @Args(() => SolveArguments) { options }: SolveArguments,
    @Arg("idempotencyKey", () => String, IDEMPOTENCY_KEY) key: string | null | undefined,
    @Ctx() context: Context,
    @Info() { schema }: GraphQLResolveInfo,
  ): Promise<Job> {
    const request = { problem, options: options ?? {} };
    return context.jobs.submit(request, idempotencyOf(key, request, schema), context);
  }

  @Mutation(() => Job, { description: "Checks the request for a suite, and stores it to be made." })
  submitTestSuite(
    @Arg("input", () => TestSuiteInput, { description: "What to test." }) testSuite: TestSuiteInput,
    @Arg("idempotencyKey", () => String, IDEMPOTENCY_KEY) key: string | null | undefined,
    @Ctx() context: Context,
    @Info() { schema }: GraphQLResolveInfo,
  ): Promise<Job> {
    const request = { testSuite, options: {} };
    return context.jobs.submit(request, idempotencyOf(key, request, schema), context);
  }

  @Mutation(() => Job, {
    description: "Cancels a job, which keeps its best answer so far. One that has ended stays as it is.",
  })
  cancelJob(@Arg("id", () => ID, WHICH) id: string, @Ctx() { jobs }: Context): Promise<Job> {
    return jobs.cancel(id);
  }

  @Mutation(() => Boolean, {
    description: "Deletes a job that has ended, with its certificates; false if there is none with this id.",
  })
  deleteJob(@Arg("id", () => ID, WHICH) id: string, @Ctx() { jobs }: Context): Promise<boolean> {
    return jobs.delete(id);
  }

  @Subscription(() => Job, {
    description: "The job as it is now, then every change until it ends.",
    subscribe: async ({ args, context }: { args: { id: string }; context: Context }) =>
      context.jobs.watch(await context.jobs.get(args.id), context),
  })
  jobUpdated(@Root() job: JobRow, @Arg("id", () => ID, WHICH) _id: string): Job {
    return job;
  }

  @FieldResolver(() => Result, {
    nullable: true,
    description:
      "The answer to submitJob, once the job is DONE; or its best so far, if it was CANCELLED after finding something.",
  })
  async result(@Root() job: JobRow, @Ctx() context: Context): Promise<Result | null> {
    const outcome = await outcomeOf(job, context);
    if (!outcome || isComparison(outcome)) return null;
    return resultsOf(job, context)(outcome);
  }

  @FieldResolver(() => Comparison, {
    nullable: true,
    description: "The answer to submitComparison, once DONE; or the runs that were finished when it was CANCELLED.",
  })
  async comparison(@Root() job: JobRow, @Ctx() context: Context): Promise<Comparison | null> {
    const outcome = await outcomeOf(job, context);
    if (!outcome || !isComparison(outcome)) return null;
    const typed = resultsOf(job, context);
    return { ...outcome, runs: outcome.runs.map((run) => ({ ...run, result: run.result && typed(run.result) })) };
  }

  @FieldResolver(() => TestSuite, {
    nullable: true,
    description: "The answer to submitTestSuite, once the job is DONE.",
  })
  async testSuite(@Root() job: JobRow, @Ctx() context: Context): Promise<PackedSuite | null> {
    return job.kind === SUITE_KIND && job.state === "DONE" ? context.jobs.read(job, "result", context) : null;
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      "What was submitted, as JSON: `problem` with `options` or `contenders`, or `testSuite`. Saved objects are written out.",
  })
  async request(@Root() job: JobRow, @Ctx() context: Context): Promise<string | null> {
    const request = await context.jobs.read<object>(job, "request", context);
    return request && JSON.stringify(request);
  }

  @FieldResolver(() => JobProgress, {
    nullable: true,
    description: "The latest bounds; null before any, and when DONE.",
  })
  progress(@Root() { lowerBound, upperBound }: JobRow): JobProgress | null {
    return lowerBound === null ? null : { lowerBound, upperBound };
  }

  @FieldResolver(() => GraphQLDateTimeISO, { description: "When it was submitted." })
  createdAt(@Root() job: JobRow): Date {
    return new Date(job.createdAt);
  }

  @FieldResolver(() => GraphQLDateTimeISO, { nullable: true, description: "When it was last started." })
  startedAt(@Root() job: JobRow): Date | null {
    return dateOf(job.startedAt);
  }

  @FieldResolver(() => GraphQLDateTimeISO, { nullable: true, description: "When it ended." })
  endedAt(@Root() job: JobRow): Date | null {
    return dateOf(job.endedAt);
  }
}

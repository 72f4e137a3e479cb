import { ArgsType, ID, Int, ObjectType } from "type-graphql";
import type * as rows from "../../store/jobs.js";
import { describedEnum, optional, required } from "./fields.js";
import { PageInfo } from "./page-info.js";

export const MAX_JOBS = 100;
export const DEFAULT_JOBS = 20;

const JobState = describedEnum<rows.JobState>("JobState", "How a job stands.", {
  QUEUED: "It waits for a worker.",
  RUNNING: "A worker has it.",
  DONE: "It has a result.",
  FAILED: "It has an error.",
  CANCELLED: "It was cancelled.",
});

@ObjectType({ description: "What a solve knows so far." })
export class JobProgress {
  @required(Int, "No witness is shorter or smaller.")
  lowerBound!: number;

  @optional(Int, "The length or size of the best witness found.")
  upperBound!: number | null;
}

@ObjectType({ description: "A solve that outlives its request, and the server." })
export class Job {
  @required(ID, "Names the job.")
  id!: string;

  @required(JobState, "How it stands.")
  state!: rows.JobState;

  @required(String, "The field of ProblemInput that it solves, or testSuite.")
  kind!: string;

  @optional(String, "Why it FAILED.")
  error!: string | null;

  @optional(String, "The code of that error, as a query would have given it.")
  errorCode!: string | null;

  @required(Int, "How often it was started, not counting starts that a shutdown cut short.")
  attempts!: number;
}

@ObjectType({ description: "Some jobs, the newest first." })
export class JobPage {
  @required([Job], "The jobs of this page.")
  nodes!: Job[];

  @required(PageInfo, "How to go on.")
  pageInfo!: PageInfo;
}

@ArgsType()
export class JobListArguments {
  @optional(JobState, "Only the jobs in this state.")
  state?: rows.JobState | null;

  @optional(Int, `The size of the page, at most ${MAX_JOBS}.`, DEFAULT_JOBS)
  first?: number | null;

  @optional(String, "The endCursor of the page before.")
  after?: string | null;
}

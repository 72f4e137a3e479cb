// The tables of jobs.
import type { Generated } from "kysely";
import type { ErrorCode } from "../model/errors.js";

export const JOB_STATES = ["QUEUED", "RUNNING", "DONE", "FAILED", "CANCELLED"] as const;
export type JobState = (typeof JOB_STATES)[number];

/** What changes in a job's life. Times are milliseconds since 1970. */
export interface Standing {
  version: number;
  state: JobState;
  attempts: number;
  lowerBound: number | null;
  upperBound: number | null;
  startedAt: number | null;
  endedAt: number | null;
  error: string | null;
  errorCode: ErrorCode | null;
}

export interface JobTables {
  jobs: Standing & {
    position: Generated<number>;
    id: string;
    kind: string;
    createdAt: number;
    /** Digests of the idempotency key and of what counts of the request. */
    keyDigest: string | null;
    requestDigest: string | null;
    /** Names the attempt that may write; null unless the job runs. */
    fence: string | null;
  };
  /** Apart from the jobs, whose rows are small and often written. */
  job_texts: { jobId: string; request: string; result: string | null };
  job_changes: Standing & { jobId: string };
  /** What a job has found so far, until it has a result. */
  job_checkpoints: { job_id: string; content: Uint8Array };
}

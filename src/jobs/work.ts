// What a job runs. The rest of this folder treats results as opaque JSON.

import { type ProblemInput, problemIn } from "../catalogue/index.js";
import type { TestSuiteInput } from "../catalogue/testing/suite.js";
import { CertomataError } from "../model/errors.js";
import type { ComparisonRun } from "../model/results.js";
import type { Bounds, SolveOptions } from "../model/solving.js";
import { comparisonOf } from "../runtime/comparison/compare.js";
import type { Configuration } from "../runtime/configuration/index.js";
import type { Progress } from "../runtime/solve/resume.js";
import { contentOf } from "../store/content.js";
import { guarded, retried } from "../store/guarded.js";
import { jobDatabase, jobText, jobTextBytes } from "../store/jobs.js";
import { parseStored, readJson, storeJson } from "../store/stored-json.js";
import type { Access } from "./access.js";
import type { Checkpoint } from "./checkpoint.js";
import { compareAndKeep } from "./compare-and-keep.js";
import { solveAndKeep, withStoredCertificate } from "./solve-and-keep.js";
import { currentRun } from "./stored-results.js";
import { suiteAndKeep } from "./suite-and-keep.js";

export type ProblemRequest = { problem: ProblemInput } & ({ options: SolveOptions } | { contenders: SolveOptions[] });
export type JobRequest = ProblemRequest | { testSuite: TestSuiteInput; options: SolveOptions };

/** An attempt at a job; or with `cancelledAfter`, the seconds that it had run, the last work for a cancelled one. */
export interface Work {
  jobId: string;
  checkpoint: Checkpoint;
  cancelledAfter?: number;
}

export interface WorkListeners {
  onProgress?(bounds: Bounds): void;
  onCheckpoint?(checkpoint: Checkpoint): void;
}

/** Gives the text that the store keeps of the result. */
export type Perform = (work: Work, access: Access, listeners?: WorkListeners) => Promise<string>;

/**
 * The server that took the job accepted its limits, so a process with lower ceilings lowers them, and does not refuse.
 */
function withinCeilings(options: SolveOptions, { maxTimeLimitSeconds, maxMemoryLimitMb }: Configuration): SolveOptions {
  const lowered = (limit: number | null | undefined, ceiling: number | null): number | null | undefined =>
    limit && ceiling ? Math.min(limit, ceiling) : limit;
  return {
    ...options,
    timeLimitSeconds: lowered(options.timeLimitSeconds, maxTimeLimitSeconds),
    memoryLimitMb: lowered(options.memoryLimitMb, maxMemoryLimitMb),
  };
}

/** The texts of one job. An attempt waits for a store that is away, until it is stopped. */
class JobTexts {
  constructor(
    private readonly work: Work,
    private readonly access: Access,
  ) {}

  request(): Promise<JobRequest> {
    const db = jobDatabase(this.access.store.db);
    const { jobId } = this.work;
    return this.found(async () => {
      const bytes = await guarded(jobTextBytes(db, jobId, "request"));
      return readJson<JobRequest>(this.access, bytes ?? 0, () => guarded(jobText(db, jobId, "request")));
    });
  }

  async finishedRuns(problem: ProblemInput): Promise<ComparisonRun[]> {
    const { kind } = problemIn(problem).definition;
    const runs: ComparisonRun[] = [];
    for (const text of this.work.checkpoint.runs ?? [])
      runs.push(currentRun(kind, await this.found(() => parseStored<ComparisonRun>(this.access, text))));
    return runs;
  }

  write(value: object): Promise<string> {
    return this.patiently(() => storeJson(this.access.store, value, this.work.jobId));
  }

  private async found<Value>(read: () => Promise<Value | null>): Promise<Value> {
    const value = await this.patiently(read);
    if (value === null) throw new CertomataError("NOT_FOUND", "the job has been deleted");
    return value;
  }

  private patiently<Value>(step: () => Promise<Value>): Promise<Value> {
    const { signal, store } = this.access;
    const isAway = (error: unknown): boolean => (error as CertomataError).code === "STORE_UNAVAILABLE";
    return retried(
      step,
      (error) => !signal || signal.aborted || !isAway(error),
      (err) => store.log.warn({ err }, "the store refused a job's step, which is tried again"),
    );
  }
}

async function attempt(
  { jobId, checkpoint }: Work,
  access: Access,
  texts: JobTexts,
  { onProgress, onCheckpoint }: WorkListeners,
): Promise<object> {
  const { engine, store } = access;
  const limited = (options: SolveOptions): SolveOptions => withinCeilings(options, engine.configuration);
  const asked = await texts.request();
  if ("testSuite" in asked) {
    return suiteAndKeep(access, asked.testSuite, { withDocument: true, jobId, options: limited(asked.options) });
  }
  const { problem } = asked;
  if ("contenders" in asked) {
    const runs = [...(checkpoint.runs ?? [])];
    const onRun = async (run: ComparisonRun): Promise<void> => {
      runs.push(await texts.write(run));
      onCheckpoint?.({ runs: [...runs] });
    };
    const request = { problem, contenders: asked.contenders.map(limited) };
    const finished = await texts.finishedRuns(problem);
    return compareAndKeep(engine, store, request, { ...access, onProgress, finished, onRun }, jobId);
  }
  const control = {
    ...access,
    onProgress,
    durable: { earlier: checkpoint.progress },
    onCheckpoint: (progress: Progress): void => onCheckpoint?.({ progress }),
  };
  return solveAndKeep(engine, store, problem, limited(asked.options), control, { jobId });
}

/** The result of a cancelled job: its best witness, checked, or the comparison of the runs that it finished. */
async function conclude(
  { jobId, checkpoint }: Work,
  access: Access,
  texts: JobTexts,
  solveSeconds: number,
): Promise<object> {
  // Only a job that has left a checkpoint is concluded, and the making of a suite leaves none.
  const asked = (await texts.request()) as ProblemRequest;
  const { problem } = asked;
  if ("contenders" in asked) return comparisonOf(problem, asked.contenders, await texts.finishedRuns(problem));
  const best = await access.engine.bestSoFar(problem, asked.options, checkpoint.progress, access);
  const result = { ...best, statistics: { ...best.statistics, solveSeconds } };
  const document = result.certificate?.document;
  return document ? withStoredCertificate(access.store, result, contentOf(document), jobId) : result;
}

export async function perform(work: Work, access: Access, listeners: WorkListeners = {}): Promise<string> {
  const texts = new JobTexts(work, access);
  const { cancelledAfter } = work;
  return texts.write(
    await (cancelledAfter === undefined
      ? attempt(work, access, texts, listeners)
      : conclude(work, access, texts, cancelledAfter)),
  );
}

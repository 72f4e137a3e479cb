// Turns the checkpoint of a cancelled job into its result. Cancelling does so at once; if that fails, or its process
// dies, the next reader of the result does.
import { guarded } from "../store/guarded.js";
import { concludeJob, type JobRow, jobCheckpoint, jobDatabase } from "../store/jobs.js";
import { readCheckpoint } from "./checkpoint.js";
import type { JobSettings } from "./runner.js";

export class CancelledJobs {
  private readonly underway = new Map<string, Promise<void>>();

  constructor(private readonly settings: JobSettings) {}

  /** Does nothing for a job that has its result, or had found nothing. */
  conclude(job: JobRow): Promise<void> {
    const work = this.underway.get(job.id) ?? this.writeResult(job).finally(() => this.underway.delete(job.id));
    this.underway.set(job.id, work);
    return work;
  }

  private async writeResult({ id, startedAt, endedAt }: JobRow): Promise<void> {
    const { engine, store, perform } = this.settings;
    const db = jobDatabase(store.db);
    const content = await guarded(jobCheckpoint(db, id));
    if (!content) return;
    const cancelledAfter = (Number(endedAt) - Number(startedAt)) / 1000;
    const result = await perform({ jobId: id, checkpoint: readCheckpoint(content), cancelledAfter }, { engine, store });
    await guarded(concludeJob(db, id, result));
  }
}

// Deletes what is old, what has lost its owner, and what a failure left half written.
import { deleteDocument, orphans } from "./documents.js";
import { retried } from "./guarded.js";
import { deleteJobsEndedBefore } from "./jobs.js";
import type { Database } from "./tables.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const SHORTEST_PAUSE = 1000;
const BATCH = 100;
export const DOWNLOAD_HOURS = 24;

export class Retention {
  private readonly age: number;
  private timer: NodeJS.Timeout | undefined;
  private readonly underway = new Set<Promise<void>>();
  private stopped = false;

  /** Without `days`, jobs and certificates never get old. */
  constructor(
    private readonly db: Database,
    days: number | null,
    private readonly onError: (error: unknown) => void,
  ) {
    this.age = days ? days * DAY : Infinity;
  }

  /** Sweeps now and then regularly. */
  start(): void {
    this.timer = setInterval(() => this.sweep(), Math.max(SHORTEST_PAUSE, Math.min(HOUR, this.age))).unref();
    this.sweep();
  }

  private sweep(): void {
    this.track(this.deleteExpired());
  }

  /** Deletes a half-written document at once, or as soon as the store is back. */
  discard(id: string): void {
    this.track(
      retried(
        () => deleteDocument(this.db, id),
        () => this.stopped,
        this.onError,
      ),
    );
  }

  /** Deletes the documents of deleted jobs, automata and samples. */
  deleteOrphans(): void {
    this.track(this.deleteEach(orphans(this.db).limit(BATCH)));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearInterval(this.timer);
    await Promise.all(this.underway);
  }

  private track(work: Promise<void>): void {
    const tracked = work.catch(this.onError).finally(() => this.underway.delete(tracked));
    this.underway.add(tracked);
  }

  private async deleteExpired(): Promise<void> {
    const now = Date.now();
    const time = Math.max(0, Math.floor(now - this.age));
    if (time > 0) await deleteJobsEndedBefore(this.db, time);
    const expired = this.db
      .selectFrom("certificates")
      .leftJoin("document_owners", "certificate_id", "id")
      .select("id")
      .where((is) =>
        is.or([
          is("created_at", "<", time).and(is("role", "is", null).or("role", "in", ["download", "query-certificate"])),
          is("created_at", "<", now - HOUR).and(is("bytes", "is", null).or("role", "in", ["unclaimed", "pending"])),
          is("created_at", "<", now - DOWNLOAD_HOURS * HOUR).and("role", "=", "download"),
        ]),
      );
    await this.deleteEach(expired.limit(BATCH));
    if (!this.stopped) this.deleteOrphans();
  }

  private async deleteEach(batch: { execute(): Promise<{ id: string }[]> }): Promise<void> {
    for (let rows = await batch.execute(); rows.length > 0; rows = await batch.execute()) {
      for (const { id } of rows) {
        if (this.stopped) return;
        await deleteDocument(this.db, id);
      }
    }
  }
}

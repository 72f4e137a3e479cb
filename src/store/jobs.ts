// The rows of jobs. Every change of state is one conditional update, so that no two writers can both end a job.

import { type Kysely, type Selectable, sql } from "kysely";
import type { JobState, JobTables, Standing } from "./job-tables.js";
import { claim, lengthOf } from "./stored-json.js";

export { JOB_STATES, type JobState } from "./job-tables.js";

/** PostgreSQL refuses to compare the column with a larger number. */
const LAST_POSITION = 2 ** 31 - 1;
export const UNFINISHED: JobState[] = ["QUEUED", "RUNNING"];

export type JobRow = Selectable<JobTables["jobs"]>;
type Database = Kysely<JobTables>;

export interface JobChange {
  row: Partial<Omit<JobRow, "position">>;
  result?: string;
  /** Null deletes it. */
  checkpoint?: Uint8Array | null;
}

export async function createJobTables<Tables>(db: Kysely<Tables>, dialect: string): Promise<void> {
  const withStanding = (table: string): ReturnType<typeof db.schema.createTable> =>
    db.schema
      .createTable(table)
      .addColumn("version", "integer", (column) => column.notNull())
      .addColumn("state", "text", (column) => column.notNull())
      .addColumn("attempts", "integer", (column) => column.notNull())
      .addColumn("lowerBound", "double precision")
      .addColumn("upperBound", "double precision")
      .addColumn("startedAt", "double precision")
      .addColumn("endedAt", "double precision")
      .addColumn("error", "text")
      .addColumn("errorCode", "text");
  const sqlite = dialect === "sqlite";
  await withStanding("jobs")
    .addColumn("position", sqlite ? "integer" : "serial", (column) =>
      sqlite ? column.primaryKey().autoIncrement() : column.primaryKey(),
    )
    .addColumn("id", "text", (column) => column.notNull().unique())
    .addColumn("kind", "text", (column) => column.notNull())
    .addColumn("createdAt", "double precision", (column) => column.notNull())
    .addColumn("keyDigest", "text", (column) => column.unique())
    .addColumn("requestDigest", "text")
    .addColumn("fence", "text")
    .execute();
  await db.schema.createIndex("jobs_by_state").on("jobs").columns(["state", "position"]).execute();
  await db.schema.createIndex("jobs_by_end").on("jobs").column("endedAt").execute();
  await db.schema
    .createTable("job_texts")
    .addColumn("jobId", "text", (column) => column.primaryKey().references("jobs.id").onDelete("cascade"))
    .addColumn("request", "text", (column) => column.notNull())
    .addColumn("result", "text")
    .execute();
  await withStanding("job_changes")
    .addColumn("jobId", "text", (column) => column.notNull().references("jobs.id").onDelete("cascade"))
    .execute();
  await db.schema.createIndex("job_changes_key").unique().on("job_changes").columns(["jobId", "version"]).execute();
}

/** The store's database, as far as jobs know it. */
export function jobDatabase<Tables extends JobTables>(db: Kysely<Tables>): Database {
  return db as unknown as Database;
}

export async function deleteJobsEndedBefore<Tables extends JobTables>(
  db: Kysely<Tables>,
  time: number | Date,
): Promise<void> {
  await jobDatabase(db).deleteFrom("jobs").where("endedAt", "<", Number(time)).execute();
}

/** Its documents lose their job in the same statement, which hides them. */
export async function deleteEndedJob(db: Database, id: string): Promise<boolean> {
  const query = db.deleteFrom("jobs").where("id", "=", id).where("state", "not in", UNFINISHED);
  return (await query.returning("id").execute()).length > 0;
}

/** Nothing, if another job has the key or the queue is full. */
export function insertJob(
  db: Database,
  job: Pick<JobRow, "id" | "kind" | "keyDigest" | "requestDigest">,
  request: string,
  maxQueued: number,
): Promise<JobRow | undefined> {
  return db.transaction().execute(async (transaction) => {
    if ((await countJobs(transaction, "QUEUED")) >= maxQueued) return undefined;
    const row = await transaction
      .insertInto("jobs")
      .values({ ...job, state: "QUEUED", version: 0, attempts: 0, createdAt: Date.now() })
      .onConflict((conflict) => conflict.column("keyDigest").doNothing())
      .returningAll()
      .executeTakeFirst();
    if (!row) return undefined;
    await transaction.insertInto("job_texts").values({ jobId: job.id, request }).execute();
    await claim(transaction, request, "job_id", job.id);
    return row;
  });
}

export function findJob(db: Database, column: "id" | "keyDigest", value: string): Promise<JobRow | undefined> {
  return db.selectFrom("jobs").selectAll().where(column, "=", value).executeTakeFirst();
}

export async function jobText(db: Database, id: string, column: "request" | "result"): Promise<string | null> {
  const row = await db.selectFrom("job_texts").select(column).where("jobId", "=", id).executeTakeFirst();
  return row?.[column] ?? null;
}

export async function jobTextBytes(db: Database, id: string, column: "request" | "result"): Promise<number | null> {
  const row = await db.selectFrom("job_texts").select(lengthOf(column)).where("jobId", "=", id).executeTakeFirst();
  return row?.bytes ?? null;
}

export async function jobCheckpoint(db: Database, id: string): Promise<Uint8Array | undefined> {
  return (await db.selectFrom("job_checkpoints").select("content").where("job_id", "=", id).executeTakeFirst())
    ?.content;
}

/** The newest first. */
export function listJobs(db: Database, count: number, before?: number, state?: JobState): Promise<JobRow[]> {
  let query = db.selectFrom("jobs").selectAll().orderBy("position", "desc").limit(count);
  if (before !== undefined) query = query.where("position", "<", Math.min(before, LAST_POSITION));
  if (state !== undefined) query = query.where("state", "=", state);
  return query.execute();
}

/** The oldest first. */
export async function unfinishedJobIds(db: Database): Promise<string[]> {
  const rows = await db.selectFrom("jobs").select("id").where("state", "in", UNFINISHED).orderBy("position").execute();
  return rows.map((row) => row.id);
}

export async function countJobs(db: Database, state: JobState): Promise<number> {
  const query = db.selectFrom("jobs").select(db.fn.countAll().as("count")).where("state", "=", state);
  return Number((await query.executeTakeFirstOrThrow()).count);
}

export function changesAfter(db: Database, { id, version }: JobRow): Promise<Standing[]> {
  const query = db.selectFrom("job_changes").selectAll().where("jobId", "=", id).where("version", ">", version);
  return query.orderBy("version").execute();
}

/** Changes an unfinished job that meets the condition, and logs the change. Nothing, if there is no such job. */
export function changeJob(
  db: Database,
  condition: { id: string; fence?: string; version?: number },
  { row: change, result, checkpoint }: JobChange,
): Promise<JobRow | undefined> {
  return db.transaction().execute(async (transaction) => {
    const row = await transaction
      .updateTable("jobs")
      .set({ ...change, version: sql<number>`version + 1` })
      .where((where) => where.and(condition))
      .where("state", "in", UNFINISHED)
      .returningAll()
      .executeTakeFirst();
    if (!row) return undefined;
    const { id: jobId, version, state, attempts, lowerBound, upperBound, startedAt, endedAt, error, errorCode } = row;
    await transaction
      .insertInto("job_changes")
      .values({ jobId, version, state, attempts, lowerBound, upperBound, startedAt, endedAt, error, errorCode })
      .execute();
    if (result) await transaction.updateTable("job_texts").set({ result }).where("jobId", "=", jobId).execute();
    if (checkpoint !== undefined) await transaction.deleteFrom("job_checkpoints").where("job_id", "=", jobId).execute();
    if (checkpoint)
      await transaction.insertInto("job_checkpoints").values({ job_id: jobId, content: checkpoint }).execute();
    return row;
  });
}

/** Replaces the checkpoint of a cancelled job with its result, unless another process has. */
export function concludeJob(db: Database, id: string, result: string): Promise<void> {
  return db.transaction().execute(async (transaction) => {
    const taken = await transaction
      .deleteFrom("job_checkpoints")
      .where("job_id", "=", id)
      .returning("job_id")
      .execute();
    if (taken.length > 0) await transaction.updateTable("job_texts").set({ result }).where("jobId", "=", id).execute();
  });
}

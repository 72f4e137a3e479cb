// The format of a store is the number of migrations that it has had. A released migration never changes.
import { type ColumnDefinitionBuilder, sql } from "kysely";
import { CertomataError } from "../model/errors.js";
import { createJobTables } from "./jobs.js";
import type { Database, Dialect } from "./tables.js";

const notNull = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

async function createFirstTables(db: Database, dialect: Dialect): Promise<void> {
  const isSqlite = dialect === "sqlite";
  await db.schema.createTable("store_format").addColumn("version", "integer", notNull).execute();
  await db.insertInto("store_format").values({ version: 0 }).execute();
  for (const table of ["automata", "samples"]) {
    await db.schema
      .createTable(table)
      .addColumn("position", isSqlite ? sql`integer primary key autoincrement` : sql`bigserial primary key`)
      .addColumn("id", "text", (column) => column.notNull().unique())
      .addColumn("name", "text", notNull)
      .addColumn("created_at", "bigint", notNull)
      .addColumn("content", "text", notNull)
      .execute();
  }
  await db.schema
    .createTable("certificates")
    .addColumn("id", "text", (column) => column.primaryKey())
    .addColumn("created_at", "bigint", notNull)
    .addColumn("bytes", "bigint")
    .execute();
  await db.schema.createIndex("certificates_by_age").on("certificates").column("created_at").execute();
  await db.schema
    .createTable("certificate_pieces")
    .addColumn("certificate_id", "text", (column) => column.notNull().references("certificates.id").onDelete("cascade"))
    .addColumn("position", "integer", notNull)
    .addColumn("content", isSqlite ? "blob" : "bytea", notNull)
    .addPrimaryKeyConstraint("certificate_pieces_key", ["certificate_id", "position"])
    .execute();
  await createJobTables(db, dialect);
}

const JOBS_AT_ONCE = 20;

/** The results of format 1 name their certificates only in their text. */
async function linkCertificatesToJobs(db: Database): Promise<void> {
  const texts = db.selectFrom("job_texts").select(["jobId", "result"]).where("result", "is not", null).orderBy("jobId");
  for (let after: string | undefined = ""; after !== undefined; ) {
    const rows: { jobId: string; result: string | null }[] = await texts
      .where("jobId", ">", after)
      .limit(JOBS_AT_ONCE)
      .execute();
    for (const { jobId, result } of rows) {
      const ids = Array.from(String(result).matchAll(/"url":"\/certificates\/([0-9a-f-]{36})"/g), ([, id]) => id);
      if (ids.length === 0) continue;
      const kept = db
        .selectFrom("certificates")
        .select(["id", sql<string>`cast(${jobId} as text)`.as("job"), sql.lit("certificate").as("role")])
        .where("id", "in", ids);
      await db.insertInto("document_owners").columns(["certificate_id", "job_id", "role"]).expression(kept).execute();
    }
    after = rows.at(-1)?.jobId;
  }
}

/** Only new tables, since a running backup blocks any change to an old one. */
async function addCheckpointsAndOwners(db: Database, dialect: Dialect): Promise<void> {
  const keyedBy = (table: string, column: string, target: string): ReturnType<typeof db.schema.createTable> =>
    db.schema
      .createTable(table)
      .addColumn(column, "text", (key) => key.primaryKey().references(target).onDelete("cascade"));
  await keyedBy("job_checkpoints", "job_id", "jobs.id")
    .addColumn("content", dialect === "sqlite" ? "blob" : "bytea", notNull)
    .execute();
  let owners = keyedBy("document_owners", "certificate_id", "certificates.id")
    .addColumn("role", "text", notNull)
    .addColumn("file_name", "text");
  const tableOf = { job_id: "jobs", automaton_id: "automata", sample_id: "samples" };
  for (const [name, table] of Object.entries(tableOf))
    owners = owners.addColumn(name, "text", (column) => column.references(`${table}.id`).onDelete("set null"));
  await owners.execute();
  for (const name of Object.keys(tableOf))
    await db.schema.createIndex(`documents_by_${name}`).on("document_owners").column(name).execute();
  await linkCertificatesToJobs(db);
}

const MIGRATIONS = [createFirstTables, addCheckpointsAndOwners];

async function formatOf(db: Database, dialect: Dialect): Promise<number> {
  const table =
    dialect === "sqlite"
      ? sql`select 1 from sqlite_master where name = 'store_format'`
      : sql`select 1 from pg_tables where tablename = 'store_format' and schemaname = current_schema()`;
  if ((await table.execute(db)).rows.length === 0) return 0;
  const { version } = await db.selectFrom("store_format").select("version").executeTakeFirstOrThrow();
  if (version <= MIGRATIONS.length) return version;
  const cause = `the store has format ${version}, and this release knows formats up to ${MIGRATIONS.length}`;
  throw new CertomataError("STORE_UNAVAILABLE", `${cause}: upgrade Certomata. The store was left untouched`);
}

/** All or nothing, under a lock, so any number of processes may start at once. A current store is only read. */
export async function migrate(db: Database, dialect: Dialect): Promise<void> {
  if ((await formatOf(db, dialect)) === MIGRATIONS.length) return;
  await db.transaction().execute(async (locked) => {
    if (dialect === "postgres") await sql`select pg_advisory_xact_lock(hashtext('certomata format'))`.execute(locked);
    for (const migration of MIGRATIONS.slice(await formatOf(locked, dialect))) await migration(locked, dialect);
    await locked.updateTable("store_format").set({ version: MIGRATIONS.length }).execute();
  });
}

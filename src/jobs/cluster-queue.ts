// BullMQ on its PostgreSQL back end. It delivers a job again when the lease of its process runs out.
import {
  assertSchemaCompatibility,
  createPostgresBackend,
  DEFAULT_SCHEMA,
  LATEST_SCHEMA_VERSION,
  type PgPool,
  Queue,
  runMigrations,
  SchemaMigrationRequiredError,
  Worker,
} from "bullmq";
import type { Logger } from "pino";
import { CertomataError } from "../model/errors.js";
import { Connections, explainFailure, type PostgresConnection, type PostgresSettings } from "../store/postgres.js";
import type { Handler, JobQueue } from "./queue.js";

const NAME = "certomata";
const CONNECTIONS = 6;
// An id that is gone from the queue can be added again, should its job be unfinished.
const FORGET = { removeOnComplete: true, removeOnFail: true };

export interface ClusterSettings extends Pick<PostgresSettings, "databaseUrl" | "timeoutSeconds" | "hurry"> {
  leaseSeconds: number;
  log: Logger;
}

async function using<Value>(
  connections: Connections,
  work: (connection: PostgresConnection) => Promise<Value>,
): Promise<Value> {
  const connection = await connections.connect();
  try {
    return await work(connection);
  } finally {
    connection.release();
  }
}

/**
 * BullMQ's own pool sets its search path as a startup option, which `?options=` in the URL replaces and PgBouncer
 * refuses. Set within each transaction, it needs nothing of the connection.
 */
function poolOf(connections: Connections): PgPool {
  const query = (text: string, values?: readonly unknown[]): ReturnType<PostgresConnection["query"]> =>
    using(connections, async (connection) => {
      await connection.query(`begin; set local search_path to ${DEFAULT_SCHEMA}`);
      const result = await connection.query(text, values);
      await connection.query("commit");
      return result;
    });
  return Object.assign(Object.create(connections.pool), { query, connect: () => connections.pool.connect() });
}

/** Migrating takes a lock that a backup blocks, and rights that running does not need. */
async function migrateIfBehind(connections: Connections): Promise<void> {
  const version = await using(connections, (connection) => assertSchemaCompatibility(connection)).catch((error) => {
    if (error instanceof SchemaMigrationRequiredError) return 0;
    throw error;
  });
  if (version < LATEST_SCHEMA_VERSION) await using(connections, (connection) => runMigrations(connection));
}

/** Stores in different schemas of one database must not take each other's jobs. */
async function queueName(connections: Connections): Promise<string> {
  const { rows } = await using(connections, (connection) => connection.query("select current_schema() as name"));
  return rows[0].name === "public" ? NAME : `${NAME}-${encodeURIComponent(rows[0].name)}`;
}

async function open(
  connections: Connections,
  leaseSeconds: number,
  slots: number,
  handle: Handler,
  report: (error: Error) => void,
): Promise<JobQueue> {
  await migrateIfBehind(connections);
  const name = await queueName(connections);
  const connection = poolOf(connections);
  const queue = new Queue(name, { connection }, createPostgresBackend).on("error", report);
  await queue.waitUntilReady();
  const lease = Math.ceil(1000 * leaseSeconds);
  const options = {
    connection,
    concurrency: slots,
    lockDuration: lease,
    stalledInterval: Math.ceil(lease / 2),
    runRetryDelay: 1000,
    // Behind PgBouncer's transaction pooling no notification arrives, and a worker finds its jobs by asking this often.
    drainDelay: 1,
    // The store counts attempts.
    maxStalledCount: 1_000_000,
  };
  const worker =
    slots > 0 ? new Worker(name, (job) => handle(String(job.id)), options, createPostgresBackend) : undefined;
  worker?.on("error", report);
  await worker?.waitUntilReady();
  let closing: Promise<void> | undefined;
  return {
    async add(ids): Promise<void> {
      // One by one, since adding in bulk needs the rights to create a sequence and temporary tables.
      const known = new Set(ids.length > 1 ? await queue.getRanges(["waiting", "active"], 0, -1) : []);
      for (const jobId of ids) if (!known.has(jobId)) await queue.add("job", {}, { jobId, ...FORGET });
    },
    async ping(): Promise<void> {
      await queue.isPaused();
    },
    pause(): void {
      closing = worker?.close().catch(report);
    },
    async close(): Promise<void> {
      await closing;
      await queue.close();
      await connections.end();
    },
  };
}

export async function openClusterQueue(
  { leaseSeconds, log, ...settings }: ClusterSettings,
  slots: number,
  handle: Handler,
): Promise<JobQueue> {
  const report = (error: Error): void => log.warn({ cause: error.message }, "the queue reported an error");
  const connections = new Connections({ ...settings, connections: CONNECTIONS, onLoss: report });
  try {
    return await open(connections, leaseSeconds, slots, handle, report);
  } catch (error) {
    throw new CertomataError("STORE_UNAVAILABLE", `cannot open the job queue in PostgreSQL: ${explainFailure(error)}`);
  }
}

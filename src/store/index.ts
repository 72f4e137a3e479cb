import { randomBytes } from "node:crypto";
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Kysely, sql } from "kysely";
import { CertomataError } from "../model/errors.js";
import { SERVER_DEFAULTS } from "../runtime/configuration/index.js";
import { freeBytes, meansFullDisk } from "../runtime/disk.js";
import { compactPostgres, compactSqlite, emptyWriteAheadLog, sqlitePages } from "./compaction.js";
import { contentOf } from "./content.js";
import { saveDocument } from "./documents.js";
import { type DownloadStore, Downloads } from "./downloads.js";
import { guarded } from "./guarded.js";
import { migrate } from "./migrations.js";
import type { PostgresSettings } from "./postgres.js";
import { Retention } from "./retention.js";
import type { Database, Dialect, Tables } from "./tables.js";

export { type Database, type Dialect, guarded };

interface StoreSettings {
  data: string | null;
  databaseUrl?: string | null;
  databaseTimeoutSeconds?: number;
  retentionDays?: number | null;
  maxDownloadsMb?: number;
  /**
   * A worker joins the store that its server keeps up. It migrates and sweeps nothing, so it starts while the store is
   * away.
   */
  joins?: boolean;
}

type Log = DownloadStore["log"];

export interface Store extends DownloadStore {
  retention: Retention;
  downloads: Downloads;
  /** Aborted at shutdown, after which a database that does not answer is not waited for. */
  hurry: AbortController;
  /**
   * Evicts the downloads beyond the limit, and all of them if the disk is nearly full. After a failure, `ping` tries
   * again.
   */
  makeRoom(): Promise<void>;
  /**
   * Fails with STORE_UNAVAILABLE when the database does not answer, or has reported a full disk and still takes
   * nothing.
   */
  ping(): Promise<void>;
  close(): Promise<void>;
}

const JOURNAL_ATTEMPTS = 50;
const CONNECTIONS = 10;
const PROBE_BYTES = 1 << 20;
/** With less, SQLite has no room to write its log and then copy it into the file. */
const MIN_FREE_BYTES = 8 << 20;

type Hooks = Pick<PostgresSettings, "hurry" | "onLoss" | "onFailure">;

/** Each driver is loaded only when it is used. */
async function connect(
  { data, databaseUrl, databaseTimeoutSeconds = SERVER_DEFAULTS.databaseTimeoutSeconds }: StoreSettings,
  hooks: Hooks,
): Promise<Database> {
  if (databaseUrl) {
    const { postgresDialect } = await import("./postgres.js");
    const settings = { ...hooks, databaseUrl, timeoutSeconds: databaseTimeoutSeconds, connections: CONNECTIONS };
    return new Kysely<Tables>({ dialect: postgresDialect(settings) });
  }
  if (data === null) throw new CertomataError("BAD_USER_INPUT", "the store needs a data folder or a database URL");
  const { sqliteDialect } = await import("./sqlite.js");
  return new Kysely<Tables>({ dialect: sqliteDialect(data) });
}

/** SQLite does not wait for the lock that this needs, and other processes may be starting too. */
async function useWriteAheadLog(db: Database, attempts = JOURNAL_ATTEMPTS): Promise<void> {
  try {
    await sql`pragma journal_mode = wal`.execute(db);
  } catch (error) {
    if (attempts === 0 || (error as { code?: string }).code !== "SQLITE_BUSY") throw error;
    await sleep(100);
    await useWriteAheadLog(db, attempts - 1);
  }
}

async function openDatabase(settings: StoreSettings, dialect: Dialect, hooks: Hooks): Promise<Database> {
  let db: Database | undefined;
  try {
    db = await connect(settings, hooks);
    if (settings.joins) return db;
    await migrate(db, dialect);
    if (dialect === "sqlite") await useWriteAheadLog(db);
    return db;
  } catch (error) {
    await db?.destroy().catch(() => {});
    if (error instanceof CertomataError) throw error;
    // This one is for the operator, so it names the cause.
    const cause =
      dialect === "sqlite"
        ? `${settings.data}: ${(error as Error).message}`
        : `PostgreSQL: ${(await import("./postgres.js")).explainFailure(error)}`;
    throw new CertomataError("STORE_UNAVAILABLE", `cannot open the store in ${cause}`);
  }
}

/** SQLite fills the pages of deleted rows before its file grows. */
async function sqliteFreeBytes(db: Database, data: string): Promise<number> {
  const { free, bytesEach } = await sqlitePages(db);
  return free * bytesEach + (await freeBytes(data));
}

export async function openStore(settings: StoreSettings, log: Log): Promise<Store> {
  const dialect = settings.databaseUrl ? "postgres" : "sqlite";
  const hurry = new AbortController();
  setMaxListeners(0, hurry.signal);
  let wasFull = false;
  let needsRoom = false;
  const db = await openDatabase(settings, dialect, {
    hurry: hurry.signal,
    onLoss: ({ message }) => log.warn({ cause: message }, "a connection to the database was lost"),
    onFailure: (error) => {
      wasFull ||= meansFullDisk(error);
    },
  });
  const retention = new Retention(db, settings.retentionDays ?? null, (err) =>
    log.warn({ err }, "old jobs and certificates could not be deleted"),
  );
  if (!settings.joins) retention.start();
  const data = String(settings.data);
  const parts: Omit<Store, "downloads" | "makeRoom" | "ping" | "close"> = {
    db,
    dialect,
    log,
    retention,
    hurry,
    freeBytes: async () => (dialect === "sqlite" ? sqliteFreeBytes(db, data) : Infinity),
    compact: () => (dialect === "sqlite" ? compactSqlite(db, data) : compactPostgres(db)),
  };
  const store: Store = {
    ...parts,
    downloads: new Downloads(parts, settings.maxDownloadsMb ?? SERVER_DEFAULTS.maxDownloadsMb),
    async makeRoom(): Promise<void> {
      try {
        needsRoom ||= dialect === "sqlite" && (await freeBytes(data)) < MIN_FREE_BYTES;
        if (!needsRoom) return await store.downloads.trim();
        // The log's few megabytes are the room in which rows can be deleted.
        await emptyWriteAheadLog(db);
        await store.downloads.trim(0);
        await emptyWriteAheadLog(db);
        needsRoom = false;
      } catch (err) {
        log.warn({ err }, "downloads could not be evicted; if the disk is full, free 5 MB so that SQLite can delete");
      }
    },
    async ping(): Promise<void> {
      await guarded(db.selectFrom("store_format").select("version").execute());
      if (needsRoom) await store.makeRoom();
      // A server that is not ready gets no requests, so only a write of its own can show that there is room again.
      if (!wasFull) return;
      try {
        retention.discard(await saveDocument(store, contentOf(randomBytes(PROBE_BYTES))));
      } catch (error) {
        if (meansFullDisk((error as Error).cause)) await store.downloads.trim(0).catch(() => {});
        throw error;
      }
      wasFull = false;
    },
    async close(): Promise<void> {
      hurry.abort();
      await retention.stop();
      await db.destroy();
    },
  };
  return store;
}

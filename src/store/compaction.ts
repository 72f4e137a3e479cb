// Gives the room of deleted rows back. Without this SQLite's file never shrinks, and PostgreSQL's grows until
// autovacuum comes.
import { sql } from "kysely";
import { freeBytes } from "../runtime/disk.js";
import { MB } from "../runtime/pool/protocol.js";
import type { Database } from "./tables.js";

const PAGES_AT_ONCE = 256;
/** A rebuild holds the whole store in memory, and stalls the server. */
const MAX_REBUILT_BYTES = 128 * MB;

interface Pages {
  used: number;
  free: number;
  bytesEach: number;
  /** 0 for a file that an earlier release made, which can shrink only by a rebuild. */
  autoVacuum: number;
}

export async function sqlitePages(db: Database): Promise<Pages> {
  const { rows } = await sql<Pages>`
    select page_count - freelist_count as used, freelist_count as free, page_size as bytesEach, auto_vacuum as autoVacuum
    from pragma_page_count, pragma_freelist_count, pragma_page_size, pragma_auto_vacuum`.execute(db);
  return rows[0];
}

/** It waits for a backup that is reading. */
export async function emptyWriteAheadLog(db: Database): Promise<void> {
  await sql`pragma wal_checkpoint = truncate`.execute(db);
}

export async function compactSqlite(db: Database, data: string): Promise<void> {
  const { used, free, bytesEach, autoVacuum } = await sqlitePages(db);
  if (autoVacuum) {
    for (let left = free; left > 0; left -= PAGES_AT_ONCE) {
      await sql`pragma incremental_vacuum = ${sql.lit(PAGES_AT_ONCE)}`.execute(db);
      await new Promise(setImmediate);
    }
  } else if (free > used && used * bytesEach < Math.min(MAX_REBUILT_BYTES, await freeBytes(data))) {
    await sql`pragma auto_vacuum = incremental; vacuum`.execute(db);
  }
  // The file is cut only at a checkpoint. This kind does not wait for a backup that is reading.
  await sql`pragma wal_checkpoint = passive`.execute(db);
}

export async function compactPostgres(db: Database): Promise<void> {
  await sql`vacuum (skip_locked) certificate_pieces`.execute(db);
}

// The tables as the newest migration leaves them. Times are milliseconds since 1970.
// Users' text is kept as JSON, whose escapes carry the NUL characters and lone surrogates that databases refuse.
import type { Generated, Kysely } from "kysely";
import type { JobTables } from "./job-tables.js";

export type Dialect = "sqlite" | "postgres";

interface SavedTable {
  /** Rises with each row; lists are paged by it. */
  position: Generated<number>;
  id: string;
  name: string;
  created_at: number;
  content: string;
}

/** Each becomes null when what it names is deleted. */
export interface Owners {
  job_id: string | null;
  automaton_id: string | null;
  sample_id: string | null;
}

/**
 * A job's certificate and a long text go with their owner, and a text waits for one as `unclaimed`. A download and the
 * certificate of a query are `pending` while they are written, and may be evicted afterwards.
 */
export type DocumentRole = "certificate" | "text" | "unclaimed" | "download" | "query-certificate" | "pending";

export interface Tables extends JobTables {
  store_format: { version: number };
  automata: SavedTable;
  samples: SavedTable;
  /**
   * Documents of any role. `bytes` is null until the last piece is in, unless it is pending, and once deleting has
   * begun.
   */
  certificates: { id: string; created_at: number; bytes: number | null };
  certificate_pieces: { certificate_id: string; position: number; content: Uint8Array };
  /** The certificate of a query that an earlier release stored has no row here. */
  document_owners: Owners & { certificate_id: string; role: DocumentRole; file_name: string | null };
}

export type Database = Kysely<Tables>;

// Kysely's SQLite driver does not suit libsql, which cannot reset a prepared statement: one that met another process's
// lock stays in progress, and later writes then succeed without being committed. So locks are taken by `exec` alone.
import { statSync } from "node:fs";
import { type CompiledQuery, type DatabaseConnection, type Driver, type QueryResult, SqliteDialect } from "kysely";
import Sqlite from "libsql";
import { privateFile } from "./private-file.js";

const FILE = "store.sqlite";
const BUSY_MILLISECONDS = 5000;
const KEPT_STATEMENTS = 200;
/** What the write-ahead log is cut back to, after a backup or a large transaction made it grow. */
const LOG_BYTES = 4 << 20;

class SqliteConnection implements DatabaseConnection {
  /** Only the garbage collector frees a statement, and it does not see their memory. */
  private readonly statements = new Map<string, Sqlite.Statement>();

  constructor(private readonly database: Sqlite.Database) {}

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    if (/^pragma .*=/i.test(query.sql)) {
      this.database.exec(query.sql);
      return { rows: [] };
    }
    if (this.database.inTransaction || /^\s*select\b/i.test(query.sql)) return this.run(query);
    this.begin();
    try {
      const result = this.run<Row>(query);
      this.commit();
      return result;
    } finally {
      this.rollback();
    }
  }

  streamQuery(): never {
    throw new Error("the store reads in pages, not in streams");
  }

  begin(): void {
    this.database.exec("begin immediate");
  }

  commit(): void {
    this.database.exec("commit");
  }

  /** After some errors, such as a full disk, SQLite has rolled back already. */
  rollback(): void {
    if (this.database.inTransaction) this.database.exec("rollback");
  }

  close(): void {
    this.statements.clear();
    this.database.close();
  }

  private run<Row>({ sql, parameters }: CompiledQuery): QueryResult<Row> {
    if (this.statements.size > KEPT_STATEMENTS) this.statements.clear();
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    if (statement.reader) return { rows: statement.all(parameters) as Row[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }
}

/** One connection, lent to one borrower at a time. */
function driver(database: Sqlite.Database, isNew: boolean): Driver {
  const connection = new SqliteConnection(database);
  const waiting: (() => void)[] = [];
  let isLent = false;
  let isClosed = false;
  return {
    async init(): Promise<void> {
      database.exec(`pragma busy_timeout = ${BUSY_MILLISECONDS}; pragma synchronous = full; pragma foreign_keys = on`);
      database.exec(`pragma journal_size_limit = ${LOG_BYTES}`);
      // It lets the file shrink, and can be chosen only before the first table.
      if (isNew) database.exec("pragma auto_vacuum = incremental");
    },
    async acquireConnection(): Promise<DatabaseConnection> {
      if (isLent) await new Promise<void>((proceed) => waiting.push(proceed));
      isLent = true;
      if (!isClosed) return connection;
      await this.releaseConnection(connection);
      throw new Error("the store is closed");
    },
    async releaseConnection(): Promise<void> {
      isLent = waiting.length > 0;
      waiting.shift()?.();
    },
    beginTransaction: async (): Promise<void> => connection.begin(),
    commitTransaction: async (): Promise<void> => connection.commit(),
    rollbackTransaction: async (): Promise<void> => connection.rollback(),
    async destroy(): Promise<void> {
      await this.acquireConnection();
      isClosed = true;
      connection.close();
      await this.releaseConnection(connection);
    },
  };
}

export function sqliteDialect(data: string): SqliteDialect {
  const file = privateFile(data, FILE);
  const isNew = statSync(file).size === 0;
  const database = new Sqlite(file);
  return Object.assign(new SqliteDialect({ database }), { createDriver: (): Driver => driver(database, isNew) });
}

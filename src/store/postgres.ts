// Connections to PostgreSQL. After a failure nobody knows a connection's state: a `begin` that timed out may still
// arrive, and every later write on it would be acknowledged and never committed. So a connection serves only until its
// first failure.
import { PostgresDialect, type PostgresPool } from "kysely";
import pg from "pg";

const CONNECT_MILLISECONDS = 5000;
/** What is left of any wait once the process is shutting down. */
const HURRIED_MILLISECONDS = 2000;

export interface PostgresSettings {
  databaseUrl: string;
  timeoutSeconds: number;
  connections: number;
  /** Aborts when the process begins to shut down. */
  hurry?: AbortSignal;
  onLoss(error: Error): void;
  onFailure?(error: unknown): void;
}

export interface PostgresConnection {
  query(text: string, values?: readonly unknown[]): Promise<pg.QueryResult>;
  release(): void;
}

/** pg verifies the certificate under every sslmode, and prints a long warning unless the URL says so itself. */
function withExplicitVerification(url: string): string {
  if (/[?&]uselibpqcompat=true\b/.test(url)) return url;
  return url.replace(/([?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/, "$1verify-full");
}

/** The pool opens connections on demand, so a restart of the database is outlived. */
export class Connections {
  readonly pool: pg.Pool;

  constructor(private readonly settings: PostgresSettings) {
    // Times and positions are bigint columns that fit a number, as SQLite returns them.
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, Number);
    this.pool = new pg.Pool({
      connectionString: withExplicitVerification(settings.databaseUrl),
      max: settings.connections,
      connectionTimeoutMillis: CONNECT_MILLISECONDS,
      query_timeout: 1000 * settings.timeoutSeconds,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      types,
    });
    // An error event that nobody hears ends the process. The pool speaks for idle connections only;
    // one that is in use also fails its next query.
    this.pool.on("error", settings.onLoss);
    this.pool.on("connect", (client) => client.on("error", () => {}));
  }

  async connect(): Promise<PostgresConnection> {
    const connecting = this.pool.connect();
    const client = await this.unlessHurried(connecting).catch((error) => {
      connecting.then(
        (late) => late.release(),
        () => {},
      );
      throw error;
    });
    let failure: unknown;
    // Should this process be cut off in a transaction, the database frees its locks.
    const begin = `begin; set local idle_in_transaction_session_timeout = ${Math.ceil(1000 * this.settings.timeoutSeconds)}`;
    return {
      query: async (text, values = []): Promise<pg.QueryResult> => {
        if (failure) throw failure;
        try {
          const results = await this.unlessHurried(client.query(text.replace(/^begin\b/, begin), [...values]));
          return [results].flat()[0];
        } catch (error) {
          failure = error;
          client.connection.stream.destroy();
          this.settings.onFailure?.(error);
          throw error;
        }
      },
      release: (): void => client.release(failure !== undefined),
    };
  }

  /** A database that is frozen never acknowledges the end. */
  async end(): Promise<void> {
    await this.unlessHurried(this.pool.end()).catch(() => {});
  }

  private unlessHurried<Value>(work: Promise<Value>): Promise<Value> {
    const { hurry } = this.settings;
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const countDown = (): void => {
        timer = setTimeout(
          () => reject(new Error("the database did not answer during the shutdown")),
          HURRIED_MILLISECONDS,
        );
      };
      if (hurry?.aborted) countDown();
      else hurry?.addEventListener("abort", countDown);
      work.then(resolve, reject).finally(() => {
        clearTimeout(timer);
        hurry?.removeEventListener("abort", countDown);
      });
    });
  }
}

export function postgresDialect(settings: PostgresSettings): PostgresDialect {
  // Kysely's type also demands cursors, which the store does not use.
  return new PostgresDialect({ pool: new Connections(settings) as PostgresPool & Connections });
}

/** The cause of a failure at start, with what to do about the usual ones. */
export function explainFailure(error: unknown): string {
  const { message, code = "" } = error as NodeJS.ErrnoException;
  const cause = message || code;
  if (/CERT|UNABLE_TO_VERIFY/.test(code)) {
    return `${cause}. Add sslrootcert=FILE to the URL to trust the database's certificate, or use sslmode=no-verify to encrypt without checking it`;
  }
  if (/unsupported startup parameter/.test(cause))
    return `${cause}. PgBouncer does not pass it on: take it out of the URL, and use ALTER ROLE … SET`;
  if (code === "42501")
    return `${cause}. The first start and upgrades need CREATE on the database and on its schema; later starts only read and write the tables`;
  return cause;
}

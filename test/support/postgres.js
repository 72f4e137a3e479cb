// A real PostgreSQL from Debian's package, on loopback, in a folder of its own.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { needs } from "./programs.js";

const ROOT = "/usr/lib/postgresql";
const newest = existsSync(ROOT) ? readdirSync(ROOT).sort((a, b) => b - a)[0] : undefined;
const program = (name) => (newest ? join(ROOT, newest, "bin", name) : name);

/** Test options, as `needs` gives them. */
export const needsPostgres = needs(program("initdb"));

/** PostgreSQL refuses to run as root. */
export function account() {
  if (process.getuid() !== 0) return {};
  const id = (flag) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function query(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** `createDatabase()` gives the URL of a new, empty database. `stop()` keeps the data, and `close()` removes it. */
export async function startPostgres({ tls = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "certomata-postgres-"));
  const options = { ...account(), cwd: folder };
  if (options.uid) chownSync(folder, options.uid, options.gid);
  const setup = ["-D", folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"];
  execFileSync(program("initdb"), setup, options);
  if (tls) {
    const request =
      "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1";
    execFileSync("openssl", [...request.split(" "), "-keyout", "server.key", "-out", "server.crt"], {
      ...options,
      stdio: "ignore",
    });
  }
  const port = await freePort();
  const urlOf = (database) => `postgres://postgres@127.0.0.1:${port}/${database}`;
  const url = urlOf("postgres");
  let server;
  let databases = 0;
  const isRunning = () => server.exitCode === null && server.signalCode === null;
  const abandon = () => server.kill("SIGQUIT");

  async function start() {
    const flags = [
      "-D",
      folder,
      "-h",
      "127.0.0.1",
      "-p",
      `${port}`,
      "-k",
      "",
      "-F",
      "-c",
      "shared_buffers=16MB",
      "-c",
      `ssl=${tls}`,
    ];
    server = spawn(program("postgres"), flags, { ...options, stdio: "ignore" });
    while (!(await query(url, "select 1").catch(() => null))) {
      if (!isRunning()) throw new Error("PostgreSQL did not start");
      await sleep(50);
    }
  }

  async function stop() {
    if (!isRunning()) return;
    server.kill("SIGINT");
    await once(server, "exit");
  }

  await start();
  process.once("exit", abandon);
  return {
    url,
    port,
    certificate: join(folder, "server.crt"),
    start,
    stop,
    query: (text, database = url) => query(database, text),
    async restart() {
      await stop();
      await start();
    },
    async createDatabase() {
      const name = `test_${++databases}`;
      await query(url, `create database ${name}`);
      return urlOf(name);
    },
    async close() {
      await stop();
      process.off("exit", abandon);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

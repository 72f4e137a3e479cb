// PostgreSQL as people run it.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import pg from "pg";
import { account, freePort, needsPostgres, startPostgres } from "../support/postgres.js";
import { needs } from "../support/programs.js";
import { startProxy } from "../support/proxy.js";
import { CERNY_4, certomata, eventually, startService, temporaryFolder } from "../support/service.js";

const PGBOUNCER = "/usr/sbin/pgbouncer";

async function started(t, databaseUrl, more) {
  const service = await startService({ databaseUrl, warmWorkers: 0, ...more });
  t.after(() => service.stop("SIGKILL"));
  return service;
}

async function runsJobs(service) {
  const submit = "mutation($text: String) { submitJob(problem: { resetWord: { automaton: { text: $text } } }) { id } }";
  const { id } = await service.ask(submit, { text: CERNY_4 });
  await eventually(
    "the job is done",
    async () => (await service.ask(`{ job(id: "${id}") { state } }`)).state === "DONE",
  );
  assert.equal((await fetch(new URL("/readyz", service.url))).status, 200);
}

function refusal(databaseUrl) {
  const { status, stderr } = certomata(["serve", "--port", "0", "--database-url", databaseUrl]);
  assert.equal(status, 4);
  assert.match(stderr, /^certomata: [^\n]*\n$/);
  return stderr;
}

describe("PostgreSQL", needsPostgres, () => {
  let postgres;
  before(async () => {
    postgres = await startPostgres({ tls: true });
  });
  after(() => postgres.close());

  test("a server starts during a backup, with no right to create anything", async (t) => {
    const url = await postgres.createDatabase();
    await postgres.query("create role reader login; grant create on schema public to reader", url);
    const restricted = url.replace("postgres@", "reader@");
    assert.match(refusal(restricted), /job queue.*need CREATE on the database/);
    await (await started(t, url)).stop();
    await postgres.query(
      "revoke create on schema public from reader; grant pg_read_all_data, pg_write_all_data to reader",
      url,
    );

    // The locks that pg_dump holds.
    const backup = new pg.Client(url);
    await backup.connect();
    t.after(() => backup.end());
    const { rows } = await backup.query(
      "select schemaname || '.' || tablename as name from pg_tables where schemaname in ('public', 'bullmq')",
    );
    await backup.query(`begin; lock table ${rows.map(({ name }) => name)} in access share mode`);
    await runsJobs(await started(t, restricted));
  });

  test("options in the URL hold, and stores in two schemas keep their own jobs", async (t) => {
    const url = await postgres.createDatabase();
    await postgres.query("create schema one; create schema two", url);
    const inSchema = (name) => `${url}?options=${encodeURIComponent(`-c search_path=${name}`)}`;
    await started(t, inSchema("two"), { jobWorkers: 8 });
    const service = await started(t, inSchema("one"), { jobWorkers: 1, jobLeaseSeconds: 600 });
    for (let round = 0; round < 4; round++) await runsJobs(service);
    assert.equal((await postgres.query("select id from one.jobs", url)).length, 4);
  });

  test("jobs whose enqueueing was lost are enqueued again", async (t) => {
    const url = await postgres.createDatabase();
    const service = await started(t, url, { jobWorkers: 0, jobLeaseSeconds: 0.5 });
    const submit = () =>
      service.ask('mutation { submitJob(problem: { resetWord: { automaton: { text: "1 1 0" } } }) { id } }');
    const ids = [await submit(), await submit(), await submit()].map(({ id }) => id).sort();
    const allAreQueued = async () =>
      `${(await postgres.query("select id from bullmq.job", url)).map(({ id }) => id).sort()}` === `${ids}`;
    await eventually("they are queued", allAreQueued);
    await postgres.query(`delete from bullmq.job where id <> '${ids[0]}'`, url);
    await eventually("they are queued again", allAreQueued);
  });

  test("a server whose queue is broken is not ready", async (t) => {
    const url = await postgres.createDatabase();
    const service = await started(t, url);
    await postgres.query("alter schema bullmq rename to away", url);
    assert.equal((await fetch(new URL("/readyz", service.url))).status, 503);
  });

  test("a self-signed certificate is refused with the remedies, and both work", async (t) => {
    const url = await postgres.createDatabase();
    assert.match(refusal(`${url}?sslmode=require`), /self.signed.*sslrootcert=FILE.*sslmode=no-verify/);
    await runsJobs(await started(t, `${url}?sslmode=no-verify`));
    await runsJobs(
      await started(t, `${url.replace("127.0.0.1", "localhost")}?sslmode=require&sslrootcert=${postgres.certificate}`),
    );
  });

  for (const mode of ["session", "transaction"]) {
    test(`PgBouncer with ${mode} pooling`, needs(PGBOUNCER), async (t) => {
      const url = new URL(await postgres.createDatabase());
      const folder = temporaryFolder();
      chmodSync(folder, 0o755);
      url.port = await freePort();
      const settings = `listen_addr = 127.0.0.1\nlisten_port = ${url.port}\nunix_socket_dir =\nauth_type = any\npool_mode = ${mode}`;
      writeFileSync(
        join(folder, "pool.ini"),
        `[databases]\n* = host=127.0.0.1 port=${postgres.port} user=postgres\n[pgbouncer]\n${settings}\n`,
      );
      const bouncer = spawn(PGBOUNCER, [join(folder, "pool.ini")], { ...account(), stdio: "ignore" });
      t.after(() => bouncer.kill("SIGKILL"));
      await eventually("it listens", () => postgres.query("select 1", url.href).catch(() => null));
      const service = await started(t, url.href);
      for (let round = 0; round < 3; round++) await runsJobs(service);
      assert.match(refusal(`${url.href}?options=-c%20work_mem%3D1MB`), /PgBouncer.*ALTER ROLE/);
    });
  }

  test("SIGTERM does not wait for a frozen database", async (t) => {
    const proxy = await startProxy(await postgres.createDatabase());
    t.after(() => proxy.close());
    // Were either waited for, the test would not end.
    const service = await started(t, proxy.url, {
      databaseTimeoutSeconds: 3600,
      drainSeconds: 3600,
      jobLeaseSeconds: 1,
    });
    await runsJobs(service);
    proxy.freeze();
    const stuck = assert.rejects(service.ask("{ jobs { nodes { id } } }"), { code: "STORE_UNAVAILABLE" });
    assert.equal((await fetch(new URL("/readyz", service.url))).status, 503);
    let code;
    service.stop().then((exit) => {
      code = exit;
    });
    await eventually("it exits", () => code === 0);
    await stuck;
  });
});

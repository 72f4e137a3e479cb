import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { promisify } from "node:util";
import express from "express";
import Sqlite from "libsql";
import { downloads } from "#src/api/downloads.js";
import { contentOf } from "#src/store/content.js";
import { findDocument, saveDocument } from "#src/store/documents.js";
import { deleteEndedJob } from "#src/store/jobs.js";
import { resolveIds } from "#src/store/resolve-ids.js";
import { find, list, remove, save } from "#src/store/saved.js";
import { needsPostgres, startPostgres } from "../support/postgres.js";
import { eventually, temporaryFolder } from "../support/service.js";
import { openTestStore as open } from "../support/store.js";

const SAMPLE = { alphabet: ["a\0", "\ud800"], accepted: [["a\0"]], rejected: [["\ud800"]] };
const UNAVAILABLE = { code: "STORE_UNAVAILABLE", message: /^the store cannot be reached/ };

function commonTests(fresh) {
  test("any text survives, by id too, until it is deleted", async (t) => {
    const settings = await fresh();
    const [store, other] = [await open(t, settings), await open(t, settings)];
    const saved = await save(store, "samples", SAMPLE, "\0\udfff");
    assert.deepEqual(await find(other, "samples", saved.id), saved);
    assert.equal(await find(other, "samples", "\0"), null);
    const problem = { minimalDfa: { sample: { id: saved.id } } };
    assert.deepEqual(await resolveIds(store, problem), { minimalDfa: { sample: SAMPLE } });
    await assert.rejects(resolveIds(store, { sample: { id: saved.id, text: "" } }), { code: "BAD_USER_INPUT" });
    assert.deepEqual(
      [await remove(store, "samples", saved.id), await remove(store, "samples", saved.id)],
      [true, false],
    );
    await assert.rejects(resolveIds(store, problem), {
      code: "NOT_FOUND",
      place: { field: "problem.minimalDfa.sample.id" },
    });
  });

  test("several processes start at once", async (t) => {
    const settings = await fresh();
    const script =
      "import(process.argv[1]).then((m) => m.openStore(JSON.parse(process.argv[2]), console)).then((s) => s.close())";
    const args = ["-e", script, import.meta.resolve("#src/store/index.js"), JSON.stringify(settings)];
    await Promise.all([1, 2, 3].map(() => promisify(execFile)(process.execPath, args)));
    const { db } = await open(t, settings);
    assert.equal((await db.selectFrom("store_format").selectAll().execute()).length, 1);
  });

  test("a cursor outlives its row", async (t) => {
    const store = await open(t, await fresh());
    for (const name of "abcd") await save(store, "samples", SAMPLE, name);
    const first = await list(store, "samples", 2, null);
    await remove(store, "samples", first.nodes[1].id);
    const second = await list(store, "samples", 2, first.pageInfo.endCursor);
    assert.deepEqual(
      [...first.nodes, ...second.nodes].map(({ name }) => name),
      [..."dcba"],
    );
    assert.deepEqual([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage], [true, false]);
  });

  test("a certificate streams back, and expires while samples stay", async (t) => {
    const settings = await fresh();
    const store = await open(t, settings);
    const pieces = [randomBytes(300_000), randomBytes(7)];
    const id = await saveDocument(store, contentOf(Buffer.concat(pieces)));
    const sample = await save(store, "samples", SAMPLE, null);
    const server = express().use(downloads(store)).listen(0, "127.0.0.1");
    t.after(() => server.close());
    await once(server, "listening");
    const download = () => fetch(`http://127.0.0.1:${server.address().port}/certificates/${id}`);
    assert.ok(Buffer.concat(pieces).equals(Buffer.from(await (await download()).arrayBuffer())));
    for (const table of ["certificates", "samples"]) await store.db.updateTable(table).set({ created_at: 1 }).execute();
    await open(t, { ...settings, retentionDays: 1 });
    await eventually("it expired", async () => !(await findDocument(store, id)));
    assert.equal((await download()).status, 404);
    assert.deepEqual(await store.db.selectFrom("certificate_pieces").selectAll().execute(), []);
    assert.ok(await find(store, "samples", sample.id));
  });

  test("a long text is kept in pieces, outlives the retention of certificates, and goes with its owner", async (t) => {
    const settings = await fresh();
    const store = await open(t, settings);
    const long = { accepted: Array.from({ length: 20_000 }, (_, at) => [`\0${at}`, "\ud800"]) };
    const { id } = await save(store, "samples", long, null);
    await store.db.updateTable("certificates").set({ created_at: 1 }).execute();
    await (await open(t, { ...settings, retentionDays: 1 })).retention.stop();
    assert.deepEqual((await find(store, "samples", id)).accepted, long.accepted);
    const pieces = () => store.db.selectFrom("certificate_pieces").select("position").execute();
    assert.ok((await pieces()).length > 1);
    await remove(store, "samples", id);
    await eventually("its pieces are gone", async () => (await pieces()).length === 0);
  });

  test("the migration from format 1 ties certificates to their jobs", async (t) => {
    const settings = await fresh();
    const old = await open(t, settings);
    const [owned, free] = [await saveDocument(old, contentOf("{}")), await saveDocument(old, contentOf("{}"))];
    const job = { id: "j", kind: "resetWord", state: "DONE", version: 1, attempts: 1, createdAt: 1 };
    const result = JSON.stringify({
      word: [`"url":"/certificates/${free}"`],
      certificate: { url: `/certificates/${owned}` },
    });
    await old.db.insertInto("jobs").values(job).execute();
    await old.db.insertInto("job_texts").values({ jobId: "j", request: "{}", result }).execute();
    await old.retention.stop();
    for (const table of ["job_checkpoints", "document_owners"]) await old.db.schema.dropTable(table).execute();
    await old.db.updateTable("store_format").set({ version: 1 }).execute();

    const store = await open(t, settings);
    assert.ok(await findDocument(store, owned));
    await deleteEndedJob(store.db, "j");
    assert.deepEqual([await findDocument(store, owned), (await findDocument(store, free)).bytes], [null, 2]);
  });

  test("a newer store is refused", async (t) => {
    const settings = await fresh();
    const { db } = await open(t, settings);
    await db.updateTable("store_format").set({ version: 99 }).execute();
    await assert.rejects(open(t, settings), /format 99/);
    assert.deepEqual(await db.selectFrom("store_format").selectAll().execute(), [{ version: 99 }]);
  });
}

describe("SQLite", () => {
  commonTests(() => ({ data: temporaryFolder() }));

  test("a write after one that met a lock is committed", async (t) => {
    const data = temporaryFolder();
    const store = await open(t, { data });
    await store.db.executeQuery({ sql: "pragma busy_timeout = 0", parameters: [], query: { kind: "RawNode" } });
    const other = new Sqlite(join(data, "store.sqlite"));
    other.exec("begin immediate");
    await assert.rejects(save(store, "samples", SAMPLE, null), UNAVAILABLE);
    other.exec("commit");
    const { id } = await save(store, "samples", SAMPLE, null);
    assert.deepEqual(other.prepare("select id from samples").all(), [{ id }]);
  });

  test("only its owner can read the store, also one that was open to all", async (t) => {
    const data = join(temporaryFolder(), "data");
    const modes = () =>
      ["", ...readdirSync(data).filter((name) => name.startsWith("store"))].map(
        (name) => statSync(join(data, name)).mode & 0o77,
      );
    await save(await open(t, { data }), "samples", SAMPLE, null);
    assert.deepEqual(modes(), [0, 0, 0, 0]);
    for (const name of readdirSync(data).filter((name) => name.startsWith("store"))) chmodSync(join(data, name), 0o644);
    await open(t, { data });
    assert.deepEqual(modes(), [0, 0, 0, 0]);
  });

  test("a store of format 1 opens", async (t) => {
    const data = temporaryFolder();
    new Sqlite(join(data, "store.sqlite")).exec(readFileSync(new URL("format-1.sql", import.meta.url), "utf8"));
    const store = await open(t, { data });
    const [{ id }] = (await list(store, "samples", 1, null)).nodes;
    assert.deepEqual((await find(store, "samples", id)).accepted, [["a"]]);
  });
});

describe("PostgreSQL", needsPostgres, () => {
  let postgres;
  before(async () => {
    postgres = await startPostgres();
  });
  after(() => postgres.close());
  const fresh = async () => ({ databaseUrl: await postgres.createDatabase() });
  commonTests(fresh);

  test("a full disk of the database is named, and fails the probe until a write succeeds", async (t) => {
    const settings = await fresh();
    const store = await open(t, settings);
    const full = "begin raise exception 'no space' using errcode = 'disk_full'; end";
    const triggers = ["samples", "certificate_pieces"].map(
      (table) => `create trigger refusal before insert on ${table} execute function refuse()`,
    );
    await postgres.query(
      [`create function refuse() returns trigger as $$ ${full} $$ language plpgsql`, ...triggers].join(";"),
      settings.databaseUrl,
    );
    await assert.rejects(save(store, "samples", SAMPLE, null), /disk is full/);
    await assert.rejects(store.ping(), /disk is full/);
    await postgres.query("drop function refuse cascade", settings.databaseUrl);
    await store.ping();
    await eventually(
      "the probes are gone",
      async () => (await store.db.selectFrom("certificates").select("id").execute()).length === 0,
    );
  });

  test("a restart is outlived", async (t) => {
    const store = await open(t, await fresh());
    const saved = await save(store, "samples", SAMPLE, null);
    await postgres.stop();
    await assert.rejects(store.ping(), UNAVAILABLE);
    await postgres.start();
    assert.deepEqual(await find(store, "samples", saved.id), saved);
  });
});

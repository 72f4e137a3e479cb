import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { sql } from "kysely";
import Sqlite from "libsql";
import WebSocket from "ws";
import { contentOf } from "#src/store/content.js";
import { findDocument, saveDocument } from "#src/store/documents.js";
import { find, save } from "#src/store/saved.js";
import { needsPostgres, startPostgres } from "../support/postgres.js";
import { CERNY_4, hardAutomaton, startService, temporaryFolder } from "../support/service.js";
import { openTestStore as open } from "../support/store.js";

const MB = 2 ** 20;
const NO_ROOM = { code: "LIMIT_EXCEEDED", message: /does not fit: .*maxDownloadsMb/ };

const file = (megabytes = 1) => contentOf(randomBytes(megabytes * MB));
const areKept = (store, ids) => Promise.all(ids.map(async (id) => (await findDocument(store, id)) !== null));
const sizeOf = (data, name) => statSync(join(data, name)).size;

async function storedMb({ db }) {
  const { rows } = await sql`select sum(octet_length(content)) as bytes from certificate_pieces`.execute(db);
  return Number(rows[0].bytes) / MB;
}

/** Stops before its last piece, until it is told to go on. */
function slowFile(megabytes) {
  const content = file(megabytes);
  const slow = { bytes: content.bytes };
  const resumed = new Promise((resolve) => Object.assign(slow, { resume: resolve }));
  let readings = 0;
  slow.stalled = new Promise((stall) => {
    slow.pieces = async function* () {
      yield* content.pieces();
      if (++readings === 1) return;
      stall();
      await resumed;
    };
  });
  return slow;
}

function commonTests(fresh) {
  const limited = async (t, maxDownloadsMb) => open(t, { ...(await fresh()), maxDownloadsMb });

  test("equal downloads are kept once, and the one that was asked for longest ago goes first", async (t) => {
    const store = await limited(t, 3);
    const content = file();
    const [first, ...same] = await Promise.all([1, 2, 3, 4].map(() => store.downloads.save(content, "a.dot")));
    assert.deepEqual([same, await storedMb(store)], [[first, first, first], 1]);
    const ids = [first, await store.downloads.save(content, "b.dot"), await store.downloads.save(file(), null)];
    for (const [at, id] of ids.entries()) {
      const created_at = Date.now() - 1000 + at;
      await store.db.updateTable("certificates").set({ created_at }).where("id", "=", id).execute();
    }
    assert.equal(await store.downloads.save(content, "a.dot"), first);
    ids.push(await store.downloads.save(file(2), "c.dot"));
    assert.deepEqual([await areKept(store, ids), await storedMb(store)], [[true, false, false, true], 3]);
  });

  test("of many small downloads, 10,000 are kept", async (t) => {
    const store = await limited(t, 3);
    await sql`with recursive counted(n) as (select 1 union all select n + 1 from counted where n < 10100)
      insert into certificates select cast(n as text), ${sql.lit(Date.now() - 60_000)} + n, 1 from counted`.execute(
      store.db,
    );
    await sql`insert into document_owners (certificate_id, role) select id, 'download' from certificates`.execute(
      store.db,
    );
    await store.downloads.save(file(), "a");
    const kept = await store.db.selectFrom("certificates").select("id").orderBy("created_at").execute();
    assert.deepEqual([kept.length, kept[0].id], [10_000, "102"]);
  });

  test("the documents of jobs, of saved objects and of earlier queries are never evicted", async (t) => {
    const store = await limited(t, 1);
    const job = { id: "j", kind: "resetWord", state: "DONE", version: 1, attempts: 1, createdAt: 1 };
    await store.db.insertInto("jobs").values(job).execute();
    const owners = [{ role: "certificate", job_id: "j" }, { role: "unclaimed" }, undefined];
    const ids = await Promise.all(owners.map((owner) => saveDocument(store, file(), owner)));
    const { id } = await save(store, "samples", { name: null, text: "x".repeat(2 * MB) }, null);
    for (const name of "ab") ids.push(await store.downloads.save(file(), name));
    assert.deepEqual(await areKept(store, ids), [true, true, true, false, true]);
    assert.equal((await find(store, "samples", id)).text.length, 2 * MB);
  });

  test("what cannot fit is refused, and evicts nothing", async (t) => {
    const store = await limited(t, 3);
    const request = new AbortController();
    const ids = [await store.downloads.save(file(), "a"), await store.downloads.save(file(2), "b", request.signal)];
    await assert.rejects(store.downloads.save(file(3.5), "c.cnf"), {
      code: "LIMIT_EXCEEDED",
      message: "c.cnf, of 3.5 MB, is larger than the limit of 3 MB (maxDownloadsMb)",
    });
    await assert.rejects(store.downloads.save(file(2), "d", request.signal), NO_ROOM);
    assert.deepEqual(await areKept(store, ids), [true, true]);
    request.abort();
    ids.push(await store.downloads.save(file(3), "d"));
    assert.deepEqual(await areKept(store, ids), [false, false, true]);
  });

  test("a download that is being written has its room, until its process counts as dead", async (t) => {
    const settings = { ...(await fresh()), maxDownloadsMb: 3 };
    const [store, other] = [await open(t, settings), await open(t, settings)];
    const slow = slowFile(2);
    const saving = store.downloads.save(slow, "a");
    await slow.stalled;
    await assert.rejects(other.downloads.save(file(2), "b"), NO_ROOM);
    await other.db
      .updateTable("certificates")
      .set({ created_at: Date.now() - 1_800_000 })
      .execute();
    const id = await other.downloads.save(file(2), "b");
    slow.resume();
    await assert.rejects(saving, { code: "STORE_UNAVAILABLE" });
    assert.deepEqual([await areKept(store, [id]), await storedMb(store)], [[true], 2]);
  });

  test("concurrent requests do not slip past the limit", async (t) => {
    const settings = { ...(await fresh()), maxDownloadsMb: 3 };
    // Only PostgreSQL is shared by servers.
    const stores = [await open(t, settings), ...(settings.databaseUrl ? [await open(t, settings)] : [])];
    const slowFiles = Array.from({ length: 12 }, () => slowFile(1));
    const savings = slowFiles.map((slow, at) => stores[at % stores.length].downloads.save(slow, "a"));
    const codes = await Promise.all(
      savings.map((saving, at) => Promise.race([saving.catch(({ code }) => code), slowFiles[at].stalled])),
    );
    assert.deepEqual([codes.filter((code) => code === "LIMIT_EXCEEDED").length, await storedMb(stores[0])], [9, 3]);
    for (const slow of slowFiles) slow.resume();
    await Promise.allSettled(savings);
  });

  test("uploads share the room for as long as their requests run", async (t) => {
    const store = await limited(t, 3);
    const [one, other] = [new AbortController(), new AbortController()];
    const id = await store.downloads.save(file(2), "a");
    await store.downloads.reserveUpload(MB, one.signal);
    assert.deepEqual(await areKept(store, [id]), [true]);
    await store.downloads.reserveUpload(MB, one.signal);
    assert.deepEqual(await areKept(store, [id]), [false]);
    await assert.rejects(store.downloads.reserveUpload(2 * MB, other.signal), NO_ROOM);
    await assert.rejects(store.downloads.save(file(2), "b"), NO_ROOM);
    one.abort();
    await store.downloads.reserveUpload(3 * MB, other.signal);
  });

  test("the certificate of a query outlives the hours of a download, but not the retention", async (t) => {
    const settings = await fresh();
    const store = await open(t, settings);
    const ids = [await store.downloads.save(file(), "a"), await store.downloads.save(file(), null)];
    await store.db.updateTable("certificates").set({ created_at: 1 }).execute();
    await store.retention.deleteExpired();
    assert.deepEqual(await areKept(store, ids), [false, true]);
    await (await open(t, { ...settings, retentionDays: 1 })).retention.deleteExpired();
    assert.deepEqual(await areKept(store, ids), [false, false]);
  });
}

describe("SQLite", () => {
  commonTests(() => ({ data: temporaryFolder() }));

  test("the file and its log stay bounded, and the file shrinks for an upload", async (t) => {
    const data = temporaryFolder();
    const store = await open(t, { data, maxDownloadsMb: 4 });
    for (let round = 0; round < 20; round++) {
      await store.downloads.save(file(1 + (round % 3)), "a");
      assert.ok(sizeOf(data, "store.sqlite") < 5 * MB && sizeOf(data, "store.sqlite-wal") < 5 * MB);
    }
    await store.downloads.reserveUpload(4 * MB, new AbortController().signal);
    assert.ok(sizeOf(data, "store.sqlite") < MB);
  });

  test("a file that an earlier release filled shrinks when the server starts", async (t) => {
    const data = temporaryFolder();
    new Sqlite(join(data, "store.sqlite")).exec(readFileSync(new URL("format-1.sql", import.meta.url), "utf8"));
    const store = await open(t, { data });
    for (let count = 0; count < 12; count++) await saveDocument(store, file(), { role: "download", file_name: "a" });
    const service = await startService({ maxDownloadsMb: 2, warmWorkers: 0 }, data);
    t.after(() => service.stop());
    assert.deepEqual([await storedMb(store), sizeOf(data, "store.sqlite") < 3 * MB], [2, true]);
    assert.equal((await service.ask("{ samples { nodes { name } } }")).nodes[0].name, "odd");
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

  test("the table stays bounded", async (t) => {
    const store = await open(t, { ...(await fresh()), maxDownloadsMb: 4 });
    for (let round = 0; round < 30; round++) await store.downloads.save(file(), "a");
    const { rows } = await sql`select pg_total_relation_size('certificate_pieces') as bytes`.execute(store.db);
    assert.ok(rows[0].bytes < 12 * MB, `${rows[0].bytes} bytes`);
  });

  test("the probe evicts the downloads, so that a full disk takes writes again", async (t) => {
    const settings = await fresh();
    const store = await open(t, settings);
    for (const name of "abcd") await store.downloads.save(file(), name);
    await postgres.query(
      `create function refuse() returns trigger as $$ begin
         if (select count(*) from certificate_pieces) >= 16 then raise exception 'no space' using errcode = 'disk_full'; end if;
         return new;
       end $$ language plpgsql;
       create trigger refusal before insert on certificate_pieces for each row execute function refuse()`,
      settings.databaseUrl,
    );
    await assert.rejects(store.downloads.save(file(), "e"), /disk is full/);
    await assert.rejects(store.ping(), /disk is full/);
    await store.ping();
  });
});

describe("a server", () => {
  let service;
  before(async () => {
    service = await startService({ maxDownloadsMb: 0.5, inlineCertificateMb: 0, warmWorkers: 1 });
  });
  after(() => service.stop());
  const generate = (states) => `generate(input: { kind: DFA, states: ${states}, seed: 1 }) { url }`;

  test("offers one path for equal files, and no path that is dead on arrival", async () => {
    const { url } = await service.ask(`{ ${generate(100)} }`);
    assert.deepEqual(await service.ask(`{ ${generate(100)} }`), { url });
    assert.equal((await fetch(new URL(url, service.url))).status, 200);
    const read = `query($text: String) { readAutomaton(input: { text: $text }) { a: url(format: DOT) b: url(format: CSV) } }`;
    await assert.rejects(service.ask(read, { text: hardAutomaton(5000) }), NO_ROOM);
  });

  test("refuses an upload that is too large, and has its room back afterwards", async (t) => {
    const service = await startService({ maxDownloadsMb: 1.5, warmWorkers: 1 });
    t.after(() => service.stop());
    const query = "query($text: String) { readAutomaton(input: { text: $text }) { states } }";
    const send = (megabytes) =>
      service.post(JSON.stringify({ query, variables: { text: CERNY_4 + " ".repeat(megabytes * MB) } }));
    const refusal = await send(2);
    const [{ message }] = (await refusal.json()).errors;
    assert.deepEqual(
      [refusal.status, message],
      [413, "the upload is larger than the limit of 1.5 MB (maxDownloadsMb)"],
    );
    for (const _ of [1, 2]) assert.equal((await (await send(1.25)).json()).data.readAutomaton.states.length, 4);
  });

  test("closes a WebSocket whose upload is too large, and says why", async () => {
    const socket = new WebSocket(service.url.replace("http", "ws"), "graphql-transport-ws");
    await once(socket, "open");
    socket.send(JSON.stringify({ type: "connection_init" }));
    await once(socket, "message");
    const payload = { query: "{ __typename }", variables: { text: " ".repeat(MB) } };
    socket.send(JSON.stringify({ type: "subscribe", id: "1", payload }));
    const [code, reason] = await once(socket, "close");
    assert.equal(code, 1009);
    assert.match(`${reason}`, /^LIMIT_EXCEEDED: .*maxDownloadsMb/);
  });

  test("answers a query whose certificate does not fit, and says so", async () => {
    const query = `query($text: String) { resetWord(input: { automaton: { text: $text } }) { status warnings certificate { url } } }`;
    const small = await service.ask(query, { text: CERNY_4 });
    assert.equal((await (await fetch(new URL(small.certificate.url, service.url))).json()).claim.value, 9);
    const large = await service.ask(query, { text: `digraph { a -> a [label=${"x".repeat(600_000)}] }` });
    assert.deepEqual([large.status, large.certificate.url], ["OPTIMAL", null]);
    assert.match(large.warnings.at(-1), /could not be stored: .*maxDownloadsMb/);
  });
});

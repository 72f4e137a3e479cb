// Every kind of write, with the connection stalled or cut at each of its statements in turn.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { after, before, describe, test } from "node:test";
import { contentOf } from "#src/store/content.js";
import { saveDocument } from "#src/store/documents.js";
import { changeJob, concludeJob, deleteEndedJob, insertJob } from "#src/store/jobs.js";
import { remove, save } from "#src/store/saved.js";
import { needsPostgres, startPostgres } from "../support/postgres.js";
import { FAULTS, startProxy } from "../support/proxy.js";
import { eventually } from "../support/service.js";
import { openTestStore } from "../support/store.js";

const newJob = ({ db }, id) =>
  insertJob(db, { id, kind: "resetWord", keyDigest: null, requestDigest: null }, "{}", 1e6);
const count = (table, condition) => `select count(*)::int as count from ${table} where ${condition}`;
const LONG = { accepted: Array.from({ length: 100_000 }, () => []) };

async function cancelledJob(store, id) {
  await newJob(store, id);
  await changeJob(store.db, { id }, { row: { state: "CANCELLED" }, checkpoint: Buffer.of(1) });
}

/** `write` is what fails; `done` counts what shows that it took effect, which must be all of `whole` or nothing. */
const WRITES = {
  "saving an automaton": {
    write: (store, id) => save(store, "automata", {}, id),
    done: (id) => [count("automata", `name = '"${id}"'`)],
  },
  "saving a long sample": {
    write: (store, id) => save(store, "samples", LONG, id),
    done: (id) =>
      ["samples", "samples join document_owners on sample_id = id"].map((from) => count(from, `name = '"${id}"'`)),
  },
  "deleting an automaton": {
    prepare: async (store) => (await save(store, "automata", {}, null)).id,
    write: (store, id) => remove(store, "automata", id),
    done: (id) => [`select 1 - count(*)::int as count from automata where id = '${id}'`],
  },
  "submitting a job": {
    write: newJob,
    done: (id) => [count("jobs", `id = '${id}'`), count("job_texts", `"jobId" = '${id}'`)],
  },
  "saving a job's progress": {
    prepare: async (store, id) => (await newJob(store, id)).id,
    write: ({ db }, id) => changeJob(db, { id }, { row: { lowerBound: 3 }, checkpoint: Buffer.of(1) }),
    done: (id) => [count("jobs", `id = '${id}' and "lowerBound" = 3`), count("job_checkpoints", `job_id = '${id}'`)],
  },
  "ending a job": {
    prepare: async (store, id) => (await newJob(store, id)).id,
    write: ({ db }, id) => changeJob(db, { id }, { row: { state: "DONE" }, result: "{}", checkpoint: null }),
    done: (id) => [
      count("jobs", `id = '${id}' and state = 'DONE'`),
      count("job_changes", `"jobId" = '${id}'`),
      count("job_texts", `"jobId" = '${id}' and result = '{}'`),
    ],
  },
  "concluding a cancelled job": {
    prepare: (store, id) => cancelledJob(store, id).then(() => id),
    write: ({ db }, id) => concludeJob(db, id, "{}"),
    done: (id) => [
      count("job_texts", `"jobId" = '${id}' and result = '{}'`),
      `select 1 - count(*)::int as count from job_checkpoints where job_id = '${id}'`,
    ],
  },
  "deleting a job": {
    prepare: (store, id) => cancelledJob(store, id).then(() => id),
    write: ({ db }, id) => deleteEndedJob(db, id),
    done: (id) => [`select 1 - count(*)::int as count from jobs where id = '${id}'`],
  },
  "saving a document": {
    write: (store, id) => saveDocument(store, contentOf("x".repeat(300_000)), { role: "download", file_name: id }),
    done: (id) => [
      count("certificates join document_owners on certificate_id = id", `file_name = '${id}' and bytes = 300000`),
    ],
  },
};

describe("PostgreSQL behind a failing connection", needsPostgres, () => {
  let postgres;
  before(async () => {
    postgres = await startPostgres();
  });
  after(() => postgres.close());

  for (const [name, { prepare = async (_, id) => id, write, done }] of Object.entries(WRITES)) {
    test(`${name}: all or nothing, and nothing acknowledged is lost`, async (t) => {
      const direct = await postgres.createDatabase();
      const calm = await openTestStore(t, { databaseUrl: direct });
      const proxy = await startProxy(direct);
      const store = await openTestStore(t, { databaseUrl: proxy.url, databaseTimeoutSeconds: 0.25 });
      t.after(() => proxy.close());
      // One statement, so that all counts are of one moment.
      const counts = async (queries) =>
        Object.values(
          (await postgres.query(`select ${queries.map((query, at) => `(${query}) as c${at}`)}`, direct))[0],
        );
      let faults = 0;
      for (const fault of FAULTS) {
        for (let step = 0; ; step++) {
          const id = await prepare(calm, randomUUID());
          await eventually("no sweep is under way", () => store.retention.underway.size === 0);
          proxy.failAt(step, fault);
          const acknowledged = await write(store, id).then(
            () => true,
            () => false,
          );
          const happened = proxy.heal();
          const later = randomUUID();
          const saves = await Promise.allSettled([1, 2, 3].map(() => save(store, "automata", {}, later)));
          const saved = saves.filter(({ status }) => status === "fulfilled").length;
          const [kept, ...parts] = await counts([count("automata", `name = '"${later}"'`), ...done(id)]);
          const where = `${fault} at statement ${step}`;
          assert.ok(saved > 0 && kept >= saved, `${where}: ${kept} of ${saved} later saves are there`);
          assert.ok(
            parts.every((part) => part === (acknowledged ? 1 : parts[0])),
            `${where}: ${parts}`,
          );
          if (!happened) break;
          faults++;
        }
      }
      assert.ok(faults >= FAULTS.length);
      const leftovers = [count("certificates", "bytes is null"), count("pg_stat_activity", "state like 'idle in%'")];
      await eventually("nothing is left half done", async () => `${await counts(leftovers)}` === "0,0");
    });
  }
});

// format-1-jobs.json holds what the release of format 1 answered about the jobs of format-1-jobs.sql.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import Sqlite from "libsql";
import { startService, temporaryFolder } from "../support/service.js";

const text = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
const { query, jobs } = JSON.parse(text("format-1-jobs.json"));

const data = temporaryFolder();
const database = new Sqlite(join(data, "store.sqlite"));
database.exec(`pragma busy_timeout = 5000; ${text("format-1.sql")} ${text("format-1-jobs.sql")}`);
const service = await startService({ warmWorkers: 1 }, data);
after(() => service.stop());

for (const { name, id, answer } of jobs) {
  test(`a finished job keeps the responses that it had: ${name}`, async () => {
    assert.deepEqual(await service.ask(query, { id }), answer);
  });
}

/** Stores the job's certificate anew, in pieces of this size, as `rewrite` gives its text. */
function rewriteCertificate(id, size, rewrite) {
  const [{ certificate, whole }] = database
    .prepare(`select certificate_id as certificate, cast(content as text) as whole
      from document_owners natural join certificate_pieces where job_id = ?`)
    .all(id);
  const bytes = Buffer.from(rewrite(whole));
  database.exec(`delete from certificate_pieces where certificate_id = '${certificate}';
    update certificates set bytes = ${bytes.length} where id = '${certificate}'`);
  const insert = database.prepare("insert into certificate_pieces values (?, ?, ?)");
  for (let at = 0; at < bytes.length; at += size) insert.run(certificate, at / size, bytes.subarray(at, at + size));
}

test("its certificate may be cut into pieces anywhere, and its proof is not read", async () => {
  const [{ id, answer }] = jobs;
  rewriteCertificate(id, 5, (whole) => whole.slice(0, whole.indexOf('"witness"')));
  assert.deepEqual(await service.ask(query, { id }), answer);
});

test("its machine may be large", async () => {
  const [, { id, answer }] = jobs;
  rewriteCertificate(id, 2 ** 18, (whole) => {
    const document = JSON.parse(whole);
    const { states, transitions } = document.problem;
    for (let state = states.length; state < 30_000; state++) {
      states.push(`unreached ${state}`);
      transitions.push([state, 0, 0, 0], [state, 1, 0, 0]);
    }
    return JSON.stringify(document);
  });
  assert.deepEqual(await service.ask(query, { id }), answer);
});

test("without its certificate it keeps its word, and says why it has no responses", async () => {
  const [{ id, answer }] = jobs;
  database.exec("delete from certificates");
  const { data, errors } = await (await service.post(JSON.stringify({ query, variables: { id } }))).json();
  assert.deepEqual(data.job.result, { ...answer.result, responses: null });
  assert.match(errors[0].message, /made under an earlier reading/);
});

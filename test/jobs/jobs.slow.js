import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { createClient } from "graphql-ws";
import Sqlite from "libsql";
import WebSocket from "ws";
import { needsPostgres, startPostgres } from "../support/postgres.js";
import { CERNY_4, eventually, hardAutomaton, processesUnder, startService } from "../support/service.js";

const FIELDS =
  "id state attempts error progress { lowerBound upperBound } result { status certificate { proves url } ... on WordResult { word } }";
const HARD = hardAutomaton();

function submit(service, text, timeLimitSeconds, key) {
  const query = `mutation($p: ProblemInput!, $o: SolveOptions, $key: String) {
    submitJob(problem: $p, options: $o, idempotencyKey: $key) { id } }`;
  const variables = { p: { resetWord: { automaton: { text } } }, o: { timeLimitSeconds }, key };
  return service.ask(query, variables).then((job) => job.id);
}

function until(service, id, holds) {
  return eventually(`the job met ${holds}`, async () => {
    const job = await service.ask(`query($id: ID!) { job(id: $id) { ${FIELDS} } }`, { id }).catch(() => null);
    return job && holds(job) && job;
  });
}

const ended = (job) => !["QUEUED", "RUNNING"].includes(job.state);
const solving = (attempts) => (job) => job.attempts === attempts && job.progress;

for (const dialect of ["sqlite", "postgres"]) {
  const cluster = dialect === "postgres";
  describe(`jobs on ${dialect}`, cluster ? needsPostgres : {}, () => {
    let postgres;
    let settings;
    let runner;
    let front;
    const api = () => front ?? runner;

    async function restart(signal) {
      await runner.stop(signal);
      await eventually("no solver is left", () => processesUnder(runner.scratch).length === 0);
      runner = await startService(settings, runner.data);
    }

    function execute(statement) {
      if (cluster) return postgres.query(statement, settings.databaseUrl);
      new Sqlite(join(runner.data, "store.sqlite")).exec(`pragma busy_timeout = 5000; ${statement}`);
    }

    function select(statement) {
      return cluster ? execute(statement) : new Sqlite(join(runner.data, "store.sqlite")).prepare(statement).all();
    }

    before(async () => {
      settings = { jobWorkers: 1, maxJobAttempts: 2, maxQueuedJobs: 2, jobLeaseSeconds: 2, drainSeconds: 0 };
      if (cluster) {
        postgres = await startPostgres();
        settings.databaseUrl = await postgres.createDatabase();
        front = await startService({ ...settings, jobWorkers: 0 });
      }
      runner = await startService(settings);
    });

    after(async () => {
      await Promise.all([runner?.stop(), front?.stop()]);
      await postgres?.close();
    });

    test("one key gives one job, and bad input none", async () => {
      const ids = await Promise.all([1, 2, 3, 4].map(() => submit(api(), CERNY_4, 9, "key")));
      assert.equal(new Set(ids).size, 1);
      assert.equal((await until(api(), ids[0], ended)).result.word.length, 9);
      await assert.rejects(submit(api(), CERNY_4, 8, "key"), /another request/);
      await assert.rejects(submit(api(), "2 4\n1", 9), { code: "BAD_USER_INPUT" });
      assert.equal(await api().ask(`mutation { deleteJob(id: "${ids[0]}") }`), true);
      assert.deepEqual((await api().ask("{ jobs { nodes { id } } }")).nodes, []);
    });

    test("a full queue is busy, and a subscriber sees progress and cancellation", async () => {
      const id = await submit(api(), HARD, 600);
      await until(api(), id, solving(1));
      const waiting = [await submit(api(), CERNY_4), await submit(api(), CERNY_4)];
      await assert.rejects(submit(api(), CERNY_4), { code: "BUSY" });
      const client = createClient({ url: api().url.replace("http", "ws"), webSocketImpl: WebSocket });
      const states = new Set();
      for await (const { data } of client.iterate({
        query: `subscription { jobUpdated(id: "${id}") { ${FIELDS} } }`,
      })) {
        states.add(data.jobUpdated.state);
        await api().ask(`mutation { cancelJob(id: "${id}") { id } }`);
      }
      await client.dispose();
      assert.deepEqual([...states], ["RUNNING", "CANCELLED"]);
      for (const next of waiting) assert.equal((await until(api(), next, ended)).state, "DONE");
    });

    test("a cancelled job keeps its best word, until it is deleted", async () => {
      const id = await submit(api(), HARD, 600);
      const { progress } = await until(api(), id, (job) => job.progress?.upperBound);
      const { state, result } = await api().ask(`mutation { cancelJob(id: "${id}") { ${FIELDS} } }`);
      assert.deepEqual([state, result.status, result.certificate.proves], ["CANCELLED", "FEASIBLE", ["WITNESS"]]);
      assert.ok(result.word.length <= progress.upperBound);
      const download = () => fetch(new URL(result.certificate.url, api().url));
      assert.deepEqual((await (await download()).json()).witness.word, result.word);
      await api().ask(`mutation { deleteJob(id: "${id}") }`);
      assert.equal((await download()).status, 404);
    });

    test("a job goes on from its bounds after a crash", async () => {
      const id = await submit(api(), HARD, 600);
      const first = await until(api(), id, (job) => job.progress?.upperBound);
      const { progress } = await until(
        api(),
        id,
        (job) => job.progress.upperBound < first.progress.upperBound && job.progress.lowerBound > 10,
      );
      await restart("SIGKILL");
      let polls = 0;
      await until(api(), id, (job) => {
        assert.ok(job.progress.lowerBound >= progress.lowerBound && job.progress.upperBound <= progress.upperBound);
        return job.attempts === 2 && ++polls > 40;
      });
      const { result } = await api().ask(`mutation { cancelJob(id: "${id}") { ${FIELDS} } }`);
      assert.ok(result.word.length <= progress.upperBound);
    });

    test("a cancelled comparison keeps the runs that it finished, also across a crash", async () => {
      const query = `mutation($p: ProblemInput!) { submitComparison(problem: $p, contenders: [{ method: GREEDY }, {}]) { id } }`;
      const { id } = await api().ask(query, { p: { resetWord: { automaton: { text: HARD } } } });
      await until(api(), id, (job) => job.progress?.lowerBound > 5);
      await restart("SIGKILL");
      const { comparison } = await api().ask(
        `mutation { cancelJob(id: "${id}") { comparison { runs { result { method } } } } }`,
      );
      assert.deepEqual(comparison.runs, [{ result: { method: "GREEDY" } }]);
    });

    test("a certificate that the store refuses is written later, without solving again", async () => {
      const solves = async () =>
        Number(
          /^certomata_solve_seconds_count.* (\d+)$/m.exec(
            await (await fetch(new URL("/metrics", runner.url))).text(),
          )?.[1] ?? 0,
        );
      await until(api(), await submit(api(), CERNY_4), ended);
      const before = await solves();
      await execute("alter table certificate_pieces rename to away");
      const id = await submit(api(), CERNY_4);
      await eventually("it is refused", () => runner.log().includes("refused a certificate"));
      await execute("alter table away rename to certificate_pieces");
      const { state, result } = await until(api(), id, ended);
      assert.deepEqual([state, result.certificate.proves.length, await solves()], ["DONE", 2, before + 1]);
      await eventually(
        "nothing half written is left",
        async () => (await select("select id from certificates where bytes is null")).length === 0,
      );
    });

    test("a drain costs no attempt, a crash one, and the last crash fails the job", async () => {
      const id = await submit(api(), HARD, 600);
      await until(api(), id, solving(1));
      const waiting = await submit(api(), CERNY_4);
      await restart("SIGTERM");
      await until(api(), id, solving(1));
      await restart("SIGKILL");
      await until(api(), id, solving(2));
      for (const { pid, isWorker } of processesUnder(runner.scratch)) if (isWorker) process.kill(pid, "SIGKILL");
      assert.match((await until(api(), id, ended)).error, /gave up after 2 attempts/);
      assert.equal((await until(api(), waiting, ended)).state, "DONE");
    });

    test("a result that the store refuses is written later", async () => {
      const id = await submit(api(), HARD, 1.5);
      await until(api(), id, (job) => job.state === "RUNNING");
      await execute("alter table job_changes rename to away");
      await eventually("a write is refused", () => runner.log().includes("refused a job's step"));
      await execute("alter table away rename to job_changes");
      const job = await until(api(), id, ended);
      assert.deepEqual([job.state, job.attempts], ["DONE", 1]);
    });

    if (cluster) {
      test("a process with a time ceiling runs a job that named no limit", async () => {
        await runner.stop();
        runner = await startService({ ...settings, maxTimeLimitSeconds: 1 }, runner.data);
        const { state, result } = await until(api(), await submit(api(), HARD), ended);
        assert.deepEqual([state, result.status], ["DONE", "FEASIBLE"]);
      });

      test("jobs outlive a restart of PostgreSQL", async () => {
        const ids = [await submit(api(), HARD, 1), await submit(api(), CERNY_4)];
        await postgres.restart();
        for (const id of ids) assert.equal((await until(api(), id, ended)).state, "DONE");
      });
    } else {
      test("a second server on the folder is refused", async () => {
        const second = startService(settings, runner.data).then((service) => service.stop());
        await assert.rejects(second, /another server is using/);
      });
    }
  });
}

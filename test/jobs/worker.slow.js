import assert from "node:assert/strict";
import { test } from "node:test";
import { needsPostgres, startPostgres } from "../support/postgres.js";
import { eventually, hardAutomaton, processesUnder, startService, startWorker } from "../support/service.js";

const SUBMIT = "mutation($p: ProblemInput!, $o: SolveOptions) { submitJob(problem: $p, options: $o) { id } }";

test("the job of a killed worker command ends on another", needsPostgres, async (t) => {
  const postgres = await startPostgres();
  const databaseUrl = await postgres.createDatabase();
  const [api, first] = await Promise.all([startService({ databaseUrl, jobWorkers: 0 }), startWorker(databaseUrl)]);
  const running = [api, first];
  t.after(() => Promise.all(running.map(({ stop }) => stop())).then(() => postgres.close()));
  const p = { resetWord: { automaton: { text: hardAutomaton() } } };
  const { id } = await api.ask(SUBMIT, { p, o: { timeLimitSeconds: 3 } });
  const job = () => api.ask(`{ job(id: "${id}") { state attempts progress { lowerBound } } }`);

  await eventually("it runs", async () => (await job()).progress);
  await first.stop("SIGKILL");
  await eventually("no solver is left", () => processesUnder(first.scratch).length === 0);
  running.push(await startWorker(databaseUrl));
  await eventually("it is done", async () => (await job()).state === "DONE");
  assert.equal((await job()).attempts, 2);
  assert.equal(await running.at(-1).stop(), 0);
});

test("each kind of job gives its own result, with a stored certificate, and jobs come in pages", async (t) => {
  const api = await startService();
  t.after(() => api.stop());
  const automaton = { text: 'digraph { p -> q [label="a/0"]; q -> p [label="a/1"] }' };
  const sample = { accepted: [["a"]], rejected: [[]] };
  const problems = {
    WordResult: { homingSequence: { automaton } },
    DecisionTreeResult: { adaptiveHomingSequence: { automaton } },
    DfaResult: { minimalDfa: { sample } },
    DecompositionResult: { decomposeDfa: { sample } },
    FsmResult: { identifyFsm: { scenarios: "e [1]; e [1]\nx; y\n" } },
  };
  const ids = [];
  for (const [type, p] of Object.entries(problems)) {
    const { id } = await api.ask(SUBMIT, { p });
    const query = `{ job(id: "${id}") { result { __typename status certificate { url document } } } }`;
    const { __typename, status, certificate } = await eventually(type, async () => (await api.ask(query)).result);
    assert.deepEqual([__typename, status], [type, "OPTIMAL"]);
    assert.equal(await (await fetch(new URL(certificate.url, api.url))).text(), certificate.document);
    ids.unshift({ id });
  }

  const page = (list) => api.ask(`{ jobs(${list}) { nodes { id } pageInfo { hasNextPage endCursor } } }`);
  const first = await page("first: 3, state: DONE");
  const second = await page(`first: 3, after: "${first.pageInfo.endCursor}"`);
  assert.deepEqual([...first.nodes, ...second.nodes], ids);
  assert.deepEqual([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage], [true, false]);
  assert.deepEqual((await page("state: FAILED")).nodes, []);
});

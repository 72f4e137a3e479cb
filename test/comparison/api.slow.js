import assert from "node:assert/strict";
import { after, test } from "node:test";
import { ends, fakeSolver } from "../support/fake-solver.js";
import { CERNY_4, eventually, startService } from "../support/service.js";

const fake = fakeSolver({ after }, "empty-proof");
const programs = { mock: { format: "DIMACS", path: fake.path } };
const service = await startService({ programs, maxSolvesPerRequest: 3, maxTimeLimitSeconds: 100, warmWorkers: 1 });
after(() => service.stop());

const RESET = { resetWord: { automaton: { text: CERNY_4 } } };
const FIELDS = `consistent contradictions runs { error version peakMemoryMb
  result { status limit certificate { url } statistics { encodeSeconds solveSeconds clauses } ... on WordResult { word } } }`;
const call = (kind, field, fields) => (problem, contenders) =>
  service.ask(
    `${kind}($p: ProblemInput!, $c: [SolveOptions!]!) { ${field}(problem: $p, contenders: $c) { ${fields} } }`,
    { p: problem, c: contenders },
  );
const compare = call("query", "compareBackends", FIELDS);
const submit = call("mutation", "submitComparison", "id");

test("a saved automaton is compared, and an error costs only its own run", async () => {
  const { id } = await service.ask("mutation($text: String) { saveAutomaton(input: { text: $text }) { id } }", {
    text: CERNY_4,
  });
  const { consistent, runs } = await compare({ resetWord: { automaton: { id } } }, [
    { timeLimitSeconds: 101 },
    { backend: "internal" },
  ]);
  assert.ok(consistent);
  assert.match(runs[0].error, /at most 100/);
  const { word, statistics } = runs[1].result;
  assert.equal(word.length, 9);
  assert.ok(
    statistics.clauses > 0 && statistics.encodeSeconds > 0 && statistics.encodeSeconds < statistics.solveSeconds,
  );
  assert.ok(runs[1].version && runs[1].peakMemoryMb > 20);
});

test("a program that lies is contradicted", async () => {
  const problem = { resetWord: { ...RESET.resetWord, maxLength: 9 } };
  const { consistent, contradictions } = await compare(problem, [{ backend: "mock", certify: "WITNESS" }, {}]);
  assert.equal(consistent, false);
  assert.match(
    contradictions[0],
    /^contender 1 \(mock certify=WITNESS\) claims .* contender 2 \(auto\) proves it right/,
  );
});

test("a program's memory counts for its own run alone", { skip: process.platform !== "linux" }, async () => {
  fake.setMode("eat-memory");
  const { runs } = await compare(RESET, [{ backend: "mock", memoryLimitMb: 250 }, {}]);
  assert.equal(runs[0].result.limit, "MEMORY");
  assert.ok(runs[0].peakMemoryMb > 200 && runs[1].peakMemoryMb < 200, JSON.stringify(runs));
});

test("a bad problem and too many contenders fail the request", async () => {
  for (const ask of [compare, submit]) {
    await assert.rejects(ask({ resetWord: { automaton: { text: "2 4\n1" } } }, [{}]), { code: "BAD_USER_INPUT" });
    await assert.rejects(ask(RESET, []), /at least one/);
    await assert.rejects(ask(RESET, [{}, {}, {}, {}]), { code: "LIMIT_EXCEEDED" });
  }
  const field = "compareBackends(problem: $p, contenders: [{}, {}]) { consistent }";
  await assert.rejects(service.ask(`query($p: ProblemInput!) { a: ${field} b: ${field} }`, { p: RESET }), /not 4/);
});

test("a comparison runs as a job, and a cancel ends its program", async () => {
  const { id } = await submit(RESET, [{ backend: "nowhere" }, {}]);
  const { result, comparison } = await eventually("the job is done", async () => {
    const job = await service.ask(
      `query($id: ID!) { job(id: $id) { state result { status } comparison { ${FIELDS} } } }`,
      { id },
    );
    return job.state === "DONE" && job;
  });
  assert.equal(result, null);
  assert.match(comparison.runs[0].error, /nowhere/);
  assert.equal(comparison.runs[1].result.word.length, 9);
  const stored = await fetch(new URL(comparison.runs[1].result.certificate.url, service.url));
  assert.equal((await stored.json()).claim.value, 9);

  fake.setMode("hang");
  const hanging = await submit(RESET, [{ backend: "mock" }, {}]);
  const pid = await fake.started();
  const cancelled = await service.ask(
    "mutation($id: ID!) { cancelJob(id: $id) { state comparison { consistent } } }",
    hanging,
  );
  assert.deepEqual(cancelled, { state: "CANCELLED", comparison: null });
  assert.ok(await ends(pid));
});

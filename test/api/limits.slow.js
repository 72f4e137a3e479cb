// What one request may cost, and that an answer of any size can still be had.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { after, test } from "node:test";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { readAutomaton, testSuite, writeSuite } from "#src/index.js";
import { CERNY_4, eventually, hardAutomaton, startService } from "../support/service.js";
import { connectSocket } from "../support/socket.js";

const service = await startService({
  maxRequestValues: 60_000,
  maxResponseMb: 2,
  maxRequestMb: 4,
  maxRequestSeconds: 1,
  maxWorkers: 3,
});
const socket = connectSocket(service);
after(() => Promise.all([socket.close(), service.stop()]));

const times = (count, part) => Array.from({ length: count }, (_, at) => part(at));
const aliases = (count, field) => times(count, (at) => `a${at}: ${field}`).join(" ");
const download = async (path) => (await fetch(new URL(path, service.url))).text();
const tooLarge = (message) => ({ code: "LIMIT_EXCEEDED", message });
const CIRCUIT = `.i 15\n.o 1\n${"-".repeat(15)} s s 0\n`;
const MEALY = `digraph { __start0 -> s0; ${times(12, (i) => `s${i % 4} -> s${(i + 1 + (i >> 2)) % 4} [label="i${i >> 2}/${+(i === 0)}"]`).join(";")} }`;
const reading = (fields) => `query($t: String) { readAutomaton(input: { text: $t }) { ${fields} } }`;

for (const [transport, ask] of Object.entries({ HTTP: service.ask, WebSocket: socket.ask })) {
  test(`${transport}: a suite beyond the budget is refused, and comes whole by pages and as a download`, async () => {
    const suite = await testSuite({ specification: { text: MEALY }, extraStates: 6 });
    const made = (fields) =>
      ask(`query($t: String) { testSuite(input: { specification: { text: $t }, extraStates: 6 }) { ${fields} } }`, {
        t: MEALY,
      });
    await assert.rejects(made("tests { steps { input output } }"), tooLarge(/maxRequestValues.*tests\(first.*url/));
    await assert.rejects(made("text(format: JSON)"), tooLarge(/maxResponseMb.*url/));
    const { testCount, url } = await made("testCount url(format: CSV)");
    assert.equal(await download(url), await writeSuite(suite, "CSV"));
    const tests = [];
    while (tests.length < testCount)
      tests.push(...(await made(`tests(first: 1500, skip: ${tests.length}) { name steps { input output } }`)).tests);
    assert.deepEqual(tests, suite.tests);
  });

  test(`${transport}: aliases and long keys count`, async () => {
    assert.equal((await ask(reading("inputs"), { t: CIRCUIT })).inputs.length, 2 ** 15);
    for (const fields of [
      aliases(2, "inputs"),
      aliases(9, "text(format: CSV)"),
      `transitions(first: 99) { ${"a".repeat(30_000)}: __typename }`,
    ]) {
      await assert.rejects(ask(reading(fields), { t: CIRCUIT }), tooLarge(/the answer is larger/));
    }
    await assert.rejects(
      ask(`{ ${aliases(150, "__schema { types { fields { name args { name } } } }")} }`),
      tooLarge(/the answer/),
    );
  });

  test(`${transport}: long texts pass in both directions unchanged`, async () => {
    const name = `"\\\u0001\n→😀${"é😀\t".repeat(70_000)}`;
    const t = JSON.stringify({ transitions: [{ from: "p", input: name, to: "p" }] });
    const { inputs, text } = await ask(reading("inputs text(format: JSON)"), { t });
    assert.deepEqual([inputs, JSON.parse(text).transitions[0].input], [[name], name]);
    const byData = "query($d: AutomatonDefinition) { readAutomaton(input: { definition: $d }) { inputs } }";
    assert.deepEqual((await ask(byData, { d: JSON.parse(t) })).inputs, [name]);
  });
}

test("a body of too many values is refused, however it is compressed or sent", async () => {
  const variables = { x: times(70_000, () => ({})) };
  const body = JSON.stringify({ query: "{ __typename }", variables });
  for (const [encoding, content] of [
    ["identity", body],
    ["gzip", gzipSync(body)],
    ["br", brotliCompressSync(body)],
    ["gzip", gzipSync(" ".repeat(5e6))],
  ]) {
    const response = await fetch(service.url, {
      method: "POST",
      headers: { ...service.headers, "content-encoding": encoding },
      body: content,
    });
    assert.deepEqual([response.status, (await response.json()).errors[0].extensions.code], [413, "LIMIT_EXCEEDED"]);
  }
  await assert.rejects(socket.ask("{ __typename }", variables), { code: 1009, reason: /^LIMIT_EXCEEDED/ });
  const broken = `{"query":${JSON.stringify(reading("states"))},"variables":{"t":"${"x".repeat(400_000)}\\q"}}`;
  assert.equal((await (await service.post(broken)).json()).errors[0].extensions.code, "BAD_REQUEST");
});

test("what is larger than any response is saved, solved as a job, paged and downloaded", async () => {
  const text = CIRCUIT + "#".repeat(300_000);
  const { id } = await service.ask("mutation($text: String) { saveAutomaton(input: { text: $text }) { id } }", {
    text,
  });
  const saved = await service.ask(
    `{ automaton(id: "${id}") { transitions(skip: 32000) { from input output to } url(format: JSON) } }`,
  );
  const { transitions } = await readAutomaton({ text });
  assert.deepEqual(
    [saved.transitions, JSON.parse(await download(saved.url)).transitions],
    [transitions.slice(32_000), transitions],
  );

  const submit =
    "mutation($a: AutomatonInput!, $key: String) { submitJob(problem: { homingSequence: { automaton: $a } }, idempotencyKey: $key) { id } }";
  for (const [key, a] of Object.entries({ one: { id }, two: { text } })) {
    const job = await service.ask(submit, { a, key });
    assert.deepEqual(await service.ask(submit, { a, key }), job);
    const query = `{ job(id: "${job.id}") { result { ... on WordResult { word responses { nodes { finalStates } } certificate { document url } } } } }`;
    const { responses, certificate } = await eventually("it is done", async () => (await service.ask(query)).result);
    assert.deepEqual(
      [responses.nodes, certificate.document],
      [[{ finalStates: ["s"] }], await download(certificate.url)],
    );
  }
  await eventually("no file is left", () =>
    readdirSync(service.scratch, { withFileTypes: true }).every((entry) => entry.isDirectory()),
  );
});

test("a formula is a text while it fits, and a download beyond", async () => {
  const formula = (bound, format, fields) =>
    service.ask(
      `query($t: String) { exportFormula(problem: { resetWord: { automaton: { text: $t } } }, bound: ${bound}, format: ${format}) { ${fields} } }`,
      { t: hardAutomaton(10) },
    );
  const { text, url } = await formula(2000, "AIGER", "text url");
  assert.equal(text, Buffer.from(await (await fetch(new URL(url, service.url))).arrayBuffer()).toString("base64"));
  await assert.rejects(formula(5000, "DIMACS", "text"), tooLarge(/url/));
  assert.ok((await download((await formula(5000, "DIMACS", "url")).url)).length > 2 ** 21);
});

test("a request leaves workers to others, and ends at its own deadline with what it has", async () => {
  const field =
    "resetWord(input: { automaton: { text: $t } }, options: { timeLimitSeconds: 3, threads: 1 }) { status limit warnings }";
  let ended = false;
  const greedy = service
    .post(JSON.stringify({ query: `query($t: String) { ${aliases(30, field)} }`, variables: { t: hardAutomaton() } }))
    .then((response) => {
      ended = true;
      return response.json();
    });
  await eventually("it runs", async () => (await download("/metrics")).includes('certomata_workers{state="busy"} 2'));
  assert.deepEqual([(await service.resetWord(CERNY_4)).status, ended], ["OPTIMAL", false]);
  const { data } = await greedy;
  assert.deepEqual([data.a0.limit, data.a29.status, data.a29.limit], ["TIME", "UNKNOWN", "TIME"]);
  assert.match(data.a29.warnings[0], /maxRequestSeconds/);

  const batch =
    "query($t: String) { resetWords(input: { automaton: { text: $t } }, options: { timeLimitSeconds: 0.7 }) { status } }";
  const statuses = (await service.ask(batch, { t: hardAutomaton().repeat(300) })).map(({ status }) => status);
  assert.deepEqual([statuses.length, new Set(statuses.slice(2))], [300, new Set(["UNKNOWN"])]);
});

test("a refusal in the middle of a list, with earlier items still waiting, ends only its request", async () => {
  const fields = `tests(first: 2000) { ${aliases(4, "steps { input output }")} }`;
  const query = `query($t: String) { testSuite(input: { specification: { text: $t }, extraStates: 6 }) { ${fields} } }`;
  await assert.rejects(service.ask(query, { t: MEALY }), tooLarge(/`steps` has pages too/));
  await assert.rejects(service.ask(query.replace("steps {", "steps(skip: -1) {").replace("2000", "5"), { t: MEALY }), {
    code: "BAD_USER_INPUT",
  });
  assert.equal(await service.ask("{ __typename }"), "Query");
  assert.doesNotMatch(service.log(), /"level":"error"/);
});

test("a stored comparison whose runs are long is read back", async () => {
  const submit = `mutation($t: String) { submitComparison(problem: { resetWord: { automaton: { text: $t } } },
    contenders: [{ method: GREEDY }, { method: CYCLE }]) { id } }`;
  const transitions = times(30, (at) => [
    { from: at, input: "a".repeat(300), to: (at + 1) % 30 },
    { from: at, input: "b".repeat(300), to: at || 1 },
  ]).flat();
  const { id } = await service.ask(submit, { t: JSON.stringify({ transitions }) });
  const query = `{ job(id: "${id}") { comparison { consistent runs { result { ... on WordResult { word(first: 1) } } } } } }`;
  const { consistent, runs } = await eventually("it is done", async () => (await service.ask(query)).comparison);
  assert.deepEqual([consistent, runs.map(({ result }) => result.word[0].length)], [true, [300, 300]]);
});

// Work that is too large for the server's own process is done in a worker, and no client can tell.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { after, test } from "node:test";
import { readAutomaton } from "certomata";
import { CERNY_4, eventually, hardAutomaton, processesUnder, startService } from "../support/service.js";
import { connectSocket } from "../support/socket.js";

const service = await startService({ maxWorkers: 3 });
const socket = connectSocket(service);
after(() => Promise.all([socket.close(), service.stop()]));

/** A few bytes for 65,536 transitions. */
const CIRCUIT = `.i 16\n.o 1\n${"-".repeat(16)} s s 0\n`;
const long = (table) => table + " ".repeat(2 ** 21);
const metrics = async () => (await fetch(new URL("/metrics", service.url))).text();
const counts = async () => {
  const lists = ["automata", "jobs"].map((list) => service.ask(`{ ${list}(first: 100) { nodes { id } } }`));
  return (await Promise.all(lists)).map(({ nodes }) => nodes.length);
};
const SUBMIT = `submitJob(problem: { resetWord: { automaton: { text: $t } } })`;

for (const [transport, ask] of Object.entries({ HTTP: service.ask, WebSocket: socket.ask })) {
  test(`${transport}: an answer that turns out large comes whole`, async () => {
    const query = "query($t: String) { readAutomaton(input: { text: $t }) { transitions { from input output to } } }";
    assert.deepEqual(
      (await ask(query, { t: CIRCUIT })).transitions,
      (await readAutomaton({ text: CIRCUIT })).transitions,
    );
  });

  test(`${transport}: a long request has the answers and the errors of a short one`, async () => {
    const outcome = (query, t) =>
      ask(query, { t }).catch((error) => {
        const { message, code, extensions } = error[0] ?? error;
        return { message, code: code ?? extensions?.code };
      });
    for (const query of [
      "query($t: String) { resetWord(input: { automaton: { text: $t } }) { word } }",
      'query($t: String) { resetWord(input: { automaton: { text: $t }, fromStates: ["9"] }) { word } }',
      "query($t: String) { resetWord(input: { automaton: { text: $t } }) { nothing } }",
      "query($t: String) { resetWord(",
    ])
      assert.deepEqual(await outcome(query, long(CERNY_4)), await outcome(query, CERNY_4));
  });

  test(`${transport}: a mutation is carried out once, though a later one turns out large`, async () => {
    const [automata, jobs] = await counts();
    const aliases = Array.from({ length: 60 }, (_, at) => `a${at}: transitions { from input to }`).join(" ");
    await ask(
      `mutation($t: String, $wide: String, $large: String) { ${SUBMIT} { id }
        a: saveAutomaton(input: { text: $wide }) { ${aliases} }
        b: saveAutomaton(input: { text: $large }) { id } }`,
      { t: CERNY_4, wide: hardAutomaton(500), large: CIRCUIT },
    );
    assert.deepEqual(await counts(), [automata + 2, jobs + 1]);
  });
}

test("a job with a long request is run, and its solve is counted", async () => {
  const solved = async () =>
    Number(/solves_total{problem="resetWord",status="OPTIMAL"} (\d+)/.exec(await metrics())?.[1] ?? 0);
  const isIdle = async () => !/jobs{state="(QUEUED|RUNNING)"} [1-9]/.test(await metrics());
  await eventually("the earlier jobs have ended", isIdle);
  const before = await solved();
  const { id } = await service.ask(`mutation($t: String) { ${SUBMIT} { id } }`, { t: long(long(CERNY_4)) });
  const { value } = await eventually(
    "it is done",
    async () => (await service.ask(`{ job(id: "${id}") { result { value } } }`)).result,
  );
  assert.deepEqual([value, await solved()], [9, before + 1]);
});

test("a job whose result turns out large is finished, and a subscription brings it", async () => {
  const sample = { accepted: [["a", "a", "a"]], rejected: [[], ["a"], ["a", "a"]], alphabet: ["a", "b", "c"] };
  const submit =
    "mutation($sample: SampleInput!) { submitJob(problem: { minimalDfa: { sample: $sample, count: 5000 } }) { id } }";
  const { id } = await service.ask(submit, { sample });
  const events = await socket.all(
    `subscription { jobUpdated(id: "${id}") { state result { ... on DfaResult { dfas { states } } } } }`,
  );
  assert.deepEqual([events.at(-1).state, events.at(-1).result.dfas.length], ["DONE", 5000]);
});

test("a large job shows its bounds, and keeps its best word when it is cancelled", async () => {
  const { id } = await service.ask(`mutation($t: String) { ${SUBMIT} { id } }`, { t: long(long(hardAutomaton())) });
  const progress = async () =>
    (await service.ask(`{ job(id: "${id}") { progress { upperBound } } }`)).progress?.upperBound;
  const upperBound = await eventually("it has a word", progress);
  const { result } = await service.ask(`mutation { cancelJob(id: "${id}") { result { status value } } }`);
  assert.ok(result.status === "FEASIBLE" && result.value <= upperBound, JSON.stringify(result));
});

test("a client that hangs up ends its worker, and that worker's own", async () => {
  const controller = new AbortController();
  const asked = service.resetWord(long(hardAutomaton()), {}, controller.signal);
  const inner = () =>
    readdirSync(service.scratch, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .flatMap(({ name }) => processesUnder(`${service.scratch}/${name}`));
  const [{ pid }] = await eventually("a worker has started one", () => inner().length > 0 && inner());
  controller.abort();
  await assert.rejects(asked);
  await eventually("both have ended", async () => {
    const isAlive = processesUnder(service.scratch).some((each) => each.pid === pid);
    return !isAlive && (await metrics()).includes('certomata_workers{state="busy"} 0');
  });
  await eventually("no file is left", () =>
    readdirSync(service.scratch, { withFileTypes: true }).every((entry) => entry.isDirectory()),
  );
  assert.doesNotMatch(service.log(), /"level":"error"/);
});

test("a request that outgrows a worker's memory is refused, and the server goes on", async (t) => {
  const small = await startService({ memoryLimitMb: 300 });
  t.after(() => small.stop());
  const body = `{"query":"{ __typename }","variables":{"x":[${"{},".repeat(12e6)}{}]}}`;
  const response = await small.post(body);
  assert.equal(response.status, 413);
  assert.match((await response.json()).errors[0].message, /memoryLimitMb/);
  assert.equal((await small.resetWord(long(CERNY_4))).status, "OPTIMAL");
});

import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { SERVER_DEFAULTS } from "#src/runtime/configuration/index.js";
import { Engine } from "#src/runtime/engine.js";
import { UNLIMITED_HEAP } from "#src/runtime/pool/protocol.js";
import { CERNY_4, eventually, hardAutomaton, processesUnder, temporaryFolder } from "../support/service.js";

const SMALL = { automaton: { text: CERNY_4 } };
const HARD = { automaton: { text: hardAutomaton(400) } };

function startEngine(t, configuration) {
  const data = temporaryFolder();
  const engine = new Engine({ ...SERVER_DEFAULTS, data, warmWorkers: 0, ...configuration });
  t.after(() => engine.close());
  return { engine, scratch: join(data, "scratch"), workers: () => processesUnder(data).map(({ pid }) => pid) };
}

test("a tiny memory limit leaves room for a small problem, and ends a reader that never looks at it", async (t) => {
  const { engine } = startEngine(t, { memoryLimitMb: 1 });
  assert.equal((await engine.solve("resetWord", SMALL, {})).status, "OPTIMAL");
  const text = `{ "transitions": [${"{},".repeat(4_000_000)} {}] }`;
  await assert.rejects(engine.run("readAutomaton", { text, format: "JSON" }), {
    code: "LIMIT_EXCEEDED",
    message: /memory/,
  });
  assert.equal((await engine.solve("resetWord", SMALL, {})).status, "OPTIMAL");
});

test("a request with a small memory limit does not get a worker that is over it", async (t) => {
  const { engine, workers } = startEngine(t, { maxWorkers: 1 });
  await engine.run("readAutomaton", { text: `${CERNY_4}${" ".repeat(30e6)}`, format: "TABLE" });
  const [used] = workers();
  assert.equal((await engine.solve("resetWord", SMALL, { memoryLimitMb: 1 })).status, "OPTIMAL");
  assert.ok(!workers().includes(used));
});

test("the queue is bounded, and a cancelled request leaves it", async (t) => {
  const { engine } = startEngine(t, { maxWorkers: 1, maxQueued: 1 });
  const [running, waiting] = [new AbortController(), new AbortController()];
  const solves = [running, waiting].map(({ signal }) => engine.solve("resetWord", HARD, {}, { signal }));
  await assert.rejects(engine.solve("resetWord", SMALL, {}), { code: "BUSY" });
  waiting.abort();
  await assert.rejects(solves[1], { name: "AbortError" });
  const next = engine.solve("resetWord", SMALL, {});
  running.abort();
  await assert.rejects(solves[0], { name: "AbortError" });
  assert.equal((await next).status, "OPTIMAL");
});

test("workers start on demand, and idle extras are retired", async (t) => {
  const { engine, workers, scratch } = startEngine(t, { warmWorkers: 1, idleWorkerSeconds: 0.05 });
  const reads = [1, 2, 3].map(() => engine.run("readAutomaton", SMALL.automaton));
  assert.equal(readdirSync(scratch).length, 3);
  await Promise.all(reads);
  await eventually("one worker is left", () => workers().length === 1 && readdirSync(scratch).length === 1);
});

test("a worker that cannot start fails its request", async (t) => {
  const { engine, scratch } = startEngine(t, { warmWorkers: 1 });
  rmSync(scratch, { recursive: true });
  await assert.rejects(engine.run("backends", null), { code: "INTERNAL_SERVER_ERROR", message: /temporary folder/ });
});

test("a worker's heap is raised for a memory limit above V8's ceiling, and only then", async (t) => {
  const { engine, workers } = startEngine(t, { maxWorkers: 1, memoryLimitMb: 200 });
  const flagged = () => workers().map((pid) => readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(UNLIMITED_HEAP));
  await engine.solve("resetWord", SMALL, {});
  assert.deepEqual(flagged(), [false]);
  await engine.solve("resetWord", SMALL, { memoryLimitMb: 100_000 });
  await eventually("only the new worker is left", () => flagged().join() === "true");
});

import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { eventually, hardAutomaton, processesUnder, temporaryFolder } from "../support/service.js";

// The engine keeps the timers that it finds when it loads.
mock.timers.enable({ apis: ["setTimeout"] });
const { SERVER_DEFAULTS } = await import("#src/runtime/configuration/index.js");
const { Engine } = await import("#src/runtime/engine.js");

const HOUR = 3600;

test("a worker that ignores its time limit is killed, and its best word is salvaged", async (t) => {
  const data = temporaryFolder();
  const engine = new Engine({ ...SERVER_DEFAULTS, data, warmWorkers: 1, maxTimeLimitSeconds: null });
  t.after(() => engine.close());
  await engine.warm();
  const workers = () => processesUnder(data).map(({ pid }) => pid);
  const [worker] = workers();

  let hasWord = false;
  const onProgress = ({ upperBound }) => {
    hasWord = upperBound !== null;
  };
  const input = { automaton: { text: hardAutomaton(400) } };
  const solving = engine.solve("resetWord", input, { timeLimitSeconds: HOUR }, { onProgress });
  await eventually("a word is found", () => hasWord);
  process.kill(worker, "SIGSTOP");
  mock.timers.tick(2 * HOUR * 1000);

  const { status, limit, certificate } = await solving;
  assert.deepEqual([status, limit, certificate.proves], ["FEASIBLE", "TIME", ["WITNESS"]]);
  await eventually("the worker is gone", () => !workers().includes(worker));
});

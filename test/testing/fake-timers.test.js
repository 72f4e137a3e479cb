// People fake the timers to test retries and circuit breakers. Ours must stay real.
import assert from "node:assert/strict";
import { test } from "node:test";
import { programSystem, testSystem } from "certomata";

const specification = { text: "from,input,output,to,initial\na,go,ok,a,yes" };
const apis = ["setTimeout", "setInterval", "setImmediate", "Date"];

test("a system may move a fake clock beyond the time limit of a step", async ({ mock }) => {
  mock.timers.enable({ apis });
  async function step() {
    await null;
    mock.timers.tick(3_600_000);
    await null;
    return "ok";
  }
  const { passed, summary } = await testSystem({ specification, extraStates: 3 }, { reset() {}, step });
  assert.ok(passed, summary);
});

test("a system that waits for a fake clock in vain is reported", async ({ mock }) => {
  mock.timers.enable({ apis });
  const system = { reset() {}, step: () => new Promise((resolve) => setTimeout(resolve, 1)) };
  const { divergence } = await testSystem({ specification }, system, { stepTimeoutSeconds: 0.05 });
  assert.match(divergence.trouble, /no answer within 0.05 s/);
});

test("a program that ignores the end of its input is stopped, though the clock stands still", async ({ mock }) => {
  mock.timers.enable({ apis });
  const program = programSystem(
    `node -e "process.stdin.on('data', () => console.log('ok')); setInterval(() => {}, 1000)"`,
  );
  const { passed, summary } = await testSystem({ specification }, program);
  assert.ok(passed, summary);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "#src/model/random.js";
import { moveOf, randomMachine, range, systemOf } from "../support/conformance.js";
import { failuresOf, machineOf, run } from "../support/runs.js";

/** It answers `closed` from the `limit`-th `bad` on. `forgives` says which other inputs set the count back. */
function counting(machine, limit, forgives = () => false) {
  const system = systemOf(machine);
  let count = 0;
  return {
    reset() {
      count = 0;
      system.reset();
    },
    step(input) {
      const output = system.step(input);
      if (count < limit && input !== "bad" && forgives(input)) count = 0;
      if (input === "bad" && output !== "closed") count++;
      return count >= limit ? "closed" : output;
    },
  };
}

/** Four states in a ring and a sink, with 24 inputs, of which a third close. */
const SERVER = machineOf(
  ...range(4).flatMap((at) => [
    `s${at} next ${at} s${(at + 1) % 4}`,
    `s${at} bad 500 s${at}`,
    ...range(22).map((input) => `s${at} i${input} ${input < 8 ? "bye s4" : `ok s${at}`}`),
  ]),
  ...["next", "bad", ...range(22).map((input) => `i${input}`)].map((input) => `s4 ${input} closed s4`),
);

test("walks find the tenth bad command among many inputs and a sink, as one failure by its shortest word", async () => {
  for (const seed of range(6)) {
    const system = counting(SERVER, 10, () => seed % 2 === 0);
    const verdict = await run(SERVER, () => system, { randomSteps: 8000, seed, method: "TOUR" });
    assert.deepEqual(
      failuresOf(verdict).map(({ word }) => word),
      [Array(10).fill("bad")],
      `seed ${seed}`,
    );
  }
});

test("a long count is shrunk to its end", async () => {
  const machine = machineOf("s0 good 1 s0", "s0 bad 2 s0", "s0 idle 3 s0");
  const { divergence } = await run(machine, () => counting(machine, 50), { randomSteps: 5000 });
  assert.deepEqual(divergence.word, Array(50).fill("bad"));
});

test("walks take just their steps, keep to a partial model, and are repeated by their seed", async () => {
  const random = new Random(1);
  for (const seed of range(20)) {
    const machine = randomMachine(random, 1 + random.below(6), 3, "partial");
    const logs = [[], []];
    for (const log of logs) {
      const system = systemOf(machine);
      function step(input) {
        log.push(input);
        return system.step(input);
      }
      const verdict = await run(machine, () => ({ ...system, step }), { randomSteps: 300, seed, method: "TOUR" });
      assert.deepEqual([verdict.passed, verdict.randomSteps], [true, 300]);
      assert.match(verdict.summary, /300 of the steps were random; they found no fault/);
    }
    assert.deepEqual(...logs);
  }
});

test("few steps are spent in a sink", async () => {
  let [state, wasted] = ["s0", 0];
  function step(input) {
    if (state === "s4") wasted++;
    const move = moveOf(SERVER, state, input);
    state = move.to;
    return move.output;
  }
  function reset() {
    state = "s0";
  }
  await run(SERVER, () => ({ reset, step }), { randomSteps: 5000, method: "TOUR" });
  assert.ok(wasted > 0 && wasted < 250, `${wasted}`);
});

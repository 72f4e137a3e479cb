import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "#src/model/random.js";
import { withCopies } from "#src/runtime/testing/copies.js";
import { objectDriver } from "#src/systems/drivers/object.js";
import { repeated } from "#src/systems/layers/repeated.js";
import { difference, randomMachine, range, systemOf } from "../support/conformance.js";
import { changed, failuresOf, machineOf, run } from "../support/runs.js";

/** It counts its steps and its wrong answers. */
function noisy(system, random, oneIn) {
  const tally = { steps: 0, wrongAnswers: 0 };
  function spoil(output) {
    if (output === undefined || random.below(oneIn) > 0) return output;
    tally.wrongAnswers++;
    return "noise";
  }
  function step(...args) {
    assert.equal(args.length, 1);
    tally.steps++;
    return spoil(system.step(...args));
  }
  return { tally, reset: () => spoil(system.reset()), step };
}

test("noise is outvoted and counted exactly, and a fault among it is found", async () => {
  const random = new Random(1);
  for (const round of range(15)) {
    const machine = randomMachine(random, 5, 3, round % 3 ? "mealy" : "moore");
    const system = noisy(systemOf(machine), random, 30);
    const { passed, noise, summary } = await run(machine, () => system, { repeats: 3, extraStates: 1 });
    assert.ok(passed, summary);
    assert.deepEqual(noise, { ...system.tally, replays: noise.replays });
    assert.match(summary, /noise/);
    if (machine.shown) continue;
    const faulty = changed(machine, 0, { output: "wrong" });
    const failures = failuresOf(await run(machine, () => noisy(systemOf(faulty), random, 30), { repeats: 3 }));
    assert.deepEqual(
      failures.map(({ word, observed, flaky }) => [word, observed, flaky]),
      [[difference(machine, faulty), ["wrong"], undefined]],
    );
  }
});

test("the lead grows with the noise, so that even a lead of one survives thousands of votes", async () => {
  const system = noisy({ reset() {}, step: (input) => input }, new Random(2), 100);
  const steady = repeated(1, { wrongAnswers: 10_000, replays: 0 }, objectDriver(system));
  for (const _ of range(3000)) {
    await steady.reset();
    assert.equal(await steady.step("a"), "a");
  }
  assert.ok(system.tally.wrongAnswers > 100);
});

const LOOP = machineOf("s0 a x s0");

test("without repeats the report points to them, and without a reset they are refused", async () => {
  let steps = 0;
  const system = { reset() {}, step: () => (steps++ === 0 ? "noise" : "x") };
  const { passed, warnings } = await run(LOOP, () => system);
  assert.deepEqual([passed, /--repeats/.test(warnings)], [false, true]);
  await assert.rejects(
    run(LOOP, () => ({ step: () => "x" }), { repeats: 3 }),
    /input.repeats: needs a system with a reset/,
  );
});

test("a system whose answers never settle is nondeterministic", async () => {
  let steps = 0;
  const { divergence } = await run(LOOP, () => ({ reset() {}, step: () => "yz"[steps++ % 2] }), { repeats: 3 });
  assert.match(divergence.trouble, /nondeterministic, not noisy: after the inputs a it answered "z" 30 times, "y" 30/);
});

test("against a nondeterministic model, a replay that takes another way has no vote", async () => {
  const machine = machineOf("s0 a x s1", "s0 a y s2", "s1 a p s0", "s2 a q s0");
  const random = new Random(3);
  const choose = (moves) => moves[random.below(moves.length)];
  for (const _ of range(10)) {
    const more = { repeats: 3, randomSteps: 200 };
    const { passed, summary } = await run(machine, () => noisy(systemOf(machine, { choose }), random, 20), more);
    assert.ok(passed, summary);
    const faulty = changed(machine, 3, { output: "p" });
    const { divergence } = await run(machine, () => noisy(systemOf(faulty, { choose }), random, 20), more);
    assert.deepEqual([divergence.test, divergence.observed], ["a in s2", ["p"]]);
  }
});

test("a copy that is closed during a vote is not asked again", async () => {
  const calls = [];
  const system = {
    reset: async () => calls.push("reset"),
    step: async () => calls.push("step"),
    close: async () => {},
  };
  let voting;
  await withCopies(
    () => system,
    async (addCopy) => {
      voting = assert.rejects(repeated(3, { wrongAnswers: 0, replays: 0 }, await addCopy()).step("a"), /closed/);
    },
  );
  await voting;
  assert.ok(calls.length <= 2, `${calls}`);
});

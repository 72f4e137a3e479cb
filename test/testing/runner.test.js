// The runner, on systems in this process.
import assert from "node:assert/strict";
import { test } from "node:test";
import { writeJunit } from "#src/formats/junit/writer.js";
import { Random } from "#src/model/random.js";
import { difference, inputOf, randomMachine, range, suiteHere, systemOf } from "../support/conformance.js";
import { changed, failuresOf, run } from "../support/runs.js";

const nameOf = ({ from, input }) => `${input} in ${from}`;

/** Minimal, and with a way back to the start from everywhere. */
async function* machines(seed, count, kind) {
  const random = new Random(seed);
  for (let made = 0; made < count; ) {
    const machine = randomMachine(random, 4 + random.below(6), 3, kind);
    const suite = await suiteHere({ specification: inputOf(machine), method: "HSI", chaining: "HOMING" }).catch(
      () => undefined,
    );
    if (suite?.stateCount !== machine.transitions.length / 3) continue;
    yield { machine, random, at: random.below(machine.transitions.length), round: made++ };
  }
}

test("a right system passes, and a wrong output is one failure with a shortest word", async () => {
  for await (const { machine, at, round } of machines(1, 45)) {
    const more = { method: ["AUTO", "HSI", "TOUR"][round % 3] };
    const right = await run(machine, () => systemOf(machine), more, { parallel: 3 });
    assert.deepEqual([right.passed, right.tests.length, right.warnings], [true, machine.transitions.length, []]);
    const faulty = changed(machine, at, { output: "wrong" });
    const verdict = await run(machine, () => systemOf(faulty), more);
    const [failure, ...others] = failuresOf(verdict);
    assert.deepEqual(
      [failure.test, failure.observed, failure.flaky, others],
      [nameOf(machine.transitions[at]), ["wrong"], undefined, []],
    );
    assert.equal(failure.word.length, difference(machine, faulty).length);
  }
});

test("a fault behind another in the same test is found too", async () => {
  for await (const { machine } of machines(2, 20)) {
    const loops = [...machine.transitions.keys()].filter(
      (at) => machine.transitions[at].from === machine.transitions[at].to,
    );
    const faulty = loops.reduce((each, at) => changed(each, at, { output: "wrong" }), machine);
    const verdict = await run(machine, () => systemOf(faulty), { method: "TOUR" });
    assert.deepEqual(
      new Set(failuresOf(verdict).map((each) => each.test)),
      new Set(loops.map((at) => nameOf(machine.transitions[at]))),
    );
  }
});

test("a wrong target is mostly one failure, named for its transition, and each word shows a real difference", async () => {
  const counts = { faults: 0, once: 0, blamed: 0 };
  for await (const { machine, at, random } of machines(3, 120)) {
    const faulty = changed(machine, at, { to: `s${random.below(machine.transitions.length / 3)}` });
    const failures = failuresOf(await run(machine, () => systemOf(faulty)));
    assert.equal(failures.length > 0, Boolean(difference(machine, faulty)));
    for (const { word } of failures)
      assert.notEqual(word.map(systemOf(machine).step).at(-1), word.map(systemOf(faulty).step).at(-1));
    counts.faults += failures.length > 0;
    counts.once += failures.length === 1;
    counts.blamed += failures.some((each) => each.transfer && each.test === nameOf(machine.transitions[at]));
  }
  assert.ok(counts.once > 0.8 * counts.faults && counts.blamed > 0.7 * counts.faults, JSON.stringify(counts));
});

test("a system without a reset is homed from any state, and its wrong output still gets a shortest word", async () => {
  const counts = { short: 0, once: 0 };
  for await (const { machine, at, round } of machines(4, 60)) {
    const start = `s${round % 4}`;
    const right = await run(machine, () => ({ step: systemOf(machine, { start }).step }));
    assert.ok(right.passed && right.coverage.covered === machine.transitions.length);
    const faulty = changed(machine, at, { output: "wrong" });
    const verdict = await run(machine, () => systemOf(faulty, { start }), { chaining: "HOMING" });
    assert.deepEqual(verdict.divergence.observed, ["wrong"]);
    counts.short += verdict.divergence.word.length === difference(machine, faulty).length;
    counts.once += failuresOf(verdict).length === 1;
  }
  assert.deepEqual(counts, { short: 60, once: 60 });
});

test("on line, it covers what the system does, ends when the rest stays away, and finds a wrong output", async () => {
  for await (const { machine, at, random } of machines(5, 30)) {
    const choices = randomMachine(random, 4, 3).transitions.filter(() => random.below(2));
    const model = { transitions: [...machine.transitions, ...choices.map((each) => ({ ...each, output: "z" }))] };
    const choose = (moves) => moves[random.below(moves.length)];
    const lively = await run(model, () => systemOf(model, { choose }));
    assert.deepEqual([lively.passed, lively.coverage.covered], [true, model.transitions.length]);
    const stubborn = await run(model, () => systemOf(model));
    assert.deepEqual([stubborn.passed, stubborn.coverage.covered], [true, machine.transitions.length]);
    assert.match(stubborn.warnings.join(), new RegExp(`not seen to take ${choices.length} transition`));
    const failures = failuresOf(await run(model, () => systemOf(changed(model, at, { output: "wrong" }), { choose })));
    assert.deepEqual(
      failures.map((each) => [each.test, each.flaky]),
      [[nameOf(machine.transitions[at]), undefined]],
    );
  }
});

test("a wrong output during the first homing fails the run, though no test repeats it", async () => {
  for await (const { machine } of machines(6, 3)) {
    const { step } = systemOf(machine);
    const outputs = ["wrong"];
    const { passed, warnings } = await run(machine, () => ({ step: (input) => outputs.pop() ?? step(input) }));
    assert.deepEqual([passed, /during homing/.test(warnings.join())], [false, true]);
  }
});

test("a system that never gets back to its start has not passed", async () => {
  const step = (from, output, to) => ({ from, input: "a", output, to });
  const trap = [step("s0", "x", "s1"), step("s0", "y", "s0"), step("s1", "z", "s1")];
  const stuck = () => ({ step: () => "z" });
  await assert.rejects(run({ transitions: trap }, stuck), /no word leads from the state "s1" back/);
  const { passed, divergence } = await run({ transitions: [...trap, step("s1", "w", "s0")] }, stuck);
  assert.deepEqual([passed, divergence.trouble], [false, "the system could not be brought back to its initial state"]);
});

test("a model whose outputs hide its choices is followed in all of them", async () => {
  const random = new Random(6);
  for (const _ of range(30)) {
    const model = { transitions: range(2).flatMap(() => randomMachine(random, 4, 2).transitions) };
    const choose = (moves) => moves[random.below(moves.length)];
    assert.ok((await run(model, () => systemOf(model, { choose }))).passed);
  }
});

const { value: one } = await machines(7, 1, "moore").next();
const interfering = (onStep) => () => {
  const system = systemOf(one.machine);
  let count = 0;
  return { ...system, step: (input) => [system.step(input), onStep(++count)].findLast((each) => each !== undefined) };
};

test("a failure that does not repeat is flaky", async () => {
  const verdict = await run(
    one.machine,
    interfering((count) => (count === 30 ? "glitch" : undefined)),
  );
  assert.deepEqual(
    [verdict.passed, failuresOf(verdict).map(({ flaky, observed }) => [flaky, observed])],
    [false, [[true, ["glitch"]]]],
  );
  assert.match(verdict.summary, /flaky/);
});

test("a system that hangs or throws ends the run at that step, and every copy is closed", async () => {
  for (const [trouble, message] of [
    [() => new Promise(() => {}), /no answer within 0.05 s/],
    [() => assert.fail("out of paper"), /threw .*out of paper/],
  ]) {
    let closed = 0;
    const make = () => ({ ...interfering((count) => (count === 9 ? trouble() : undefined))(), close: () => closed++ });
    const { passed, divergence } = await run(one.machine, make, {}, { stepTimeoutSeconds: 0.05, parallel: 2 });
    assert.match(divergence.trouble, message);
    assert.deepEqual([passed, divergence.step, closed], [false, divergence.word.length, 2]);
  }
});

test("a failure is flaky unless three replays in a row repeat it", async () => {
  const loop = { transitions: [{ from: "s0", input: "a", output: "x", to: "s0" }] };
  const isFlaky = async (wrongAnswers) => {
    const outputs = Array(wrongAnswers).fill("wrong");
    return Boolean((await run(loop, () => ({ reset() {}, step: () => outputs.pop() ?? "x" }))).divergence.flaky);
  };
  assert.deepEqual(await Promise.all([1, 2, 3, 4].map(isFlaky)), [true, true, true, false]);
});

test("a hang outranks a wrong output, of its own transition or of another", async () => {
  const loops = { transitions: ["a", "b"].map((input) => ({ from: "s0", input, output: "x", to: "s0" })) };
  const tests = (...inputs) => ({ suite: { tests: inputs.map((input) => ({ steps: [{ input }] })) } });
  for (const last of ["a", "b"]) {
    const outputs = [new Promise(() => {}), "wrong"];
    const make = () => ({ reset() {}, step: () => outputs.pop() });
    const verdict = await run(loops, make, tests("a", last), { stepTimeoutSeconds: 0.05 });
    assert.match(verdict.summary, /^ERROR/);
    assert.match(verdict.divergence.trouble, /no answer/);
    assert.deepEqual(
      failuresOf(verdict).map(({ test: name, observed }) => [name, observed]),
      [
        [`${last} in s0`, []],
        ["a in s0", ["wrong"]],
      ],
    );
  }
});

test("a fault in the request is not hidden by a system that fails to close", async () => {
  const make = () => ({ step() {}, close: () => assert.fail("never opened") });
  await assert.rejects(run(one.machine, make, { extraStates: -1 }), /extraStates/);
});

test("an abort ends a step that hangs, and leaves a partial verdict with the failures so far", async () => {
  for (const [first, headline] of [
    ["wrong", /^FAIL: 1 failure so far; the run was interrupted/],
    [undefined, /^NO VERDICT: no failure so far; the run was interrupted/],
  ]) {
    const controller = new AbortController();
    const hang = () => new Promise(() => setImmediate(() => controller.abort()));
    const make = interfering((count) => (count === 1 ? first : count === 4 ? hang() : undefined));
    const verdict = await run(one.machine, make, {}, { signal: controller.signal });
    assert.deepEqual([verdict.passed, verdict.interrupted, verdict.skipped.length > 0], [false, true, true]);
    assert.match(verdict.summary, headline);
    assert.match(writeJunit(verdict), /errors="1".*name="the run".*type="interrupted"/s);
  }
});

test("a pass says what it promises, and JUnit lists what was left out", async () => {
  const { value: made } = await machines(8, 1).next();
  const { machine } = made;
  const count = machine.transitions.length;
  const right = () => systemOf(machine);
  for (const [more, make, promise] of [
    [{ extraStates: 1 }, right, `complete for systems of up to ${count / 3 + 1} states\n`],
    [{ extraStates: 1, budget: 3 * count }, right, "every transition gave the right output, but"],
    [{}, () => ({ step: right().step }), `complete for systems of up to ${count / 3} states, if the inputs between`],
    [{ suite: { tests: [{ steps: [{ input: "a" }] }] } }, right, "the 1 given test, whose completeness was not"],
    [{ budget: 2 }, right, "only some of the transitions"],
  ]) {
    const verdict = await run(machine, make, more);
    assert.ok(verdict.summary.startsWith(`PASS: ${promise}`), verdict.summary);
    const xml = writeJunit(verdict);
    assert.equal(xml.match(/<testcase [^>]* time="\d/g).length, count);
    assert.equal(xml.match(/<skipped /g)?.length ?? 0, count - verdict.coverage.covered);
  }
});

test("a report shows a difference that cannot be seen, and cuts a long answer", async () => {
  for (const [expected, observed, shown] of [
    ["one", "o\u200bne", 'observed "o\\u200bne"\n'],
    ["a b", "a\u00a0b", 'observed "a\\u00a0b"\n'],
    ["one", "\u043ene", 'character 1 is "\\u043e", not "o"\n'],
    ["\u00e9", "e\u0301", 'character 1 is "e", not "\\u00e9"\n'],
    ["x".repeat(999), "x".repeat(1e6), '"… (1000000 characters); character 1000 is "x", not the end\n'],
    ["打开", "关闭", 'expected "打开", observed "关闭"\n'],
  ]) {
    const loop = { transitions: [{ from: "s0", input: "a", output: expected, to: "s0" }] };
    const { summary } = await run(loop, () => ({ reset() {}, step: () => observed }));
    assert.ok(summary.includes(shown) && summary.length < 1000, summary);
  }
});

test("what a Moore machine shows at first is judged, or a warning says that it was not", async () => {
  const withReset = (shown) => () => {
    const { reset, step } = systemOf(one.machine);
    return { step, reset: () => reset() && shown };
  };
  assert.match(
    (await run(one.machine, withReset(undefined))).warnings.join(),
    /before any input, so that was not judged/,
  );
  const failures = failuresOf(await run(one.machine, withReset("wrong")));
  assert.deepEqual(
    failures.map(({ test: name, step, observed }) => [name, step, observed]),
    [["the start", 0, ["wrong"]]],
  );
});

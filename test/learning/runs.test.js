// Learning as a run: its limits, copies, noise and journal, and the command.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { learnSystem } from "certomata";
import { Random } from "#src/model/random.js";
import { difference, randomMachine, range, systemOf } from "../support/conformance.js";
import { certomata, eventually, MAIN, temporaryFolder } from "../support/service.js";
import { inputsOf, lock, watched } from "./support.js";

const machine = randomMachine(new Random(5), 6, 3);
const input = { inputs: inputsOf(machine), randomSteps: 400 };
const folder = temporaryFolder();

test("a budget is kept, and the model so far claims no more states than there are", async () => {
  for (const budget of [1, 2, 9, 30, 90, 200, 500]) {
    const system = watched(machine);
    const { automaton, certificate, limit, summary } = await learnSystem({ ...input, budget }, system);
    assert.deepEqual([system.cost(), limit, certificate], [budget, "BUDGET", null]);
    assert.ok(automaton.states.length <= 6);
    assert.match(summary, /not proved, since the budget is spent/);
    assert.equal(/never taken/.test(summary), !automaton.complete);
    if (/agrees with all observations/.test(summary)) {
      const replay = (one) => system.words.map((word) => [one.reset(), word.map(one.step)]);
      assert.deepEqual(replay(systemOf(automaton)), replay(systemOf(machine)));
    }
  }
});

test("by default, a budget keeps room for the proof", async () => {
  const { certificate, randomSteps } = await learnSystem({ inputs: input.inputs, budget: 2000 }, systemOf(machine));
  assert.ok(certificate && randomSteps > 0);
});

test("a time limit, an abort and a system that dies each leave the model so far", async () => {
  const failing = (fail) => {
    let steps = 0;
    return watched(machine, (output) => (++steps > 40 ? fail() : output));
  };
  const hang = () => new Promise(() => {});
  assert.equal((await learnSystem(input, failing(hang), { timeLimitSeconds: 0.05 })).limit, "TIME");

  const controller = new AbortController();
  const abort = () => controller.abort() ?? hang();
  const aborted = await learnSystem(input, failing(abort), { signal: controller.signal }).catch((error) => error);
  assert.equal(aborted.result.limit, "INTERRUPT");
  assert.ok(aborted.result.automaton.transitions.length > 0);

  const died = await learnSystem(input, failing(assert.fail)).catch((error) => error);
  assert.match(died.message, /^system: the system threw/);
  assert.ok(died.result.automaton.transitions.length > 0);
});

test("a proof that would be too large costs only the certificate", async () => {
  const { automaton, limit, warnings } = await learnSystem({ ...input, extraStates: 40 }, systemOf(machine));
  assert.equal(difference(machine, automaton), undefined);
  assert.equal(limit, "SIZE");
  assert.match(warnings[0], /try fewer extra states/);
});

test("a seed repeats a parallel run, however the copies take turns", async () => {
  const run = async (seed, delays) => {
    const random = new Random(delays);
    const copies = [];
    const slow = async (output) => {
      for (const _ of range(random.below(3))) await setImmediate();
      return output;
    };
    const make = (index) => (copies[index] = watched(machine, slow));
    const { automaton, played } = await learnSystem({ ...input, seed }, make, { parallel: 3 });
    assert.equal(difference(machine, automaton), undefined);
    assert.ok(copies.length === 3 && copies.every(({ words }) => words.length > 0));
    return [played, copies.flatMap(({ words }) => words.map(String)).sort()];
  };
  const first = await run(1, 1);
  assert.deepEqual(await run(1, 2), first);
  assert.notDeepEqual(await run(2, 1), first);
});

test("with repeats, noise never becomes a state, even where it looks like a real output", async () => {
  for (const seed of range(6)) {
    const random = new Random(seed);
    const noisy = watched(machine, (output) => (random.below(50) > 0 ? output : ["x", "y", "lost"][random.below(3)]));
    const { automaton, noise, summary } = await learnSystem({ ...input, seed, repeats: 3 }, noisy);
    assert.equal(difference(machine, automaton), undefined);
    assert.ok(noise.wrongAnswers > 0);
    assert.match(summary, /noise: \d+ wrong answers/);
  }
});

test("two answers to one word end learning, and both are shown", async () => {
  let count = 0;
  const counter = { reset() {}, step: () => count++ };
  await assert.rejects(
    learnSystem({ inputs: ["a", "b"] }, counter),
    /the inputs a ended once with "0", and once with "\d".*--repeats 3/,
  );
  await assert.rejects(learnSystem({ inputs: ["a"], repeats: 2 }, counter), /nondeterministic, not noisy/);
});

test("a journal spares what was asked: after a stop, after the end, and with more inputs", async () => {
  const journal = join(folder, "journal.jsonl");
  const costOf = async (asked, options) => {
    const system = watched(machine);
    await learnSystem(asked, system, options);
    return system.cost();
  };
  const fewer = { ...input, inputs: ["a", "b"] };
  const whole = await costOf(fewer);
  const half = await costOf({ ...fewer, budget: whole >> 1 }, { journal });
  assert.ok(half + (await costOf(fewer, { journal })) < 1.3 * whole);
  assert.equal(await costOf(fewer, { journal }), 0);
  const proof = { ...input, randomSteps: 0 };
  assert.ok((await costOf(proof, { journal })) < (await costOf(proof)));
  assert.equal(await costOf(fewer, { journal }), 0);
  await assert.rejects(learnSystem(input, systemOf(lock("abc", "abc")), { journal }), /changed since the journal/);
});

test("bad input is named", async () => {
  const refuses = (asked, pattern, system = systemOf(machine), options = {}) =>
    assert.rejects(learnSystem(asked, system, options), pattern);
  await refuses({}, /input\.inputs: must name at least one input/);
  await refuses({ inputs: ["a", "b", "a"] }, /names "a" twice/);
  await refuses({ inputs: ["a", ""] }, /empty name at place 2/);
  await refuses({ ...input, extraStates: -1 }, /input\.extraStates/);
  await refuses({ from: { text: "digraph { a -> a [label=x]; a -> b [label=x] }" } }, /input\.from.*deterministic/);
  await refuses(input, /needs a system with a reset/, { step() {} });
  await refuses(input, /onHypothesis: must be a function/, undefined, { onHypothesis: 1 });
});

const SAFE = ["learn-system", "--run", "node examples/testing/program.js", "--reset-line", "reset"];

test("the command writes a model and a certificate that the other commands take", () => {
  const [inputs, model, proof] = ["inputs.txt", "model.dot", "proof.json"].map((name) => join(folder, name));
  writeFileSync(inputs, "\uFEFF1\r\n 2 \r\n\r\nmaster");
  const learned = certomata([...SAFE, "--inputs-file", inputs, "--to", "dot", "--certificate", proof]);
  assert.equal(learned.status, 0, learned.stderr);
  assert.match(learned.stderr, /^Learned a machine of 5 states\n {2}proved/);
  writeFileSync(model, learned.stdout);
  assert.equal(certomata(["diff", model, "examples/testing/safe.dot"]).status, 0);
  assert.equal(certomata(["check", proof, "--suite", model, "--extra-states", "1"]).status, 0);
  assert.equal(certomata(["check", proof, "--suite", "examples/testing/safe-changed.dot"]).status, 1);
});

test("the exit code tells a limit from bad usage and from a system that dies", () => {
  const outcome = (...args) => {
    const { status, stdout, stderr } = certomata(args);
    return `${status} ${stdout}${stderr}`;
  };
  assert.match(outcome(...SAFE, "--inputs", "1,2", "--budget", "20"), /^3 Best model so far/);
  assert.match(outcome(...SAFE), /^2 certomata: name the inputs/);
  assert.match(outcome(...SAFE, "--inputs", "1,1"), /^2 certomata: --inputs: names "1" twice/);
  assert.match(outcome(...SAFE, "--inputs", "1,reset"), /^2 .*is also an input/);
  assert.match(
    outcome("learn-system", "--run", "exit 7", "--inputs", "a"),
    /^4 certomata: the program exited with code 7/,
  );
});

test("Ctrl-C prints the model so far", async () => {
  const journal = join(folder, "interrupted.jsonl");
  writeFileSync(journal, "");
  const endless = ["--inputs", "1,2,master", "--random-steps", "100000000", "--journal", journal, "--json"];
  const child = spawn(process.execPath, [MAIN, ...SAFE, ...endless], { stdio: ["ignore", "pipe", "ignore"] });
  const printed = text(child.stdout);
  await eventually("it has asked", () => readFileSync(journal).length > 5000);
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "exit"), [130, null]);
  const { limit, automaton } = JSON.parse(await printed);
  assert.equal(limit, "INTERRUPT");
  assert.ok(automaton.transitions.length > 0);
});

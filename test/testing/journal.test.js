import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Random } from "#src/model/random.js";
import { openJournal } from "#src/systems/journal.js";
import { randomMachine, range, systemOf } from "../support/conformance.js";
import { changed, machineOf, run } from "../support/runs.js";
import { temporaryFolder } from "../support/service.js";

const folder = temporaryFolder();
let files = 0;
const newPath = () => join(folder, `${files++}.jsonl`);

function tracesIn(path) {
  const journal = openJournal(path);
  journal.close();
  return [...journal.traces];
}

function counting(system, tally) {
  async function step(input) {
    tally.steps++;
    return system.step(input);
  }
  return { ...system, step };
}

test("a journal that is cut at any byte keeps its whole steps, and goes on after them", () => {
  const path = newPath();
  const [a, b, c] = [
    { input: "é\n", output: null },
    { input: "b", output: '"}' },
    { input: "c", output: "" },
  ];
  const journal = openJournal(path);
  const [one, two] = [journal.begin(), journal.begin()];
  for (const [number, step] of [
    [one, a],
    [two, b],
    [one, c],
  ])
    journal.append(number, step);
  journal.close();
  const whole = readFileSync(path);
  for (const length of range(whole.length + 1)) {
    writeFileSync(path, whole.subarray(0, length));
    const resumed = openJournal(path);
    resumed.append(resumed.begin(), b);
    resumed.close();
    const steps = `${whole.subarray(0, length + 1)}`.split("\n").length - 1;
    assert.deepEqual(tracesIn(path), [...[[], [[a]], [[a], [b]], [[a, c], [b]]][steps], [b]], `${length}`);
  }
});

test("any other file is refused and left as it is, and so is a second writer", () => {
  const step = '{"test":1,"input":"a","output":"x"}\n';
  for (const [text, line] of [
    ["notes", 1],
    [step.replace("\n", "\r").repeat(2), 1],
    ['{"tests":[]}', 1],
    ['{"test":1,"input":"a"}', 1],
    [`${step}{"test":1,"in\n${step}{"te`, 2],
  ]) {
    const path = newPath();
    writeFileSync(path, text);
    assert.throws(() => openJournal(path), new RegExp(`is no journal: line ${line} `));
    assert.equal(readFileSync(path, "utf8"), text);
  }
  assert.throws(() => openJournal(folder), /it is not a file/);
  const path = newPath();
  const [first, second] = [openJournal(path), openJournal(path)];
  first.append(first.begin(), { input: "a", output: "x" });
  assert.throws(() => second.begin(), /something else is writing to it/);
  for (const each of [first, second]) each.close();
});

test("a second run asks nothing again and says so, and a longer one asks what it does not know", async () => {
  const random = new Random(1);
  for (const round of range(12)) {
    const machine = randomMachine(random, 5, 3, round % 3 ? "mealy" : "moore");
    const options = { journal: newPath(), parallel: 1 + (round % 2) };
    for (const [at, extraStates] of [0, 0, 1, 1].entries()) {
      const tally = { steps: 0 };
      const verdict = await run(machine, () => counting(systemOf(machine), tally), { extraStates }, options);
      assert.deepEqual([verdict.passed, verdict.journalSteps + tally.steps], [true, verdict.played.steps]);
      assert.equal(tally.steps === 0, at % 2 === 1);
      if (at % 2) assert.match(verdict.summary, /^PASS.*only if the system has not changed.*came from the journal/s);
    }
  }
});

const TOGGLE = machineOf("s0 a x s1", "s0 b x s0", "s1 a y s0", "s1 b y s1");
const FAULTY = changed(TOGGLE, 2, { output: "wrong" });

test("a system that contradicts its journal is asked everything again", async () => {
  for (const parallel of [1, 3]) {
    const options = { journal: newPath(), parallel };
    const verdicts = [];
    for (const [machine, extraStates] of [
      [TOGGLE, 0],
      [FAULTY, 2],
      [FAULTY, 2],
      [TOGGLE, 2],
      [TOGGLE, 2],
    ]) {
      const { passed, warnings, divergence } = await run(TOGGLE, () => systemOf(machine), { extraStates }, options);
      verdicts.push([passed, /has changed/.test(warnings), divergence?.flaky]);
    }
    const expected = [
      [true, false],
      [false, true],
      [false, false],
      [true, true],
      [true, false],
    ];
    assert.deepEqual(
      verdicts,
      expected.map((each) => [...each, undefined]),
    );
  }
});

test("a journal does not confirm a flaky failure", async () => {
  const [loop, journal] = [machineOf("s0 a x s0"), newPath()];
  writeFileSync(journal, '{"test":1,"input":"a","output":"noise"}\n');
  let steps = 0;
  const system = { reset() {}, step: () => (steps++ === 0 ? "noise" : "x") };
  assert.equal((await run(loop, () => system, {}, { journal })).divergence.flaky, true);
  await assert.rejects(
    run(loop, () => ({ step: () => "x" }), {}, { journal }),
    /needs a system with a reset/,
  );
});

// Suites and their checker, against an enumeration of all small systems.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "#src/model/random.js";
import { checkCertificate, verify } from "#src/runtime/certificates/verify.js";
import { context, inputOf, isComplete, randomMachine, range, suiteHere, wordsOf } from "../support/conformance.js";

const KINDS = ["mealy", "partial", "moore", "cubes"];
const check = (document) => verify(JSON.stringify(document), undefined, context.budget);

async function* smallSuites(seed, count) {
  const random = new Random(seed);
  for (const round of range(count)) {
    const extraStates = [0, 0, 1, 1, 2][random.below(5)];
    const kind = KINDS[round % 4];
    const states = (kind === "cubes" ? 1 : 2) + random.below(3 - extraStates);
    const machine = randomMachine(random, states, extraStates === 0 && states < 4 ? 3 : 2, kind);
    const method = ["AUTO", "AUTO", "AUTO", "W", "WP", "HSI"][random.below(6)];
    const suite = await suiteHere({
      specification: inputOf(machine),
      extraStates,
      method,
      seed: round,
      resetCost: random.below(4),
    });
    if (suite.guarantee === "COMPLETE" && suite.stepCount < 600) yield { machine, suite, kind, random };
  }
}

/** With these tests, and whatever else is given. */
function forged(document, tests, changes = {}) {
  return { ...document, claim: { status: "FEASIBLE", value: tests.flat().length }, witness: { tests }, ...changes };
}

test("every method's suite is complete, and its certificate says so", async () => {
  const met = new Set();
  for await (const { machine, suite, kind } of smallSuites(1, 240)) {
    const document = JSON.parse(suite.certificate.document);
    assert.deepEqual(check(document).proves, ["COMPLETENESS"]);
    assert.deepEqual(
      wordsOf(suite),
      document.witness.tests.map((word) => word.map((at) => document.problem.inputs[at])),
    );
    const most = suite.stateCount + suite.extraStates;
    assert.ok(isComplete(machine, wordsOf(suite), most, suite.assumptions.length > 0), JSON.stringify(machine));
    met.add(`${kind} ${document.proof.kind}`);
  }
  assert.equal(met.size, 6);
});

test("whatever the checker accepts, with tests cut short or a forged proof, is complete", async () => {
  const counts = { accepted: 0, incomplete: 0 };
  for await (const { machine, suite, random } of smallSuites(2, 160)) {
    const real = JSON.parse(suite.certificate.document);
    const shuffled = (list) =>
      list
        .map((item) => [random.fraction(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item);
    const anyWord = () => range(random.below(3)).map(() => random.below(4));
    for (const attempt of range(12)) {
      const tests = structuredClone(real.witness.tests);
      const cut = tests[random.below(tests.length)];
      if (attempt > 0) cut.length = attempt % 2 ? cut.length - 1 : random.below(cut.length);
      const problem = { ...real.problem, extraStates: suite.extraStates + (attempt === 0 ? 1 : 0) };
      const hints = {
        order: shuffled(real.proof.order ?? []),
        identifiers: range(suite.stateCount).map(() => [anyWord(), anyWord()]),
      };
      const proof = real.proof.order && attempt % 3 === 2 ? { ...real.proof, ...hints } : real.proof;
      const words = tests.map((word) => word.map((at) => problem.inputs[at]));
      const complete = isComplete(machine, words, suite.stateCount + problem.extraStates, problem.systems === "moore");
      const { valid } = check(forged(real, tests, { problem, proof }));
      assert.ok(complete || !valid, JSON.stringify({ machine, words, proof }));
      counts.accepted += valid;
      counts.incomplete += !complete;
    }
  }
  assert.ok(counts.accepted > 20 && counts.incomplete > 500, JSON.stringify(counts));
});

const lines = (...rows) => ({
  transitions: rows.map((row) => row.split(" ")).map(([from, input, output, to]) => ({ from, input, output, to })),
});
const COUNTER = lines(
  "s0 a x s1",
  "s1 a x s2",
  "s2 a y s0",
  "s0 b x s0",
  "s1 b x s1",
  "s2 b x s0",
  "lost a x lost",
  "lost b x s0",
);

test("a certificate is held against the user's model and suite", async () => {
  const specification = inputOf(COUNTER);
  const { certificate, tests } = await suiteHere({ specification, extraStates: 1 });
  const reason = async (more) =>
    (await checkCertificate({ document: certificate.document, testSuite: { specification, ...more } }, context)).reason;
  const reordered = inputOf({ transitions: COUNTER.transitions.toReversed() });
  assert.equal(await reason({ specification: reordered, extraStates: 1, suite: { tests: tests.toReversed() } }), null);
  assert.match(await reason({ extraStates: 2 }), /only 1 extra state/);
  assert.match(await reason({ specification: { ...specification, initialState: "s1" } }), /another problem/);
  assert.match(await reason({ suite: { tests: tests.slice(1) } }), /lacks some/);
  assert.match(
    await reason({ suite: { tests: tests.with(0, { steps: tests[0].steps.slice(0, -1) }) } }),
    /cuts them short/,
  );
  const problem = { resetWord: { automaton: specification } };
  assert.match(
    (await checkCertificate({ document: certificate.document, problem }, context)).reason,
    /another problem/,
  );
});

test("AUTO repeats itself for a seed, undercuts HSI, and spares resets that are dear", async () => {
  const specification = inputOf(randomMachine(new Random(3), 12, 4));
  const [first, again, other, dear, hsi] = await Promise.all(
    [{}, {}, { seed: 1 }, { resetCost: 50 }, { method: "HSI" }].map((more) => suiteHere({ specification, ...more })),
  );
  assert.deepEqual(again.tests, first.tests);
  assert.notDeepEqual(other.tests, first.tests);
  assert.ok(first.stepCount + first.testCount < 0.7 * (hsi.stepCount + hsi.testCount));
  assert.ok(dear.testCount < first.testCount);
});

test("a budget gives the strongest guarantee that fits", async () => {
  const specification = inputOf(randomMachine(new Random(4), 6, 2));
  const ladder = [];
  for (const budget of [3, 20, 35, 70, 200]) {
    const { guarantee, extraStates, stepCount, uncovered, certificate } = await suiteHere({ specification, budget });
    assert.ok(stepCount <= budget);
    assert.deepEqual([uncovered.length > 0, certificate !== null], [guarantee === "PARTIAL", guarantee === "COMPLETE"]);
    ladder.push(`${guarantee} ${extraStates}`);
  }
  assert.deepEqual(ladder, ["PARTIAL 0", "TRANSITIONS 0", "COMPLETE 0", "COMPLETE 1", "COMPLETE 2"]);
  assert.equal((await suiteHere({ specification, budget: 10_000, extraStates: 1 })).extraStates, 1);
});

test("states that no test tells apart make a suite weaker only with a warning, and completion tells them apart", async () => {
  const ring = range(9).flatMap((at) => [`s${at} up${at} x s${(at + 1) % 9}`, `s${at} down${at} x s${(at + 8) % 9}`]);
  const specification = inputOf(lines(...ring));
  const weak = await suiteHere({ specification });
  assert.deepEqual([weak.guarantee, weak.certificate], ["TRANSITIONS", null]);
  assert.match(weak.warnings.join(), /not complete.*tell the states "s0" and "s1" apart.*are not tested: 144/);
  for (const [more, states, outputs] of [
    [{ completion: "LOOP" }, 9, [null, "x"]],
    [{ completion: "SINK", completionOutput: "error" }, 10, ["error", "x"]],
    [{ observeStates: true }, 9, range(9).map((at) => `x / s${at}`)],
  ]) {
    const { guarantee, stateCount, tests } = await suiteHere({ specification, ...more });
    const seen = new Set(tests.flatMap(({ steps }) => steps.map(({ output }) => output)));
    assert.deepEqual([guarantee, stateCount, seen], ["COMPLETE", states, new Set(outputs)]);
  }
});

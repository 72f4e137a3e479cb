// No suite relies on what a system shows before any input, and each says how it counts the states.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ASSUMPTIONS } from "#src/model/conformance/assumptions.js";
import { assumptionsOf } from "#src/model/conformance/packed-suite.js";
import { Random } from "#src/model/random.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { planRun } from "#src/runtime/tasks/run-plan.js";
import { runAgainst } from "#src/runtime/testing/run.js";
import { objectDriver } from "#src/systems/drivers/object.js";
import { context, inputOf, isComplete, randomMachine, range, suiteHere, wordsOf } from "../support/conformance.js";

const check = (document) => verify(JSON.stringify(document), undefined, context.budget);

test("the model itself, started in its other state, does not pass", async () => {
  const text =
    "digraph { __start0 -> s0; s0 -> s1 [label=a]; s0 -> s1 [label=b]; s1 -> s1 [label=a]; s1 -> s0 [label=b] }";
  const startingIn = (start) => {
    let state = start;
    const system = {
      reset() {
        state = start;
      },
      step(input) {
        state = state === "s1" && input === "b" ? "s0" : "s1";
        return state;
      },
    };
    return () => objectDriver(system);
  };
  for (const method of ["AUTO", "W", "WP", "HSI"]) {
    const plan = (hasReset) =>
      planRun({ input: { specification: { text }, observeStates: true, method }, hasReset }, context);
    assert.match(
      (await runAgainst(startingIn("s0"), plan, {})).summary,
      /^PASS: complete for systems of up to 2 states\n/,
    );
    assert.deepEqual((await runAgainst(startingIn("s1"), plan, {})).divergence.word, ["b"]);
  }
});

/** Small enough for brute force. Every other one is partial, as most diagrams are. */
function* mooreMachines(seed, count) {
  const random = new Random(seed);
  for (const round of range(count)) {
    const machine = randomMachine(random, 2 + random.below(3), 2, "moore");
    const transitions = machine.transitions.filter((_, at) => at === 0 || round % 2 === 0 || random.below(3) > 0);
    const named = transitions.flatMap(({ from, to }) => [from, to]);
    const shown = Object.fromEntries(named.map((state) => [state, machine.shown[state]]));
    yield { machine: { shown, transitions }, method: ["AUTO", "AUTO", "HSI", "W", "WP"][round % 5] };
  }
}

test("a suite is complete for any system, or for Moore systems where it says so", async () => {
  const counts = { mealy: 0, moore: 0 };
  for (const { machine, method } of mooreMachines(1, 300)) {
    const request = { specification: inputOf(machine), method, extraStates: 0 };
    const free = await suiteHere(request);
    // A tighter budget leaves no room for the suite for any system.
    for (const suite of [free, await suiteHere({ ...request, budget: Math.max(1, free.stepCount - 1) })]) {
      if (suite.guarantee !== "COMPLETE" || suite.stepCount > 600) continue;
      const document = JSON.parse(suite.certificate.document);
      const isMoore = document.problem.systems === "moore";
      counts[document.problem.systems]++;
      assert.deepEqual(suite.assumptions, isMoore ? [ASSUMPTIONS.moore] : []);
      assert.equal(check(document).summary.includes(ASSUMPTIONS.moore), isMoore);
      assert.ok(isComplete(machine, wordsOf(suite), suite.stateCount, isMoore), JSON.stringify(machine));
      if (!isMoore || isComplete(machine, wordsOf(suite), suite.stateCount)) continue;
      const { classes } = document.proof;
      const problem = { ...document.problem, systems: "mealy" };
      assert.equal(
        check({ ...document, problem, proof: { ...document.proof, unseenStartClasses: classes } }).valid,
        false,
      );
    }
  }
  assert.ok(counts.mealy > 200 && counts.moore > 30, JSON.stringify(counts));
});

test("a diagram whose states have inputs of their own keeps a small suite", async () => {
  const rows = range(12).flatMap((at) => [`s${at},next${at},s${(at + 1) % 12}`, `s${at},back${at},s${(at + 11) % 12}`]);
  const specification = { text: ["from,input,to", ...rows].join("\n") };
  const { guarantee, stateCount, stepCount, assumptions } = await suiteHere({ specification, observeStates: true });
  assert.deepEqual([guarantee, stateCount, assumptions], ["COMPLETE", 12, [ASSUMPTIONS.moore]]);
  assert.ok(stepCount < 60, `${stepCount}`);
});

test("a certificate or a stored suite that relies on the initial output says so", () => {
  const document = {
    format: "certomata-certificate",
    version: 1,
    problem: {
      kind: "testSuite",
      stateCount: 2,
      extraStates: 0,
      initialState: 0,
      states: ["s0", "s1"],
      inputs: ["a", "b"],
      outputs: ["s0", "s1"],
      stateOutputs: [0, 1],
      transitions: ["0011", "0111", "1011", "1100"].map((row) => [...row].map(Number)),
    },
    claim: { status: "FEASIBLE", value: 4 },
    witness: { tests: [[0, 0, 1, 1]] },
    proof: { kind: "convergence", classes: [0, 1], cover: [0], order: [2, 3, 1] },
  };
  assert.ok(check(document).summary.endsWith(`if ${ASSUMPTIONS.moore}, and if ${ASSUMPTIONS.initialOutput}.`));
  const proof = { ...document.proof, unseenStartClasses: [0, 1] };
  assert.match(check({ ...document, proof, problem: { ...document.problem, systems: "mealy" } }).reason, /do not tell/);
  const stored = { guarantee: "COMPLETE", chaining: "NONE", packed: { initialOutput: "s0" } };
  assert.deepEqual(assumptionsOf(stored), [ASSUMPTIONS.moore, ASSUMPTIONS.initialOutput]);
  assert.deepEqual(assumptionsOf({ ...stored, packed: {} }), []);
});

// What is learned and proved, against an enumeration of all small systems.
import assert from "node:assert/strict";
import { test } from "node:test";
import { checkCertificate, learnSystem } from "certomata";
import { Learner } from "#src/learning/learner.js";
import { Random } from "#src/model/random.js";
import { learningRound } from "#src/runtime/tasks/learning.js";
import { context, difference, inputOf, isComplete, randomMachine, range, systemOf } from "../support/conformance.js";
import { inputsOf, lock, watched } from "./support.js";

const begins = (word, start) => start.every((input, at) => word[at] === input);

test("the observations leave no other small system, and the certificate holds just those", async () => {
  const random = new Random(1);
  const sizes = new Set();
  for (const seed of range(40)) {
    const extraStates = seed % 8 === 7 ? 2 : seed % 2;
    const machine = randomMachine(random, 1 + random.below(5 - extraStates), 2);
    const system = watched(machine);
    const input = { inputs: ["a", "b"], extraStates, randomSteps: 0, seed };
    const { automaton, certificate, played } = await learnSystem(input, system);
    sizes.add(automaton.states.length);
    assert.ok(isComplete(automaton, system.words, automaton.states.length + extraStates), JSON.stringify(machine));
    assert.deepEqual(played, { steps: system.words.flat().length, resets: system.words.length });

    const certified = JSON.parse(certificate.document).witness.tests.map((word) => word.map((at) => "ab"[at]));
    assert.ok(certified.every((word) => system.words.some((asked) => begins(asked, word))));
    assert.ok(system.words.every((asked) => certified.some((word) => begins(word, asked))));
    const check = await checkCertificate(certificate.document, {
      testSuite: { specification: automaton, extraStates },
    });
    assert.deepEqual(check.proves, ["COMPLETENESS"]);
    assert.match(check.summary, /No system with fewer states passes/);
  }
  assert.ok(sizes.has(1) && sizes.has(4));
});

test("by default, machines come back whole, by hypotheses that grow", async () => {
  const random = new Random(2);
  for (const seed of range(4)) {
    const machine = randomMachine(random, 8 + 3 * seed, 3);
    const sizes = [];
    const onHypothesis = ({ states }) => sizes.push(states.length);
    const { automaton } = await learnSystem({ inputs: inputsOf(machine), seed }, systemOf(machine), { onHypothesis });
    assert.equal(difference(machine, automaton), undefined);
    assert.ok(sizes.every((size, at) => at === 0 || size > sizes[at - 1]));
    assert.equal(sizes.at(-1), automaton.states.length);
  }
});

test("random tests find a counter that the proof alone does not, and the report says which was done", async () => {
  const machine = lock("aaaaaaaaaa", "abcd");
  const proved = await learnSystem({ inputs: inputsOf(machine), randomSteps: 0 }, systemOf(machine));
  assert.equal(proved.automaton.states.length, 1);
  assert.match(proved.summary, /up to 2 states.*\n {2}not tried: random tests/);
  const tried = await learnSystem({ inputs: inputsOf(machine), randomSteps: 1500 }, systemOf(machine));
  assert.equal(difference(machine, tried.automaton), undefined);
  assert.equal(tried.randomSteps, 1500);
  assert.match(tried.summary, /up to 11 states.*\n {2}tried: it passed 1500 steps/);
});

test("a system that seems to do nothing is tried from many resets, since an input may have closed it", async () => {
  const { automaton, played } = await learnSystem({ inputs: [..."abcde"] }, { reset() {}, step() {} });
  assert.equal(automaton.states.length, 1);
  assert.ok(played.steps >= 5000 && played.resets >= 80);
});

test("no output and an empty one are told apart, and names stay as they are", async () => {
  let count = 0;
  const system = {
    reset: () => (count = 0),
    step: (input) => (input === "__proto__" ? [null, ""][count++ % 2] : input),
  };
  const { automaton } = await learnSystem({ inputs: ["__proto__", 'a "b"\n'] }, system);
  assert.deepEqual(
    automaton.transitions.map(({ output }) => output),
    [null, 'a "b"\n', "", 'a "b"\n'],
  );
});

test("an earlier model shows the way to hidden states, and a wrong one does no harm", async () => {
  const machine = lock("abbabaabbaab");
  const input = { inputs: ["a", "b"], randomSteps: 0 };
  assert.equal((await learnSystem(input, systemOf(machine))).automaton.states.length, 1);
  const earlier = structuredClone(machine);
  earlier.transitions[5].output = "old";
  const recalled = await learnSystem({ from: inputOf(earlier), randomSteps: 0 }, systemOf(machine));
  assert.equal(difference(machine, recalled.automaton), undefined);

  const random = new Random(3);
  for (const kind of ["mealy", "partial", "moore"]) {
    const system = randomMachine(random, 4, 2);
    const from = inputOf(randomMachine(random, 9, 3, kind));
    const { automaton } = await learnSystem({ inputs: ["b", "a"], from }, systemOf(system));
    assert.equal(difference(system, automaton), undefined);
    assert.ok(automaton.states.length <= 4);
  }
});

test("a client that keeps only its traces gets the model, and is never asked for a word twice", () => {
  const random = new Random(4);
  for (const round of range(8)) {
    const machine = round === 0 ? lock("aabab") : randomMachine(random, 1 + round, 2);
    const input = { inputs: ["a", "b"], traces: { tests: [] }, randomSteps: round % 2 ? 0 : 3000, seed: round };
    const system = watched(machine);
    let answer;
    for (let left = 60; !answer?.certificate; left--) {
      assert.ok(left > 0);
      answer = learningRound({ input }, context);
      assert.equal(answer.words.length === 0, answer.certificate !== null);
      for (const word of answer.words) {
        assert.ok(!system.words.some((asked) => begins(asked, word)));
        system.reset();
        input.traces.tests.push({ steps: word.map((each) => ({ input: each, output: system.step(each) })) });
      }
    }
    if (round % 2)
      assert.ok(isComplete(answer.automaton, system.words, Math.min(4, answer.automaton.states.length + 1)));
    else assert.equal(difference(machine, answer.automaton), undefined);
  }
});

test("a round refuses traces that contradict each other, or have another input", () => {
  const round = (...tests) => learningRound({ input: { inputs: ["a"], traces: { tests } } }, context);
  const trace = (input, output) => ({ steps: [{ input, output }] });
  assert.throws(
    () => round(trace("a", "x"), trace("a", "y")),
    /input\.traces: "test-2" contradicts an earlier trace: the inputs a ended once with "x", and once with "y"/,
  );
  assert.throws(() => round(trace("b", "x")), /step 1 of "test-1" has "b", which is not one of the inputs/);
});

test("a state that only a wrong output has shown goes when that is corrected", () => {
  const learner = new Learner({ inputs: ["a"], seed: 0, correctsNoise: true });
  learner.observe([0, 0, 0], ["x", "noise", "x"]);
  assert.equal(learner.bestGuess().automaton.states.length, 2);
  learner.observe([0, 0], ["x", "x"]);
  const { states, outputs } = learner.bestGuess().automaton;
  assert.deepEqual([states, outputs], [["s0"], ["x"]]);
  assert.throws(() => range(3).map((at) => learner.observe([0, 0], ["x", `${at}`])), /ended once with/);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { learnDfa } from "certomata";
import { describeSample } from "#src/formats/common/words.js";
import { Budget } from "#src/logic/budget.js";
import { paritySample, plantedSample, taskSample } from "#src/model/samples/generators.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { range, solveHere } from "../support/words.js";
import { canonicalDfas } from "./support.js";

const check = (document) => verify(JSON.stringify(document), undefined, new Budget());
const planted = (states, words, maxLength, seed) => describeSample(plantedSample({ states, words, maxLength, seed }));

function accepts({ transitions, initialStates, acceptingStates }, word) {
  const step = (state, input) => transitions.find((t) => t.from === state && t.input === input).to;
  return acceptingStates.includes(word.reduce(step, initialStates[0]));
}

const labelOf = ({ next, label }, word) => label(word.reduce((state, symbol) => next[2 * state + Number(symbol)], 0));

test("count lists each minimal DFA once, as brute force does", async () => {
  for (const seed of range(40)) {
    const sample = planted(3, 1 + (seed % 9), 4, seed);
    const { dfas, certificate } = await solveHere(
      { minimalDfa: { sample, count: 100_000 } },
      { backend: seed % 2 ? "auto" : "internal" },
    );
    const fits = (dfa) =>
      sample.accepted.every((word) => labelOf(dfa, word)) && !sample.rejected.some((word) => labelOf(dfa, word));
    assert.equal(dfas.length, [...canonicalDfas(dfas[0].states.length)].filter(fits).length, `seed ${seed}`);
    const words = range(127).map((code) => [...(code + 1).toString(2).slice(1)]);
    assert.equal(new Set(dfas.map((dfa) => words.map((word) => +accepts(dfa, word)).join(""))).size, dfas.length);
    assert.deepEqual(certificate.proves, ["WITNESS", "OPTIMALITY"]);
  }
});

test("count stops where it is told, and each further DFA is checked", async () => {
  const sample = { alphabet: ["a", "b"], accepted: [[]], rejected: [["a"]] };
  const { dfas, certificate } = await solveHere({ minimalDfa: { sample, count: 3 } });
  assert.equal(dfas.length, 3);
  const document = JSON.parse(certificate.document);
  document.witness.others[1].accepting = [true, true];
  assert.match(check(document).reason, /accepts the rejected/);
  await assert.rejects(solveHere({ minimalDfa: { sample, count: 0 } }), { code: "BAD_USER_INPUT", message: /count/ });
});

test("RPNI and EDSM recover a planted DFA from a dense sample, and give both bounds on a sparse one", async () => {
  for (const method of ["RPNI", "EDSM"]) {
    const dense = { minimalDfa: { sample: planted(10, 2047, 10, 1) } };
    const [learned, exact] = [await solveHere(dense, { method }), await solveHere(dense)];
    assert.deepEqual([learned.method, learned.dfas[0].states.length], [method, exact.dfas[0].states.length]);
    const sparse = await solveHere({ minimalDfa: { sample: planted(20, 200, 10, 1) } }, { method });
    assert.equal(sparse.status, "FEASIBLE");
    assert.ok(sparse.lowerBound > 1 && sparse.lowerBound < sparse.dfas[0].states.length);
  }
});

test("a clique proves the size, and a forged one does not", async () => {
  const sample = { accepted: [[], ["a", "a", "a"]], rejected: [["a"], ["a", "a"]] };
  const real = JSON.parse((await solveHere({ minimalDfa: { sample } })).certificate.document);
  assert.equal(real.proof.kind, "clique");
  const withData = (...bytes) =>
    check({ ...real, proof: { kind: "clique", data: [Buffer.from(bytes).toString("base64")] } });
  assert.ok(withData(0, 1, 0, 1, 2, 0, 2, 2, 3).valid);
  assert.match(withData(0, 1, 0, 1, 2, 0, 2, 1, 3).reason, /share a suffix/);
  assert.match(withData(0, 0, 0, 1).reason, /share a suffix/);
});

test("equivalence queries alone lead to the minimal DFA", async () => {
  const words = range(511).map((code) => [...(code + 1).toString(2).slice(1)]);
  const teacher = {
    alphabet: ["0", "1"],
    findCounterexample: async (dfa) =>
      words.find((word) => accepts(dfa, word) !== (Number(`0b0${word.join("")}`) % 5 === 0)),
  };
  const { status, dfas, sample, equivalenceQueries } = await learnDfa(teacher);
  assert.deepEqual([status, dfas[0].states.length], ["OPTIMAL", 5]);
  assert.equal(equivalenceQueries, sample.accepted.length + sample.rejected.length + 1);
  assert.equal((await learnDfa({ ...teacher, maxStates: 4 })).status, "INFEASIBLE");
  await assert.rejects(learnDfa({ ...teacher, findCounterexample: () => ["0"] }), {
    code: "BAD_USER_INPUT",
    message: /"0" is/,
  });
  await assert.rejects(learnDfa({ ...teacher, findCounterexample: () => ["x"] }), { message: /not in the alphabet/ });
});

test("generated samples follow their definitions", async () => {
  const parity = describeSample(paritySample({ colours: 3, length: 6 }));
  const labelIn = (word) =>
    ["accepted", "rejected"].find((list) => parity[list].some((other) => other.join("") === word));
  assert.deepEqual(["001212", "110011", "212110", "011111"].map(labelIn), [
    "accepted",
    undefined,
    undefined,
    "rejected",
  ]);
  const tasks = describeSample(taskSample({ tasks: 2, words: 30, maxLength: 7, seed: 1 }));
  const done = (word) => /0.*1/.test(word.join("")) && /2.*3/.test(word.join(""));
  assert.deepEqual([tasks.accepted.filter(done).length, tasks.rejected.filter((word) => !done(word)).length], [30, 30]);
  assert.ok((await solveHere({ minimalDfa: { sample: planted(6, 300, 10, 2) } })).dfas[0].states.length <= 6);
  assert.throws(() => planted(2, 8, 2, 0), /too few such words/);
});

// The kernels on suffix tables also serve the search, so a check leaves them aside unless it is told to trust them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Partition } from "#src/check/dfa/partition.js";
import { writeSample } from "#src/formats/index.js";
import { Budget } from "#src/logic/budget.js";
import { plantedSample } from "#src/model/samples/generators.js";
import { checkCertificate } from "#src/runtime/certificates/verify.js";
import { certomata } from "../support/service.js";
import { solveHere } from "../support/words.js";

const sample = { text: writeSample(plantedSample({ states: 12, words: 150, maxLength: 9, seed: 1 }), "ABBADINGO") };
const learn = async () => (await solveHere({ minimalDfa: { sample } }, { method: "SEARCH" })).certificate.document;

/** The same search tree, as the proof that no DFA separates the words of the sample. */
function asSeparation({ problem: { alphabet, accepted, rejected }, claim, proof, ...rest }) {
  const [next, labels] = [[[-1, -1]], [-1]];
  for (const [label, words] of [rejected, accepted].entries()) {
    for (const word of words) {
      let state = 0;
      for (const symbol of word) {
        if (next[state][symbol] < 0) [next[state][symbol], labels[next.length - 1]] = [next.push([-1, -1]) - 1, -1];
        state = next[state][symbol];
      }
      labels[state] = label;
    }
  }
  const problem = { kind: "separatingDfa", alphabet, next, labels, maxStates: null };
  return { ...rest, problem, claim, proof: { kind: "sample", accepted, rejected, proof } };
}

test("a check follows a search tree on its own partition, and a solve on the kernels", async (t) => {
  const { mock } = t.mock.method(Partition.prototype, "fix");
  const learned = await learn();
  assert.equal(mock.callCount(), 0);
  for (const document of [learned, JSON.stringify(asSeparation(JSON.parse(learned)))]) {
    const usesPartition = async (options) => {
      mock.resetCalls();
      assert.equal((await checkCertificate({ document, ...options }, { budget: new Budget() })).reason, null);
      return mock.callCount() > 0;
    };
    assert.equal(await usesPartition({}), true);
    assert.equal(await usesPartition({ trustsSearchKernels: true }), false);
  }
});

test("check --quick gives the same verdict", async () => {
  const input = await learn();
  const [plain, quick] = [[], ["--quick"]].map((flags) => certomata(["check", "-", ...flags], { input }).stdout);
  assert.match(plain, /^Valid/);
  assert.equal(quick, plain);
});

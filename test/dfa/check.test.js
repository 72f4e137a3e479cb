import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dfaChecker } from "#src/check/dfa/index.js";
import { Partition } from "#src/check/dfa/partition.js";
import { Rejection } from "#src/check/problem-checker.js";
import { Budget } from "#src/logic/budget.js";
import { ByteWriter, MalformedBytes } from "#src/logic/bytes.js";
import { fromChunks, toChunks } from "#src/model/proofs/proof.js";
import { Random } from "#src/model/random.js";
import { treeOfSample } from "#src/model/samples/prefix-tree.js";
import { bruteForceMinimum, checkProof, instanceOf, plantedSample, search, smallSamples } from "./support.js";

function treeOf(numbers) {
  const writer = new ByteWriter();
  for (const number of numbers) writer.write(number);
  return { kind: "search-tree", data: toChunks(writer.bytes) };
}

const rejects = (action, reason) =>
  assert.throws(action, (error) => error instanceof Rejection && reason.test(error.message));
const isRefusal = (error) => error instanceof Rejection || error instanceof MalformedBytes;

// Its prefix tree is the chain 0, 1, 2, and it needs three states.
const CHAIN = { symbols: 1, accepted: [[0, 0]], rejected: [[], [0]] };

test("the documented search tree checks, up to its bound", () => {
  const proof = treeOf([0, 1, 1, 0, 0]);
  for (const bound of [1, 2]) checkProof(instanceOf(CHAIN), bound, proof);
  for (const bound of [3, Infinity]) rejects(() => checkProof(instanceOf(CHAIN), bound, proof), /new state/);
});

/** A search tree that splits on random transitions in a random order of cases, or null when it meets a DFA. */
function randomSearchTree(instance, bound, random) {
  const tree = treeOfSample(instance);
  const partition = new Partition(tree, new Budget());
  partition.fix(0);
  const split = (fixed) => {
    const nodes = fixed.flatMap((node) => instance.sample.alphabet.map((_, symbol) => partition.childOf(node, symbol)));
    const open = [...nodes.keys()].filter((transition) => !partition.isFixed(nodes[transition]));
    if (open.length === 0) return null;
    const transition = open[random.below(open.length)];
    const node = nodes[transition];
    const codes = fixed.map((_, state) => 2 + state);
    if (fixed.length < bound) codes.splice(random.below(codes.length + 1), 0, 1);
    const numbers = [transition];
    const { mark } = partition;
    for (const code of codes) {
      if (code === 1) partition.fix(node);
      if (code === 1 || partition.unite(fixed[code - 2], node)) {
        const rest = split(code === 1 ? [...fixed, node] : fixed);
        if (!rest) return null;
        numbers.push(code, ...rest);
      }
      partition.undo(mark);
    }
    return [...numbers, 0];
  };
  return split([0]);
}

test("in any branching order, a search tree exists exactly below the minimum", () => {
  const random = new Random(1);
  const property = fc.property(smallSamples, (sample) => {
    const instance = instanceOf(sample);
    const minimum = bruteForceMinimum(sample);
    assert.equal(randomSearchTree(instance, minimum, random), null);
    if (minimum > 1) checkProof(instance, minimum - 1, treeOf(randomSearchTree(instance, minimum - 1, random)));
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("no damage to a real proof makes it prove too much", () => {
  const random = new Random(2);
  for (let seed = 1; seed <= 10; seed++) {
    const instance = instanceOf(plantedSample({ states: 6, symbols: 2, words: 40, length: 6, seed }));
    const { known, proof } = search(instance);
    const real = fromChunks(proof.source(new Budget()).data);
    for (let changes = 0; changes < 200; changes++) {
      const bytes = [...real];
      for (let left = changes % 4; left > 0; left--) {
        bytes.splice(random.below(bytes.length), random.below(3), ...Array(random.below(3)).fill(random.below(8)));
      }
      const forged = { kind: "search-tree", data: toChunks(Uint8Array.from(bytes)) };
      assert.throws(() => checkProof(instance, known.best.value, forged), isRefusal);
    }
  }
});

test("a statement reads back as its instance", () => {
  const property = fc.property(smallSamples, fc.option(fc.nat(9)), (sample, maxStates) => {
    const instance = instanceOf({ ...sample, maxStates });
    const statement = JSON.parse(JSON.stringify(dfaChecker.stateProblem(instance)));
    assert.equal(statement.maxStates, maxStates);
    assert.deepEqual(dfaChecker.readProblem(statement, new Budget()), instance);
  });
  fc.assert(property, { seed: 4 });
});

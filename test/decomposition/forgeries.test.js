import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { checkDocument } from "#src/check/certificate.js";
import { buildAcceptor } from "#src/encodings/decomposition/acceptor.js";
import { encodeAllocation } from "#src/encodings/decomposition/formula.js";
import { Budget } from "#src/logic/budget.js";
import { prepare } from "../support/instances.js";
import { solveHere } from "../support/words.js";
import { twoTasks } from "./support.js";

const sample = twoTasks(4);
const instanceOf = (input) => prepare({ decomposeDfa: input }).instance;
const check = (document, input) => checkDocument(document, input && instanceOf(input), new Budget());
const sizesIn = ({ witness }) => witness.decompositions.map((dfas) => dfas.map(({ next }) => next.length));

async function certified(input) {
  return JSON.parse((await solveHere({ decomposeDfa: input })).certificate.document);
}

function assertRefused(document, forge, reason) {
  const forged = structuredClone(document);
  forge(forged);
  assert.match(check(forged).reason ?? "valid", reason);
}

function addIdleState({ next, accepting }) {
  next.push(next[0]);
  accepting.push(true);
}

const fewest = await certified({ sample });
const pareto = await certified({ sample, objective: "PARETO", parts: 2 });

test("honest certificates are valid, and only for their own problem", () => {
  assert.deepEqual(sizesIn(fewest), [[3, 3]]);
  assert.equal(sizesIn(pareto).length, 2);
  assert.ok(check(fewest, { sample }).valid && check(pareto, { sample, objective: "PARETO", parts: 2 }).valid);
  assert.match(check(fewest, { sample, parts: 2 }).reason, /another problem/);
});

test("no refutation may be missing, or claim larger sizes", () => {
  for (const document of [fewest, pareto]) {
    for (const at of document.proof.refutations.keys()) {
      assertRefused(document, ({ proof }) => proof.refutations.splice(at, 1), /does not rule out/);
      assertRefused(document, ({ proof }) => proof.refutations[at].sizes.push(9), /LRAT|search tree|clique/);
    }
  }
});

test("no point of the frontier may be left out, inflated or repeated", () => {
  const without = (at) => (forged) => {
    forged.witness.decompositions.splice(at, 1);
    forged.claim.value = sizesIn(forged)[0].reduce((a, b) => a + b);
  };
  assertRefused(pareto, without(0), /lacks the point/);
  assertRefused(pareto, without(1), /does not rule out/);
  assertRefused(pareto, ({ witness }) => addIdleState(witness.decompositions[0][1]), /does not rule out/);
  assertRefused(pareto, ({ witness }) => witness.decompositions.push(witness.decompositions[1]), /repeated/);
});

test("a less even decomposition of the same total is refused", async () => {
  // Both letters must occur: two DFAs of two states, or their product.
  const both = { accepted: [], rejected: [] };
  for (const word of twoTasks(3).rejected.filter((symbols) => symbols.every((symbol) => symbol < "c"))) {
    both[word.includes("a") && word.includes("b") ? "accepted" : "rejected"].push(word);
  }
  const single = await certified({ sample: both, parts: 1 });
  assert.deepEqual([sizesIn(single), sizesIn(await certified({ sample: both }))], [[[4]], [[2, 2]]]);
  assertRefused(single, ({ problem }) => Object.assign(problem, { parts: null }), /the sizes \(2, 2\)/);
});

test("the cases of a refutation must hold, and cover all small parts", async () => {
  const split = await certified({ sample: twoTasks(5), objective: "PARETO", parts: 2 });
  const at = split.proof.refutations.findIndex(({ cases }) => cases?.length > 1);
  const forgeCases = (forge, reason) => assertRefused(split, ({ proof }) => forge(proof.refutations[at].cases), reason);
  forgeCases((cases) => cases.pop(), /LRAT/);
  forgeCases((cases) => cases[0].rejected.splice(1), /search tree|clique|proof/);
});

test("version 1 of the encoding is frozen", () => {
  const acceptor = buildAcceptor(instanceOf({ sample }).sample, new Budget());
  const hash = createHash("sha256");
  hash.update(encodeAllocation(acceptor, [2, 3, 3], new Budget()).cnf.literals.join());
  hash.update(encodeAllocation(acceptor, [2, 2], new Budget(), [[0, 3], [5]]).cnf.literals.join());
  assert.equal(hash.digest("hex"), "32c6ca9da52637c1aa1f13714c3adbba3e2a9c3f6d5c7f88ad72fb94f8f0e1b8");
});

test("version 1 of the other encodings is frozen", () => {
  const hash = createHash("sha256");
  for (const kind of ["PREFIX_TREE", "DOUBLE_DFA", "SUFFIXES"]) {
    const acceptor = buildAcceptor(instanceOf({ sample }).sample, new Budget(), kind);
    hash.update(encodeAllocation(acceptor, [2, 3, 3], new Budget()).cnf.literals.join());
  }
  assert.equal(hash.digest("hex"), "22b12a4e37c64bca95eda2d4aaea393ce1a8f02fd4a57bff582dadefb4017626");
});

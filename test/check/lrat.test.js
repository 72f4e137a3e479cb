import assert from "node:assert/strict";
import { test } from "node:test";
import { internal } from "#adapters/internal/index.js";
import { checkLrat } from "#src/check/lrat.js";
import { Rejection } from "#src/check/problem-checker.js";
import { Budget } from "#src/logic/budget.js";
import { ByteWriter } from "#src/logic/bytes.js";
import { Random } from "#src/model/random.js";
import { cnfOf, pigeonhole } from "../support/formulas.js";

const budget = new Budget();
const signed = (number) => (number > 0 ? 2 * number : 1 - 2 * number);

function lrat(...steps) {
  const writer = new ByteWriter();
  for (const [id, clause, hints] of steps) {
    for (const number of [0x61, 2 * id, ...clause.map(signed), 0, ...hints.map(signed), 0]) writer.write(number);
  }
  return writer.bytes;
}

async function refute(cnf) {
  return (await internal.openSat(cnf, { budget, seed: 0, prove: true }).solve()).refutation(budget);
}

// biome-ignore format: one formula
const square = cnfOf(2, [[1, 2], [1, -2], [-1, 2], [-1, -2]]);
const UNIT = [5, [1], [1, 2]];
const EMPTY = [6, [], [5, 3, 4]];

test("the example of the manual is valid", () => {
  assert.equal(Buffer.from(lrat(UNIT, EMPTY)).toString("hex"), "610a0200020400610c000a060800");
  checkLrat(square, lrat(UNIT, EMPTY), budget);
});

test("no mutation of a real proof refutes a satisfiable neighbour of its formula", async () => {
  const proof = await refute(pigeonhole(3));
  const satisfiable = pigeonhole(3);
  satisfiable.literals[0] = -1;
  const random = new Random(5);
  for (let round = 0; round < 3000; round++) {
    const forged = proof.slice();
    for (let count = round % 4; count > 0; count--) forged[random.below(forged.length)] = random.below(256);
    assert.throws(() => checkLrat(satisfiable, forged, budget), Rejection);
  }
});

test("a long check ends with its budget", () => {
  const bytes = lrat([5, [1], new Array(200_000).fill(1)]);
  assert.throws(() => checkLrat(square, bytes, budget.within(0)), { limit: "TIME" });
});

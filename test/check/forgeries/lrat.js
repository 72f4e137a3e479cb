// Refutations of the encoding `tokens`. At the bound 1 its formula has a model, 8 variables and 13 clauses, among them
//   1: p0    2: q0    3: a or idle    8: not p0, not idle, or p1    10: not q0, not idle, or q1    11: not p1 or not q1
import { data, infeasible, MERGE, upTo } from "../documents.js";

const IDLE = 2;
const signed = (number) => (number > 0 ? 2 * number : 1 - 2 * number);
const step = (id, clause, hints) => [0x61, 2 * id, ...clause.map(signed), 0, ...hints.map(signed), 0];
const proof = (chunks, name = "tokens", version = 1) => ({ kind: "lrat", encoding: { name, version }, data: chunks });
const refuting = (...steps) => infeasible(upTo(1, MERGE), proof(data(...steps.flat())));

const NOT_IDLE = step(14, [-IDLE], [1, 2, 8, 10, 11]);
/** The true refutation at the bound 0. */
const AT_ZERO = step(6, [], [1, 2, 3]);

export const FORGERIES = {
  "no bytes": [refuting(), /does not derive the empty clause/],
  "no empty clause": [refuting(NOT_IDLE), /does not derive the empty clause/],
  "no hints": [refuting(step(14, [], [])), /step 14 .* reaches no conflict/],
  "too few hints": [refuting(NOT_IDLE, step(15, [], [14, 3])), /step 15 .* reaches no conflict/],
  "a hint that is not unit": [refuting(step(14, [], [1, 2, 3, 8, 10, 11])), /a hint, 3, that is neither unit nor/],
  "an assignment left from the step before": [refuting(NOT_IDLE, step(15, [], [11])), /neither unit nor false/],
  "a step that cites itself": [refuting(step(14, [], [14])), /not an earlier clause/],
  "a huge hint": [refuting(step(14, [], [2 ** 31 - 1])), /not an earlier clause/],
  "a RAT hint": [refuting(step(14, [1], [-3, 1])), /not an earlier clause/],
  "the hint minus zero": [refuting([0x61, 28, 0, 1, 0]), /not an earlier clause/],
  "the literal minus zero": [refuting([0x61, 28, 1, 0, 0]), /variable that the formula lacks/],
  "a huge variable": [refuting(step(14, [2 ** 31 - 1], [1])), /variable that the formula lacks/],
  "a replaced input": [refuting(step(1, [1], [1, 2])), /another number/],
  "a huge number": [refuting(step(2 ** 30, [1], [1, 2])), /another number/],
  "hints after the conflict": [refuting(step(14, [-IDLE], [1, 2, 8, 10, 11, 3])), /after its conflict/],
  "a deletion": [refuting([0x64, 2, 0]), /not an addition/],
  "a cut": [refuting(NOT_IDLE.slice(0, -1)), /LRAT proof is malformed/],
  "an endless number": [
    infeasible(upTo(1, MERGE), proof([Buffer.alloc(20, 0xff).toString("base64")])),
    /LRAT proof is malformed/,
  ],
  "a tail": [infeasible(upTo(0, MERGE), proof(data(...AT_ZERO, 0))), /goes on after the empty clause/],
  "the refutation of a lower bound": [refuting(AT_ZERO), /step 14 .* another number/],
  "a refutation for all bounds": [infeasible(MERGE, proof(data(...AT_ZERO))), /covers one bound/],
  "a later encoding": [infeasible(upTo(1, MERGE), proof([], "tokens", 2)), /no encoding "tokens" of version 2/],
  "another problem's encoding": [infeasible(upTo(1, MERGE), proof([], "game")), /no encoding "game"/],
};

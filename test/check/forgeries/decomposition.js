// Decompositions, and the proof `allocations`.
import { certificate, cycle, feasible, infeasible, optimal, PARITY, solved } from "../documents.js";

const FEWEST = { kind: "decomposeDfa", ...PARITY, objective: "FEWEST_STATES", parts: null };
const PARETO = { ...FEWEST, objective: "PARETO", parts: 2 };
const TRIVIAL = { kind: "trivial" };
const UNPROVED = { kind: "lrat", encoding: { name: "decomposition-tree", version: 1 }, data: [] };

/** Each decomposition as its cycles, such as "+- ++". */
const witnessOf = (texts) => ({ decompositions: texts.map((text) => text.split(" ").map(cycle)) });
const giving = (problem, value, ...texts) => feasible(problem, value, witnessOf(texts));
const allocations = (...refutations) => ({ kind: "allocations", refutations });
const refuting = (refutation) =>
  optimal(FEWEST, 3, witnessOf(["+-+"]), allocations({ sizes: [2], proof: UNPROVED, ...refutation }));
const atLeast = (problem, lowerBound, proof) => certificate(problem, { status: "UNKNOWN", lowerBound }, null, proof);

// Lengths divisible by 4 take one DFA of four states, and the proof refutes (2, 2).
const words = Array.from({ length: 13 }, (_, length) => Array(length).fill("a"));
const [accepted, rejected] = [true, false].map((label) => words.filter(({ length }) => (length % 4 === 0) === label));
const COUNTER = await solved({ decomposeDfa: { sample: { accepted, rejected } } });
const SINGLE_PARTS = COUNTER.proof.refutations.filter(({ sizes }) => sizes.length === 1);

export const FORGERIES = {
  "a frontier of any number of parts": [giving({ ...PARETO, parts: null }, 2, "+-"), /needs a number of parts/],
  "too many parts to check": [giving({ ...FEWEST, parts: 257 }, 2, "+-"), /more than 256 parts/],
  "two answers": [giving(FEWEST, 2, "+-", "+- +-"), /takes one decomposition/],
  "too few parts": [giving(PARETO, 2, "+-"), /has 1 parts, and not 2/],
  "a part of one state": [giving(PARETO, 3, "+ +-"), /do not ascend from 2/],
  "parts that descend": [giving(PARETO, 5, "+++ +-"), /do not ascend from 2/],
  "a transition to no state": [
    feasible(FEWEST, 2, { decompositions: [[{ ...cycle("+-"), next: [[1], [2]] }]] }),
    /transition to no state/,
  ],
  "a rejected word that all accept": [giving(PARETO, 4, "++ ++"), /accepts the rejected word "a"/],
  "an accepted word that one rejects": [giving(PARETO, 4, "+- --"), /rejects the accepted word ""/],
  "a point twice": [giving(PARETO, 4, "+- ++", "++ +-"), /\(2, 2\) are repeated or undercut/],

  "a frontier without its end": [optimal(PARETO, 6, witnessOf(["+-+ +++"]), TRIVIAL), /lacks the point/],
  "an optimum without refutations": [optimal(FEWEST, 3, witnessOf(["+-+"]), TRIVIAL), /not rule out the sizes \(2\)/],
  "no refutation of more even sizes": [{ ...COUNTER, proof: allocations(...SINGLE_PARTS) }, /the sizes \(2, 2\)/],
  "sizes that descend": [refuting({ sizes: [3, 2] }), /of a refutation do not ascend/],
  "a later encoding": [
    refuting({ proof: { ...UNPROVED, encoding: { ...UNPROVED.encoding, version: 2 } } }),
    /no encoding "decomposition-tree" of version 2/,
  ],
  "a case with a foreign word": [refuting({ cases: [{ rejected: [1], proof: TRIVIAL }] }), /the sample lacks/],
  "a case that is called trivial": [refuting({ cases: [{ rejected: [0], proof: TRIVIAL }] }), /does not suit a case/],
  "no decomposition at all": [infeasible(FEWEST, allocations()), /every sample has a decomposition/],
  "a lower bound without refutations": [atLeast(FEWEST, 5, allocations()), /no sizes that add up to 4/],
  "a lower bound above the optimum": [atLeast(COUNTER.problem, 5, COUNTER.proof), /not rule out the sizes \(4\)/],
};

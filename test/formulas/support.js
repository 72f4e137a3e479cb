import { readFileSync } from "node:fs";
import { Budget } from "#src/logic/budget.js";
import { exportFormula } from "#src/runtime/tasks/formula.js";
import { cerny, machine } from "../support/words.js";

const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
const ring = { automaton: { definition: machine(3, 2, (state, input) => [[state ? 0 : input, (state + 1) % 3]]) } };

/** A small instance of each problem. */
export const PROBLEMS = {
  resetWord: { automaton: { definition: cerny(3) } },
  homingSequence: ring,
  distinguishingSequence: ring,
  adaptiveHomingSequence: ring,
  adaptiveDistinguishingSequence: ring,
  minimalDfa: { sample: { text: example("even-ones.abbadingo") } },
  separatingDfa: { automaton: { text: example("three-valued.dot") }, rejectingStates: ["one", "three"] },
  decomposeDfa: { sample: { accepted: [[], [..."aaaaaa"]], rejected: [1, 2, 3, 4, 5].map((n) => [..."a".repeat(n)]) } },
  identifyFsm: { scenarios: "a\nx\n", ltl: "G(action(x) -> F(!action(x)))" },
};

export function exportHere(problem, bound, format, options = {}, more = {}) {
  return exportFormula({ problem, bound, format, options, maxMb: 64, ...more }, { budget: new Budget() });
}

export const optimumOf = ({ status, lowerBound }) => (status === "OPTIMAL" ? lowerBound : Infinity);

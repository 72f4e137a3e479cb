// Smallest machines from scenarios and LTL formulas: the methods that the problem offers.
import type { FsmInstance } from "../../model/instances.js";
import { hasOnlyScenarios } from "../../model/machines/fsm.js";
import type { Method } from "../../model/solving.js";
import { identifyByExpansion, identifyByQbf } from "./bounded.js";
import { identifyBySat } from "./iterative.js";
import { identifyBySearch } from "./search.js";
import { wholeFormula } from "./whole-formula.js";

export { prepare } from "./request.js";

const MAX_STEPS_FOR_SAT_TO_LEAD = 5000;

export const leastValue = 1;
export const methods = {
  SEARCH: identifyBySearch,
  SAT: identifyBySat,
  QBF: identifyByQbf,
  EXPANDED_SAT: identifyByExpansion,
};
export const formulas = { SAT: wholeFormula };

/** Only the lead starts at once, so it is the likelier winner: SAT where formulas say more than the scenarios do. */
export function portfolio(instance: FsmInstance): Method[] {
  const steps = instance.scenarios.reduce((count, { length }) => count + length, 0);
  return hasOnlyScenarios(instance) || steps > MAX_STEPS_FOR_SAT_TO_LEAD ? ["SEARCH", "SAT"] : ["SAT", "SEARCH"];
}

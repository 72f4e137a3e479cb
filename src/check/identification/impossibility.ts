// Checks that no machine of any size exists. Some demands leave a residual at a node of the scenario tree, and no run
// meets it. For a complete machine it is enough that no run does in which the environment chooses the letters by a
// strategy.
import type { ImpossibilityProof, Strategy } from "../../encodings/identification/index.js";
import { Residuals } from "../../encodings/identification/residuals.js";
import { taskOf } from "../../encodings/identification/task.js";
import type { Budget } from "../../logic/budget.js";
import type { FsmInstance } from "../../model/instances.js";
import { type Arc, Emptiness } from "../../model/ltl/emptiness.js";
import type { Claims } from "../../model/ltl/tableau.js";
import { letterCount, type Vocabulary } from "../../model/machines/fsm.js";
import { demand } from "../problem-checker.js";

/** A question leads on to later questions only, so that every step ends with a letter to send. */
function demandWellFormed(strategy: Strategy, vocabulary: Vocabulary): void {
  const sends = (at: number): boolean => strategy[at]?.length === 2;
  const isSound = strategy.every(([first, ...targets], at) =>
    sends(at)
      ? first < letterCount(vocabulary) && targets[0] < strategy.length
      : targets.every((target) => sends(target) || (target > at && target < strategy.length)),
  );
  demand(sends(0) && isSound, "the strategy has an index that is out of range, or does not begin with a letter");
}

/** A node is a claim and a place in the strategy. */
function playsOf(strategy: Strategy, claims: Claims, budget: Budget): Emptiness {
  return new Emptiness(function* (node): Generator<Arc> {
    const [letter, next] = strategy[node % strategy.length];
    for (const { needs, forbids, to, postponed } of claims.movesOf(Math.floor(node / strategy.length), letter)) {
      const places = new Set([next]);
      for (const place of places) {
        const [action, ifAbsent, ifPresent] = strategy[place];
        if (ifPresent === undefined) {
          yield { to: to * strategy.length + place, postponed };
          continue;
        }
        if (!needs.includes(action)) places.add(ifAbsent);
        if (!forbids.includes(action)) places.add(ifPresent);
      }
    }
  }, budget);
}

export function checkImpossibility(
  instance: FsmInstance,
  _bound: number,
  proof: ImpossibilityProof,
  budget: Budget,
): void {
  const { strategy } = proof;
  for (const list of ["formulas", "negativeScenarios"] as const)
    demand(
      proof[list].every((at) => at < instance[list].length),
      `proof.${list} has an index that is out of range`,
    );
  demand(!strategy || instance.complete, "a machine that is not complete need not answer the letters of a strategy");
  if (strategy) demandWellFormed(strategy, instance.vocabulary);
  const residuals = new Residuals(taskOf(instance, budget), budget);
  for (const [node, { claims, letters }] of residuals.of(proof)) {
    if (node !== proof.node) continue;
    const runs = strategy ? playsOf(strategy, residuals.claims, budget) : residuals.satisfiability(letters);
    demand(!claims.some((claim) => runs.acceptsFrom(claim * (strategy?.length ?? 1))), "some run meets the demands");
    return;
  }
  demand(false, "proof.node is not in the scenario tree");
}

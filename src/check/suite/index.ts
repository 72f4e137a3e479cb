// Checks that a test suite is complete, from the specification and the tests. The proof only says in which order to
// look, and nothing in it is trusted. No code is shared with the methods that make suites.
import type { Budget } from "../../logic/budget.js";
import { withUnseenStart } from "../../model/automata/unseen-start.js";
import {
  type CompletenessClaim,
  type CompletenessProof,
  MAX_PROVED_EXTRA_STATES,
} from "../../model/proofs/completeness.js";
import { demand } from "../problem-checker.js";
import { checkConvergence } from "./convergence.js";
import { MinimalMachine, NOWHERE } from "./machine.js";
import { Observations } from "./observations.js";
import { checkStateCounting } from "./state-counting.js";

const UNRANKED = -1;

/** That the cover is a tree follows later, from the tests that reach every state through it. */
function ranksOf({ targets, stateCount }: MinimalMachine, proof: CompletenessProof): Int32Array {
  const { cover } = proof;
  demand(
    cover.length === stateCount - 1 && cover.every((transition, at) => targets[transition] === at + 1),
    "proof.cover does not hold one transition into each state but the first",
  );
  const ranks = new Int32Array(targets.length).fill(proof.kind === "convergence" ? UNRANKED : 1);
  for (const transition of cover) ranks[transition] = 0;
  if (proof.kind !== "convergence") return ranks;
  const wrongOrder = "proof.order does not hold each transition outside the cover once";
  for (const [at, transition] of proof.order.entries()) {
    demand(ranks[transition] === UNRANKED && targets[transition] !== NOWHERE, wrongOrder);
    ranks[transition] = at + 1;
  }
  demand(
    ranks.every((rank, transition) => rank !== UNRANKED || targets[transition] === NOWHERE),
    wrongOrder,
  );
  return ranks;
}

/** The machine that the argument is about, and the most states of a system that is held against it. */
function subjectOf(claim: CompletenessClaim, proof: CompletenessProof): { machine: MinimalMachine; maxStates: number } {
  const machine = new MinimalMachine(claim, proof.classes);
  const maxStates = claim.stateCount + claim.extraStates;
  if (!claim.systems) return { machine, maxStates };
  const { automaton, addedStates } = withUnseenStart(claim.specification, claim.systems);
  const classes = proof.unseenStartClasses ?? [];
  const stateCount = classes.reduce((count, group) => Math.max(count, group + 1), 0);
  return {
    machine: new MinimalMachine({ specification: automaton, stateCount }, classes),
    maxStates: maxStates + addedStates,
  };
}

/** Throws a Rejection unless the claim is proved. The inputs of the tests are those of the specification. */
export function checkCompleteness(claim: CompletenessClaim, proof: CompletenessProof, budget: Budget): void {
  const { machine, maxStates } = subjectOf(claim, proof);
  const extraStates = Math.max(0, maxStates - machine.stateCount);
  const isInReach = proof.kind !== "convergence" || extraStates <= MAX_PROVED_EXTRA_STATES;
  demand(isInReach, `a proof by convergence is checked for at most ${MAX_PROVED_EXTRA_STATES} extra states`);
  const seen = new Observations(machine, ranksOf(machine, proof), claim.tests, budget);
  if (proof.kind === "convergence") checkConvergence(seen, proof, extraStates, budget);
  else checkStateCounting(seen, proof, maxStates, budget);
}

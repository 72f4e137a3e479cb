// The learners of ../merging/learners.ts, as methods of their own and as first upper bounds for the exact search.
import { LimitReached } from "../../logic/budget.js";
import type { Dfa, DfaInstance } from "../../model/instances.js";
import { type ObservationTree, type PrefixTree, treeOfSample } from "../../model/samples/prefix-tree.js";
import { SIZE_LIMITS } from "../../model/size-limits.js";
import { Folding, type Quotient } from "../merging/folding.js";
import { edsm, heaviestFirst, learn, type Policy, rpni } from "../merging/learners.js";
import { type ExplicitMethod, type Run, SEARCH } from "../problem.js";
import { raiseByClique } from "./clique.js";
import { finiteLanguageDfa } from "./finite-language.js";

/** As a first bound, a learner may visit each node of the tree this many times. */
const VISITS_PER_NODE = 30;

/** A larger DFA could not be returned. */
function maxStates({ sample }: DfaInstance, { findings }: Run<Dfa>): number {
  const fitting = SIZE_LIMITS["pairs of a state and an input"] / sample.alphabet.length;
  return Math.min(SIZE_LIMITS.states, fitting, findings.wanted);
}

/** An edge that no word takes leads to state 0, and a state where none ends rejects. */
export function dfaOf({ next, labels }: Pick<Quotient, "next" | "labels">): Dfa {
  return {
    next: next.map((target) => Math.max(0, target)),
    accepting: Uint8Array.from(labels, (label) => +(label === 1)),
  };
}

export function offerDfa({ findings }: Run<Dfa>, found: Quotient | null): true {
  if (found && found.labels.length <= findings.wanted) findings.offer(dfaOf(found), found.labels.length, SEARCH);
  return true;
}

function finiteDfa(instance: DfaInstance, tree: PrefixTree, run: Run<Dfa>): Dfa | null {
  return finiteLanguageDfa(tree, instance.sample.alphabet.length, maxStates(instance, run), run.budget);
}

function offerFinite({ findings }: Run<Dfa>, dfa: Dfa | null): void {
  if (dfa) findings.offer(dfa, dfa.accepting.length, SEARCH);
}

function asMethod(policyFor: (tree: PrefixTree) => Policy): ExplicitMethod<DfaInstance, Dfa> {
  return (instance, run): void => {
    const tree = treeOfSample(instance);
    const fallback = finiteDfa(instance, tree, run);
    try {
      if (!instance.errors && !run.isRival) raiseByClique(tree, run);
      if (run.findings.settled) return;
      offerDfa(run, learn(new Folding(tree, run.budget), policyFor(tree), maxStates(instance, run)));
    } catch (error) {
      if (error instanceof LimitReached) offerFinite(run, fallback);
      throw error;
    }
  };
}

export const MERGING_HEURISTICS = { RPNI: asMethod(rpni), EDSM: asMethod(edsm) };

/** Both bounds at little cost, so that a limit finds them in place. Unless they meet, it returns what it has built. */
export function firstBounds(
  instance: DfaInstance,
  run: Run<Dfa>,
): { tree: ObservationTree; folding: Folding } | undefined {
  const tree = treeOfSample(instance);
  offerFinite(run, finiteDfa(instance, tree, run));
  if (!instance.errors) raiseByClique(tree, run);
  if (run.findings.settled) return undefined;
  const folding = new Folding(tree, run.budget);
  for (const policy of [heaviestFirst, rpni(tree), edsm(tree)]) {
    const maxWork = policy === heaviestFirst ? Infinity : VISITS_PER_NODE * tree.size;
    if (!run.findings.settled) offerDfa(run, learn(folding, policy, maxStates(instance, run), maxWork));
  }
  return { tree, folding };
}

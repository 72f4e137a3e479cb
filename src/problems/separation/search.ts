// The SEARCH method. Learning from counterexamples suits an automaton that leaves little open, and the search on the
// product one that leaves much, so they take turns of growing length. The one that has brought the bounds further gets
// most of the time.
import { LimitReached } from "../../logic/budget.js";
import type { Dfa, SeparationInstance } from "../../model/instances.js";
import { apartStates } from "../../model/samples/apart-states.js";
import { NO_STATE, type ThreeValued } from "../../model/samples/three-valued.js";
import { type Run, SEARCH } from "../problem.js";
import { ByCounterexamples } from "./by-counterexamples.js";
import { OnProduct } from "./on-product.js";

const FIRST_TURN_SECONDS = 0.1;
const TRAILING_SHARE = 0.15;

/** Whatever the automaton leaves open may go anywhere, so it needs no further state to become a DFA. */
export function completed({ next, labels }: ThreeValued): Dfa {
  return {
    next: next.map((target) => (target === NO_STATE ? 0 : target)),
    accepting: Uint8Array.from(labels, (label) => Number(label === 1)),
  };
}

export function searchSeparation({ automaton }: SeparationInstance, run: Run<Dfa>): void {
  const { findings, budget } = run;
  findings.offer(completed(automaton), automaton.labels.length, SEARCH);
  const learner = new ByCounterexamples(automaton);
  const gap = (): number => findings.wanted - findings.known.lowerBound;
  let onProduct: OnProduct | undefined;
  let productLeads = false;
  for (let seconds = FIRST_TURN_SECONDS; !findings.settled; seconds *= 2) {
    const atStart = gap();
    try {
      learner.settle({ ...run, budget: budget.within(productLeads ? TRAILING_SHARE * seconds : seconds) });
      return;
    } catch (error) {
      if (!(error instanceof LimitReached && error.limit === "TIME")) throw error;
    }
    budget.check();
    const apart = onProduct ? undefined : apartStates(automaton, budget);
    if (apart) onProduct = new OnProduct(automaton, apart, run);
    if (!onProduct?.isOpen) break;
    const halfway = gap();
    const until = performance.now() + 1000 * seconds;
    while (onProduct.isOpen && performance.now() < until) onProduct.takeTurn();
    if (gap() < atStart) productLeads = gap() < halfway;
  }
  learner.settle(run);
}

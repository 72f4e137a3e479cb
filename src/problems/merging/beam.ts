// A beam search, which finds small automata long before the exact search would: it merges and promotes in the same way,
// but keeps only the likeliest few partial automata at each depth. A wrong merge rarely survives many meetings of
// labels, so the evidence so far measures likelihood, as in EDSM (see learners.ts). No merge that clashes is made, so
// an automaton that it finds agrees with the tree. Finding none proves nothing.

import { CLASH, type Folding, PROMOTE, type Quotient } from "./folding.js";
import { heaviestEntry } from "./learners.js";

/** A partial automaton, as its last decision. */
interface Decision {
  readonly parent: Decision | null;
  readonly depth: number;
  readonly entry: number;
  readonly choice: number;
  readonly score: number;
}

const START: Decision = { parent: null, depth: 0, entry: 0, choice: PROMOTE, score: 0 };

/** Moves the folding from one partial automaton to another, by way of their last common ancestor. */
class Walker {
  private readonly path = [START];
  private readonly marks: number[];

  constructor(private readonly folding: Folding) {
    this.marks = [folding.mark];
  }

  moveTo(partial: Decision): void {
    const { folding, path, marks } = this;
    const missing: Decision[] = [];
    let common = partial;
    for (; common.parent && path[common.depth] !== common; common = common.parent) missing.push(common);
    folding.undo(marks[common.depth]);
    path.length = common.depth + 1;
    for (const step of missing.reverse()) {
      folding.decide(step.entry, step.choice);
      marks[step.depth] = folding.mark;
      path.push(step);
    }
  }
}

/** The best `width` partial automata in their present order, in which relatives are neighbours. */
function likeliest(partials: Decision[], width: number): Decision[] {
  if (partials.length <= width) return partials;
  const kept = new Set(partials.toSorted((a, b) => b.score - a.score).slice(0, width));
  return partials.filter((partial) => kept.has(partial));
}

/**
 * An automaton of at most `bound` states, or null when the beam finds none. `promotion` is the evidence that a new
 * state counts as, given how many more fit. It leaves the folding as it was.
 */
export function searchBeam(
  folding: Folding,
  bound: number,
  width: number,
  promotion: (room: number) => number,
): Quotient | null {
  const walker = new Walker(folding);
  let found: Quotient | null = null;
  for (let beam = [START]; beam.length > 0 && !found; ) {
    const successors: Decision[] = [];
    for (const parent of beam) {
      walker.moveTo(parent);
      if (folding.frontierSize === 0) {
        found = folding.quotient();
        break;
      }
      const room = bound - folding.stateCount;
      const entry = heaviestEntry(folding);
      const add = (choice: number, gain: number): void => {
        successors.push({ parent, depth: parent.depth + 1, entry, choice, score: parent.score + gain });
      };
      for (let state = 0; state < folding.stateCount; state++) {
        const evidence = folding.evidence(entry, state);
        if (evidence !== CLASH) add(state, evidence);
      }
      if (room > 0) add(PROMOTE, promotion(room));
    }
    beam = likeliest(successors, width);
  }
  walker.moveTo(START);
  return found;
}

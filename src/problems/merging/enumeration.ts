// Every way to sort the nodes of a tree into at most so many states. As in merge-search.ts, a step tries each state for
// a frontier entry, and a new one, so each way is met once.
import { Branching } from "./branching.js";
import { CLASH, type Folding, PROMOTE } from "./folding.js";

export interface Guide {
  /** The case that is tried first for the entry. The others then follow by their evidence. */
  firstChoice?(entry: number): number;
  /** Whether to pass over all that the folding, as it stands, can lead to. */
  skips?(): boolean;
  /** In the units of `Folding.work`. */
  readonly maxWork?: number;
}

interface OpenChoice {
  readonly mark: number;
  readonly entry: number;
  /** The cases that are left, the next one last. */
  readonly choices: number[];
}

function stepFor(folding: Folding, entry: number, mayPromote: boolean, { firstChoice }: Guide): OpenChoice {
  const cases = Array.from({ length: folding.stateCount }, (_, state) => ({
    choice: state,
    evidence: folding.evidence(entry, state),
  })).filter(({ evidence }) => evidence !== CLASH);
  if (mayPromote) cases.push({ choice: PROMOTE, evidence: 0 });
  if (firstChoice) {
    const first = firstChoice(entry);
    cases.sort((a, b) => Number(a.choice === first) - Number(b.choice === first) || a.evidence - b.evidence);
  }
  return { mark: folding.mark, entry, choices: cases.map(({ choice }) => choice) };
}

/**
 * Yields the folding each time that its frontier is empty, and returns whether it has been through all ways. If the
 * work ran out, it leaves the folding with the decisions that all remaining ways share.
 */
export function* foldings(folding: Folding, bound: number, guide: Guide = {}): Generator<Folding, boolean> {
  const branching = new Branching(folding);
  const lastWork = folding.work + (guide.maxWork ?? Infinity);
  const steps: OpenChoice[] = [];
  while (folding.work < lastWork) {
    if (!guide.skips?.()) {
      const mayPromote = folding.stateCount < bound;
      if (folding.frontierSize === 0) yield folding;
      else steps.push(stepFor(folding, branching.choose(mayPromote), mayPromote, guide));
    }
    while (steps.at(-1)?.choices.length === 0) steps.pop();
    const step = steps.at(-1);
    if (!step) return true;
    folding.undo(step.mark);
    folding.decide(step.entry, step.choices.splice(-1)[0]);
  }
  folding.undo(steps.find(({ choices }) => choices.length > 0)?.mark ?? folding.mark);
  return false;
}

/** Leads first to the automaton that puts each node of the tree into the state `stateOf`. */
export function towards(folding: Folding, stateOf: Int32Array): (entry: number) => number {
  return (entry): number => {
    const wanted = stateOf[folding.treeNodeOfEntry(entry)];
    for (let state = 0; state < folding.stateCount; state++)
      if (stateOf[folding.treeNodeOfState(state)] === wanted) return state;
    return PROMOTE;
  };
}

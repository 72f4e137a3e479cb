// State merging that never looks back. These learners make only merges that do not clash, so their automata agree with
// the tree, but need not be minimal. RPNI is from Oncina and García, "Inferring Regular Languages in Polynomial Updated
// Time". EDSM is from the paper that folding.ts cites; here a rare label counts for more evidence than a common one.
import { childLists, type PrefixTree } from "../../model/samples/prefix-tree.js";
import { CLASH, type Folding, PROMOTE, type Quotient } from "./folding.js";

type Shape = Pick<PrefixTree, "size" | "parent">;

/** Gives the next decision: a frontier entry, and a state or PROMOTE. */
export type Policy = (folding: Folding) => [entry: number, choice: number];

/** The nodes by length, and within one length in dictionary order. */
export function shortestFirst(tree: Shape): Int32Array {
  const { firstChild, nextSibling } = childLists(tree);
  const order = new Int32Array(tree.size);
  for (let at = 0, count = 1; at < count; at++) {
    for (let child = firstChild[order[at]]; child !== 0; child = nextSibling[child]) order[count++] = child;
  }
  return order;
}

function shortestEntry(tree: Shape): (folding: Folding, among?: (entry: number) => boolean) => number {
  const rank = new Int32Array(tree.size);
  for (const [position, node] of shortestFirst(tree).entries()) rank[node] = position;
  return (folding, among = (): boolean => true) => {
    let best = -1;
    let bestRank = Infinity;
    for (let entry = 0; entry < folding.frontierSize; entry++) {
      const entryRank = rank[folding.treeNodeOfEntry(entry)];
      if (entryRank < bestRank && among(entry)) {
        best = entry;
        bestRank = entryRank;
      }
    }
    return best;
  };
}

function firstFit(folding: Folding, entry: number): number {
  for (let state = 0; state < folding.stateCount; state++) if (folding.evidence(entry, state) >= 0) return state;
  return PROMOTE;
}

/** The shortest entry goes into the first state that takes it. */
export function rpni(tree: Shape): Policy {
  const shortest = shortestEntry(tree);
  return (folding) => {
    const entry = shortest(folding);
    return [entry, firstFit(folding, entry)];
  };
}

/** An entry that fits no state is promoted, or else the best of all merges is made. */
export function edsm(tree: Shape): Policy {
  const shortest = shortestEntry(tree);
  return (folding) => {
    const stranded = shortest(folding, (entry) => firstFit(folding, entry) === PROMOTE);
    if (stranded >= 0) return [stranded, PROMOTE];
    let best = { entry: 0, state: PROMOTE, evidence: CLASH };
    for (let entry = 0; entry < folding.frontierSize; entry++) {
      for (let state = 0; state < folding.stateCount; state++) {
        const evidence = folding.evidence(entry, state);
        if (evidence > best.evidence) best = { entry, state, evidence };
      }
    }
    return [best.entry, best.state];
  };
}

export function heaviestEntry(folding: Folding): number {
  let heaviest = 0;
  for (let entry = 1, most = folding.weightOf(0); entry < folding.frontierSize; entry++) {
    const weight = folding.weightOf(entry);
    if (weight > most) {
      heaviest = entry;
      most = weight;
    }
  }
  folding.work += folding.frontierSize >> 2;
  return heaviest;
}

/** The heaviest entry goes into the state with the most evidence. It is much quicker than EDSM. */
export const heaviestFirst: Policy = (folding) => {
  const entry = heaviestEntry(folding);
  let best = PROMOTE;
  let maxEvidence = -1;
  for (let state = 0; state < folding.stateCount; state++) {
    const evidence = folding.evidence(entry, state);
    if (evidence > maxEvidence) {
      best = state;
      maxEvidence = evidence;
    }
  }
  return [entry, best];
};

/** Like EDSM, but it makes the merge that is furthest ahead of the next best for the same entry. */
export const clearestFirst: Policy = (folding) => {
  let best: ReturnType<Policy> = [0, PROMOTE];
  let widestLead = -1;
  let heaviestStranded = -1;
  for (let entry = 0; entry < folding.frontierSize; entry++) {
    let state = PROMOTE;
    let most = -1;
    let nextMost = 0;
    for (let other = 0; other < folding.stateCount; other++) {
      const evidence = folding.evidence(entry, other);
      nextMost = Math.max(nextMost, Math.min(most, evidence));
      if (evidence > most) {
        state = other;
        most = evidence;
      }
    }
    folding.work += folding.stateCount >> 2;
    if (state === PROMOTE && folding.weightOf(entry) > heaviestStranded) {
      best = [entry, state];
      heaviestStranded = folding.weightOf(entry);
    } else if (heaviestStranded < 0 && most - nextMost > widestLead) {
      best = [entry, state];
      widestLead = most - nextMost;
    }
  }
  return best;
};

/** Null when it takes more than `bound` states, or more work. It leaves the folding as it was. */
export function learn(folding: Folding, policy: Policy, bound: number, maxWork = Infinity): Quotient | null {
  const start = folding.mark;
  const lastWork = folding.work + maxWork;
  while (folding.frontierSize > 0 && folding.stateCount <= bound && folding.work < lastWork)
    folding.decide(...policy(folding));
  const quotient = folding.frontierSize === 0 && folding.stateCount <= bound ? folding.quotient() : null;
  folding.undo(start);
  return quotient;
}

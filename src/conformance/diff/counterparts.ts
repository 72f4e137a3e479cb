// Guesses which state of one model is which of the other. One changed target brings many states together that have
// nothing to do with each other, and only such a matching tells those pairs from the ones that are in step. As in
// Walkinshaw and Bogdanov, "Automated Comparison of State-Based Software Models in Terms of Their Language and
// Structure", a pair is scored by its surroundings, and the best pairs are matched first. The guess only orders and
// explains the differences; it never adds or drops one.
import type { Budget } from "../../logic/budget.js";
import { NONE, type PairGraph } from "./pair-graph.js";

/** How many steps ahead a disagreement still counts against a pair, and how much less with each of them. */
const HORIZON = 8;
const DECAY = 0.5;
/** Each round matches anew in the light of the one before. They need not settle, so their number is limited. */
const MAX_ROUNDS = 8;

/** For each pair, 1 if its states are counterparts. No state has two, and the initial states are always such a pair. */
export type Matching = Uint8Array;

function disagreementCounts({ size, disagreements }: PairGraph): Float64Array {
  const counts = new Float64Array(size);
  for (const { kind, pair } of disagreements) if (kind !== "INPUT") counts[pair]++;
  return counts;
}

/** How often a random walk from each pair meets a disagreement, with the later ones counting less. */
function distances({ size, offsets, targets }: PairGraph, counts: Float64Array, budget: Budget): Float64Array {
  let known = counts;
  for (let depth = 0; depth < HORIZON; depth++) {
    budget.check();
    const further = counts.slice();
    for (let pair = 0; pair < size; pair++) {
      const weight = DECAY / (offsets[pair + 1] - offsets[pair]);
      for (let edge = offsets[pair]; edge < offsets[pair + 1]; edge++)
        further[pair] += weight * known[targets[edge] === NONE ? pair : targets[edge]];
    }
    known = further;
  }
  return known;
}

/** Takes the pairs by ascending cost, each unless one of its states is taken. */
function matchGreedily({ size, product, classes }: PairGraph, costs: Float64Array): Matching {
  const order = Int32Array.from(costs.keys());
  order.subarray(1).sort((one, other) => costs[one] - costs[other] || one - other);
  const [takenLeft, takenRight] = [new Set<number>(), new Set<number>()];
  const matching = new Uint8Array(size);
  for (const pair of order) {
    const [left, right] = [classes.left[product.pairs[pair].left], classes.right[product.pairs[pair].right]];
    if (takenLeft.has(left) || takenRight.has(right)) continue;
    takenLeft.add(left);
    takenRight.add(right);
    matching[pair] = 1;
  }
  return matching;
}

/** What a report would have to blame on each pair if it were matched too, less the partings that this would spare. */
function costsBeside({ size, offsets, targets }: PairGraph, counts: Float64Array, matching: Matching): Float64Array {
  const costs = counts.slice();
  for (let pair = 0; pair < size; pair++) {
    for (let edge = offsets[pair]; edge < offsets[pair + 1]; edge++) {
      const target = targets[edge];
      if (target === NONE || target === pair) continue;
      if (!matching[target]) costs[pair]++;
      if (matching[pair]) costs[target]--;
    }
  }
  return costs;
}

export function matchCounterparts(graph: PairGraph, budget: Budget): Matching {
  const counts = disagreementCounts(graph);
  const distance = distances(graph, counts, budget);
  let matching = matchGreedily(graph, distance);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    budget.check();
    const costs = costsBeside(graph, counts, matching).map((cost, pair) => cost + distance[pair] - counts[pair]);
    const next = matchGreedily(graph, costs);
    if (next.every((isMatched, pair) => isMatched === matching[pair])) break;
    matching = next;
  }
  return matching;
}

// Where two models part ways: the edges that lead from counterparts to a pair that is out of step, and from there to a
// disagreement before the models are in step again.
import type { Matching } from "./counterparts.js";
import { type Disagreement, NONE, type PairGraph } from "./pair-graph.js";

export interface PairEdge {
  readonly pair: number;
  readonly edge: number;
}

export interface Partings {
  readonly edges: readonly PairEdge[];
  /** The index of the last parting on the shortest word to a disagreement; NONE if it is a cause itself. */
  causeOf(disagreement: Disagreement): number;
  /** The edges of a shortest way from a parting, which comes first, to a pair that has a disagreement. */
  wayOn(parting: PairEdge): { edges: PairEdge[]; end: Disagreement };
}

/** The edges into each pair that is out of step, as linked lists. */
function edgesBack({ size, offsets, targets }: PairGraph, matching: Matching): (target: number) => Iterable<PairEdge> {
  const last = new Int32Array(size).fill(NONE);
  const [earlier, sources] = [new Int32Array(targets.length), new Int32Array(targets.length)];
  for (let pair = 0; pair < size; pair++) {
    for (let edge = offsets[pair]; edge < offsets[pair + 1]; edge++) {
      const target = targets[edge];
      if (target === NONE || matching[target]) continue;
      sources[edge] = pair;
      earlier[edge] = last[target];
      last[target] = edge;
    }
  }
  return function* (target): Iterable<PairEdge> {
    for (let edge = last[target]; edge !== NONE; edge = earlier[edge]) yield { pair: sources[edge], edge };
  };
}

/** For each pair that is out of step, the index of the last parting on its shortest word. */
function lastPartings(
  { size, offsets, targets }: PairGraph,
  matching: Matching,
  edges: readonly PairEdge[],
): Int32Array {
  const indexOfEdge = new Map(edges.map(({ edge }, index) => [edge, index]));
  const last = new Int32Array(size).fill(NONE);
  // Pairs are numbered as they were met, so the first edge into the next one ends its shortest word.
  for (let pair = 0, next = 1; pair < size; pair++) {
    for (let edge = offsets[pair]; edge < offsets[pair + 1]; edge++) {
      if (targets[edge] === next) last[next++] = matching[pair] ? (indexOfEdge.get(edge) ?? NONE) : last[pair];
    }
  }
  return last;
}

/** Searches breadth first and backwards from the disagreements that are out of step, until it meets counterparts. */
export function findPartings(graph: PairGraph, matching: Matching): Partings {
  const isConsequence = ({ kind, pair }: Disagreement): boolean => kind !== "INPUT" && !matching[pair];
  const edgesInto = edgesBack(graph, matching);
  const edges: PairEdge[] = [];
  const onward = new Map<number, Disagreement | PairEdge>();
  for (const end of graph.disagreements.filter(isConsequence)) if (!onward.has(end.pair)) onward.set(end.pair, end);
  for (const target of onward.keys()) {
    for (const edge of edgesInto(target)) {
      if (matching[edge.pair]) edges.push(edge);
      else if (!onward.has(edge.pair)) onward.set(edge.pair, edge);
    }
  }
  edges.sort((one, other) => one.edge - other.edge);
  const last = lastPartings(graph, matching, edges);

  return {
    edges,
    causeOf: (disagreement) => (isConsequence(disagreement) ? last[disagreement.pair] : NONE),
    wayOn(parting: PairEdge): ReturnType<Partings["wayOn"]> {
      const way: PairEdge[] = [];
      let next: Disagreement | PairEdge = parting;
      for (; !("kind" in next); next = onward.get(graph.targets[next.edge]) as Disagreement | PairEdge) way.push(next);
      return { edges: way, end: next };
    },
  };
}

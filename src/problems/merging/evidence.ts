// What it says that two observations agree. A value of frequency p has the surprise -log2 p, and a wrong merge survives
// meetings with a total surprise of s about once in 2^s times.
import type { ObservationTree } from "../../model/samples/prefix-tree.js";

/** Surprise is counted in these parts of a bit, so that it stays a small integer. */
export const EVIDENCE_PER_BIT = 16;

function surpriseOf(count: number, among: number): number {
  return Math.ceil(EVIDENCE_PER_BIT * Math.log2(among / count));
}

/** Of one among so many equally likely values. */
export function choiceSurprise(values: number): number {
  return surpriseOf(1, Math.max(1, values));
}

/** By 1 + the label. */
export function labelSurprises({ label, size }: Pick<ObservationTree, "label" | "size">): Int32Array {
  const counts = [0, 1, 1];
  for (let node = 0; node < size; node++) counts[1 + label[node]] = (counts[1 + label[node]] ?? 0) + 1;
  const total = counts.reduce((sum, count) => sum + count, -counts[0]);
  return Int32Array.from(counts, (count, at) => (at === 0 || !count ? 0 : surpriseOf(count, total)));
}

/** For each node, that of its output among the outputs of its symbol. */
export function outputSurprises({ size, symbol, symbolCount, output }: ObservationTree): Int32Array {
  if (!output) return new Int32Array(size);
  // One more for each symbol, so that an output which never varies still counts a little.
  const totals = new Int32Array(symbolCount).fill(1);
  const counts = new Map<number, number>();
  const keyOf = (node: number): number => output[node] * symbolCount + symbol[node];
  for (let node = 1; node < size; node++) {
    totals[symbol[node]]++;
    counts.set(keyOf(node), (counts.get(keyOf(node)) ?? 0) + 1);
  }
  return output.map((_, node) => node && surpriseOf(counts.get(keyOf(node)) ?? 1, totals[symbol[node]]));
}

/** How much a label or an output that has to be wrong speaks against a merge. `weights` count the observations. */
export function errorPenalty(allowed: number, weights: Int32Array): number {
  const observations = weights.reduce((sum, weight) => sum + weight, 0);
  return Math.max(EVIDENCE_PER_BIT, surpriseOf(2 * Math.max(1, allowed), observations));
}

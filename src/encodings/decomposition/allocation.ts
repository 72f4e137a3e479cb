// The sizes of a decomposition's DFAs, and how they compare. Idle states and DFAs that accept every word change no
// verdict, so a decomposition carries over to any allocation that its own fits into. Ranking by total size and then by
// entropy is from Meng et al., "Efficient Decomposition Identification of Deterministic Finite Automata from Examples".
import type { LratProof, Proof } from "../../model/proofs/proof.js";

/** The sizes of a decomposition's DFAs, ascending. */
export type Allocation = readonly number[];

/** A DFA of one state accepts all words or none, so it is no part. */
export const MIN_SIZE = 2;
export const MAX_PARTS = 256;

/** Rejected words, by their ascending places among the sample's rejected words in dictionary order. */
export type WordGroup = readonly number[];

/** Shows that no decomposition has these sizes. */
export interface Refutation {
  readonly sizes: Allocation;
  /** Refutes the formula of `sizes`. With `cases`, that the parts before the last reject a word of each case. */
  readonly proof: LratProof;
  /** Each shows that the last part cannot reject all of some words. */
  readonly cases?: readonly { readonly rejected: WordGroup; readonly proof: Proof }[];
}

export interface AllocationsProof extends Proof {
  readonly kind: "allocations";
  readonly refutations: readonly Refutation[];
}

export function sizesOf(dfas: readonly { readonly accepting: ArrayLike<unknown> }[]): Allocation {
  return dfas.map(({ accepting }) => accepting.length);
}

export function totalOf(sizes: Allocation): number {
  return sizes.reduce((total, size) => total + size, 0);
}

export function showAllocation(sizes: Allocation): string {
  return `(${sizes.join(", ")})`;
}

/**
 * Whether a decomposition of the sizes `small` gives one of the sizes `large`, by idle states and DFAs that accept all.
 */
export function fitsInto(small: Allocation, large: Allocation): boolean {
  const spare = large.length - small.length;
  return spare >= 0 && small.every((size, at) => size <= large[spare + at]);
}

export function entropy(sizes: Allocation): number {
  const total = totalOf(sizes);
  return sizes.reduce((sum, size) => sum + (size / total) * Math.log2(total / size), 0);
}

/** Far above the rounding error of `entropy`. */
const CLEAR_DIFFERENCE = 1e-6;

/**
 * Negative when `one` has the greater entropy, of two allocations with one total. That is when its product of size^size
 * is smaller, which decides near ties exactly: (4, 4, 4, 4) and (2, 2, 2, 2, 8) are equal.
 */
export function compareEvenness(one: Allocation, other: Allocation): number {
  const difference = entropy(other) - entropy(one);
  if (Math.abs(difference) > CLEAR_DIFFERENCE) return difference;
  const [left, right] = [one, other].map((sizes) => sizes.reduce((product, n) => product * BigInt(n) ** BigInt(n), 1n));
  return left === right ? 0 : left < right ? -1 : 1;
}

/** Every allocation of `total` states to `parts` DFAs, or to any number of them, in dictionary order. */
export function* allocations(total: number, parts: number | null, least = MIN_SIZE): Generator<Allocation> {
  for (let first = least; parts !== 1 && first * (parts ?? 2) <= total; first++) {
    for (const rest of allocations(total - first, parts && parts - 1, first)) yield [first, ...rest];
  }
  if ((parts ?? 1) === 1 && total >= least) yield [total];
}

// Proofs that no small DFA exists. docs/certificates/dfa.md defines them.
import type { Chunks, Proof } from "./proof.js";

export interface CliqueProof extends Proof {
  readonly kind: "clique";
  /** Each member of the clique, then for each member before it the two words that tell them apart, as tree nodes. */
  readonly data: Chunks;
}

/** No small DFA agrees even with these few words of a three-valued automaton. */
export interface SampleProof extends Proof {
  readonly kind: "sample";
  readonly accepted: number[][];
  readonly rejected: number[][];
  readonly proof: Proof;
}

/** The largest bound of a `product-tree`. */
export const MAX_PRODUCT_STATES = 30;

export interface ProductTreeProof extends Proof {
  readonly kind: "product-tree";
  /** The transitions that are split on, in preorder. */
  readonly data: Chunks;
}

/** The words that have both labels, or the traces that contradict each other, cost more errors than are allowed. */
export const CONTRADICTIONS_PROOF = { kind: "contradictions" } as const satisfies Proof;

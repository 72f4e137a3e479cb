// The options of the DFA encodings, and their defaults.
import { CertomataError } from "../../model/errors.js";
import type { AcceptorKind, AtMostOne, SymmetryBreaking, TreeConstraints } from "../../model/solving.js";

/**
 * How the states of the DFA are ordered, and kept apart. Tree constraints are about the BFS tree, so they need symmetry
 * breaking.
 */
export interface OrderOptions {
  readonly symmetryBreaking: SymmetryBreaking;
  readonly treeConstraints: TreeConstraints;
  /** PAIRWISE when left out. */
  readonly atMostOne?: AtMostOne;
}

export interface EncodingOptions extends OrderOptions {
  readonly acceptor: AcceptorKind;
}

type Wishes = { readonly [Name in keyof EncodingOptions]?: EncodingOptions[Name] | null };

/** Fills in what is left out. In bench/encodings.js the merged acceptors beat the tree, and the rest differ little. */
export function encodingOptions(wishes: Wishes): EncodingOptions {
  const symmetryBreaking = wishes.symmetryBreaking ?? "TIGHT_BFS";
  const treeConstraints = wishes.treeConstraints ?? (symmetryBreaking === "NONE" ? "NONE" : "ALL");
  if (symmetryBreaking === "NONE" && treeConstraints !== "NONE") {
    throw new CertomataError(
      "UNSUPPORTED",
      `treeConstraints ${treeConstraints} holds only for states in breadth-first order: use symmetryBreaking BFS or TIGHT_BFS, or treeConstraints NONE`,
    );
  }
  return {
    acceptor: wishes.acceptor ?? "THREE_DFA",
    symmetryBreaking,
    treeConstraints,
    atMostOne: wishes.atMostOne ?? "LADDER",
  };
}

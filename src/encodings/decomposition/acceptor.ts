// What the DFAs of a decomposition are run over. A rejected word and its prefixes always keep their own nodes, so that
// it meets exactly one state of each DFA, and the formula can say which DFA rejects it. The prefix tree is the baseline
// of Lauffer et al., "Learning Deterministic Finite Automata Decompositions from Examples and Demonstrations". The 3DFA
// merges equal subtrees from the leaves up, which changes no word's label; it is that of Meng et al., "Efficient
// Decomposition Identification of Deterministic Finite Automata from Examples". The double DFA keeps the two labels
// apart.
import type { Budget } from "../../logic/budget.js";
import { childLists, type PrefixTree, prefixTree, UNLABELLED } from "../../model/samples/prefix-tree.js";
import type { Sample } from "../../model/samples/sample.js";
import type { AcceptorKind } from "../../model/solving.js";

/** With SUFFIXES, the tree stops short of the last symbols of each word, which many words share. */
export type DecompositionAcceptor = AcceptorKind | "SUFFIXES";

export const ENCODING_NAMES: Readonly<Record<DecompositionAcceptor, string>> = {
  PREFIX_TREE: "decomposition-tree",
  THREE_DFA: "decomposition-3dfa",
  DOUBLE_DFA: "decomposition-ddfa",
  SUFFIXES: "decomposition-suffixes",
};

const SUFFIX_LENGTH = 2;

export interface Arc {
  readonly from: number;
  /** A position in `usedSymbols`. */
  readonly symbol: number;
  readonly to: number;
}

/** A word ends in a node, or with a suffix after it. Suffix 0 is empty. */
export interface Ending {
  readonly node: number;
  readonly suffix: number;
}

/** Every arc leads to a higher node. */
export interface Acceptor {
  readonly kind: DecompositionAcceptor;
  readonly size: number;
  readonly roots: readonly number[];
  /** The size of the alphabet. */
  readonly symbolCount: number;
  /** The symbols of the alphabet that some word has, ascending. */
  readonly usedSymbols: readonly number[];
  /** Ascending by source, then by symbol. */
  readonly arcs: readonly Arc[];
  readonly accepted: readonly Ending[];
  /** In dictionary order. */
  readonly rejected: readonly Ending[];
  /** Suffix i + 1 is a symbol before an earlier suffix. */
  readonly suffixes: readonly { readonly symbol: number; readonly rest: number }[];
  /** For each node, 1 when the formula lets it meet several states. */
  readonly shared: readonly number[];
}

class AcceptorBuilder {
  readonly roots: number[] = [];
  readonly arcs: Arc[] = [];
  readonly accepted: Ending[] = [];
  readonly rejected: Ending[] = [];
  readonly suffixes: { symbol: number; rest: number }[] = [];
  readonly shared: number[] = [];
  readonly usedSymbols: number[];
  private readonly positionOf: Map<number, number>;
  private readonly children: ReturnType<typeof childLists>;

  constructor(
    private readonly tree: PrefixTree,
    private readonly budget: Budget,
  ) {
    this.usedSymbols = [...new Set(tree.symbol.subarray(1))].sort((a, b) => a - b);
    this.positionOf = new Map(this.usedSymbols.map((symbol, position) => [symbol, position]));
    this.children = childLists(tree);
  }

  /** Adds the prefixes of the nodes that are wanted. Returns the number of each node of the tree, or -1. */
  addTree(isWanted: (node: number) => boolean, merges: boolean): Int32Array {
    const { tree, shared } = this;
    const { firstChild, nextSibling } = this.children;
    // A class is named by its last node in the tree. A rejected node is equal to none, and so neither is an ancestor.
    const classOf = new Int32Array(tree.size).fill(-1);
    const members = new Int32Array(tree.size);
    const register = new Map<string, number>();
    const childrenOf = (node: number): number[] => {
      const kept: number[] = [];
      for (let child = firstChild[node]; child; child = nextSibling[child]) if (classOf[child] >= 0) kept.push(child);
      return kept;
    };
    for (let node = tree.size - 1; node >= 0; node--) {
      if ((node & 0xfff) === 0) this.budget.check();
      const below = childrenOf(node).map((child) => `${tree.symbol[child]}:${classOf[child]}`);
      const label = isWanted(node) ? tree.label[node] : UNLABELLED;
      if (node > 0 && below.length === 0 && !isWanted(node)) continue;
      const key = merges && label !== 0 ? `${label} ${below}` : `#${node}`;
      classOf[node] = register.get(key) ?? node;
      if (members[classOf[node]]++ === 0) register.set(key, node);
    }

    const nodes = [...register.values()].reverse();
    const numberOf = new Int32Array(tree.size);
    this.roots.push(shared.length);
    for (const node of nodes) numberOf[node] = shared.push(Number(members[node] > 1)) - 1;
    for (const node of nodes) {
      for (const child of childrenOf(node))
        this.arcs.push({ from: numberOf[node], symbol: this.symbolInto(child), to: numberOf[classOf[child]] });
    }
    return classOf.map((named) => (named < 0 ? -1 : numberOf[named]));
  }

  addWords(labels: readonly number[], merges: boolean): void {
    const { label } = this.tree;
    const numbers = this.addTree((node) => labels.includes(label[node]), merges);
    for (const each of labels) {
      const ends = [...new Set(numbers.filter((_, node) => label[node] === each))].sort((a, b) => a - b);
      for (const node of ends) (each ? this.accepted : this.rejected).push({ node, suffix: 0 });
    }
  }

  addCutWords(): void {
    const { label, parent } = this.tree;
    const known = new Map<string, number>();
    const words = [...label.keys()].filter((node) => label[node] !== UNLABELLED);
    const cuts = words.map((end) => {
      let node = end;
      let suffix = 0;
      for (let length = 0; length < SUFFIX_LENGTH && node > 0; length++, node = parent[node]) {
        const key = `${this.symbolInto(node)} ${suffix}`;
        suffix = known.get(key) ?? this.suffixes.push({ symbol: this.symbolInto(node), rest: suffix });
        known.set(key, suffix);
      }
      return { node, suffix };
    });
    const wanted = new Set(cuts.map(({ node }) => node));
    const numbers = this.addTree((node) => wanted.has(node), false);
    for (const [at, { node, suffix }] of cuts.entries())
      (label[words[at]] ? this.accepted : this.rejected).push({ node: numbers[node], suffix });
    // The clauses that hold a node to one state cost more here than they save.
    this.shared.fill(1);
  }

  private symbolInto(node: number): number {
    return this.positionOf.get(this.tree.symbol[node]) ?? 0;
  }
}

/** The sample is canonical. */
export function buildAcceptor(sample: Sample, budget: Budget, kind: DecompositionAcceptor = "THREE_DFA"): Acceptor {
  const builder = new AcceptorBuilder(prefixTree(sample), budget);
  if (kind === "SUFFIXES") builder.addCutWords();
  else
    for (const labels of kind === "DOUBLE_DFA" ? [[1], [0]] : [[1, 0]])
      builder.addWords(labels, kind !== "PREFIX_TREE");
  const { roots, usedSymbols, arcs, accepted, rejected, suffixes, shared } = builder;
  const symbolCount = sample.alphabet.length;
  return { kind, size: shared.length, roots, symbolCount, usedSymbols, arcs, accepted, rejected, suffixes, shared };
}

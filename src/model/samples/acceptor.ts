// The automata that stand for a sample in a formula: its prefix tree, its minimal 3DFA, or a minimal acceptor for each
// label. The last two are built without the tree. The words ascend, so a node off the path of the latest word gets no
// further edge, and can be replaced by an equal one from the register. This is Daciuk et al., "Incremental Construction
// of Minimal Acyclic Finite-State Automata", as Dell'Erba et al. extend it to three values in "DFAMiner: Mining Minimal
// Separating DFAs from Labelled Samples".
import { IntList } from "../../logic/int-list.js";
import type { AcceptorKind } from "../solving.js";
import { AcceptorRegister } from "./acceptor-register.js";
import { prefixTree, UNLABELLED } from "./prefix-tree.js";
import type { Sample } from "./sample.js";

/**
 * A three-valued automaton, which may be partial and cyclic. A DFA agrees with it when it gives each word the label of
 * every labelled node that the word reaches from a root.
 */
export interface Acceptor {
  readonly size: number;
  readonly symbolCount: number;
  readonly roots: readonly number[];
  /** 1 for a node that accepts, 0 for one that rejects, or UNLABELLED. */
  readonly label: Int8Array;
  /**
   * The edges of node v are those from `firstEdge[v]` to just before `firstEdge[v + 1]`, at most one for each symbol.
   */
  readonly firstEdge: Int32Array;
  readonly symbol: Int32Array;
  readonly target: Int32Array;
  /** Exactly one word reaches each node. */
  readonly isTree: boolean;
}

/** Throws when the work should stop. */
interface Limits {
  check(): void;
}

/** The nodes keep the numbers that they have in the prefix tree. */
function treeAcceptor(sample: Sample): Acceptor {
  const tree = prefixTree(sample);
  const { size, parent, label } = tree;
  const firstEdge = new Int32Array(size + 1);
  for (let node = 1; node < size; node++) firstEdge[parent[node]]++;
  for (let node = 1; node <= size; node++) firstEdge[node] += firstEdge[node - 1];
  const symbol = new Int32Array(size - 1);
  const target = new Int32Array(size - 1);
  for (let node = size - 1; node > 0; node--) {
    const edge = --firstEdge[parent[node]];
    symbol[edge] = tree.symbol[node];
    target[edge] = node;
  }
  return { size, symbolCount: sample.alphabet.length, roots: [0], label, firstEdge, symbol, target, isTree: true };
}

/**
 * Adds the minimal acceptor of the words that have one of the `wanted` labels, and returns its root. This is Algorithm
 * 1 of Dell'Erba et al., "DFAMiner: Mining Minimal Separating DFAs from Labelled Samples": as the words ascend, only
 * the nodes along the last one can still change, and all others are in the register.
 */
function addWords(register: AcceptorRegister, sample: Sample, wanted: readonly number[], budget: Limits): number {
  const { symbols, offsets, labels } = sample;
  // The open nodes by depth. Their finished edges lie on one stack, as pairs of a symbol and a target.
  const openLabels = [UNLABELLED];
  const openEdges = [0];
  const edges = new IntList();
  let last = 0;
  let depth = 0;

  function closeDownTo(shared: number): void {
    for (; depth > shared; depth--) {
      const node = register.nodeWith(openLabels[depth], edges, openEdges[depth]);
      edges.length = openEdges[depth];
      edges.push(symbols[last + depth - 1]);
      edges.push(node);
    }
  }

  for (let word = 0; word < labels.length; word++) {
    if ((word & 0x3ff) === 0) budget.check();
    if (!wanted.includes(labels[word])) continue;
    const start = offsets[word];
    const length = offsets[word + 1] - start;
    let shared = 0;
    while (shared < depth && shared < length && symbols[last + shared] === symbols[start + shared]) shared++;
    closeDownTo(shared);
    while (depth < length) {
      openLabels[++depth] = UNLABELLED;
      openEdges[depth] = edges.length;
    }
    openLabels[depth] = labels[word];
    last = start;
  }
  closeDownTo(0);
  return register.nodeWith(openLabels[0], edges, 0);
}

/** The sample is canonical. The merged acceptors number each node after all that it leads to. */
export function buildAcceptor(sample: Sample, kind: AcceptorKind, budget: Limits): Acceptor {
  if (kind === "PREFIX_TREE") return treeAcceptor(sample);
  const register = new AcceptorRegister();
  const parts = kind === "THREE_DFA" ? [[1, 0]] : [[1], [0]];
  const roots = parts.map((wanted) => addWords(register, sample, wanted, budget));
  return { ...register.nodes(), symbolCount: sample.alphabet.length, roots, isTree: false };
}

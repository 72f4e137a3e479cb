// The states that have been found, as in L# (see trace-tree.ts). The basis is a set of nodes that are pairwise apart,
// so the system has at least so many states. Each of their transitions leads to a node, whose candidates are the states
// that it is not apart from. A node without any is a new state. Observations only ever take candidates away.
import { NO_NODE, ROOT, type TraceTree } from "./trace-tree.js";

/** A transition from a state of the basis. */
export interface BasisEdge {
  readonly from: number;
  readonly input: number;
  /** NO_NODE until it has been taken. */
  node: number;
  candidates: number[];
  /** The sizes of the basis and of the tree when the candidates were last brought up to date. */
  stateCount: number;
  treeSize: number;
  /** Whether its node is itself a state of the basis, which is then its only candidate. */
  isInBasis: boolean;
}

export class Basis {
  /** The node of each state. */
  readonly nodes: number[] = [];
  /** By cell. */
  readonly edges: BasisEdge[] = [];
  private readonly depths: number[] = [];

  /** It begins with all the states that the tree shows already. */
  constructor(
    readonly tree: TraceTree,
    readonly inputCount: number,
  ) {
    this.addState(ROOT, 0);
    this.promoteAll();
  }

  wordOf({ from, input }: BasisEdge): number[] {
    return [...this.tree.wordTo(this.nodes[from]), input];
  }

  /** Brings the edge up to date with the tree. */
  refresh(edge: BasisEdge): BasisEdge {
    const { tree, nodes } = this;
    if (edge.isInBasis) return edge;
    if (edge.node === NO_NODE) edge.node = tree.child(nodes[edge.from], edge.input);
    const { node, treeSize } = edge;
    if (node !== NO_NODE && treeSize < tree.size) {
      const hasGrown = tree.hasGrownSince(node, treeSize);
      const mayBeApart = (state: number): boolean => hasGrown || tree.hasGrownSince(nodes[state], treeSize);
      edge.candidates = edge.candidates.filter((state) => !mayBeApart(state) || !tree.areApart(node, nodes[state]));
    }
    for (; edge.stateCount < nodes.length; edge.stateCount++) {
      if (node === NO_NODE || !tree.areApart(node, nodes[edge.stateCount])) edge.candidates.push(edge.stateCount);
    }
    edge.treeSize = tree.size;
    return edge;
  }

  untakenEdges(): BasisEdge[] {
    return this.edges.filter((edge) => edge.node === NO_NODE && this.refresh(edge).node === NO_NODE);
  }

  ambiguousEdges(): BasisEdge[] {
    return this.edges.filter((edge) => this.refresh(edge).candidates.length > 1);
  }

  /**
   * Adds one new state, if there is one. The nearest comes first, since every question about it begins with its word.
   */
  promote(): boolean {
    let nearest: BasisEdge | undefined;
    for (const edge of this.edges) {
      const isNearer = !nearest || this.depths[edge.from] < this.depths[nearest.from];
      if (isNearer && this.refresh(edge).candidates.length === 0) nearest = edge;
    }
    if (!nearest) return false;
    nearest.isInBasis = true;
    nearest.candidates = [this.nodes.length];
    this.addState(nearest.node, this.depths[nearest.from] + 1);
    return true;
  }

  promoteAll(): void {
    while (this.promote());
  }

  private addState(node: number, depth: number): void {
    const from = this.nodes.push(node) - 1;
    this.depths.push(depth);
    for (let input = 0; input < this.inputCount; input++)
      this.edges.push({ from, input, node: NO_NODE, candidates: [], stateCount: 0, treeSize: 0, isInBasis: false });
  }
}

// The nodes of a folding, in one flat array that can be undone. A node is eight cells, and is referred to by the index
// of the first; 0 is none. The same cells hold the edge that leads to it in the tree, which stays as it is moved from
// one node to another. A place is a state or any other node.
import type { Budget } from "../../logic/budget.js";
import type { ObservationTree } from "../../model/samples/prefix-tree.js";
import { labelSurprises, outputSurprises } from "./evidence.js";
import { UndoableCells } from "./undoable-cells.js";

/** The first cells belong to no node. */
export const HEADER = { STATE_COUNT: 0, FRONTIER_SIZE: 1, FIRST_FREE: 2, ERRORS: 3 } as const;

/** The cells of a node. A file unpacks those that it needs, since V8 folds its own constants but not imported ones. */
export const NODE = {
  /** A node that is no state lists its edges by ascending symbol. */
  FIRST_EDGE: 0,
  /** 0, or 1 + the label. */
  LABEL: 1,
  /** The surprise of all that was observed below the node. */
  WEIGHT: 2,
  /**
   * A state has a row with an edge for each symbol, and its number before that. Below 0 it is the node that took its
   * place.
   */
  ROW: 3,
  NEXT_EDGE: 4,
  SYMBOL: 5,
  TARGET: 6,
  /** 0, or 1 + the output. */
  OUTPUT: 7,
} as const;

const { FIRST_FREE } = HEADER;
const { FIRST_EDGE, LABEL, WEIGHT, ROW, NEXT_EDGE, SYMBOL, TARGET, OUTPUT } = NODE;
const NODE_SHIFT = 3;

export function nodeOf(treeNode: number): number {
  return (treeNode + 1) << NODE_SHIFT;
}

export function treeNodeOf(node: number): number {
  return (node >> NODE_SHIFT) - 1;
}

export class NodeCells extends UndoableCells {
  /** By a node's LABEL cell. */
  readonly labelSurprise: Int32Array;
  /** By the node of the tree. */
  readonly outputSurprise: Int32Array;

  /** `spareCells` more can be allocated without a copy of the array. */
  constructor(tree: ObservationTree, spareCells: number, budget: Budget) {
    super(budget);
    this.labelSurprise = labelSurprises(tree);
    this.outputSurprise = outputSurprises(tree);
    const end = nodeOf(tree.size);
    this.makeRoom(end + spareCells);
    this.cells[FIRST_FREE] = end;
    this.layOut(tree);
  }

  /** 0 if the place has none. */
  edgeFrom(place: number, symbol: number): number {
    const { cells } = this;
    if (cells[place + ROW] > 0) return cells[cells[place + ROW] + symbol];
    let edge = cells[place + FIRST_EDGE];
    while (edge !== 0 && cells[edge + SYMBOL] !== symbol) edge = cells[edge + NEXT_EDGE];
    return edge;
  }

  placeAfter(edge: number): number {
    return this.standIn(this.cells[edge + TARGET]);
  }

  outputOf(edge: number): number {
    return this.cells[edge + OUTPUT] - 1;
  }

  /** The node itself, or the one that has taken its place. */
  standIn(node: number): number {
    let place = node;
    while (this.cells[place + ROW] < 0) place = -this.cells[place + ROW];
    return place;
  }

  /** Cells that are 0. They are free again once this is undone. It may replace `cells`. */
  allocate(count: number): number {
    const first = this.cells[FIRST_FREE];
    this.makeRoom(first + count);
    this.set(FIRST_FREE, first + count);
    for (let at = first; at < first + count; at++) this.cells[at] = 0;
    return first;
  }

  private layOut({ size, parent, symbol, label, output, twin }: ObservationTree): void {
    const { cells } = this;
    for (let at = size - 1; at >= 0; at--) {
      const node = nodeOf(at);
      cells[node + LABEL] = 1 + label[at];
      cells[node + WEIGHT] += this.labelSurprise[1 + label[at]];
      if (at === 0) break;
      const from = nodeOf(parent[at]);
      cells[from + WEIGHT] += cells[node + WEIGHT] + this.outputSurprise[at];
      cells[node + NEXT_EDGE] = cells[from + FIRST_EDGE];
      cells[from + FIRST_EDGE] = node;
      cells[node + SYMBOL] = symbol[at];
      cells[node + TARGET] = nodeOf(twin ? twin[at] : at);
      cells[node + OUTPUT] = output ? 1 + output[at] : 0;
    }
  }
}

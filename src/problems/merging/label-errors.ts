// The errors of a folding whose words may be mislabelled. A place has two cells: what its rejected words weigh, and
// what its accepted ones do. It has the label of the heavier kind, and the lighter kind are its errors.
import type { ObservationTree } from "../../model/samples/prefix-tree.js";
import { errorPenalty } from "./evidence.js";
import { HEADER, NODE, type NodeCells, treeNodeOf } from "./node-cells.js";

const { ERRORS } = HEADER;
const { LABEL } = NODE;

export class LabelErrors {
  private readonly first: number;
  private readonly allowed: number;
  private readonly penalty: number;

  static cellsFor({ size, errors }: ObservationTree): number {
    return errors ? 2 * size : 0;
  }

  constructor(
    private readonly nodes: NodeCells,
    tree: ObservationTree,
    { allowed, cost }: NonNullable<ObservationTree["errors"]>,
  ) {
    const { size, label } = tree;
    this.first = nodes.allocate(LabelErrors.cellsFor(tree));
    this.allowed = allowed;
    this.penalty = errorPenalty(allowed, cost);
    for (let at = 0; at < size; at++) if (label[at] >= 0) nodes.cells[this.first + 2 * at + label[at]] = cost[at];
  }

  /** How many more are allowed. */
  get slack(): number {
    return this.allowed - this.nodes.cells[ERRORS];
  }

  /** Adds the words of `source` to those of `target`, and returns the evidence. */
  join(source: number, target: number): number {
    const { nodes } = this;
    const { cells } = nodes;
    const from = this.first + 2 * treeNodeOf(source);
    const to = this.first + 2 * treeNodeOf(target);
    const rejected = cells[from] + cells[to];
    const accepted = cells[from + 1] + cells[to + 1];
    const errors =
      Math.min(rejected, accepted) - Math.min(cells[from], cells[from + 1]) - Math.min(cells[to], cells[to + 1]);
    const held = cells[target + LABEL];
    const label = accepted > rejected ? 2 : 1;
    if (cells[from] !== 0) nodes.set(to, rejected);
    if (cells[from + 1] !== 0) nodes.set(to + 1, accepted);
    if (label !== held) nodes.set(target + LABEL, label);
    if (errors === 0) return held === 0 ? 0 : nodes.labelSurprise[label];
    nodes.set(ERRORS, cells[ERRORS] + errors);
    return -errors * this.penalty;
  }
}

// The errors of a folding whose outputs may be wrong, as label-errors.ts has them for labels. An edge lists a tally for
// each output that was seen on it. It has the output of the largest, and the others are its errors.
import type { OutputTallies } from "../../model/samples/errors.js";
import type { ObservationTree } from "../../model/samples/prefix-tree.js";
import { choiceSurprise, errorPenalty } from "./evidence.js";
import { HEADER, NODE, type NodeCells, treeNodeOf } from "./node-cells.js";

const { ERRORS } = HEADER;
const { OUTPUT } = NODE;

// The cells of an edge, and those of a tally. 0 ends a list.
const EDGE_CELLS = 2;
const FIRST_TALLY = 0;
const LARGEST_COUNT = 1;
const TALLY_CELLS = 3;
const NEXT_TALLY = 0;
const SEEN = 1;
const COUNT = 2;

export class OutputErrors {
  private readonly first: number;
  private readonly allowed: number;
  private readonly penalty: number;

  static cellsFor({ size, noise }: ObservationTree): number {
    return noise ? EDGE_CELLS * size + TALLY_CELLS * noise.counts.length : 0;
  }

  constructor(
    private readonly nodes: NodeCells,
    tree: ObservationTree,
    { offsets, outputs, counts, allowed }: OutputTallies,
  ) {
    this.first = nodes.allocate(OutputErrors.cellsFor(tree));
    this.allowed = allowed;
    // Noise could have given any other output as well.
    this.penalty = errorPenalty(allowed, counts) + choiceSurprise(new Set(outputs).size - 1);
    const { cells } = nodes;
    let tally = this.first + EDGE_CELLS * tree.size;
    for (let node = 0, edge = this.first; node < tree.size; node++, edge += EDGE_CELLS) {
      for (let at = offsets[node]; at < offsets[node + 1]; at++, tally += TALLY_CELLS) {
        cells[tally + NEXT_TALLY] = cells[edge + FIRST_TALLY];
        cells[tally + SEEN] = outputs[at];
        cells[tally + COUNT] = counts[at];
        cells[edge + FIRST_TALLY] = tally;
        cells[edge + LARGEST_COUNT] = Math.max(cells[edge + LARGEST_COUNT], counts[at]);
      }
    }
  }

  /** How many more are allowed. */
  get slack(): number {
    return this.allowed - this.nodes.cells[ERRORS];
  }

  /** How many more errors it takes to give the edge another output than its own. */
  leadOf(edge: number): number {
    const { cells } = this.nodes;
    const own = this.cellsOf(edge);
    let runnerUp = 0;
    for (let tally = cells[own + FIRST_TALLY]; tally !== 0; tally = cells[tally + NEXT_TALLY]) {
      if (cells[tally + SEEN] !== this.nodes.outputOf(edge)) runnerUp = Math.max(runnerUp, cells[tally + COUNT]);
    }
    return cells[own + LARGEST_COUNT] - runnerUp;
  }

  /** Adds the tallies of the edge `source` to those of `target`, and returns the evidence. */
  join(source: number, target: number): number {
    const { nodes } = this;
    const { cells } = nodes;
    const from = this.cellsOf(source);
    const to = this.cellsOf(target);
    const rightApart = cells[from + LARGEST_COUNT] + cells[to + LARGEST_COUNT];
    for (let tally = cells[from + FIRST_TALLY], following = 0; tally !== 0; tally = following) {
      following = cells[tally + NEXT_TALLY];
      const sum = this.add(tally, to);
      if (cells[sum + COUNT] <= cells[to + LARGEST_COUNT]) continue;
      nodes.set(to + LARGEST_COUNT, cells[sum + COUNT]);
      if (nodes.outputOf(target) !== cells[sum + SEEN]) nodes.set(target + OUTPUT, 1 + cells[sum + SEEN]);
    }
    const errors = rightApart - cells[to + LARGEST_COUNT];
    const surprise = nodes.outputSurprise[treeNodeOf(source)];
    if (errors === 0) return surprise;
    nodes.set(ERRORS, cells[ERRORS] + errors);
    // An output that is rare anyway is likelier to be noise.
    const excuse = Math.max(surprise, nodes.outputSurprise[treeNodeOf(target)]);
    return -errors * Math.max(0, this.penalty - excuse);
  }

  /** Returns the tally of the edge's list that now holds the count. */
  private add(tally: number, edgeCells: number): number {
    const { nodes } = this;
    const { cells } = nodes;
    let link = edgeCells + FIRST_TALLY;
    while (cells[link] !== 0 && cells[cells[link] + SEEN] !== cells[tally + SEEN]) link = cells[link] + NEXT_TALLY;
    const same = cells[link];
    if (same !== 0) {
      nodes.set(same + COUNT, cells[same + COUNT] + cells[tally + COUNT]);
      return same;
    }
    nodes.set(link, tally);
    nodes.set(tally + NEXT_TALLY, 0);
    return tally;
  }

  private cellsOf(edge: number): number {
    return this.first + EDGE_CELLS * treeNodeOf(edge);
  }
}

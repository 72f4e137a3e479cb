// Where the two sides of bidirectional.ts meet. If the image of the start under u lies within the preimage of a goal
// under v, then uv is a witness. A side stores its sets by depth, so the first of them that meets a layer of the other
// side gives the shortest word through that layer.
import type { Word } from "../../model/instances.js";
import type { Address } from "../../wasm/heap.js";
import { type SetHeap, UNCOVERED } from "./kernels.js";
import type { Side } from "./side.js";
import { type RowRange, SetList } from "./subset-test.js";

/**
 * All sets of one side, as they are now, indexed once so that many lists from the other side can be held against them.
 */
export class SideIndex {
  private readonly sets: SetList;
  private readonly marks: Address;
  /** A backward set that is smaller than every forward one meets none. That is about half of them. */
  private readonly leastCardinality: number;

  constructor(
    private readonly heap: SetHeap,
    private readonly side: Side,
  ) {
    this.sets = new SetList(heap, side.stored);
    const { rows, to, width } = side.stored;
    this.leastCardinality = side.direction === "forward" && to > 0 ? heap.kernels.leastCardinality(rows, to, width) : 0;
    this.marks = heap.allocate(4 * this.sets.count);
    heap.integers(this.marks, this.sets.count).fill(UNCOVERED);
  }

  get layerCount(): number {
    return this.side.storedLayerCount;
  }

  /**
   * The word through the shallowest set that meets one of the range: a forward set meets a backward set when it is a
   * subset of it. `inputsTo` gives the inputs that lead to a row of the range, the latest first.
   */
  meet(range: RowRange, inputsTo: (row: number) => number[]): Word | undefined {
    const { heap, side, sets } = this;
    const forward = side.direction === "forward";
    const visitors = new SetList(heap, range, this.leastCardinality);
    const met = forward
      ? sets.markSubsetsOf(visitors, "smaller", this.marks)
      : visitors.markSubsetsOf(sets, "larger", this.marks);
    visitors.free();
    if (met === 0) return undefined;

    const marks = heap.integers(this.marks, sets.count);
    const row = marks.findIndex((mark) => mark !== UNCOVERED);
    const own = side.inputsTo(row);
    const other = inputsTo(marks[row]);
    marks.fill(UNCOVERED);
    return forward ? own.reverse().concat(other) : other.reverse().concat(own);
  }

  free(): void {
    this.sets.free();
    this.heap.free(this.marks);
  }
}

// Looks for a forward set that is a subset of a backward set. It lays out the tree of the forward sets, and holds each
// slice of the backward sets against all of it, so no pair is missed. The method is described in assembly/meet.ts. A
// backward set with fewer members than every forward one holds none of them, and is passed over.
import type { Address } from "../../wasm/heap.js";
import { type CheckerHeap, type Rows, slice } from "./rows.js";

const SLICE_BYTES = 1 << 26;
const COLUMN_BYTES = 1 << 21;
/** Against fewer forward sets than this, sorting the backward ones costs more than it saves. */
const MIN_FOR_SORTING = 300;

export class ForwardTree {
  private readonly tree: Address;
  private readonly inner: number = 0;
  private readonly leaves: number;
  private readonly fewestMembers: number;

  constructor(
    private readonly heap: CheckerHeap,
    forward: Rows,
  ) {
    const { address, count, width } = forward;
    while (3 * this.inner + 1 < count) this.inner = 4 * this.inner + 1;
    this.leaves = count;
    this.fewestMembers = heap.kernels.fewestMembers(address, count, width);
    this.tree = heap.allocate((this.inner + count) * width);
    const indices = heap.allocate(4 * count);
    this.copy(
      this.tree + this.inner * width,
      forward,
      indices,
      heap.kernels.listAtLeast(indices, address, count, width, 0),
    );
    heap.kernels.writeCores(this.tree, this.inner, count, width);
    heap.free(indices);
  }

  meets(backward: Rows): boolean {
    const size = Math.ceil(backward.count / Math.ceil((backward.count * backward.width) / SLICE_BYTES));
    for (let first = 0; first < backward.count && this.leaves > 0; first += size)
      if (this.meetsSlice(slice(backward, first, Math.min(backward.count, first + size)))) return true;
    return false;
  }

  private meetsSlice(sets: Rows): boolean {
    const { heap } = this;
    const { kernels, threads } = heap;
    const { width } = sets;
    const indices = heap.allocate(4 * sets.count);
    const count = kernels.listAtLeast(indices, sets.address, sets.count, width, this.fewestMembers);
    const vectors = Math.max(1, Math.ceil(Math.min(COLUMN_BYTES / width, count / (2 * threads - 1)) / 128));
    const [sorted, scratch] = [count * width, threads * kernels.meetScratchBytes(vectors, width)].map((bytes) =>
      heap.allocate(bytes),
    );
    this.copy(sorted, sets, indices, count);
    const met = kernels.share(
      "anySubset",
      count * width,
      scratch,
      vectors,
      this.tree,
      this.inner,
      this.leaves,
      sorted,
      count,
      width,
    );
    heap.free(indices, sorted, scratch);
    return met > 0;
  }

  /** Sorting only makes the cores larger; the answer does not depend on the order. */
  private copy(to: Address, { address, width }: Rows, indices: Address, count: number): void {
    if (this.leaves >= MIN_FOR_SORTING) this.heap.sort(indices, count, address, width);
    this.heap.gather(to, width, address, indices, count);
  }
}

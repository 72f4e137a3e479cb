import { type Address, Heap, type Kernels } from "./heap.js";

const VECTOR_BYTES = 16;
/** Fewer rows than this are not worth sorting. */
const MIN_SPLIT = 1 << 16;
const MIN_SORTED = 300;

/** The bytes of a row that holds a set of numbers below `bitCount`. */
export function rowWidth(bitCount: number): number {
  return VECTOR_BYTES * Math.max(1, Math.ceil(bitCount / 8 / VECTOR_BYTES));
}

export function setBit(rows: Uint8Array, start: number, bit: number): void {
  rows[start + (bit >> 3)] |= 1 << (bit & 7);
}

/** A heap that can move and sort sets that are rows of bits. */
export class RowHeap extends Heap {
  private readonly rowKernels: Kernels<
    "gatherRows" | "moveBytes" | "sortBuckets" | "splitByKeys" | "sortByKeys" | "sortScratchBytes" | "writeKeys"
  > = this.load("dist/src/wasm/kernels.wasm");

  /** Moves the first `keep` bytes of a block to one of a new size, which may overlap it. */
  reallocate(address: Address, keep: number, bytes: number): Address {
    this.free(address);
    const moved = this.allocate(bytes);
    if (moved !== address) this.rowKernels.moveBytes(moved, address, keep);
    return moved;
  }

  /** Copies the rows that `indices` names, cut to `width`. When `to` is `from`, the indices must ascend. */
  gather(to: Address, width: number, from: Address, indices: Address, count: number, fromWidth = width): void {
    const effort = to === from ? 0 : (count * width) / 4;
    this.rowKernels.share("gatherRows", effort, to, width, from, fromWidth, indices, count);
  }

  /** Reorders the `indices` of rows so that sets with the same first members are neighbours. */
  sort(indices: Address, count: number, rows: Address, width: number): void {
    if (count < MIN_SORTED) return;
    const { rowKernels } = this;
    const entries = this.allocate(rowKernels.sortScratchBytes(count, this.threads));
    rowKernels.share("writeKeys", 8 * count, entries, indices, count, rows, width);
    if (count < MIN_SPLIT) rowKernels.sortByKeys(entries, indices, count);
    else {
      rowKernels.splitByKeys(entries, count);
      rowKernels.share("sortBuckets", 8 * count, entries, indices, count);
    }
    this.free(entries);
  }
}

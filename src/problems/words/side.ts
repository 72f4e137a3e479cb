// One side of the search in bidirectional.ts: layers of sets, each reached by one input more than the layer before.
// Every child of a layer is kept, or is useless, or is covered by a set that is no deeper (see thinning.ts), so the
// layers keep a way to a shortest witness. Each set records its parent and input, from which its word is read back.
import { ByteWriter } from "../../logic/bytes.js";
import type { Address } from "../../wasm/heap.js";
import { setBit } from "../../wasm/row-heap.js";
import { type SetHeap, UNCOVERED } from "./kernels.js";
import type { Direction, Moves } from "./moves.js";
import type { RowRange } from "./subset-test.js";
import { keepUncovered, type MarkedRows, markCovered, type Thinning, writeFates } from "./thinning.js";

/** It is small, since the layers may fill most of the memory. */
const CAPACITY_GROWTH = 1.25;

interface Layer {
  /** The number of sets in all layers before. */
  readonly first: number;
  /** For each set, the position of its parent in the layer before, times the number of inputs, plus its input. */
  readonly origins: Int32Array;
  /** The length of the side's part of the proof, up to and including this layer. */
  readonly proofEnd: number;
}

/** How much of the estimate of the growth each new layer replaces. */
const GROWTH_WEIGHT = 0.5;

export class Side {
  readonly direction: Direction;
  /** The factor by which the thinned layers have lately grown. */
  growth: number;
  private readonly layers: Layer[];
  private readonly proof?: ByteWriter;
  private rows: Address;
  private marks: Address;
  private capacity: number;
  private count: number;
  /** Sets from before the rows were narrowed, which are no longer stored. */
  private forgotten = 0;
  /** The rows before this one are all covered by later ones. */
  private historyStart = 0;
  private historyAfterPruning = 0;

  constructor(
    private readonly heap: SetHeap,
    public moves: Moves,
    sets: readonly (readonly number[])[],
    prove: boolean,
  ) {
    this.direction = moves.direction;
    this.growth = moves.inputCount;
    this.count = this.capacity = sets.length;
    this.rows = heap.allocate(sets.length * moves.width);
    this.marks = heap.store(new Int32Array(sets.length).fill(UNCOVERED));
    const rows = heap.bytes(this.rows, sets.length * moves.width).fill(0);
    for (const [index, bits] of sets.entries()) for (const bit of bits) setBit(rows, index * moves.width, bit);
    this.layers = [{ first: 0, origins: new Int32Array(sets.length), proofEnd: 0 }];
    if (prove) this.proof = new ByteWriter(heap.budget);
  }

  get depth(): number {
    return this.layers.length - 1;
  }

  get frontierSize(): number {
    return this.layers[this.depth].origins.length;
  }

  /** Valid until the next step. */
  get frontier(): RowRange {
    return { ...this.stored, from: this.count - this.frontierSize };
  }

  get stored(): RowRange {
    return { rows: this.rows, width: this.moves.width, from: 0, to: this.count };
  }

  get storedLayerCount(): number {
    return this.layers.length - this.layers.findIndex(({ first }) => first >= this.forgotten);
  }

  /** The fates of all children up to a depth. */
  proofUpTo(depth: number): Uint8Array {
    return this.proof?.bytes.subarray(0, this.layers[depth].proofEnd) ?? new Uint8Array(0);
  }

  /** The inputs that lead to a stored row, the latest first. */
  inputsTo(row: number): number[] {
    const depth = this.layers.findLastIndex(({ first }) => first <= row + this.forgotten);
    const origins = this.layers.slice(1, depth + 1).map((layer) => layer.origins);
    return traceBack(origins, row + this.forgotten - this.layers[depth].first, this.moves.inputCount).inputs;
  }

  /** Goes on from the frontier alone, with moves over fewer places. */
  narrow(moves: Moves): void {
    const { heap, frontierSize } = this;
    const { from, width } = this.frontier;
    const indices = heap.store(Int32Array.from({ length: frontierSize }, (_, index) => from + index));
    heap.gather(this.rows, moves.width, this.rows, indices, frontierSize, width);
    heap.integers(this.marks, frontierSize).fill(UNCOVERED);
    heap.free(indices);
    this.forgotten += from;
    this.count = frontierSize;
    this.historyStart = this.historyAfterPruning = 0;
    this.moves = moves;
  }

  step(thinning: Thinning): void {
    const { heap, moves, count, frontierSize, proof } = this;
    if (thinning === "FULL") this.pruneHistory();
    const end = count + frontierSize * moves.inputCount;
    this.makeRoom(end);
    const firstChild = this.rows + count * moves.width;
    moves.expand(firstChild, this.marks + 4 * count, firstChild - frontierSize * moves.width, frontierSize);

    const children = this.markedRows(count, end);
    markCovered(heap, this.direction, children, thinning, this.historyStart);
    const origins = keepUncovered(heap, children);
    if (proof) writeFates(heap, proof, children, this.forgotten);
    heap.integers(this.marks + 4 * count, origins.length).fill(UNCOVERED);
    this.layers.push({ first: this.forgotten + count, origins, proofEnd: proof?.length ?? 0 });
    this.count += origins.length;
    if (thinning !== "NONE" && origins.length > 0)
      this.growth *= (origins.length / frontierSize / this.growth) ** GROWTH_WEIGHT;
  }

  private markedRows(from: number, to: number): MarkedRows {
    return { rows: this.rows, width: this.moves.width, marks: this.marks, from, to };
  }

  /** Keeps a long and thin search, such as that of a Černý automaton, from comparing with all that it ever saw. */
  private pruneHistory(): void {
    if (this.count - this.historyStart < 2 * this.historyAfterPruning + 16 * (this.frontierSize + 4)) return;
    markCovered(this.heap, this.direction, this.markedRows(this.historyStart, this.count), "FULL");
    const firstUncovered = this.heap.integers(this.marks, this.count).indexOf(UNCOVERED, this.historyStart);
    this.historyStart = firstUncovered < 0 ? this.count : firstUncovered;
    this.historyAfterPruning = this.count - this.historyStart;
  }

  private makeRoom(needed: number): void {
    if (needed <= this.capacity) return;
    const { heap, count } = this;
    const { width } = this.moves;
    this.capacity = Math.max(needed, Math.ceil(CAPACITY_GROWTH * count));
    this.rows = heap.reallocate(this.rows, count * width, this.capacity * width);
    this.marks = heap.reallocate(this.marks, 4 * count, 4 * this.capacity);
  }
}

/** Follows origins from a position in the last of these layers to one in the layer before the first. */
export function traceBack(
  origins: readonly Int32Array[],
  position: number,
  inputCount: number,
): { inputs: number[]; root: number } {
  const inputs: number[] = [];
  let root = position;
  for (let depth = origins.length - 1; depth >= 0; depth--) {
    inputs.push(origins[depth][root] % inputCount);
    root = Math.floor(origins[depth][root] / inputCount);
  }
  return { inputs, root };
}

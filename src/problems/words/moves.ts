// The steps of the search in bidirectional.ts, on sets as rows of bits. An image is the union of the successors of a
// set's places. A preimage is such a union too, of predecessors, as long as no token splits. Otherwise it is the
// complement of one: a place is outside it exactly when it is blocked or has a successor outside the set. So one
// kernel, in assembly/moves.ts, serves both directions.
import type { TokenSystem } from "../../encodings/words/token-system.js";
import type { Address } from "../../wasm/heap.js";
import { rowWidth, setBit } from "../../wasm/row-heap.js";
import type { SetHeap } from "./kernels.js";
import { buildRelation } from "./relation.js";

export type Direction = "forward" | "backward";

interface Layout {
  readonly system: TokenSystem;
  readonly places: Int32Array;
  readonly bitOf: Int32Array;
}

/** As in assembly/moves.ts. */
const TABLE_ENTRIES = 257;
const WIDEST_TABULATED = 64;
const MAX_TABLE_BYTES = 1 << 24;
/** With fewer parents, filling a table takes longer than it saves. */
const MIN_TABULATED = 200;
// Rough times for a byte of a parent. They only decide whether more threads are woken.
const TABULATED_NANOSECONDS_PER_BYTE = 0.5;
const PLAIN_NANOSECONDS_PER_BYTE = 2;

function branches({ offsets }: TokenSystem): boolean {
  for (let cell = 1; cell < offsets.length; cell++) if (offsets[cell] - offsets[cell - 1] > 1) return true;
  return false;
}

/**
 * The effect of every input on rows of the first `bitCount` bits. Forward it is the image. Backward it is the set of
 * places whose tokens may take the input and all land in the row. Where no token splits, those are the row's
 * predecessors and the places whose token vanishes; otherwise they are all but the predecessors of the other places.
 */
export class Moves {
  readonly width: number;
  readonly inputCount: number;
  private readonly offsets: Address;
  private readonly neighbours: Address;
  private readonly base: Address;
  private readonly forbidden: Address;
  private readonly flip: Address;
  /** For each input, the neighbours of every value of every byte. */
  private readonly tables: Address[] = [];

  constructor(
    private readonly heap: SetHeap,
    { system, places, bitOf }: Layout,
    readonly bitCount: number,
    readonly direction: Direction,
  ) {
    const { inputCount, offsets, successors, blocked } = system;
    this.inputCount = inputCount;
    this.width = rowWidth(bitCount);
    const forward = direction === "forward";
    const complemented = !forward && branches(system);

    const bits = 8 * this.width;
    const neighbours = buildRelation(bits * inputCount, heap.budget, (add) => {
      for (let bit = 0; bit < bitCount; bit++) {
        for (let input = 0, cell = places[bit] * inputCount; input < inputCount; input++, cell++) {
          for (let at = offsets[cell]; at < offsets[cell + 1] && !blocked[cell]; at++) {
            if (forward) add(input * bits + bit, bitOf[successors[at]]);
            else add(input * bits + bitOf[successors[at]], bit);
          }
        }
      }
    });

    const base = new Uint8Array(inputCount * this.width);
    const forbidden = new Uint8Array(inputCount * this.width);
    const flip = new Uint8Array(this.width);
    for (let bit = 0; bit < bitCount; bit++) {
      if (complemented) setBit(flip, 0, bit);
      for (let input = 0, cell = places[bit] * inputCount; input < inputCount; input++, cell++) {
        const vanishes = !blocked[cell] && offsets[cell] === offsets[cell + 1];
        if (forward && blocked[cell]) setBit(forbidden, input * this.width, bit);
        if (!forward && (complemented ? blocked[cell] : vanishes)) setBit(base, input * this.width, bit);
      }
    }
    this.offsets = heap.store(neighbours.offsets);
    this.neighbours = heap.store(neighbours.values);
    this.base = heap.store(base);
    this.forbidden = heap.store(forbidden);
    this.flip = heap.store(flip);
  }

  /** Writes the child of parent p under input a as row `p * inputCount + a`, and its mark beside it. */
  expand(children: Address, marks: Address, parents: Address, count: number): void {
    const { heap, width, inputCount, neighbours } = this;
    const byteCount = 4 * Math.ceil(this.bitCount / 32);
    const tableBytes = byteCount * TABLE_ENTRIES * width;
    const tabulates = width <= WIDEST_TABULATED && tableBytes * inputCount <= MAX_TABLE_BYTES && count >= MIN_TABULATED;
    for (let input = 0; input < inputCount; input++) {
      const offsets = this.offsets + 4 * input * 8 * width;
      if (tabulates && !this.tables[input]) {
        this.tables[input] = heap.allocate(tableBytes);
        heap.kernels.tabulate(this.tables[input], byteCount, width, offsets, neighbours);
      }
      const table = this.tables[input] ?? 0;
      heap.kernels.share(
        "expandRows",
        count * width * (table ? TABULATED_NANOSECONDS_PER_BYTE : PLAIN_NANOSECONDS_PER_BYTE),
        ...[children + input * width, marks + 4 * input, inputCount, parents, count, width],
        ...[offsets, neighbours, table, byteCount, this.base + input * width],
        ...[this.direction === "forward" ? this.forbidden + input * width : 0, this.flip],
      );
    }
  }
}

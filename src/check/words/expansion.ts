// Makes all children of a layer: step by step, or for a large layer of narrow sets through tables made of such steps.
// The tables are filled by steps.ts from one place at a time, and a step distributes over the places, so both ways give
// the same sets.
import type { Address } from "../../wasm/heap.js";
import type { CheckerHeap, Rows } from "./rows.js";
import { imageStep, type Places, preimageStep, type SetMapping } from "./steps.js";

const MAX_TABLE_BYTES = 1 << 25;
const TABLE_ENTRIES = 257;
const MIN_TABULATED = 500;

export class Expansion {
  private readonly step: SetMapping;
  private tables?: Address[];

  constructor(
    private readonly heap: CheckerHeap,
    private readonly places: Places,
    private readonly direction: "forward" | "backward",
  ) {
    this.step = direction === "forward" ? imageStep(places) : preimageStep(places);
  }

  /** The child of parent p under input a becomes row `p * inputCount + a`. */
  expand(children: Address, { address, count, width }: Rows): void {
    const { heap, places, step, byteCount } = this;
    const { inputCount } = places.system;
    if (count >= MIN_TABULATED && inputCount * byteCount * TABLE_ENTRIES * width <= MAX_TABLE_BYTES) {
      this.tables ??= Array.from({ length: inputCount }, (_, input) => this.tabulate(input));
      for (const [input, table] of this.tables.entries()) {
        const rows = [children + input * width, inputCount * width, address, count];
        heap.kernels.share("stepByTable", count * byteCount, ...rows, table, byteCount, width, this.flip);
      }
      return;
    }
    const { words } = places;
    const source = heap.integers(address, count * words);
    const target = heap.integers(children, count * inputCount * words).fill(0);
    for (let parent = 0, to = 0; parent < count; parent++) {
      if (words > 64 || (parent & 63) === 0) heap.budget.check();
      for (let input = 0; input < inputCount; input++, to += words) step(input, source, parent * words, target, to);
    }
  }

  private get byteCount(): number {
    return 2 * Math.max(1, Math.ceil(this.places.list.length / 16));
  }

  /** An image is a union over the places in a set. What a preimage lacks is a union over the places not in the set. */
  private get flip(): number {
    return this.direction === "forward" ? 0 : -1;
  }

  private tabulate(input: number): Address {
    const { heap, flip, byteCount } = this;
    const { words, list } = this.places;
    const neutral = new Int32Array(words);
    for (let bit = 0; bit < list.length; bit++) neutral[bit >> 5] |= flip & (1 << bit);
    // Row 0 is for the neutral set, and row i + 1 for that set with bit i changed.
    const rows = new Int32Array((8 * byteCount + 1) * words);
    for (let bit = -1; bit < 8 * byteCount; bit++) {
      const source = neutral.slice();
      if (bit >= 0 && bit < list.length) source[bit >> 5] ^= 1 << bit;
      this.step(input, source, 0, rows, (bit + 1) * words);
    }
    const stored = heap.store(rows.map((word) => word ^ flip));
    const table = heap.allocate(byteCount * TABLE_ENTRIES * 4 * words);
    heap.kernels.tabulate(table, stored, stored + 4 * words, byteCount, 4 * words);
    heap.free(stored);
    return table;
  }
}

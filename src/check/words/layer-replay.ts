// Rebuilds one side of a `layers` proof, and confirms that each set that it leaves out is covered or of no use. The
// checker computes every child itself, and the proof only says which to keep. A forward set is covered by a subset and
// a backward set by a superset, of the same layer or an earlier one. Fewer tokens are never worse, so no shortest word
// is lost. layers.ts has the rest of the argument.
import { lowestBit } from "../../logic/bits.js";
import type { ByteReader } from "../../logic/bytes.js";
import { COVERED_EARLIER, KEPT, USELESS } from "../../model/proofs/words.js";
import type { Address } from "../../wasm/heap.js";
import { setBit } from "../../wasm/row-heap.js";
import { demand } from "../problem-checker.js";
import { Expansion } from "./expansion.js";
import { type CheckerHeap, isSubset, type Rows, slice } from "./rows.js";
import type { Places } from "./steps.js";

/** It is small, since the layers may fill most of the memory. */
const CAPACITY_GROWTH = 1.25;

export class LayerReplay {
  /** Where the last layer begins. */
  private lastStart = 0;
  private count: number;
  private capacity: number;
  private address: Address;
  private readonly width: number;
  private readonly expansion: Expansion;
  /** For each input the places where it is blocked, if there are any. */
  private readonly blocked?: Int32Array;

  /** The first layer is given. The proof counts `before` sets ahead of it, to which it may not refer. */
  constructor(
    private readonly heap: CheckerHeap,
    private readonly direction: "forward" | "backward",
    private readonly places: Places,
    sets: readonly Iterable<number>[],
    private readonly reader: ByteReader,
    private readonly before = 0,
  ) {
    const { blocked } = places.system;
    this.width = 4 * places.words;
    this.count = this.capacity = sets.length;
    this.address = heap.allocate(this.count * this.width);
    const rows = heap.bytes(this.address, this.count * this.width).fill(0);
    for (const [index, set] of sets.entries())
      for (const place of set) setBit(rows, index * this.width, places.bitOf[place]);
    this.expansion = new Expansion(heap, places, direction);
    if (direction === "forward" && blocked.includes(1)) this.blocked = places.whereCell((cell) => blocked[cell] === 1);
  }

  get all(): Rows {
    return { address: this.address, count: this.count, width: this.width };
  }

  get earlier(): Rows {
    return slice(this.all, 0, this.lastStart);
  }

  get last(): Rows {
    return slice(this.all, this.lastStart, this.count);
  }

  free(): void {
    this.heap.free(this.address);
  }

  lastAsPlaces(): number[][] {
    const { words, list } = this.places;
    const data = this.heap.integers(this.last.address, this.last.count * words);
    const sets = Array.from({ length: this.last.count }, (): number[] => []);
    for (const [at, word] of data.entries()) {
      for (let rest = word; rest; rest &= rest - 1)
        sets[Math.floor(at / words)].push(list[32 * (at % words) + lowestBit(rest)]);
    }
    return sets;
  }

  /** Adds up to `layers` layers, and stops at an empty one. */
  advance(layers: number): void {
    for (let done = 0; done < layers && this.last.count > 0; done++)
      this.addChildren(this.lastStart, this.last.count, this.reader);
  }

  /**
   * Shows the last layer, and each piece of `depth` further ones in turn, with the number of layers that still follow.
   */
  descend(depth: number, reader: ByteReader, see: (sets: Rows, left: number) => void): void {
    const { lastStart, count } = this;
    see(this.last, depth);
    for (let first = lastStart; first < count && depth > 0; ) {
      const header = reader.read();
      const parents = header >>> 1;
      demand(parents > 0 && first + parents <= count, "a piece of the proof has other parents than its layer");
      this.addChildren(first, parents, header & 1 ? reader : undefined);
      this.descend(depth - 1, reader, see);
      this.lastStart = lastStart;
      this.count = count;
      first += parents;
    }
  }

  /** They become the last layer. Without a reader, all are kept. */
  private addChildren(firstParent: number, parents: number, reader?: ByteReader): void {
    const { heap, count, width } = this;
    const childCount = parents * this.places.system.inputCount;
    demand(childCount <= (reader?.remaining ?? Infinity), `the ${this.direction} layers of the proof end too early`);
    if (count + childCount > this.capacity) {
      this.capacity = Math.max(count + childCount, Math.ceil(CAPACITY_GROWTH * count));
      this.address = heap.reallocate(this.address, count * width, this.capacity * width);
    }
    const children = this.address + count * width;
    this.expansion.expand(children, slice(this.all, firstParent, firstParent + parents));
    this.count += reader ? this.keepByFates(reader, children, childCount) : childCount;
    this.lastStart = count;
  }

  /** Returns how many are kept. */
  private keepByFates(reader: ByteReader, children: Address, childCount: number): number {
    const { heap, width } = this;
    const lists = heap.allocate(8 * childCount);
    // Kept children are listed from the front and the others from the back.
    const order = heap.integers(lists, childCount);
    const fates = heap.integers(lists + 4 * childCount, childCount);
    let kept = 0;
    for (let child = 0, back = childCount; child < childCount; child++) {
      const fate = reader.read();
      if (fate === KEPT) {
        order[kept++] = child;
      } else {
        order[--back] = child;
        fates[back] = fate;
      }
    }
    this.justify(order, fates, kept);
    if (kept < childCount) heap.gather(children, width, children, lists, kept);
    heap.free(lists);
    return kept;
  }

  private justify(order: Int32Array, fates: Int32Array, kept: number): void {
    const { count, direction } = this;
    const { words } = this.places;
    const data = this.heap.integers(this.address, (count + order.length) * words);
    // A kept set must be one that a word really leads to. An empty backward set does no harm.
    for (let at = 0; this.blocked && at < kept; at++)
      demand(!this.isUseless(data, order[at]), "the proof applies a blocked input");
    for (let at = kept; at < order.length; at++) {
      if (fates[at] === USELESS) {
        demand(this.isUseless(data, order[at]), "the proof drops a set as useless, which it is not");
        continue;
      }
      const earlier = (fates[at] & 1) === (COVERED_EARLIER & 1);
      const index = (fates[at] >>> 1) - 1 - (earlier ? this.before : 0);
      demand(index >= 0 && index < (earlier ? count : kept), "the proof refers to a set that it does not have");
      const cover = (earlier ? index : count + order[index]) * words;
      const child = (count + order[at]) * words;
      const covers =
        direction === "forward" ? isSubset(data, cover, data, child, words) : isSubset(data, child, data, cover, words);
      demand(covers, "the proof drops a set that no other covers");
    }
  }

  /** Forward, whether the child's input is blocked in its parent; backward, whether the child is empty. */
  private isUseless(data: Int32Array, child: number): boolean {
    const { blocked, places } = this;
    const { words } = places;
    let any = 0;
    if (this.direction === "backward") {
      for (let word = 0; word < words; word++) any |= data[(this.count + child) * words + word];
      return any === 0;
    }
    const input = child % places.system.inputCount;
    const parent = this.lastStart + (child - input) / places.system.inputCount;
    for (let word = 0; blocked && word < words; word++)
      any |= data[parent * words + word] & blocked[input * words + word];
    return any !== 0;
  }
}

// Rows of integers in one flat array, and a hash table with linear probing that finds a row by its content.
import { type Budget, LimitReached } from "../../../logic/budget.js";

/** Less than double, since the old array and the new must fit the memory limit together. */
const CAPACITY_GROWTH = 1.5;
const MAX_ENTRIES = 2 ** 30;

/** The array itself if it has `size` entries, or else a larger copy. */
export function withRoom(array: Int32Array, size: number, budget: Budget): Int32Array {
  if (size <= array.length) return array;
  if (size > MAX_ENTRIES) throw new LimitReached("MEMORY");
  const length = Math.max(size, Math.ceil(CAPACITY_GROWTH * array.length));
  budget.reserve(4 * length);
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/** A growing list of rows of integers. Row i is `data` from `starts[i]` up to `starts[i + 1]`. */
export class Rows {
  data: Int32Array = new Int32Array(64);
  starts: Int32Array = new Int32Array(16);
  count = 0;

  constructor(protected readonly budget: Budget) {}

  push(source: Int32Array, from: number, to: number): number {
    let end = this.starts[this.count];
    if (end + to - from > this.data.length) this.data = withRoom(this.data, end + to - from, this.budget);
    if (this.count + 2 > this.starts.length) this.starts = withRoom(this.starts, this.count + 2, this.budget);
    const { data } = this;
    for (let at = from; at < to; at++) data[end++] = source[at];
    this.starts[this.count + 1] = end;
    return this.count++;
  }
}

/** Rows that can be looked up by their content. */
export class DistinctRows extends Rows {
  private slots: Int32Array = new Int32Array(64);

  /** The index of an equal row, or -1. */
  find(source: Int32Array, from: number, to: number): number {
    return this.slots[this.slotOf(source, from, to)] - 1;
  }

  /** The index of the row, which is added if it is new. */
  intern(source: Int32Array, from: number, to: number): number {
    if (2 * this.count >= this.slots.length) this.rehash();
    const slot = this.slotOf(source, from, to);
    this.slots[slot] ||= this.push(source, from, to) + 1;
    return this.slots[slot] - 1;
  }

  private slotOf(source: Int32Array, from: number, to: number): number {
    const { slots, starts, data } = this;
    const mask = slots.length - 1;
    let hash = 1;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ source[at], 0x9e3779b1);
    let slot = hash >>> Math.clz32(mask);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const shift = starts[slots[slot] - 1] - from;
      if (starts[slots[slot]] !== to + shift) continue;
      let at = from;
      while (at < to && source[at] === data[at + shift]) at++;
      if (at === to) break;
    }
    return slot;
  }

  private rehash(): void {
    this.slots = withRoom(new Int32Array(0), 2 * this.slots.length, this.budget);
    for (let row = 0; row < this.count; row++) {
      if ((row & 0xfff) === 0) this.budget.check();
      this.slots[this.slotOf(this.data, this.starts[row], this.starts[row + 1])] = row + 1;
    }
  }
}

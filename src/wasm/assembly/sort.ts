// Sorts sets roughly as a dictionary would sort their lists of members, by radix sort on the gaps between the first
// few. It is the standard sort from the lowest digit up: each pass is stable, so it keeps the order of the digits
// before. Sets with equal keys stay as they came, so the result brings like sets together but is no total order.
import { nextTicket, spend } from "./host";
import { batchOf } from "./rows";

const GAP_BITS: u32 = 5;
const GAPS: u32 = 6;
const DIGIT_BITS: u32 = 10;
const LONGEST_GAP: u32 = (1 << GAP_BITS) - 1;
const COUNTER_BYTES: usize = 4 << DIGIT_BITS;

export function sortScratchBytes(count: usize, threads: usize): usize {
  return 16 * count + (1 + threads) * COUNTER_BYTES;
}

function keyOf(row: usize, lastByte: usize): u32 {
  let key: u32 = 0;
  let position: u32 = 0;
  for (let i: u32 = 0; i < GAPS; i++) {
    const bits = load<u64>(row + min<usize>(position >> 3, lastByte)) >> (position & 7);
    const gap = u32(ctz(bits | (u64(1) << LONGEST_GAP)));
    key = (key << GAP_BITS) | gap;
    position += gap + u32(gap < LONGEST_GAP);
  }
  return key;
}

/** Writes an entry for each listed row: its key above its index. */
export function writeKeys(
  _thread: usize,
  entries: usize,
  indices: usize,
  count: usize,
  rows: usize,
  width: usize,
): void {
  const batch = batchOf(width);
  for (let first = batch * nextTicket(); first < count; first = batch * nextTicket()) {
    spend(batch);
    for (let i = first, end = min(count, first + batch); i < end; i++) {
      const index = load<u32>(indices + 4 * i);
      store<u64>(entries + 8 * i, (u64(inline.always(keyOf(rows + index * width, width - 8))) << 32) | index);
    }
  }
}

function counterOf(counters: usize, entry: u64, digit: u32): usize {
  return counters + 4 * usize((entry >> (32 + digit * DIGIT_BITS)) & ((1 << DIGIT_BITS) - 1));
}

/**
 * Copies entries in the order of one digit, whole or else only their indices. Each counter is left at the end of its
 * digit.
 */
function pass(to: usize, from: usize, count: usize, digit: u32, counters: usize, isWhole: bool): void {
  spend(count + 256);
  memory.fill(counters, 0, COUNTER_BYTES);
  for (let i: usize = 0; i < count; i++) {
    const counter = inline.always(counterOf(counters, load<u64>(from + 8 * i), digit));
    store<u32>(counter, load<u32>(counter) + 1);
  }
  let total: u32 = 0;
  for (let counter = counters; counter < counters + COUNTER_BYTES; counter += 4) {
    const size = load<u32>(counter);
    store<u32>(counter, total);
    total += size;
  }
  for (let i: usize = 0; i < count; i++) {
    const entry = load<u64>(from + 8 * i);
    const counter = inline.always(counterOf(counters, entry, digit));
    const position = load<u32>(counter);
    store<u32>(counter, position + 1);
    if (isWhole) store<u64>(to + 8 * position, entry);
    else store<u32>(to + 4 * position, u32(entry));
  }
}

/** Writes the indices back in the order of their keys. */
export function sortByKeys(entries: usize, indices: usize, count: usize): void {
  const spare = entries + 8 * count;
  const counters = entries + 16 * count;
  pass(spare, entries, count, 0, counters, true);
  pass(entries, spare, count, 1, counters, true);
  pass(indices, entries, count, 2, counters, false);
}

/** For a long list, in place of `sortByKeys`: the highest digit comes first, and leaves buckets that fit the cache. */
export function splitByKeys(entries: usize, count: usize): void {
  pass(entries + 8 * count, entries, count, 2, entries + 16 * count, true);
}

export function sortBuckets(thread: usize, entries: usize, indices: usize, count: usize): void {
  const ends = entries + 16 * count;
  const counters = ends + (1 + thread) * COUNTER_BYTES;
  for (let bucket = nextTicket(); bucket < 1 << DIGIT_BITS; bucket = nextTicket()) {
    const first: usize = bucket ? load<u32>(ends + 4 * bucket - 4) : 0;
    const size: usize = load<u32>(ends + 4 * bucket) - first;
    if (size === 0) continue;
    pass(entries + 8 * first, entries + 8 * (count + first), size, 0, counters, true);
    pass(indices + 4 * first, entries + 8 * first, size, 1, counters, false);
  }
}

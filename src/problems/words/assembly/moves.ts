// Images and preimages of sets under one input; ../moves.ts says how both come down to a union of neighbours. The
// neighbours of a set are the union of those of its parts, so a narrow row is looked up a byte at a time in a table.
// Kisielewicz, Kowalski and Szykuła (see ../bidirectional.ts) use such tables, and credit them to Kudłacik.
import { nextTicket, spend } from "../../../wasm/assembly/host";
import { batchOf, copyRow } from "../../../wasm/assembly/rows";
import { DISCARDED, intersects, UNCOVERED } from "./rows";

/**
 * One is spare. Most bytes of a set are 0, and entries that lay a power of two apart would share a few lines of the
 * cache.
 */
const ENTRIES: usize = 257;

function addNeighbours(row: usize, offset: usize, neighbours: usize): void {
  const end = load<u32>(offset, 4);
  for (let at = load<u32>(offset); at < end; at++) {
    const bit = load<u32>(neighbours + 4 * at);
    store<u8>(row + (bit >> 3), u32(load<u8>(row + (bit >> 3))) | (1 << (bit & 7)));
  }
}

/** Fills a table with the neighbours of each value of each byte of a row. */
export function tabulate(table: usize, byteCount: usize, width: usize, offsets: usize, neighbours: usize): void {
  for (let byte: usize = 0; byte < byteCount; byte++) {
    const entries = table + byte * ENTRIES * width;
    memory.fill(entries, 0, width);
    for (let value: usize = 1; value < 256; value++) {
      copyRow(entries + value * width, entries + (value & (value - 1)) * width, width);
      addNeighbours(entries + value * width, offsets + 4 * (8 * byte + ctz(value)), neighbours);
    }
  }
}

/** Inlined with a constant width of at most 64, so that the union stays in registers. */
function uniteByTable(child: usize, parent: usize, flip: usize, table: usize, byteCount: usize, width: usize): void {
  let lane0 = v128.load(child);
  let lane1 = width > 16 ? v128.load(child, 16) : lane0;
  let lane2 = width > 32 ? v128.load(child, 32) : lane0;
  let lane3 = width > 48 ? v128.load(child, 48) : lane0;
  for (let at: usize = 0; at < byteCount; at += 4) {
    const bytes = usize(load<u32>(parent + at) ^ load<u32>(flip + at));
    const entries = table + at * ENTRIES * width;
    const a = entries + (bytes & 255) * width;
    const b = entries + (ENTRIES + ((bytes >> 8) & 255)) * width;
    const c = entries + (2 * ENTRIES + ((bytes >> 16) & 255)) * width;
    const d = entries + (3 * ENTRIES + (bytes >> 24)) * width;
    lane0 = v128.or(lane0, inline.always(union(a, b, c, d, 0)));
    if (width > 16) lane1 = v128.or(lane1, inline.always(union(a, b, c, d, 16)));
    if (width > 32) lane2 = v128.or(lane2, inline.always(union(a, b, c, d, 32)));
    if (width > 48) lane3 = v128.or(lane3, inline.always(union(a, b, c, d, 48)));
  }
  v128.store(child, lane0);
  if (width > 16) v128.store(child, lane1, 16);
  if (width > 32) v128.store(child, lane2, 32);
  if (width > 48) v128.store(child, lane3, 48);
}

function union(a: usize, b: usize, c: usize, d: usize, at: usize): v128 {
  return v128.or(v128.or(v128.load(a + at), v128.load(b + at)), v128.or(v128.load(c + at), v128.load(d + at)));
}

function uniteByBits(child: usize, parent: usize, flip: usize, offsets: usize, neighbours: usize, width: usize): void {
  for (let at: usize = 0; at < width; at += 8) {
    for (let bits = load<u64>(parent + at) ^ load<u64>(flip + at); bits; bits &= bits - 1) {
      inline.always(addNeighbours(child, offsets + 4 * (8 * at + usize(ctz(bits))), neighbours));
    }
  }
}

function flipRow(row: usize, flip: usize, width: usize): bool {
  let any = i32x4.splat(0);
  for (let at: usize = 0; at < width; at += 16) {
    const flipped = v128.xor(v128.load(row + at), v128.load(flip + at));
    v128.store(row + at, flipped);
    any = v128.or(any, flipped);
  }
  return v128.any_true(any);
}

/**
 * The child of each parent is the `base` row, united with the neighbours of the parent's bits: by `table`, unless that
 * is 0. The parent is complemented within `flip` before, and the child after. With a `forbidden` row, a child is
 * discarded when its parent meets that; without one, when it is empty. Children and marks are written `spacing` apart.
 */
export function expandRows(
  _thread: usize,
  children: usize,
  marks: usize,
  spacing: usize,
  parents: usize,
  count: usize,
  width: usize,
  offsets: usize,
  neighbours: usize,
  table: usize,
  byteCount: usize,
  base: usize,
  forbidden: usize,
  flip: usize,
): void {
  const batch = batchOf(width);
  for (let first = batch * nextTicket(); first < count; first = batch * nextTicket()) {
    const end = min(count, first + batch);
    spend(((end - first) * width) >> (table ? 3 : 0));
    for (let index = first; index < end; index++) {
      const parent = parents + index * width;
      const child = children + index * spacing * width;
      inline.always(copyRow(child, base, width));
      if (!table) uniteByBits(child, parent, flip, offsets, neighbours, width);
      else if (width === 16) inline.always(uniteByTable(child, parent, flip, table, byteCount, 16));
      else if (width === 32) inline.always(uniteByTable(child, parent, flip, table, byteCount, 32));
      else if (width === 48) inline.always(uniteByTable(child, parent, flip, table, byteCount, 48));
      else inline.always(uniteByTable(child, parent, flip, table, byteCount, 64));
      const nonEmpty = inline.always(flipRow(child, flip, width));
      const discarded = forbidden ? inline.always(intersects(parent, forbidden, width)) : !nonEmpty;
      store<i32>(marks + 4 * index * spacing, discarded ? DISCARDED : UNCOVERED);
    }
  }
}

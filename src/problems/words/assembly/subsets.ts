// Tests a sorted list of smaller sets against a sorted list of larger ones for subsets.
//
// The larger sets are taken a tile at a time and transposed, so that one vector tells which of 128 sets hold a place.
// The smaller sets are the leaves of a tree in which each node holds the intersection, or core, of its four children.
// On the way down, a node filters the candidates by the places that it adds to its parent's core, and drops the vectors
// that become empty. A superset of a leaf holds every core above it, so the candidates that reach a leaf are exactly
// its supersets. Sorting makes the cores large and the vectors uniform, so whole subtrees fall away at once.
// ../subset-test.ts has the citation for testing list against list.
import { nextTicket, spend } from "../../../wasm/assembly/host";
import { TRANSPOSE_SCRATCH, transposeRows } from "../../../wasm/assembly/transpose";
import { areEqual, UNCOVERED } from "./rows";

const MAX_LEVELS: usize = 18;
/** A candidate is a vector of 128 larger sets (16 bytes) and its offset in the columns. */
const CANDIDATE: usize = 32;

/** Long columns are spaced so that they do not all compete for the same cache lines. */
function strideOf(tile: usize): usize {
  return tile / 8 + (tile > 512 ? 64 : 0);
}

export function scratchBytes(tile: usize, width: usize): usize {
  return 8 * width * strideOf(tile) + (MAX_LEVELS * CANDIDATE * tile) / 128 + width + TRANSPOSE_SCRATCH;
}

let width: usize;
let columns: usize;
let stride: usize;
let listBytes: usize;
let levels: usize;
let smallerIds: usize;
let tileRows: usize;
let tileIds: usize;
let marks: usize;
let marksSmaller: bool;
let sameIds: bool;
let marked: usize;

/**
 * Marks the id of the smaller or of the larger set of each pair with the id of the other, and returns how many it
 * marked. When both lists number the same sets, only the later of two equal ones is marked. `tree` lists the address
 * and the length of each level, from the smaller sets up to level `top`. That is the root, unless the test is
 * `windowed`: then the lists are one, a tile is one node of that level, and it is tested only against itself.
 */
export function markSubsets(
  thread: usize,
  scratch: usize,
  tile: usize,
  rowWidth: usize,
  markList: usize,
  markSmaller: bool,
  sameSets: bool,
  windowed: bool,
  tree: usize,
  top: usize,
  smallIds: usize,
  largeRows: usize,
  largeIds: usize,
  largeCount: usize,
): usize {
  width = rowWidth;
  columns = scratch + thread * scratchBytes(tile, width);
  stride = strideOf(tile);
  listBytes = (CANDIDATE * tile) / 128;
  levels = tree;
  smallerIds = smallIds;
  marks = markList;
  marksSmaller = markSmaller;
  sameIds = sameSets;
  marked = 0;

  const candidates = columns + 8 * width * stride;
  const noCore = candidates + MAX_LEVELS * listBytes;
  memory.fill(noCore, 0, width);
  for (let first = tile * nextTicket(); first < largeCount; first = tile * nextTicket()) {
    const count = min(tile, largeCount - first);
    tileRows = largeRows + first * width;
    tileIds = largeIds + 4 * first;
    spend((count * width) >> 3);
    transposeRows(columns, stride, tileRows, count, width, noCore + width);
    visit(
      top,
      windowed ? first / tile : 0,
      noCore,
      candidates,
      listCandidates(candidates, count),
      candidates + listBytes,
    );
  }
  return marked;
}

function listCandidates(candidates: usize, count: usize): usize {
  let end = candidates;
  for (let first: usize = 0; first < count; first += 128, end += CANDIDATE) {
    for (let half: usize = 0; half < 2; half++) {
      const length = max(0, i32(count - first - 64 * half));
      store<u64>(end + 8 * half, length >= 64 ? -1 : (u64(1) << length) - 1);
    }
    store<u32>(end, first >> 3, 16);
  }
  return end;
}

/** Copies the candidates from `from` to `end` that hold the places of four columns to `to`, and returns the new end. */
function filter(to: usize, from: usize, end: usize, a: usize, b: usize, c: usize, d: usize): usize {
  for (; from < end; from += CANDIDATE) {
    const offset = load<u32>(from, 16);
    const first = v128.and(v128.load(a + offset), v128.load(b + offset));
    const second = v128.and(v128.load(c + offset), v128.load(d + offset));
    const holders = v128.and(v128.load(from), v128.and(first, second));
    v128.store(to, holders);
    store<u32>(to, offset, 16);
    to += CANDIDATE * usize(v128.any_true(holders));
  }
  return to;
}

/** The candidates from `from` to `end` hold `parentCore`. The lists of this node and those below it go to `own`. */
function visit(level: usize, node: usize, parentCore: usize, from: usize, end: usize, own: usize): void {
  const core = load<u32>(levels + 8 * level) + node * width;
  const spacing = stride;
  for (let at: usize = 0; at < width; at += 8) {
    const base = columns + 8 * at * spacing;
    for (let bits = load<u64>(core + at) & ~load<u64>(parentCore + at); bits; bits &= bits - 1) {
      // Where fewer than four places are left, the first stands in for the missing ones.
      const lowest = bits & -bits;
      const a = base + spacing * usize(ctz(bits));
      bits &= bits - 1;
      const b = base + spacing * usize(ctz(select(bits, lowest, bits !== 0)));
      bits &= bits - 1;
      const c = base + spacing * usize(ctz(select(bits, lowest, bits !== 0)));
      bits &= bits - 1;
      const d = base + spacing * usize(ctz(select(bits, lowest, bits !== 0)));
      end = inline.always(filter(own, from, end, a, b, c, d));
      if (end === own) return;
      from = own;
    }
  }
  if (level === 0) {
    markPairs(load<u32>(smallerIds + 4 * node), core, from, end);
    return;
  }
  inline.always(spend(width + ((end - from) >> 3)));
  const lastChild = min(4 * node + 4, load<u32>(levels + 8 * (level - 1), 4));
  for (let child = 4 * node; child < lastChild; child++) visit(level - 1, child, core, from, end, own + listBytes);
}

/** Every candidate is a superset of the row `small`. */
function markPairs(smaller: usize, small: usize, from: usize, end: usize): void {
  if (marksSmaller && load<i32>(marks + 4 * smaller) !== UNCOVERED) return;
  for (; from < end; from += CANDIDATE) {
    for (let half: usize = 0; half < 2; half++) {
      for (let bits = load<u64>(from + 8 * half); bits; bits &= bits - 1) {
        const position = 8 * load<u32>(from, 16) + 64 * half + usize(ctz(bits));
        const larger = usize(load<u32>(tileIds + 4 * position));
        const covered = marksSmaller ? smaller : larger;
        const cover = marksSmaller ? larger : smaller;
        if ((sameIds && smaller === larger) || load<i32>(marks + 4 * covered) !== UNCOVERED) continue;
        if (sameIds && covered < cover && areEqual(tileRows + position * width, small, width)) continue;
        store<i32>(marks + 4 * covered, cover);
        marked++;
        if (marksSmaller) return;
      }
    }
    spend(16);
  }
}

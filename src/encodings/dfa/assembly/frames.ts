// A frame is a partial DFA over two symbols. Each transition leads to a state, or is open and holds the suffix table of
// the words that have come that far. Deciding a transition runs its table on from the target. So each word of the
// sample always either labels a state or waits in one table, and a decision fails just when two labels meet in one of
// those places. Frames form a stack, and share the tables that a decision leaves unchanged. Both the search and the
// checker run this code.
import {
  BLOCK,
  cacheOf,
  clearVectors,
  copyVectors,
  heightOf,
  highestWideLevel,
  levelBytes,
  lowLevel,
  REJECTED_BITS,
  storedHeight,
  TABLE_HEADER,
  tableBytes,
  UNKNOWN,
  WORD_LEVEL,
} from "./tables";

/** A target below this is a state, and any other the address of a table. As in suffix-table.ts. */
export const MAX_STATES: usize = 64;
const MAX_FRAMES: usize = 2 * MAX_STATES + 2;
/** A transition is its target, the label of its state (at symbol 0), and 8 bytes for the user that frames inherit. */
const TRANSITION: usize = 16;
/** The number of states, the end of the tables, and from byte 8 on room for the user. */
const FRAME_HEADER: usize = 96;
export const FRAME: usize = FRAME_HEADER + 2 * MAX_STATES * TRANSITION;

let empty: usize;
let sources: usize;
let rows: usize;
let rowBytes: usize;
/** Room for one table. */
export let spare: usize;
export let firstFrame: usize;

/**
 * An open transition at distance d from state 0 holds at most `height` - d levels, so a frame's tables are together no
 * larger than the sample's, but for rounding. Growing them step by step at most doubles that.
 */
export function workspaceBytes(height: i32): usize {
  const perFrame = FRAME + 2 * tableBytes(height) + (MAX_STATES + 1) * (2 * BLOCK + 16 * TABLE_HEADER);
  return 2 * BLOCK + 8 * MAX_STATES + (MAX_STATES + 1) * tableBytes(height) + MAX_FRAMES * perFrame;
}

/** Makes this thread work in the given memory. */
export function enterWorkspace(workspace: usize, sample: usize): void {
  empty = workspace + BLOCK;
  sources = empty + BLOCK;
  spare = sources + 8 * MAX_STATES;
  rows = spare + tableBytes(heightOf(sample));
  firstFrame = rows + MAX_STATES * tableBytes(heightOf(sample));
}

/** The first frame has state 0 alone. */
export function layOutFirstFrame(sample: usize): void {
  store<i32>(empty - TABLE_HEADER, -1);
  store<i32>(cacheOf(empty), UNKNOWN);
  clearVectors(empty, BLOCK);
  const tables = firstFrame + MAX_FRAMES * FRAME;
  store<usize>(firstFrame, 0);
  store<usize>(firstFrame, tables, 4);
  addState(firstFrame);
  lay(firstFrame, tables, 0, sample, 1, heightOf(sample));
}

export function stateCountOf(frame: usize): usize {
  return load<usize>(frame);
}

/** Transition 2q + a is that of state q on symbol a. */
export function transitionAt(frame: usize, transition: usize): usize {
  return frame + FRAME_HEADER + TRANSITION * transition;
}

export function targetOf(frame: usize, transition: usize): usize {
  return load<usize>(transitionAt(frame, transition));
}

export function labelOf(frame: usize, state: usize): u32 {
  return load<u32>(transitionAt(frame, 2 * state), 4);
}

/** Whether the transition is open, and some word takes it. */
export function isPending(frame: usize, transition: usize): bool {
  const target = targetOf(frame, transition);
  return target >= MAX_STATES && target !== empty;
}

function addState(frame: usize): void {
  const state = stateCountOf(frame);
  const blank = i32x4.replace_lane(i32x4.splat(0), 0, i32(empty));
  v128.store(transitionAt(frame, 2 * state), blank);
  v128.store(transitionAt(frame, 2 * state + 1), blank);
  store<usize>(frame, state + 1);
}

/**
 * Writes the frame after this one, in which a pending transition leads to `state`. The next free number makes a new
 * state. False when that gives some word both labels.
 */
export function decide(frame: usize, transition: usize, state: usize): bool {
  const next = frame + FRAME;
  const table = targetOf(frame, transition);
  store<u64>(next, load<u64>(frame));
  copyVectors(transitionAt(next, 0), transitionAt(frame, 0), 2 * TRANSITION * stateCountOf(frame));
  if (state === stateCountOf(frame)) addState(next);
  store<usize>(transitionAt(next, transition), state);
  return lay(next, load<usize>(frame, 4), state, table, 1, heightOf(table));
}

/**
 * Runs the words that go on from `place`, of up to `height` symbols, from a state. Tables from `owned` on may change.
 */
function lay(frame: usize, owned: usize, state: usize, table: usize, place: usize, height: i32): bool {
  const label = labelOf(frame, state) | u32(inline.always(lowLevel(table, place, 0)));
  if (label === 3) return false;
  store<u32>(transitionAt(frame, 2 * state), label, 4);
  if (height <= 0) return true;
  for (let symbol: usize = 0; symbol < 2; symbol++) {
    const transition = transitionAt(frame, 2 * state + symbol);
    const target = load<usize>(transition);
    const consistent =
      target < MAX_STATES
        ? lay(frame, owned, target, table, 2 * place + symbol, height - 1)
        : addWords(frame, owned, transition, table, 2 * place + symbol, height - 1);
    if (!consistent) return false;
  }
  return true;
}

function addWords(frame: usize, owned: usize, transition: usize, table: usize, place: usize, most: i32): bool {
  let low: u64 = 0;
  for (let level = min(most, WORD_LEVEL - 1); level >= 0; level--) {
    low |= inline.always(lowLevel(table, place, level)) << (2 << level);
  }
  let height = inline.always(highestWideLevel(table, place, most));
  if (height < 0 && low === 0) return true;
  if (height < 0) height = 30 - clz<i32>(63 - i32(clz<u64>(low)));

  const target = inline.always(ownTable(frame, owned, transition, height));
  low |= load<u64>(target);
  store<u64>(target, low);
  let both = low & (low >> 1);
  for (let level = WORD_LEVEL; level <= height; level++) {
    const bytes = levelBytes(level);
    const from = table + place * bytes;
    for (let at: usize = 0; at < bytes; at += 8) {
      const bits = load<u64>(target + bytes + at) | load<u64>(from + at);
      store<u64>(target + bytes + at, bits);
      both |= bits & (bits >> 1);
    }
  }
  return (both & REJECTED_BITS) === 0;
}

/** The transition's table, as one that this frame may change and that reaches `least` levels. */
function ownTable(frame: usize, owned: usize, transition: usize, least: i32): usize {
  let table = load<usize>(transition);
  const height = max(heightOf(table), least);
  const held = tableBytes(heightOf(table));
  const bytes = tableBytes(height);
  if (table < owned || bytes > held) {
    const copy = load<usize>(frame, 4) + TABLE_HEADER;
    inline.always(copyVectors(copy, table, held));
    inline.always(clearVectors(copy + held, bytes - held));
    store<usize>(frame, copy + bytes, 4);
    store<usize>(transition, copy);
    table = copy;
  }
  store<i32>(table - TABLE_HEADER, height);
  store<i32>(cacheOf(table), UNKNOWN);
  return table;
}

/** The labels of the words from a state, as far as `tabulate` last wrote them. */
export function rowOf(state: usize): usize {
  return rows + state * rowBytes;
}

/**
 * Writes the states' rows up to `height`. Each level of a state is the level below of its two targets, side by side.
 */
export function tabulate(frame: usize, height: i32): void {
  const count = stateCountOf(frame);
  const stride = tableBytes(height);
  const first = rows;
  const end = first + count * stride;
  const from = sources;
  rowBytes = stride;
  for (let transition: usize = 0; transition < 2 * count; transition++) {
    const target = targetOf(frame, transition);
    store<usize>(from + 4 * transition, select(first + target * stride, target, target < MAX_STATES));
  }
  for (let state: usize = 0; state < count; state++) store<u64>(first + state * stride, labelOf(frame, state) << 2);
  for (let bits: u64 = 2; bits < 32; bits <<= 1) {
    const mask = ((u64(1) << bits) - 1) << bits;
    for (let row = first, pair = from; row < end; row += stride, pair += 8) {
      const left = load<u64>(load<usize>(pair)) & mask;
      const right = load<u64>(load<usize>(pair, 4)) & mask;
      store<u64>(row, load<u64>(row) | ((left | (right << bits)) << bits));
    }
  }
  for (let row = first, pair = from; row < end; row += stride, pair += 8) {
    store<u64>(row, u64(load<u32>(load<usize>(pair), 4)) | (u64(load<u32>(load<usize>(pair, 4), 4)) << 32), 8);
  }
  for (let row = first, pair = from; row < end; row += stride, pair += 8) {
    v128.store(row, v128.load64_lane(load<usize>(pair, 4) + 8, v128.load64_zero(load<usize>(pair), 8), 1), 16);
  }
  for (let row = first, pair = from; row < end; row += stride, pair += 8) {
    v128.store(row, v128.load(load<usize>(pair), 16), 32);
    v128.store(row, v128.load(load<usize>(pair, 4), 16), 48);
  }
  for (let level = storedHeight(0); level < height; level++) {
    const bytes = levelBytes(level);
    for (let row = first + 2 * bytes, pair = from; row < end; row += stride, pair += 8) {
      inline.always(copyLevel(row, load<usize>(pair), level, bytes, end));
      inline.always(copyLevel(row + bytes, load<usize>(pair, 4), level, bytes, end));
    }
  }
}

/** The source is a row, which lies before `rowsEnd`, or a table, which may end below the level. */
function copyLevel(to: usize, source: usize, level: i32, bytes: usize, rowsEnd: usize): void {
  const present = i32(source - rows < rowsEnd - rows) | i32(heightOf(source) >= level);
  const from = select(source + bytes, empty, present);
  const mask = select<usize>(-1, 0, present);
  for (let at: usize = 0; at < bytes; at += 32) {
    v128.store(to + at, v128.load(from + (at & mask)));
    v128.store(to + at, v128.load(from + (at & mask), 16), 16);
  }
}

// One level of the breadth-first search over pairs of states, after Karahoda, Erenay, Kaya, Türker and Yenigün,
// "Parallelizing Heuristics for Generating Synchronizing Sequences". A pair is in the next level when it is in no
// earlier one and an input takes it to the last, which can be tested from either end. The triangular table holds
// 1 + the distance of each pair, or 0 while it is unknown. It is scanned in place of a queue, which saves the memory
// and keeps to one row at a time. Two threads may write one cell, but then the same value.
import { nextTicket, spend } from "../../../../wasm/assembly/host";

const ROWS_PER_TICKET: usize = 16;

function cellOf<T>(table: usize, p: usize, q: usize): usize {
  const larger = u64(max(p, q));
  return table + sizeof<T>() * (usize((larger * (larger + 1)) >> 1) + min(p, q));
}

/** A bit for each of the cells in 16 bytes that holds `value`, among the first `count`. */
function matches<T>(cells: usize, value: u32, count: usize): u32 {
  const bits = u32(v128.bitmask<T>(v128.eq<T>(v128.load(cells), v128.splat<T>(value as T))));
  return bits & ((u32(1) << u32(min<usize>(16, count))) - 1);
}

let table: usize;
let stateCount: usize;
let inputCount: usize;
let touchedRows: usize;

/** Gives `value` to the unknown pairs that an input takes to p and q. */
function reachPredecessors<T>(p: usize, q: usize, offsets: usize, sources: usize, value: u32): u32 {
  let found: u32 = 0;
  for (let input: usize = 0; input < inputCount; input++) {
    const left = offsets + 4 * (q * inputCount + input);
    const right = offsets + 4 * (p * inputCount + input);
    for (let i = load<u32>(left); i < load<u32>(left, 4); i++) {
      const a = usize(load<u32>(sources + 4 * i));
      for (let j = load<u32>(right); j < load<u32>(right, 4); j++) {
        const b = usize(load<u32>(sources + 4 * j));
        const cell = inline.always(cellOf<T>(table, a, b));
        if (load<T>(cell) !== 0) continue;
        store<T>(cell, value as T);
        if (!load<u8>(touchedRows + max(a, b))) store<u8>(touchedRows + max(a, b), 1);
        found++;
      }
    }
  }
  return found;
}

/** Gives `value` to the pair if an input takes it to a pair of the level before. */
function reachFrontier<T>(p: usize, q: usize, targets: usize, value: u32): u32 {
  for (let input: usize = 0; input < inputCount; input++) {
    const a = load<u32>(targets + 4 * (p * inputCount + input));
    const b = load<u32>(targets + 4 * (q * inputCount + input));
    if (u32(load<T>(inline.always(cellOf<T>(table, a, b)))) !== value - 1) continue;
    store<T>(inline.always(cellOf<T>(table, p, q)), value as T);
    return 1;
  }
  return 0;
}

function addLevelOf<T>(value: u32, frontierRows: usize, targets: usize, offsets: usize, sources: usize): u32 {
  let found: u32 = 0;
  for (let first = ROWS_PER_TICKET * nextTicket(); first < stateCount; first = ROWS_PER_TICKET * nextTicket()) {
    for (let q = first; q < min(stateCount, first + ROWS_PER_TICKET); q++) {
      if (frontierRows && !load<u8>(frontierRows + q)) continue;
      const row = cellOf<T>(table, 0, q);
      const before = found;
      for (let start: usize = 0; start <= q; start += 16 / sizeof<T>()) {
        let bits = inline.always(matches<T>(row + sizeof<T>() * start, frontierRows ? value - 1 : 0, q + 1 - start));
        inline.always(spend(1 + popcnt(bits) * inputCount));
        for (; bits; bits &= bits - 1) {
          if (frontierRows) found += inline.always(reachPredecessors<T>(start + ctz(bits), q, offsets, sources, value));
          else found += inline.always(reachFrontier<T>(start + ctz(bits), q, targets, value));
        }
      }
      if (!frontierRows && found > before) store<u8>(touchedRows + q, 1);
    }
  }
  return found;
}

/**
 * Writes `value` for the next level: from the frontier, which lies in the rows that `frontierRows` flags, or when that
 * is 0, from the remaining pairs. Flags the rows that it writes in `touched`, and returns about how many pairs it
 * found.
 */
export function addLevel(
  _thread: usize,
  pairs: usize,
  cellBytes: usize,
  states: usize,
  inputs: usize,
  value: u32,
  frontierRows: usize,
  touched: usize,
  targets: usize,
  offsets: usize,
  sources: usize,
): u32 {
  table = pairs;
  stateCount = states;
  inputCount = inputs;
  touchedRows = touched;
  if (cellBytes === 1) return addLevelOf<u8>(value, frontierRows, targets, offsets, sources);
  return addLevelOf<u32>(value, frontierRows, targets, offsets, sources);
}

export function clear(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes);
}

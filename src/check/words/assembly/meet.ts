// Whether some forward set is a subset of some backward set. A backward set can hold one of a run of forward sets only
// if it holds the run's core, the members that they all share. So runs are quartered, down to single sets, for as long
// as a backward set holds their core. The core of a single set is that set, so the answer is exact. The backward sets
// are kept as columns, 128 to a vector.
import { nextTicket, spend } from "../../../wasm/assembly/host";
import { TRANSPOSE_SCRATCH, transposeRows } from "../../../wasm/assembly/transpose";

const DEEPEST: usize = 20;
/** A vector of backward sets that are still in question, and where it lies in the columns. */
const ENTRY: usize = 32;

/**
 * The runs form a heap: node i has the children 4i + 1 to 4i + 4, and the `leaves` forward sets follow the `inner`
 * nodes. A node without any set below it gets all bits.
 */
export function writeCores(nodes: usize, inner: usize, leaves: usize, width: usize): void {
  for (let node = inner; node-- > 0; ) {
    for (let at: usize = 0; at < width; at += 16) {
      let core = i32x4.splat(-1);
      for (let child = 4 * node + 1; child < min(4 * node + 5, inner + leaves); child++) {
        core = v128.and(core, v128.load(nodes + child * width + at));
      }
      v128.store(nodes + node * width + at, core);
    }
  }
}

export function meetScratchBytes(vectors: usize, width: usize): usize {
  return 8 * width * (16 * vectors + 16) + DEEPEST * ENTRY * vectors + width + TRANSPOSE_SCRATCH;
}

let nodes: usize;
let inner: usize;
let nodeCount: usize;
let width: usize;
let columns: usize;
let stride: usize;

/** Takes the backward sets `128 * vectors` at a time. Returns 1 when it finds a pair. */
export function anySubset(
  thread: usize,
  scratch: usize,
  vectors: usize,
  tree: usize,
  innerCount: usize,
  leaves: usize,
  rows: usize,
  count: usize,
  rowWidth: usize,
): i32 {
  nodes = tree;
  inner = innerCount;
  nodeCount = innerCount + leaves;
  width = rowWidth;
  columns = scratch + thread * meetScratchBytes(vectors, width);
  stride = 16 * vectors + 16;
  const list = columns + 8 * width * stride;
  const nothing = list + DEEPEST * ENTRY * vectors;
  memory.fill(nothing, 0, width);
  const tile: usize = 128 * vectors;
  for (let first = tile * nextTicket(); first < count; first = tile * nextTicket()) {
    const size = min(tile, count - first);
    spend(size * (width >> 3));
    transposeRows(columns, stride, rows + first * width, size, width, nothing + width);
    let end = list;
    for (let done: usize = 0; done < size; done += 128, end += ENTRY) {
      for (let byte: usize = 0; byte < 16; byte++) {
        const present = min<i32>(8, max<i32>(0, i32(size - done - 8 * byte)));
        store<u8>(end + byte, (u32(1) << present) - 1);
      }
      store<u32>(end, done >> 3, 16);
    }
    if (holds(0, nothing, list, end)) return 1;
  }
  return 0;
}

/** Whether one of the listed backward sets, which all hold `known`, holds a forward set below the node. */
function holds(node: usize, known: usize, from: usize, to: usize): bool {
  const core = nodes + node * width;
  const own = to;
  for (let at: usize = 0; at < width; at += 8) {
    let bits = load<u64>(core + at) & ~load<u64>(known + at);
    while (bits) {
      const lowest = columns + stride * (8 * at + usize(ctz(bits)));
      bits &= bits - 1;
      const next = select(columns + stride * (8 * at + usize(ctz(bits))), lowest, bits !== 0);
      bits &= bits - 1;
      const third = select(columns + stride * (8 * at + usize(ctz(bits))), lowest, bits !== 0);
      bits &= bits - 1;
      let end = own;
      for (let entry = from; entry < to; entry += ENTRY) {
        const offset = load<u32>(entry, 16);
        const held = v128.and(
          v128.and(v128.load(lowest + offset), v128.load(next + offset)),
          v128.load(third + offset),
        );
        const left = v128.and(v128.load(entry), held);
        v128.store(end, left);
        store<u32>(end, offset, 16);
        end += ENTRY * usize(v128.any_true(left));
      }
      if (end === own) return false;
      from = own;
      to = end;
    }
  }
  if (node >= inner) return true;
  inline.always(spend(width + ((to - from) >> 3)));
  for (let child = 4 * node + 1; child < min(4 * node + 5, nodeCount); child++)
    if (holds(child, core, from, to)) return true;
  return false;
}

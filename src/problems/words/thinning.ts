// Drops the sets of a new layer that are not worth going on with. Forward, a set is covered by any of its subsets, and
// backward by any of its supersets. Images and preimages keep inclusion, so whatever completes a witness from the set
// does so from its cover, which is no deeper. A missed cover costs only time, so the test may be partial or left out.
// Kisielewicz, Kowalski and Szykuła (see bidirectional.ts) prune their lists by the same rule.
import type { ByteWriter } from "../../logic/bytes.js";
import { COVERED_EARLIER, COVERED_IN_LAYER, KEPT, USELESS } from "../../model/proofs/words.js";
import { DISCARDED, type SetHeap, UNCOVERED } from "./kernels.js";
import type { Direction } from "./moves.js";
import { type Marked, type RowRange, SetList } from "./subset-test.js";

export type MarkedRows = Required<RowRange>;

/**
 * FULL compares all sets, and those of earlier layers. WINDOWS compares only neighbours in sorted order, which finds
 * most covers in a fast-growing layer at a tenth of the cost.
 */
export type Thinning = "FULL" | "WINDOWS" | "NONE";

/** Windows of 1,024 sets. */
const WINDOW_LEVELS = 5;
const MAX_SCANNED = 24;
const MIN_COMPLEMENTED = 2048;
const MIN_SIFTED = 1 << 14;
const SAMPLES = 32;
const DENSE_SHARE = 0.25;

/** Marks the covered sets of a range. FULL also takes its covers from the rows before, back to `historyFrom`. */
export function markCovered(
  heap: SetHeap,
  direction: Direction,
  range: MarkedRows,
  thinning: Thinning,
  historyFrom = range.from,
): void {
  if (thinning === "NONE") return;
  if (range.to - range.from <= MAX_SCANNED) {
    const { rows, width, marks, from, to } = range;
    heap.kernels.markByScan(rows, width, marks, historyFrom, from, to, Number(direction === "backward"));
    return;
  }
  const complemented = direction === "forward" && isDense(heap, range);
  if (complemented) complement(heap, { ...range, from: historyFrom });
  const marked = direction === "forward" && !complemented ? "larger" : "smaller";
  // The windows remove most of a large layer, so that far fewer sets are compared in full.
  if (thinning === "FULL" && range.to - range.from >= MIN_SIFTED)
    markSubsetPairs(heap, marked, range, "WINDOWS", historyFrom);
  markSubsetPairs(heap, marked, range, thinning, historyFrom);
  if (complemented) complement(heap, { ...range, from: historyFrom });
}

/**
 * A dense set has a great many subsets, and the test would meet them all. Among the complements it stops at the first.
 */
function isDense({ kernels }: SetHeap, { rows, width, from, to }: RowRange): boolean {
  if (to - from < MIN_COMPLEMENTED) return false;
  let bits = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    bits += kernels.cardinality(rows + (from + Math.floor((sample * (to - from)) / SAMPLES)) * width, width);
  }
  return bits > DENSE_SHARE * SAMPLES * 8 * width;
}

function complement(heap: SetHeap, { rows, width, from, to }: RowRange): void {
  const words = heap.integers(rows + from * width, ((to - from) * width) / 4);
  for (let at = 0; at < words.length; at++) words[at] = ~words[at];
}

function markSubsetPairs(
  heap: SetHeap,
  marked: Marked,
  range: MarkedRows,
  thinning: Thinning,
  historyFrom: number,
): void {
  const sets = new SetList(heap, range);
  if (thinning === "WINDOWS") {
    sets.markWithinWindows(WINDOW_LEVELS, marked, range.marks);
  } else {
    const covers = historyFrom === range.from ? sets : new SetList(heap, { ...range, from: historyFrom });
    const [smaller, larger] = marked === "larger" ? [covers, sets] : [sets, covers];
    smaller.markSubsetsOf(larger, marked, range.marks);
    if (covers !== sets) covers.free();
  }
  sets.free();
}

/**
 * Moves the uncovered rows to the front of the range, and returns where in it they were. The marks stay as they are.
 */
export function keepUncovered(heap: SetHeap, { rows, width, marks, from, to }: MarkedRows): Int32Array {
  const indices = heap.allocate(4 * (to - from));
  const kept = heap.kernels.listUncovered(indices, marks + 4 * from, 0, to - from);
  if (kept < to - from) heap.gather(rows + from * width, width, rows + from * width, indices, kept);
  heap.budget.reserve(4 * kept);
  const origins = new Int32Array(heap.integers(indices, kept));
  heap.free(indices);
  return origins;
}

/**
 * Writes what became of each set of the range, and uses up the marks. A cover may be covered in turn, but not in a
 * cycle. `firstEarlier` is the number that the proof gives row 0.
 */
export function writeFates(
  heap: SetHeap,
  writer: ByteWriter,
  { marks: address, from, to }: MarkedRows,
  firstEarlier = 0,
): void {
  const marks = heap.integers(address + 4 * from, to - from);
  const positions = heap.allocate(4 * marks.length);
  const positionOf = heap.integers(positions, marks.length);
  for (let child = 0, position = 0; child < marks.length; child++) {
    if (marks[child] === UNCOVERED) positionOf[child] = position++;
  }
  for (let child = 0; child < marks.length; child++) {
    let cover = marks[child];
    if (cover < 0) {
      writer.write(cover === DISCARDED ? USELESS : KEPT);
      continue;
    }
    while (cover >= from && marks[cover - from] !== UNCOVERED) cover = marks[cover - from];
    marks[child] = cover;
    writer.write(
      cover >= from ? COVERED_IN_LAYER + 2 * positionOf[cover - from] : COVERED_EARLIER + 2 * (firstEarlier + cover),
    );
  }
  heap.free(positions);
}

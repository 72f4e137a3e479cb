// Finds covers by comparing each set with each other, for a layer so thin that sorting would take longer. Černý's
// automaton has a layer of one set for each of its n² steps.
import { spend } from "../../../wasm/assembly/host";
import { areEqual, UNCOVERED } from "./rows";

function isSubset(small: usize, large: usize, width: usize): bool {
  for (let at: usize = 0; at < width; at += 16) {
    if (v128.any_true(v128.andnot(v128.load(small + at), v128.load(large + at)))) return false;
  }
  return true;
}

/**
 * Marks each row from `from` up to `to` with a superset, or else a subset, among those from `history` on. Of equal ones
 * the first stays.
 */
export function markByScan(
  rows: usize,
  width: usize,
  marks: usize,
  history: usize,
  from: usize,
  to: usize,
  marksSmaller: bool,
): void {
  for (let row = from; row < to; row++) {
    const own = rows + row * width;
    spend(to - history);
    for (let other = to; other-- > history && load<i32>(marks + 4 * row) === UNCOVERED; ) {
      const cover = rows + other * width;
      if (!inline.always(isSubset(select(own, cover, marksSmaller), select(cover, own, marksSmaller), width))) continue;
      if (load<i32>(marks + 4 * other) === UNCOVERED && (other < row || !areEqual(own, cover, width)))
        store<i32>(marks + 4 * row, other);
    }
  }
}

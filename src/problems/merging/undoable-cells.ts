// The usual trail of a backtracking search. Each `set` records the old value of its cell, and `undo` restores them from
// the latest back, so the cells end as they were at the mark.
import { type Budget, LimitReached } from "../../logic/budget.js";
import { resized } from "../../logic/int-list.js";

/** One flat array for all that a backtracking search changes, with a trail of the old values. */
export class UndoableCells {
  cells: Int32Array = new Int32Array(0);
  private trail: Int32Array = new Int32Array(1024);
  private trailLength = 0;

  constructor(private readonly budget: Budget) {}

  /** A point to which `undo` can return. */
  get mark(): number {
    return this.trailLength;
  }

  undo(mark: number): void {
    const { cells, trail } = this;
    for (let at = this.trailLength; at > mark; at -= 2) cells[trail[at - 2]] = trail[at - 1];
    this.trailLength = mark;
  }

  set(cell: number, value: number): void {
    if (this.trailLength === this.trail.length) this.trail = resized(this.trail, 2 * this.trailLength, this.budget);
    this.trail[this.trailLength++] = cell;
    this.trail[this.trailLength++] = this.cells[cell];
    this.cells[cell] = value;
  }

  /** It may replace `cells`. */
  protected makeRoom(count: number): void {
    if (count <= this.cells.length) return;
    const length = count + (count >>> 2) + 1024;
    // A cell must be able to hold the index of another.
    if (length >= 2 ** 31) throw new LimitReached("MEMORY");
    this.cells = resized(this.cells, length, this.budget);
  }
}

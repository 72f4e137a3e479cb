// The game that builds a word w from its beginning. A position is the family of the sets q.w, as an ascending list of
// their numbers in the usual subset automaton, which is built only as far as it is visited. Each notion depends on that
// family alone, and fails for good once a set is empty. What directs a family directs each part of it, so a part is at
// least as good as the whole.
import type { Budget } from "../../../logic/budget.js";
import type { ResetInstance } from "../../../model/instances.js";
import type { Covers, Game } from "./game.js";
import { DistinctRows, type Rows, withRoom } from "./rows.js";

const EMPTY_SET = 0;
const MAX_COVERS = 32;

/** Sorts the first `count` values, drops repeats, and returns how many are left. */
function sortDistinct(values: Int32Array, count: number): number {
  values.subarray(0, count).sort();
  let kept = 0;
  for (let at = 0; at < count; at++) if (kept === 0 || values[at] !== values[kept - 1]) values[kept++] = values[at];
  return kept;
}

export class ForwardGame implements Game {
  readonly direction = "forward";
  readonly inputCount: number;
  readonly child: Int32Array;
  readonly farthest: number;
  distance = 0;
  private readonly sets: DistinctRows;
  /** For each set and input, the number of the image plus 1, or 0 until it is needed. */
  private images: Int32Array = new Int32Array(0);
  private readonly members: Int32Array;
  private readonly tally: Int32Array;

  constructor(
    private readonly instance: ResetInstance,
    private readonly budget: Budget,
  ) {
    const { automaton, fromStates } = instance;
    this.inputCount = automaton.inputs.length;
    this.child = new Int32Array(fromStates.length);
    this.farthest = fromStates.length;
    this.members = new Int32Array(automaton.states.length);
    this.tally = new Int32Array(automaton.states.length);
    this.sets = new DistinctRows(budget);
    this.sets.intern(this.members, 0, 0);
  }

  addRoots(add: (position: Int32Array) => void): void {
    const starts = Int32Array.from(this.instance.fromStates);
    add(starts.map((_, at) => this.sets.intern(starts, at, at + 1)));
  }

  move(data: Int32Array, from: number, to: number, input: number): number {
    const { child, inputCount } = this;
    this.images = withRoom(this.images, this.sets.count * inputCount, this.budget);
    const { images } = this;
    for (let at = from; at < to; at++) {
      const cell = data[at] * inputCount + input;
      images[cell] ||= this.imageOf(data[at], input) + 1;
      if (images[cell] - 1 === EMPTY_SET) return 0;
      child[at - from] = images[cell] - 1;
    }
    const length = sortDistinct(child, to - from);
    this.distance = this.isDirected(length) ? 0 : length;
    return length;
  }

  coversAmong(positions: Rows): Covers {
    const smallest: number[] = [];
    const sizeOf = (index: number): number => positions.starts[index + 1] - positions.starts[index];
    return {
      add(index: number): void {
        if (smallest.length === MAX_COVERS && sizeOf(index) >= sizeOf(smallest[MAX_COVERS - 1])) return;
        smallest[Math.min(smallest.length, MAX_COVERS - 1)] = index;
        smallest.sort((a, b) => sizeOf(a) - sizeOf(b));
      },
      find(data: Int32Array, from: number, to: number): number {
        const { data: parts, starts } = positions;
        for (const index of smallest) {
          const end = starts[index + 1];
          let part = starts[index];
          for (let at = from; at < to && part < end && data[at] <= parts[part]; at++)
            if (data[at] === parts[part]) part++;
          if (part === end) return index;
        }
        return -1;
      },
    };
  }

  private imageOf(set: number, input: number): number {
    const { offsets, targets } = this.instance.automaton;
    const { sets, members, tally } = this;
    if ((set & 0x3f) === 0) this.budget.check();
    let count = 0;
    for (let at = sets.starts[set]; at < sets.starts[set + 1]; at++) {
      const cell = sets.data[at] * this.inputCount + input;
      for (let edge = offsets[cell]; edge < offsets[cell + 1]; edge++) {
        if (tally[targets[edge]]++ === 0) members[count++] = targets[edge];
      }
    }
    for (let at = 0; at < count; at++) tally[members[at]] = 0;
    return sets.intern(members, 0, sortDistinct(members, count));
  }

  private isDirected(length: number): boolean {
    const { child, tally } = this;
    const { data, starts } = this.sets;
    const { notion } = this.instance;
    if (notion !== "D3") return length === 1 && (notion === "D2" || starts[child[0] + 1] - starts[child[0]] === 1);
    // A state's tally is the number of leading sets that all hold it.
    let sharing = 0;
    for (let shared = true; shared && sharing < length; sharing += Number(shared)) {
      shared = false;
      for (let at = starts[child[sharing]]; at < starts[child[sharing] + 1]; at++) {
        if (tally[data[at]] !== sharing) continue;
        tally[data[at]]++;
        shared = true;
      }
    }
    for (let at = starts[child[0]]; at < starts[child[0] + 1]; at++) tally[data[at]] = 0;
    return sharing === length;
  }
}

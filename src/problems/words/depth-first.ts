// The inverse depth-first phase of Kisielewicz, Kowalski and Szykuła (see bidirectional.ts): further backward layers
// are made a piece at a time and never held whole. Every set of a layer is in some piece, and is dropped only when it
// is empty or another of that piece covers it. So the last pieces meet the target exactly when the whole layer would.
import { ByteWriter } from "../../logic/bytes.js";
import type { Word } from "../../model/instances.js";
import type { SetHeap } from "./kernels.js";
import type { Side } from "./side.js";
import type { SideIndex } from "./side-index.js";
import type { RowRange } from "./subset-test.js";
import { keepUncovered, markCovered, type Thinning, writeFates } from "./thinning.js";

export interface Descent {
  /** The first word that was met, which ends the descent. */
  word?: Word;
  /** Whether the last layer is empty. */
  exhausted: boolean;
  /** The pieces in the order in which they were made: their numbers of parents, and the fates of their children. */
  pieces: Uint8Array;
}

/** Holds the layer `thinnings.length` steps past the frontier of `backward` against the target. */
export function descend(
  heap: SetHeap,
  backward: Side,
  target: SideIndex,
  { thinnings, pieceSize, prove }: { thinnings: readonly Thinning[]; pieceSize: number; prove: boolean },
): Descent {
  const { moves } = backward;
  const { width, inputCount } = moves;
  const maxParents = Math.max(1, Math.floor(pieceSize / inputCount));
  const pieces = new ByteWriter(heap.budget);
  let exhausted = true;

  function visit(depth: number, sets: RowRange, inputsTo: (row: number) => number[]): Word | undefined {
    if (depth === thinnings.length) {
      exhausted &&= sets.to === sets.from;
      return target.meet(sets, inputsTo);
    }
    const thinning = thinnings[depth];
    const count = sets.to - sets.from;
    const parents = Math.ceil(count / Math.ceil(count / maxParents));
    let word: Word | undefined;
    for (let first = sets.from; first < sets.to && !word; first += parents) {
      const size = Math.min(parents, sets.to - first);
      const to = size * inputCount;
      const children = { rows: heap.allocate(to * width), marks: heap.allocate(4 * to), width, from: 0, to };
      moves.expand(children.rows, children.marks, sets.rows + first * width, size);
      markCovered(heap, "backward", children, thinning);
      // Without thinning even the empty sets stay, which costs less than to close their gaps.
      const origins = thinning === "NONE" ? undefined : keepUncovered(heap, children);
      pieces.write(2 * size + Number(origins !== undefined));
      if (prove && origins) writeFates(heap, pieces, children);
      heap.free(children.marks);
      word = visit(depth + 1, { rows: children.rows, width, from: 0, to: origins?.length ?? to }, (row) => {
        const origin = origins?.[row] ?? row;
        return [origin % inputCount, ...inputsTo(first + Math.floor(origin / inputCount))];
      });
      heap.free(children.rows);
    }
    return word;
  }

  const word = visit(0, backward.frontier, (row) => backward.inputsTo(row));
  return { word, exhausted, pieces: pieces.bytes };
}

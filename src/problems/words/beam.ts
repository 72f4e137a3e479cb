// A beam search carries one side on with only its most promising sets: the smallest forward, the largest backward. Each
// set is a true image or preimage, so a meeting with the other side is a witness. Sets are dropped without a cover, so
// a beam gives only upper bounds. Backward, it is the Cut-Off IBFS (inverse breadth-first search) of Kowalski and
// Szykuła, "A New Heuristic Synchronizing Algorithm".

import type { Word } from "../../model/instances.js";
import type { Address } from "../../wasm/heap.js";
import { type SetHeap, UNCOVERED } from "./kernels.js";
import { type Side, traceBack } from "./side.js";
import type { SideIndex } from "./side-index.js";

export interface BeamShape {
  readonly width: number;
  readonly steps: number;
}

/**
 * A target of several layers also finds the words that a step or two less would have, and so is not asked at every
 * step.
 */
const STEPS_BETWEEN_MEETINGS = 3;

/** The first word that a beam from the frontier of `side` finds, and the number of sets that it made. */
export function beamSearch(
  heap: SetHeap,
  side: Side,
  target: SideIndex,
  shape: BeamShape,
): { word?: Word; made: number } {
  const { kernels } = heap;
  const { moves, frontier, frontierSize } = side;
  const { width, inputCount, bitCount } = moves;
  const maxCandidates = Math.max(frontierSize, shape.width * inputCount);
  const seenSlots = 2 ** Math.ceil(Math.log2(2 * maxCandidates + 1024));
  const sizes = [shape.width * width, shape.width * inputCount * width, 4 * maxCandidates, 4 * maxCandidates];
  const blocks = [...sizes, 4 * shape.width, 4 * (bitCount + 1), 8 * seenSlots].map((bytes) => heap.allocate(bytes));
  const [beam, children, marks, ranks, indices, counts, seen] = blocks;
  heap.bytes(seen, 8 * seenSlots).fill(0);

  function keepBest(rows: Address, count: number): Int32Array {
    const largeIsGood = Number(side.direction === "backward");
    kernels.rankRows(ranks, counts, rows, marks, count, width, seen, seenSlots - 1, bitCount, largeIsGood);
    const kept = kernels.listBest(indices, ranks, counts, count, bitCount, shape.width);
    heap.gather(beam, width, rows, indices, kept);
    return new Int32Array(heap.integers(indices, kept));
  }

  heap.integers(marks, frontierSize).fill(UNCOVERED);
  const roots = keepBest(frontier.rows + frontier.from * width, frontierSize);
  const origins: Int32Array[] = [];
  const inputsTo = (row: number): number[] => {
    const { inputs, root } = traceBack(origins, row, inputCount);
    return inputs.concat(side.inputsTo(frontier.from + roots[root]));
  };

  let word: Word | undefined;
  let made = frontierSize;
  for (let size = roots.length; size > 0 && origins.length < shape.steps && !word; ) {
    moves.expand(children, marks, beam, size);
    made += size * inputCount;
    origins.push(keepBest(children, size * inputCount));
    size = origins[origins.length - 1].length;
    const due =
      target.layerCount <= STEPS_BETWEEN_MEETINGS ||
      size < shape.width ||
      (shape.steps - origins.length) % STEPS_BETWEEN_MEETINGS === 0;
    if (due) word = target.meet({ rows: beam, width, from: 0, to: size }, inputsTo);
  }
  heap.free(...blocks);
  return { word, made };
}

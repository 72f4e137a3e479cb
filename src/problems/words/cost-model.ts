// Foretells the sizes of the layers to come from their growth so far, and from that the cheapest way to a given length.
// It only chooses among steps that are all sound, so a bad guess costs time or memory, and never gives a wrong length.
// Szykuła and Zyzik (see bidirectional.ts) also steer their search by a cost model.
import type { SetHeap } from "./kernels.js";
import type { Side } from "./side.js";
import { SetList } from "./subset-test.js";
import type { Thinning } from "./thinning.js";

/** A forward set is kept and indexed, in memory that is new to the process; a backward set is used once. */
const FORWARD_COST = 1.5;
const ALWAYS_THINNED_IN_FULL = 2048;
/** Among the hundreds of inputs of a circuit, most children of a set are covered by a few others. */
const MAX_EXPECTED_CHILDREN = 8;
/** A side that does not grow counts as growing this much, since the forecast divides by the logarithms. */
const MIN_GROWTH = 1.01;
const SLOW_GROWTH = 1.3;
/** So far from the end, a layer's cost is nothing beside that of the last ones. */
const FAR_STEPS = 16;
/** The last few layers are left unthinned as long as that makes the very last at most this much larger. */
const MAX_UNTHINNED = 3;
const TOLERATED_EXCESS = 1.4;
/** Larger pieces of a layer meet faster for each set, but cost more in fresh memory. */
const LARGEST_PIECE_BYTES = 3 << 24;
const LARGEST_STORED_BYTES = 1 << 24;
const ALWAYS_FITTING_BYTES = 1 << 22;
const SMALLEST_PIECE_BYTES = 1 << 18;
const MIN_THIN_DEPTH = 64;
const MAX_THIN_SETS = 12;
const SORT_BYTES = 20;

/** The size of the layer `steps` past the frontier. */
export function sizeAfter({ frontierSize, growth }: Side, steps: number): number {
  return frontierSize * Math.max(1, growth) ** steps;
}

/** How many of the `steps` that are left should be forward ones, so that both sides end at the same cost. */
export function forwardShare(forward: Side, backward: Side, steps: number): number {
  const [forwardRate, backwardRate] = [forward, backward].map(({ growth }) => Math.log(Math.max(MIN_GROWTH, growth)));
  const lead = Math.log(backward.frontierSize / (FORWARD_COST * forward.frontierSize));
  return Math.max(0, Math.min(steps, Math.round((lead + steps * backwardRate) / (forwardRate + backwardRate))));
}

/** The bytes of the sets that `steps` more steps would make. */
export function workAhead(forward: Side, backward: Side, steps: number): number {
  const share = forwardShare(forward, backward, steps);
  return 2 * backward.moves.width * (sizeAfter(forward, share) + sizeAfter(backward, steps - share));
}

/** Whether the side is still small, or may stay so. It then depends on every cover being found. */
export function growsSlowly(side: Side): boolean {
  return (
    side.frontierSize * Math.min(side.moves.inputCount, MAX_EXPECTED_CHILDREN) <= ALWAYS_THINNED_IN_FULL ||
    side.growth < SLOW_GROWTH
  );
}

/** A side that has stayed so narrow for long is as quick as any beam. */
export function isThin({ depth, frontierSize }: Side): boolean {
  return depth >= MIN_THIN_DEPTH && frontierSize <= MAX_THIN_SETS;
}

/** For a step that this side will follow with `ownSteps` more, out of `allSteps` for both. */
export function thinningFor(side: Side, ownSteps: number, allSteps: number): Thinning {
  if (growsSlowly(side) || allSteps > FAR_STEPS) return "FULL";
  const excess = (side.moves.inputCount / side.growth) ** (ownSteps + 1);
  return ownSteps === 0 || (ownSteps < MAX_UNTHINNED && excess <= TOLERATED_EXCESS) ? "NONE" : "WINDOWS";
}

/** The most that a set takes while it is stored, sorted and indexed, with its origin and its fate. */
function bytesPerSet({ moves }: Side): number {
  return moves.width + 4 + SetList.bytesPerSet(moves.width) + SORT_BYTES + 12;
}

/** Whether the next layer fits in this share of the memory that is left. */
export function stepFits(heap: SetHeap, side: Side, share: number): boolean {
  const bytes = (side.stored.to + side.frontierSize * side.moves.inputCount) * bytesPerSet(side);
  return bytes < ALWAYS_FITTING_BYTES || bytes <= share * heap.recentRoom;
}

/** The sets of the largest backward layer that is kept whole. */
export function largestStored({ moves }: Side): number {
  return LARGEST_STORED_BYTES / moves.width;
}

/** How many sets of each of `depth` depth-first layers may be held at once. */
export function pieceSize(heap: SetHeap, side: Side, depth: number): number {
  const fitting = heap.room / 2 / (depth * (side.moves.width + 4) + bytesPerSet(side));
  return Math.ceil(
    Math.max(SMALLEST_PIECE_BYTES / side.moves.width, Math.min(fitting, LARGEST_PIECE_BYTES / side.moves.width)),
  );
}

/** A beam holds its sets, their children, and the origins of all its steps. */
export function beamWidthThatFits(heap: SetHeap, side: Side, wanted: number, steps: number): number {
  const fitting = heap.room / 2 / ((side.moves.inputCount + 1) * bytesPerSet(side) + 4 * steps);
  return Math.max(1, Math.ceil(Math.min(wanted, fitting)));
}

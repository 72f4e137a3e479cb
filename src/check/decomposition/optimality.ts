// Works out from the witness alone which allocations would beat it, and demands that each fits into a refuted one. A
// decomposition carries over to every allocation that its own fits into, so it is enough to list the largest rivals,
// and a refutation covers all that fit into it. encodings/decomposition/allocation.ts has the orders and their source.
import {
  type Allocation,
  type AllocationsProof,
  allocations,
  compareEvenness,
  fitsInto,
  MIN_SIZE,
  showAllocation,
  sizesOf,
  totalOf,
} from "../../encodings/decomposition/allocation.js";
import type { Budget } from "../../logic/budget.js";
import type { DecompositionInstance } from "../../model/instances.js";
import type { Proof } from "../../model/proofs/proof.js";
import { demand, type ProofOptions } from "../problem-checker.js";
import { checkRefutations } from "./refutations.js";
import type { StatedDecompositions } from "./witness.js";

/** An allocation with still fewer states fits into one with one state fewer, by growing its largest part. */
function* smallerOrMoreEven(sizes: Allocation, parts: number | null): Generator<Allocation> {
  const total = totalOf(sizes);
  yield* allocations(total - 1, parts);
  for (const rival of allocations(total, parts)) if (compareEvenness(rival, sizes) < 0) yield rival;
}

/** The largest allocations within `corner` that `point` does not fit into: each falls short of it at one place. */
function cutAway(corner: Allocation, point: Allocation): Allocation[] {
  if (!fitsInto(point, corner)) return [corner];
  return point.flatMap((size, place) =>
    size > MIN_SIZE ? [corner.map((most, at) => (at <= place ? Math.min(most, size - 1) : most))] : [],
  );
}

/**
 * The largest allocations that no point fits into. One large DFA agrees with any sample, so a whole frontier has a
 * point (2, ..., 2, n), which leaves only sizes below n. Without that point a size stays infinite, and nothing refutes
 * it.
 */
function belowFrontier(points: readonly Allocation[], budget: Budget): Allocation[] {
  let corners: Allocation[] = [points[0].map(() => Infinity)];
  for (const point of points) {
    const pieces = corners.flatMap((corner) => cutAway(corner, point));
    corners = [];
    for (const piece of pieces) {
      budget.check();
      if (corners.some((corner) => fitsInto(piece, corner))) continue;
      corners = [...corners.filter((corner) => !fitsInto(corner, piece)), piece];
    }
  }
  return corners;
}

function demandCovered(rivals: Iterable<Allocation>, refuted: readonly Allocation[], budget: Budget): void {
  for (const rival of rivals) {
    budget.check();
    demand(!rival.includes(Infinity), "the frontier lacks the point at which one DFA does all the work");
    const isRefuted = refuted.some((sizes) => fitsInto(rival, sizes));
    demand(isRefuted, `the proof does not rule out the sizes ${showAllocation(rival)}`);
  }
}

/** The proof is of the kind "allocations", or else trivial: it refutes nothing. */
export function checkOptimality(
  instance: DecompositionInstance,
  { decompositions }: StatedDecompositions,
  proof: Proof,
  budget: Budget,
  options?: ProofOptions,
): void {
  const refuted =
    proof.kind === "allocations" ? checkRefutations(instance.sample, proof as AllocationsProof, budget, options) : [];
  const points = decompositions.map(sizesOf);
  const rivals =
    instance.objective === "PARETO" ? belowFrontier(points, budget) : smallerOrMoreEven(points[0], instance.parts);
  demandCovered(rivals, refuted, budget);
}

export function checkLowerBound(
  { sample, parts }: DecompositionInstance,
  bound: number,
  proof: AllocationsProof,
  budget: Budget,
  options?: ProofOptions,
): void {
  demand(
    Number.isFinite(bound),
    "every sample has a decomposition, so a proof that there is none does not suit this problem",
  );
  const refuted = checkRefutations(sample, proof, budget, options);
  const isWithinReach = bound < MIN_SIZE * (parts ?? 1) || refuted.some((sizes) => totalOf(sizes) >= bound);
  demand(isWithinReach, `the proof rules out no sizes that add up to ${bound}`);
  demandCovered(allocations(bound, parts), refuted, budget);
}

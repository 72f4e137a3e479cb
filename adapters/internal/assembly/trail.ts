// The assignment, and the order in which it was made. A literal is twice its variable, plus one if negated. Variable 0
// is always true, so that the literal FALSE can fill up a clause.
import { widened } from "./memory";

export const FALSE: i32 = 1;
export const NO_CLAUSE: i32 = -1;

// The fields of a variable's record.
export const LEVEL: usize = 0;
export const REASON: usize = 4;
/** At the root, the name of its unit clause. */
export const UNIT_NAME: usize = 8;
/** A byte each. The mark is 0 between the steps that use it. */
export const MARK: usize = 12;
export const SAVED_PHASE: usize = 13;
export const TARGET_PHASE: usize = 14;

/** A byte for each literal: 1 for true, -1 for false, 0 for unassigned. */
export let values: usize = 0;
export let records: usize = 0;
export let trail: usize = 0;
export let trailLength: i32 = 0;
/** Level 0, the root, holds what the clauses imply by themselves. */
export let level: i32 = 0;
/** By level, the length of the trail before the next decision. */
let levelEnds: usize = 0;

export function growTrail(count: i32, newCount: i32): void {
  values = widened(values, count, newCount, 2);
  records = widened(records, count, newCount, 16);
  trail = widened(trail, count, newCount, 4);
  levelEnds = widened(levelEnds, count, newCount, 4);
  store<i8>(values, 1);
  store<i8>(values + FALSE, -1);
}

export function truthOf(literal: i32): i32 {
  return load<i8>(values + literal);
}

export function recordOf(literal: i32): usize {
  return records + ((literal >> 1) << 4);
}

export function literalAt(position: i32): i32 {
  return load<i32>(trail + (position << 2));
}

export function endOfLevel(which: i32): i32 {
  return load<i32>(levelEnds + (which << 2));
}

export function setTrailLength(length: i32): void {
  trailLength = length;
}

export function assign(literal: i32, reason: i32): void {
  store<i8>(values + literal, 1);
  store<i8>(values + (literal ^ 1), -1);
  store<i32>(recordOf(literal), level, LEVEL);
  store<i32>(recordOf(literal), reason, REASON);
  store<i32>(trail + (trailLength++ << 2), literal);
}

export function decide(literal: i32): void {
  store<i32>(levelEnds + (level++ << 2), trailLength);
  assign(literal, NO_CLAUSE);
}

/** The caller has unassigned the literals above the level. */
export function returnTo(lower: i32): void {
  trailLength = endOfLevel(lower);
  level = lower;
}

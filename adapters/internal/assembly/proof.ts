// The steps of the proof, for ../../derivation.ts. A step is a clause with its hints: clauses that are unit one after
// another once its literals are false, until one is false. An assignment at the root is derived once, as a unit clause,
// and later steps name only that.
import { moved, put } from "./memory";
import { recordOf, truthOf, UNIT_NAME } from "./trail";

/** The host copies them. */
declare function takeSteps(from: usize, to: usize): void;

const LARGEST_BUFFER: usize = 1 << 20;

export let proves: bool = false;
let buffer: usize = 0;
let capacity: usize = 0;
let used: usize = 0;
let lastName: i32 = 0;

export function recordProof(): void {
  proves = true;
}

export function flushProof(): void {
  if (used) takeSteps(buffer, buffer + used);
  used = 0;
}

/** Writes the literals, and returns the address of the first hint. */
export function beginStep(from: usize, to: usize, hintBytes: usize): usize {
  const bytes = to - from + hintBytes + 12;
  if (used + bytes > capacity) {
    flushProof();
    if (capacity < max(bytes, LARGEST_BUFFER)) {
      capacity = max(bytes, 2 * capacity + 4096);
      buffer = moved(buffer, 0, capacity);
    }
  }
  let at = buffer + used + 4;
  for (let literal = from; literal < to; literal += 4) at = put(at, load<i32>(literal));
  return put(at, 0);
}

/** Returns the name of the step. */
export function endStep(lastHintEnd: usize): i32 {
  const end = put(lastHintEnd, 0);
  store<i32>(buffer + used, i32(end - buffer - used) >> 2);
  used = end - buffer;
  return --lastName;
}

/** The name of the clause `kept`, which is the clause `whole` without the literals that are false at the root. */
export function shortened(kept: usize, keptEnd: usize, whole: usize, wholeEnd: usize, name: i32): i32 {
  if (!proves) return 0;
  let at = beginStep(kept, keptEnd, wholeEnd - whole + 4);
  for (let literal = whole; literal < wholeEnd; literal += 4) {
    if (truthOf(load<i32>(literal)) < 0) at = put(at, load<i32>(recordOf(load<i32>(literal)), UNIT_NAME));
  }
  return endStep(put(at, name));
}

// Machines with few errors, by local search. Merging decides each transition once, on the evidence so far, and where
// errors are allowed a wrong merge shows too late. So this search keeps a whole table of targets, and changes one at a
// time. Each transition gets the output that it meets most often, as in Lucas and Reynolds, "Learning Deterministic
// Finite Automata with a Smart State Labeling Evolutionary Algorithm". It proves nothing.
import type { Random } from "../../model/random.js";
import type { Wiring } from "./wiring.js";

/** Work that yields after each change, so that it can be paused or given up. */
type Steps = Generator<void, void>;

/** For a machine that was found otherwise: enough for some rounds over ten states and some thousand steps. */
const MAX_WORK_TO_MEND = 3e6;
/** The chance that a transition is tried for a new state. Below 1, each try grows another machine. */
const SPLIT_CHANCE = 0.7;

/** Gives each transition its best target in turn, until a whole round gains nothing. */
function* descend(wiring: Wiring, random: Random): Steps {
  const { next, stateCount } = wiring;
  let transition = random.below(next.length);
  for (let left = next.length; left > 0; left--, transition = (transition + 1) % next.length) {
    const first = next[transition];
    let best = first;
    let fewest = wiring.errors;
    let equals = 1;
    for (let offset = 1; offset < stateCount; offset++) {
      wiring.retarget(transition, (first + offset) % stateCount);
      if (wiring.errors < fewest) {
        fewest = wiring.errors;
        equals = 0;
        left = next.length;
      }
      // Each of the targets that are equally good has the same chance.
      if (wiring.errors === fewest && random.below(++equals) === 0) best = next[transition];
    }
    wiring.retarget(transition, best);
    yield;
  }
}

/** One transition gets a copy of its target. The loops of the copy either stay in it or lead to the original. */
function* addState(wiring: Wiring, random: Random): Steps {
  const { next: smaller, stateCount: copy } = wiring;
  const next = new Int32Array((smaller.length / copy) * (copy + 1));
  next.set(smaller);
  wiring.load(next);
  const start = random.below(smaller.length);
  let best = { transition: start, looped: copy, errors: Infinity };
  for (let at = 0; at < smaller.length; at++) {
    if (random.fraction() > SPLIT_CHANCE) continue;
    const transition = (start + at) % smaller.length;
    for (const looped of [copy, smaller[transition]]) {
      wiring.copyState(smaller[transition], copy, looped);
      wiring.retarget(transition, copy);
      if (wiring.errors < best.errors) best = { transition, looped, errors: wiring.errors };
      wiring.retarget(transition, smaller[transition]);
    }
    yield;
  }
  wiring.copyState(smaller[best.transition], copy, best.looped);
  wiring.retarget(best.transition, copy);
}

/** Another state takes what led to it, and the last one takes its number. */
function dropState(wiring: Wiring, random: Random): void {
  const { next, stateCount } = wiring;
  const width = next.length / stateCount;
  const last = stateCount - 1;
  const dropped = 1 + random.below(last);
  const heir = random.below(last);
  const renamed = next
    .map((target) => (target === dropped ? heir : target))
    .map((target) => (target === last ? dropped : target));
  wiring.load(renamed.copyWithin(dropped * width, last * width).slice(0, last * width));
}

/** Takes errors out of the table. A machine that only just keeps the allowance has needless ones. */
export function mend(wiring: Wiring, random: Random): void {
  const lastWork = wiring.work + MAX_WORK_TO_MEND;
  for (const _ of descend(wiring, random)) if (wiring.work > lastWork) return;
}

/**
 * For ever adds states until a machine keeps the allowance or has no more room, and then takes some away. The room
 * grows slowly, since small machines are quick to try.
 */
export function* rewire(
  wiring: Wiring,
  random: Random,
  wanted: () => number,
  offer: (next: Int32Array) => void,
): Steps {
  for (let room = 1; ; room++) {
    yield* descend(wiring, random);
    while (!wiring.keepsAllowance && wiring.stateCount < Math.min(room, wanted())) {
      yield* addState(wiring, random);
      yield* descend(wiring, random);
    }
    if (wiring.keepsAllowance) offer(wiring.next);
    const kept = Math.ceil(Math.sqrt(random.fraction()) * (Math.min(wiring.stateCount, wanted()) - 1));
    while (wiring.stateCount > Math.max(1, kept)) dropState(wiring, random);
  }
}

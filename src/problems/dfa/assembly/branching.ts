// Which transition to decide next, and in which order to try its cases: much as in ../../merging/branching.ts, on
// suffix tables. A state is left out of the cases only when some suffix has one label after it and the other after the
// transition. Merges only add labels, so such a clash is final. All else here affects only the size of the search tree.
import {
  isPending,
  rowOf,
  spare,
  stateCountOf,
  tabulate,
  targetOf,
  transitionAt,
} from "../../../encodings/dfa/assembly/frames";
import {
  cacheOf,
  heightOf,
  intersect,
  REJECTED_BITS,
  tableBytes,
  UNKNOWN,
  writeOpposite,
} from "../../../encodings/dfa/assembly/tables";

/** Only the heaviest transitions are tried against the states. */
const CANDIDATES: usize = 32;
/** A new state uses up room, so its subtree is small beside that of a merge. */
const PROMOTION: f32 = 0.25;
export const NONE: usize = 255;
/** As in evidence.ts. */
const EVIDENCE_PER_BIT: i32 = 16;

let rejectedSurprise: i32;
let acceptedSurprise: i32;
/** Room for a sorted list of numbers. */
let ranking: usize;

export function prepareBranching(scratch: usize, rejected: i32, accepted: i32): void {
  ranking = scratch;
  rejectedSurprise = rejected;
  acceptedSurprise = accepted;
}

/** The surprise of the labels that two tables share. */
function evidence(one: usize, other: usize, bytes: usize): i32 {
  let all: u64 = 0;
  let rejected: u64 = 0;
  for (let at: usize = 0; at < bytes; at += 8) {
    const bits = load<u64>(one + at) & load<u64>(other + at);
    all += popcnt(bits);
    rejected += popcnt(bits & REJECTED_BITS);
  }
  return i32(rejected) * rejectedSurprise + i32(all - rejected) * acceptedSurprise;
}

function weightOf(table: usize): i32 {
  if (load<i32>(cacheOf(table)) === UNKNOWN)
    store<i32>(cacheOf(table), evidence(table, table, tableBytes(heightOf(table))));
  return load<i32>(cacheOf(table));
}

/** Inserts an item below 256 into the ranking, which has `count` items, the highest score first. */
function rank(count: usize, item: usize, score: i32): void {
  const key = (u64(score) << 8) | u64(255 - item);
  let at = ranking + 8 * count;
  for (; at > ranking && load<u64>(at - 8) < key; at -= 8) store<u64>(at, load<u64>(at - 8));
  store<u64>(at, key);
}

function ranked(position: usize): usize {
  return 255 - usize(load<u8>(ranking + 8 * position));
}

/** The states that the transition is not known to clash with. A clash lasts in all later frames. */
function optionsOf(frame: usize, transition: usize): u64 {
  return ~load<u64>(transitionAt(frame, transition), 8) & (u64(-1) >> (64 - stateCountOf(frame)));
}

/** The pending transition with the fewest cases for the root of its weight, or NONE. */
export function chooseTransition(frame: usize, room: usize): usize {
  let count: usize = 0;
  for (let transition: usize = 0; transition < 2 * stateCountOf(frame); transition++) {
    if (!inline.always(isPending(frame, transition))) continue;
    inline.always(rank(count, transition, inline.always(weightOf(targetOf(frame, transition)))));
    count = min(count + 1, CANDIDATES);
  }
  let height = 0;
  for (let at: usize = 0; at < count; at++) height = max(height, heightOf(targetOf(frame, ranked(at))));
  tabulate(frame, height);

  const promotions: f32 = room > 0 ? PROMOTION : 0;
  let best = NONE;
  let bestCost = f32.MAX_VALUE;
  for (let at: usize = 0; at < count; at++) {
    const transition = ranked(at);
    const table = targetOf(frame, transition);
    const worth = sqrt(f32(inline.always(weightOf(table))));
    const bytes = inline.always(writeOpposite(spare, table));
    const tooMany = max(bestCost * worth - promotions, 1);
    let merges: f32 = 0;
    let clashes: u64 = 0;
    for (let left = optionsOf(frame, transition); left !== 0 && merges < tooMany; left &= left - 1) {
      if (inline.always(intersect(spare, rowOf(usize(ctz(left))), bytes))) clashes |= left & -left;
      else merges++;
    }
    const memory = transitionAt(frame, transition) + 8;
    store<u64>(memory, load<u64>(memory) | clashes);
    if (merges === 0) return transition;
    if (merges >= tooMany) continue;
    best = transition;
    bestCost = (merges + promotions) / worth;
  }
  return best;
}

/** Lists the states that the transition just chosen may lead to, the likeliest last, and returns how many. */
export function listCases(frame: usize, transition: usize, room: usize, list: usize): usize {
  const table = targetOf(frame, transition);
  const bytes = tableBytes(heightOf(table));
  let count: usize = 0;
  if (room > 0) rank(count++, stateCountOf(frame), EVIDENCE_PER_BIT * (31 - clz<i32>(i32(room))));
  for (let left = optionsOf(frame, transition); left !== 0; left &= left - 1) {
    const state = usize(ctz(left));
    rank(count++, state, evidence(table, rowOf(state), bytes));
  }
  for (let at: usize = 0; at < count; at++) store<u8>(list + at, ranked(count - 1 - at));
  return count;
}

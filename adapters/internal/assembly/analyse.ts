// Conflict analysis: resolve the false clause with reasons, latest first, until one literal of the present level is
// left, the first unique implication point. The result follows by resolution, so adding it loses no model. All its
// literals are false, so after a jump back to the highest level of the others it asserts that one. The idea is from
// Marques-Silva and Sakallah, "GRASP: A Search Algorithm for Propositional Satisfiability".
//
// A literal of the result is redundant when every path back through its reasons ends in the clause or at the root,
// after Sörensson and Biere, "Minimizing Learned Clauses". Resolving with those reasons removes it and adds no other.
// Verdicts are remembered, so the whole pass is linear.
import { arena, LITERALS, NAME, SIZE, TAG } from "./arena";
import { moved, put, widened } from "./memory";
import { bump, decay } from "./order";
import { beginStep, endStep, proves } from "./proof";
import { freshTag, glueOf, PERMANENT } from "./reduce";
import { LEVEL, level, MARK, NO_CLAUSE, REASON, recordOf, trail, trailLength, UNIT_NAME } from "./trail";

// The marks of variables. Those from SEEN on need no further reason.
const NOT_IMPLIED: u8 = 1;
/** By the clause, though the proof has not named its reason yet. */
const IMPLIED: u8 = 2;
const SEEN: u8 = 3;
const GREATEST_DEPTH: i32 = 200;

/** The asserted literal first, then one of the highest level among the others. */
export let learned: usize = 0;
export let learnedEnd: usize = 0;
export let learnedName: i32 = 0;
export let glue: i32 = 0;
export let jumpLevel: i32 = 0;

/** The literals whose marks have to be cleared. */
let marked: usize = 0;
let markedEnd: usize = 0;
/** The names of the clauses that were resolved. Those of the root's units stand before it, from the end backward. */
let chain: usize = 0;
let chainEnd: usize = 0;
let units: usize = 0;
/** By level: a stamp, and how many literals of the clause the level holds. */
let levels: usize = 0;
let stamp: u32 = 0;
let stack: usize = 0;
let stackEnd: usize = 0;

export function growAnalysis(count: i32, newCount: i32): void {
  learned = widened(learned, count, newCount, 4);
  marked = widened(marked, count, newCount, 4);
  chain = widened(chain ? chain - 4 * count : 0, count, newCount, 8) + 4 * newCount;
  levels = widened(levels, count, newCount, 8);
  if (!stack) growStack(0, 0);
}

function entryOf(literal: i32): usize {
  return levels + (load<u32>(recordOf(literal), LEVEL) << 3);
}

function countLevels(from: usize, to: usize): i32 {
  const now = ++stamp;
  let count = 0;
  for (let at = from; at < to; at += 4) {
    const entry = inline.always(entryOf(load<i32>(at)));
    count += i32(load<u32>(entry) !== now);
    store<u32>(entry, now);
  }
  return count;
}

/** A used clause is safe from the next reduction, and may rise to a better tier. */
function noteUse(header: usize): void {
  const present = countLevels(header + LITERALS, header + LITERALS + load<u32>(header, SIZE));
  store<i32>(header, freshTag(min(present, glueOf(load<i32>(header, TAG)))), TAG);
}

function resolveToImplicationPoint(conflict: i32): void {
  let position = trail + (trailLength << 2);
  let others = learned + 4;
  let seen = marked;
  let open = 0;
  chainEnd = units = chain;
  for (let header = arena + conflict; ; ) {
    if (load<i32>(header, TAG) !== PERMANENT) noteUse(header);
    chainEnd = put(chainEnd, load<i32>(header, NAME));
    for (let at = header, end = header + load<u32>(header, SIZE); at < end; at += 4) {
      const literal = load<i32>(at, LITERALS);
      const record = inline.always(recordOf(literal));
      if (load<u8>(record, MARK)) continue;
      store<u8>(record, SEEN, MARK);
      seen = put(seen, literal);
      const own = load<i32>(record, LEVEL);
      if (own === 0) {
        units -= 4;
        store<i32>(units, load<i32>(record, UNIT_NAME));
        continue;
      }
      inline.always(bump(literal >> 1));
      store<i32>(others, literal);
      others += usize(own !== level) << 2;
      open += i32(own === level);
    }
    do position -= 4;
    while (!load<u8>(inline.always(recordOf(load<i32>(position))), MARK));
    if (--open === 0) break;
    header = arena + load<i32>(recordOf(load<i32>(position)), REASON);
  }
  store<i32>(learned, load<i32>(position) ^ 1);
  learnedEnd = others;
  markedEnd = seen;
}

function reasonIsImplied(record: usize, depth: i32): bool {
  const reason = load<i32>(record, REASON);
  if (reason === NO_CLAUSE || depth > GREATEST_DEPTH) return false;
  for (let at = arena + reason, end = at + load<u32>(at, SIZE); at < end; at += 4) {
    const literal = load<i32>(at, LITERALS);
    const cause = inline.always(recordOf(literal));
    const mark = load<u8>(cause, MARK);
    if (mark >= IMPLIED || cause === record) continue;
    const own = load<u32>(cause, LEVEL);
    if (own === 0) continue;
    if (mark === NOT_IMPLIED || load<i32>(levels + (own << 3), 4) === 0) return false;
    const isImplied = reasonIsImplied(cause, depth + 1);
    store<u8>(cause, isImplied ? IMPLIED : NOT_IMPLIED, MARK);
    markedEnd = put(markedEnd, literal);
    if (!isImplied) return false;
  }
  return true;
}

/** Returns the old end. The redundant literals lie between the two. */
function minimise(): usize {
  const end = learnedEnd;
  for (let at = learned + 4; at < end; at += 4) {
    const entry = inline.always(entryOf(load<i32>(at)));
    store<i32>(entry, load<i32>(entry, 4) + 1, 4);
  }
  learnedEnd = learned + 4;
  for (let at = learned + 4; at < end; at += 4) {
    const literal = load<i32>(at);
    // A literal that is alone on its level leads back to that level's decision.
    if (load<i32>(inline.always(entryOf(literal)), 4) > 1 && reasonIsImplied(recordOf(literal), 0)) {
      store<u8>(recordOf(literal), IMPLIED, MARK);
      continue;
    }
    store<i32>(at, load<i32>(learnedEnd));
    learnedEnd = put(learnedEnd, literal);
  }
  for (let at = learned + 4; at < end; at += 4) store<i32>(inline.always(entryOf(load<i32>(at))), 0, 4);
  return end;
}

/** Writes the hints that make an implied literal false, each after those that it rests on. */
function explain(literal: i32, firstHint: usize): usize {
  let hint = firstHint;
  // A literal is complemented on the stack once its causes lie above it. One that is met again is passed over.
  for (let top = put(stack, literal); top > stack; ) {
    top -= 4;
    const next = load<i32>(top);
    const record = inline.always(recordOf(next < 0 ? ~next : next));
    const header = arena + load<i32>(record, REASON);
    if (next < 0) hint = put(hint, load<i32>(header, NAME));
    if (next < 0 || load<u8>(record, MARK) === SEEN) continue;
    store<u8>(record, SEEN, MARK);
    if (top + 4 + load<u32>(header, SIZE) > stackEnd) top = growStack(top, load<u32>(header, SIZE));
    top = put(top, ~next);
    for (let at = header, end = header + load<u32>(header, SIZE); at < end; at += 4) {
      const cause = inline.always(recordOf(load<i32>(at, LITERALS)));
      const mark = load<u8>(cause, MARK);
      if (mark === IMPLIED) top = put(top, load<i32>(at, LITERALS));
      if (mark !== 0) continue;
      store<u8>(cause, SEEN, MARK);
      markedEnd = put(markedEnd, load<i32>(at, LITERALS));
      hint = put(hint, load<i32>(cause, UNIT_NAME));
    }
  }
  return hint;
}

/** Returns the new address of the top. */
function growStack(top: usize, more: usize): usize {
  const used = top - stack;
  stack = moved(stack, used, 2 * (used + more) + 64);
  stackEnd = stack + 2 * (used + more) + 64;
  return stack + used;
}

/** Each assigned variable gives at most one hint. */
function derive(redundantEnd: usize): i32 {
  let hint = beginStep(learned, learnedEnd, 4 * trailLength + 4);
  for (let at = units; at < chain; at += 4) hint = put(hint, load<i32>(at));
  for (let at = learnedEnd; at < redundantEnd; at += 4) hint = explain(load<i32>(at), hint);
  for (let at = chainEnd; at > chain; at -= 4) hint = put(hint, load<i32>(at - 4));
  return endStep(hint);
}

function findJumpLevel(): void {
  jumpLevel = 0;
  for (let at = learned + 4; at < learnedEnd; at += 4) {
    const literal = load<i32>(at);
    if (load<i32>(recordOf(literal), LEVEL) <= jumpLevel) continue;
    jumpLevel = load<i32>(recordOf(literal), LEVEL);
    store<i32>(at, load<i32>(learned, 4));
    store<i32>(learned, literal, 4);
  }
}

export function analyse(conflict: i32): void {
  resolveToImplicationPoint(conflict);
  const redundantEnd = minimise();
  if (proves) learnedName = derive(redundantEnd);
  for (let at = marked; at < markedEnd; at += 4) store<u8>(inline.always(recordOf(load<i32>(at))), 0, MARK);
  glue = countLevels(learned, learnedEnd);
  findJumpLevel();
  decay();
}

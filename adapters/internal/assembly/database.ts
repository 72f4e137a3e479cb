// The solver's clauses, and what follows from them at the root. An assignment at the root holds in every model, so
// dropping a clause that it makes true, or a literal that it makes false, changes no answer. A shortened clause is
// derived as a step of its own, so each clause's name stands for just its literals.
import { allocate, arena, arenaEnd, emptyArena, LITERALS, NAME, nextClause, SIZE, TAG } from "./arena";
import { put, widened } from "./memory";
import { shortened } from "./proof";
import { FORGOTTEN, PERMANENT } from "./reduce";
import { assign, literalAt, MARK, NO_CLAUSE, REASON, recordOf, trail, trailLength, truthOf, UNIT_NAME } from "./trail";
import { attach, attachAll } from "./watches";

export let isRefuted: bool = false;
export let emptyClauseName: i32 = 0;
let inputCount: i32 = 0;
/** The clauses from here on are not in the lists yet. */
let unattached: i32 = 0;
let namedUnits: i32 = 0;
let scratch: usize = 0;

export function growDatabase(count: i32, newCount: i32): void {
  scratch = widened(scratch, count, newCount, 4);
}

function withoutFalse(clause: i32, kept: usize, keptEnd: usize): i32 {
  const literals = arena + clause + LITERALS;
  return shortened(
    kept,
    keptEnd,
    literals,
    literals + load<u32>(arena + clause, SIZE),
    load<i32>(arena + clause, NAME),
  );
}

/** Call it at the root. */
export function addUnit(literal: i32, name: i32): void {
  store<i32>(recordOf(literal), name, UNIT_NAME);
  assign(literal, NO_CLAUSE);
}

/** Derives what propagation has assigned at the root, and the empty clause from a conflict there. */
export function noteRoot(conflict: i32): void {
  for (; namedUnits < trailLength; namedUnits++) {
    const record = recordOf(literalAt(namedUnits));
    const unit = trail + (namedUnits << 2);
    if (load<i32>(record, REASON) !== NO_CLAUSE)
      store<i32>(record, withoutFalse(load<i32>(record, REASON), unit, unit + 4), UNIT_NAME);
  }
  isRefuted = conflict !== NO_CLAUSE;
  if (isRefuted) emptyClauseName = withoutFalse(conflict, 0, 0);
}

/** Returns the end of the unassigned literals in `scratch`, or 0 for a clause that is true. */
function simplified(from: usize, to: usize): usize {
  let end = scratch;
  for (let at = from; at < to; at += 4) {
    const value = truthOf(load<i32>(at));
    if (value > 0) return 0;
    if (value === 0) end = put(end, load<i32>(at));
  }
  return end;
}

/** Turns DIMACS literals into ours, in place and without repeats. Returns their end, or 0 for a tautology. */
function normalised(from: usize, to: usize): usize {
  let end = from;
  let isTautology = false;
  for (let at = from; at < to; at += 4) {
    const literal = 2 * abs(load<i32>(at)) + i32(load<i32>(at) < 0);
    const mark: i32 = load<u8>(recordOf(literal), MARK);
    store<u8>(recordOf(literal), 1 + (literal & 1), MARK);
    if (mark === 0) end = put(end, literal);
    else if (mark !== 1 + (literal & 1)) isTautology = true;
  }
  for (let at = from; at < end; at += 4) store<u8>(recordOf(load<i32>(at)), 0, MARK);
  return isTautology ? 0 : end;
}

function addInput(from: usize, to: usize): void {
  const wholeEnd = normalised(from, to);
  const end = wholeEnd ? simplified(from, wholeEnd) : 0;
  if (!end) return;
  const isWhole = end > scratch && end - scratch === wholeEnd - from;
  const name = isWhole ? inputCount : shortened(scratch, end, from, wholeEnd, inputCount);
  isRefuted = end === scratch;
  if (isRefuted) emptyClauseName = name;
  else if (end === scratch + 4) addUnit(load<i32>(scratch), name);
  else allocate(scratch, end, name, PERMANENT);
}

/** Takes clauses as in DIMACS, each ended by 0, at the root. */
export function addInputs(from: usize, to: usize): void {
  for (let start = from, at = from; at < to && !isRefuted; at += 4) {
    if (load<i32>(at) !== 0) continue;
    inputCount++;
    addInput(start, at);
    start = at + 4;
  }
}

export function attachInputs(): void {
  if (arenaEnd - unattached > unattached) attachAll();
  else for (let clause = unattached; clause < arenaEnd; clause = nextClause(clause)) attach(clause);
  unattached = arenaEnd;
}

/** Adds a clause whose first literal is unassigned and whose others are false, and assigns that literal. */
export function addLearned(from: usize, to: usize, name: i32, tag: i32): void {
  if (to === from + 4) {
    addUnit(load<i32>(from), name);
    return;
  }
  const clause = allocate(from, to, name, tag);
  attach(clause);
  unattached = arenaEnd;
  assign(load<i32>(from), clause);
}

/** Drops forgotten and true clauses and false literals, and closes the gaps. Call it at the root, after propagation. */
export function compact(): void {
  const oldEnd = arenaEnd;
  emptyArena();
  for (let clause = 0, next = 0; clause < oldEnd; clause = next) {
    next = nextClause(clause);
    const header = arena + clause;
    const tag = load<i32>(header, TAG);
    const end = tag === FORGOTTEN ? 0 : simplified(header + LITERALS, arena + next);
    if (!end) continue;
    const isWhole = end - scratch === load<u32>(header, SIZE);
    allocate(scratch, end, isWhole ? load<i32>(header, NAME) : withoutFalse(clause, scratch, end), tag);
  }
  attachAll();
  unattached = arenaEnd;
}

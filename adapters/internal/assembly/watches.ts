// The two lists of clauses that a literal has. Most clauses of our encodings have two or three literals. Such a short
// clause is listed under each of them, with the others beside it, so that it is never looked up and never moves (as in
// Ryan, "Efficient Algorithms for Clause-Learning SAT Solvers"). A longer clause is watched by its first two literals,
// each with a blocker: another of its literals, which spares the visit if it is true (Chu, Harwood and Stuckey, "Cache
// Conscious Data Structures for Boolean Satisfiability Solvers").
import { arena, arenaEnd, LITERALS, nextClause, SIZE } from "./arena";
import { moved, widened } from "./memory";
import { FALSE } from "./trail";

// The addresses that bound a list.
export const START: usize = 0;
export const END: usize = 4;
export const LIMIT: usize = 8;
/** A literal's short clauses come first, and its watches this much later. */
export const WATCHES: usize = 16;
/** Two other literals and the clause. */
export const SHORT_BYTES: usize = 12;
/** A blocker and the clause. */
export const WATCH_BYTES: usize = 8;

export let lists: usize = 0;
let listsEnd: usize = 0;
/** Lists lie in pages, each of which begins with the address of the one before. A list that grows moves to the last. */
let page: usize = 0;
let pageUsed: usize = 0;
let pageBytes: usize = 0;
let allPageBytes: usize = 0;

export function growWatches(count: i32, newCount: i32): void {
  lists = widened(lists, count, newCount, 64);
  listsEnd = lists + 64 * newCount;
}

function listsOf(literal: i32): usize {
  return lists + (literal << 5);
}

function take(bytes: usize): usize {
  if (pageUsed + bytes > pageBytes) {
    pageBytes = 4 + max(bytes, 4096 + ((allPageBytes >> 4) << 2));
    const fresh = moved(0, 0, pageBytes);
    store<u32>(fresh, page);
    page = fresh;
    pageUsed = 4;
    allPageBytes += pageBytes;
  }
  pageUsed += bytes;
  return page + pageUsed - bytes;
}

/** Returns the new end. */
export function enlarge(list: usize, itemBytes: usize): usize {
  const size: usize = load<u32>(list, END) - load<u32>(list, START);
  const start = take(2 * (size + itemBytes));
  memory.copy(start, load<u32>(list, START), size);
  store<u32>(list, start, START);
  store<u32>(list, start + 2 * (size + itemBytes), LIMIT);
  return start + size;
}

function append(list: usize, itemBytes: usize): usize {
  let end: usize = load<u32>(list, END);
  if (end === load<u32>(list, LIMIT)) end = enlarge(list, itemBytes);
  store<u32>(list, end + itemBytes, END);
  return end;
}

function addShort(literal: i32, second: i32, third: i32, clause: i32): void {
  const item = inline.always(append(listsOf(literal), SHORT_BYTES));
  store<i32>(item, second);
  store<i32>(item, third, 4);
  store<i32>(item, clause, 8);
}

function addWatch(literal: i32, blocker: i32, clause: i32): void {
  const item = inline.always(append(listsOf(literal) + WATCHES, WATCH_BYTES));
  store<i32>(item, blocker);
  store<i32>(item, clause, 4);
}

export function attach(clause: i32): void {
  const size = load<i32>(arena + clause, SIZE);
  const first = load<i32>(arena + clause, LITERALS);
  const second = load<i32>(arena + clause, LITERALS + 4);
  if (size > 12) {
    addWatch(first, second, clause);
    addWatch(second, first, clause);
    return;
  }
  const third = size === 12 ? load<i32>(arena + clause, LITERALS + 8) : FALSE;
  addShort(first, second, third, clause);
  addShort(second, first, third, clause);
  if (size === 12) addShort(third, first, second, clause);
}

/** Leaves in each LIMIT the bytes that the list needs. */
function measureLists(): void {
  memory.fill(lists, 0, listsEnd - lists);
  for (let clause = 0; clause < arenaEnd; clause = nextClause(clause)) {
    const size = load<i32>(arena + clause, SIZE);
    const isShort = size <= 12;
    const listed = isShort ? size : 8;
    for (let at = 0; at < listed; at += 4) {
      const list = listsOf(load<i32>(arena + clause + at, LITERALS)) + (isShort ? 0 : WATCHES);
      store<u32>(list, load<u32>(list, LIMIT) + (isShort ? SHORT_BYTES : WATCH_BYTES), LIMIT);
    }
  }
}

/** Lists exactly the clauses of the arena, without gaps. Binary clauses come first, as they make the best reasons. */
export function attachAll(): void {
  while (page) {
    const before = load<u32>(page);
    heap.free(page);
    page = before;
  }
  pageUsed = pageBytes = allPageBytes = 0;
  measureLists();
  for (let list = lists; list < listsEnd; list += WATCHES) {
    const needed: usize = load<u32>(list, LIMIT);
    const bytes = (list - lists) & WATCHES ? needed + ((needed >> 4) << 3) : needed;
    const start = bytes ? take(bytes) : 0;
    store<u32>(list, start, START);
    store<u32>(list, start, END);
    store<u32>(list, start + bytes, LIMIT);
  }
  for (let clause = 0; clause < arenaEnd; clause = nextClause(clause))
    if (load<i32>(arena + clause, SIZE) === 8) attach(clause);
  for (let clause = 0; clause < arenaEnd; clause = nextClause(clause))
    if (load<i32>(arena + clause, SIZE) > 8) attach(clause);
}

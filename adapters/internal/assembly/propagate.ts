// Unit propagation, where most of the time goes. Short clauses come first, being cheapest. A long one has two watched
// literals, after Moskewicz et al., "Chaff: Engineering an Efficient SAT Solver": it can become unit only when one of
// them becomes false, and then finds another to watch, or is true, unit or false. Backtracking only unassigns, latest
// first, so it never has to touch a watch. The search for a new watch goes round from where it last ended (Gent,
// "Optimal Implementation of Watched Literals and More General Techniques").
import { arena, LITERALS, RESUME, SIZE } from "./arena";
import { LEVEL, level, NO_CLAUSE, REASON, records, setTrailLength, trail, trailLength, values } from "./trail";
import { END, enlarge, LIMIT, lists, SHORT_BYTES, START, WATCH_BYTES, WATCHES } from "./watches";

/** The bytes of the lists that have been gone through: a clock that is the same on every machine. */
export let work: u64 = 0;
/** The literals of the trail before this position have been propagated. */
let propagated: i32 = 0;

export function noteBacktrack(): void {
  propagated = min(propagated, trailLength);
}

/** That of trail.ts, on the caller's locals. Returns the new top of the trail. */
function imply(literal: u32, reason: i32, truth: usize, top: usize): usize {
  store<i8>(truth + literal, 1);
  store<i8>(truth + (literal ^ 1), -1);
  const record = records + ((literal >> 1) << 4);
  store<i32>(record, level, LEVEL);
  store<i32>(record, reason, REASON);
  store<i32>(top, literal);
  return top + 4;
}

/** The address of a literal that is not false, after the first two; or 0. */
function findWatch(header: usize, truth: usize): usize {
  const resume = header + load<u32>(header, RESUME);
  const end = header + load<u32>(header, SIZE);
  for (let at = resume; at < end; at += 4) if (load<i8>(truth + load<u32>(at, LITERALS)) >= 0) return at;
  for (let at = header + 8; at < resume; at += 4) if (load<i8>(truth + load<u32>(at, LITERALS)) >= 0) return at;
  return 0;
}

/** Returns a false clause, or NO_CLAUSE. */
export function propagate(): i32 {
  const truth = values;
  let top = trail + (trailLength << 2);
  let shortHead = trail + (propagated << 2);
  let head = shortHead;
  let conflict = NO_CLAUSE;
  let bytes: usize = 0;
  while (head < top && conflict === NO_CLAUSE) {
    if (shortHead < top) {
      const list = lists + ((load<u32>(shortHead) ^ 1) << 5);
      shortHead += 4;
      const end: usize = load<u32>(list, END);
      bytes += 16 + end - load<u32>(list, START);
      for (let at: usize = load<u32>(list, START); at < end; at += SHORT_BYTES) {
        const second = load<u32>(at);
        const third = load<u32>(at, 4);
        const secondValue: i32 = load<i8>(truth + second);
        const sum: i32 = secondValue + load<i8>(truth + third);
        if (sum >= 0) continue;
        if (sum === -2) {
          conflict = load<i32>(at, 8);
          break;
        }
        top = inline.always(imply(select(third, second, secondValue !== 0), load<i32>(at, 8), truth, top));
      }
      continue;
    }

    const falsified = load<u32>(head) ^ 1;
    head += 4;
    const list = lists + (falsified << 5) + WATCHES;
    const end: usize = load<u32>(list, END);
    let read: usize = load<u32>(list, START);
    let write = read;
    bytes += 4 * (end - read);
    while (read < end) {
      const watch = load<u64>(read);
      store<u64>(write, watch);
      read += WATCH_BYTES;
      write += WATCH_BYTES;
      if (load<i8>(truth + u32(watch)) > 0) continue;
      const clause = i32(watch >> 32);
      const header = arena + clause;
      const other = load<u32>(header, LITERALS) ^ load<u32>(header, LITERALS + 4) ^ falsified;
      const value: i32 = load<i8>(truth + other);
      if (value > 0) {
        store<u32>(write - WATCH_BYTES, other);
        continue;
      }
      const found = inline.always(findWatch(header, truth));
      if (!found) {
        if (value < 0) {
          conflict = clause;
          break;
        }
        top = inline.always(imply(other, clause, truth, top));
        continue;
      }
      store<u32>(header, found - header, RESUME);
      const replacement = load<u32>(found, LITERALS);
      if (load<i8>(truth + replacement) > 0) {
        store<u32>(write - WATCH_BYTES, replacement);
        continue;
      }
      store<u32>(header, other, LITERALS);
      store<u32>(header, replacement, LITERALS + 4);
      store<u32>(found, falsified, LITERALS);
      write -= WATCH_BYTES;
      const target = lists + (replacement << 5) + WATCHES;
      let free: usize = load<u32>(target, END);
      if (free === load<u32>(target, LIMIT)) free = enlarge(target, WATCH_BYTES);
      store<u32>(free, other);
      store<i32>(free, clause, 4);
      store<u32>(target, free + WATCH_BYTES, END);
    }
    if (write === read) continue;
    for (; read < end; read += WATCH_BYTES, write += WATCH_BYTES) store<u64>(write, load<u64>(read));
    store<u32>(list, write, END);
  }
  propagated = i32(top - trail) >> 2;
  setTrailLength(propagated);
  work += bytes;
  return conflict;
}

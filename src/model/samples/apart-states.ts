// The pairs of states of a three-valued automaton to which some suffix gives opposite labels. They are found backwards
// from the pairs of an accepting and a rejecting state.
import type { Budget } from "../../logic/budget.js";
import { NO_STATE, type ThreeValued } from "./three-valued.js";

const MAX_STATES = 1 << 15;
const MAX_PAIRS = 1 << 22;

/** The list with the number k is `items[starts[k]]` up to before `items[starts[k + 1]]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

function listsOf(count: number, fill: (add: (list: number, item: number) => void) => void): Lists {
  const starts = new Int32Array(count + 2);
  fill((list) => starts[list + 2]++);
  for (let list = 2; list < starts.length; list++) starts[list] += starts[list - 1];
  const items = new Int32Array(starts[count + 1]);
  fill((list, item) => {
    items[starts[list + 1]++] = item;
  });
  return { starts, items };
}

/** The list `state * symbols + symbol` holds the states that the symbol takes to that state. */
export function sourcesOf({ alphabet: { length: symbols }, next }: ThreeValued): Lists {
  return listsOf(next.length, (add) => {
    for (const [cell, target] of next.entries())
      if (target !== NO_STATE) add(target * symbols + (cell % symbols), Math.floor(cell / symbols));
  });
}

/** The same sets, as items that go in twos: a number w, and then a mask of those among the states 32w to 32w + 31. */
function packed({ starts, items }: Lists, count: number): Lists {
  for (let list = 0; list < count; list++) items.subarray(starts[list], starts[list + 1]).sort();
  return listsOf(count, (add) => {
    for (let list = 0, at = 0; list < count; list++) {
      while (at < starts[list + 1]) {
        const word = items[at] >> 5;
        let mask = 0;
        for (; at < starts[list + 1] && items[at] >> 5 === word; at++) mask |= 1 << (items[at] & 31);
        add(list, word);
        add(list, mask);
      }
    }
  });
}

/** For each state, those that it is apart from, `packed`. Undefined when there are too many states or pairs. */
export function apartStates(automaton: ThreeValued, budget: Budget): Lists | undefined {
  const { alphabet, labels } = automaton;
  const size = labels.length;
  const [rejecting, accepting] = [0, 1].map((label) => [...labels.keys()].filter((state) => labels[state] === label));
  if (size > MAX_STATES || accepting.length * rejecting.length > MAX_PAIRS) return undefined;
  budget.reserve((size * size) / 8);
  const isFound = new Uint8Array(Math.ceil((size * size) / 8));
  const pairs: number[] = [];
  const note = (one: number, other: number): void => {
    const pair = Math.min(one, other) * size + Math.max(one, other);
    if (isFound[pair >> 3] & (1 << (pair & 7))) return;
    isFound[pair >> 3] |= 1 << (pair & 7);
    pairs.push(pair);
  };
  for (const one of accepting) for (const other of rejecting) note(one, other);
  const { starts, items } = sourcesOf(automaton);
  for (let at = 0; at < pairs.length; at++) {
    if ((at & 0xff) === 0) budget.check();
    for (let symbol = 0; symbol < alphabet.length; symbol++) {
      const ones = Math.floor(pairs[at] / size) * alphabet.length + symbol;
      const others = (pairs[at] % size) * alphabet.length + symbol;
      for (let one = starts[ones]; one < starts[ones + 1]; one++) {
        for (let other = starts[others]; other < starts[others + 1]; other++) note(items[one], items[other]);
        if (pairs.length > MAX_PAIRS) return undefined;
      }
    }
  }
  const lists = listsOf(size, (add) => {
    for (const pair of pairs) {
      add(Math.floor(pair / size), pair % size);
      add(pair % size, Math.floor(pair / size));
    }
  });
  return packed(lists, size);
}

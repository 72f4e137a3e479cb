// The usual breadth-first search of the product of two automata, for words to which they give opposite labels. The pair
// of states decides both labels and all that follows, so one visit to each pair is enough: if the search yields
// nothing, there is no such word.
import type { Budget } from "../../logic/budget.js";
import { UNLABELLED } from "../../model/samples/prefix-tree.js";
import { NO_STATE, type ThreeValued } from "../../model/samples/three-valued.js";

/**
 * Shortest first, a word for each pair of states where the two automata, run from these states, give opposite labels.
 */
export function* disagreements(
  one: ThreeValued,
  oneStart: number,
  other: ThreeValued,
  otherStart: number,
  budget: Budget,
): Generator<number[]> {
  const symbolCount = one.alphabet.length;
  const queue = [{ p: oneStart, q: otherStart, parent: -1, symbol: -1 }];
  const seen = new Set([oneStart * other.labels.length + otherStart]);
  for (const [index, { p, q }] of queue.entries()) {
    if ((index & 0xff) === 0) budget.check();
    if (one.labels[p] !== UNLABELLED && other.labels[q] === 1 - one.labels[p]) {
      const word: number[] = [];
      for (let at = index; at > 0; at = queue[at].parent) word.push(queue[at].symbol);
      yield word.reverse();
    }
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      const step = {
        p: one.next[p * symbolCount + symbol],
        q: other.next[q * symbolCount + symbol],
        parent: index,
        symbol,
      };
      const key = step.p * other.labels.length + step.q;
      if (step.p === NO_STATE || step.q === NO_STATE || seen.has(key)) continue;
      seen.add(key);
      queue.push(step);
    }
  }
}

// All minimal DFAs, up to isomorphism. ../merging/enumeration.ts meets each way of sorting the sample's
// prefixes into states once, and in a minimal DFA the sample visits every state. So every way to fill in what the
// sample leaves open is a new DFA, and every minimal DFA arises in this way.
import type { Budget } from "../../logic/budget.js";
import type { Dfa } from "../../model/instances.js";
import { type PrefixTree, treeOfSample, UNLABELLED } from "../../model/samples/prefix-tree.js";
import type { Sample } from "../../model/samples/sample.js";
import { foldings } from "../merging/enumeration.js";
import { Folding } from "../merging/folding.js";
import { dfaOf } from "./heuristics.js";

/** Counts through the targets of the transitions that no word takes, and the labels of the states where none ends. */
function* completions(dfa: Dfa, tree: PrefixTree, symbolCount: number): Generator<Dfa> {
  const size = dfa.accepting.length;
  const values = Int32Array.from([...dfa.next, ...dfa.accepting]);
  const fixed = new Uint8Array(values.length);
  const stateOf = new Int32Array(tree.size);
  for (let node = 0; node < tree.size; node++) {
    if (node > 0) {
      const cell = stateOf[tree.parent[node]] * symbolCount + tree.symbol[node];
      fixed[cell] = 1;
      stateOf[node] = dfa.next[cell];
    }
    if (tree.label[node] !== UNLABELLED) fixed[dfa.next.length + stateOf[node]] = 1;
  }
  const open = [...values.keys()].filter((at) => !fixed[at]);
  for (const at of open) values[at] = 0;
  for (let carry = false; !carry; ) {
    yield { next: values.slice(0, dfa.next.length), accepting: Uint8Array.from(values.subarray(dfa.next.length)) };
    carry = open.every((at) => {
      values[at] = (values[at] + 1) % (at < dfa.next.length ? size : 2);
      return values[at] === 0;
    });
  }
}

function areIsomorphic(one: Dfa, other: Dfa, symbolCount: number): boolean {
  const partners = new Map([[0, 0]]);
  for (const [state, partner] of partners) {
    if (one.accepting[state] !== other.accepting[partner]) return false;
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      const target = one.next[state * symbolCount + symbol];
      const expected = other.next[partner * symbolCount + symbol];
      if ((partners.get(target) ?? expected) !== expected) return false;
      partners.set(target, expected);
    }
  }
  return true;
}

/** The minimal DFAs other than `minimal`, which is one. */
export function* otherMinimalDfas(sample: Sample, minimal: Dfa, budget: Budget): Generator<Dfa> {
  const symbolCount = sample.alphabet.length;
  const tree = treeOfSample({ sample });
  for (const folding of foldings(new Folding(tree, budget), minimal.accepting.length)) {
    for (const dfa of completions(dfaOf(folding.quotient()), tree, symbolCount)) {
      budget.check();
      if (!areIsomorphic(minimal, dfa, symbolCount)) yield dfa;
    }
  }
}

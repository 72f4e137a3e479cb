// The prefix tree of a sample, the standard APTA of DFA learning, built in one pass. In dictionary order a word shares
// no longer prefix with any earlier word than with the one just before it, so all its symbols past that prefix make new
// nodes.
import type { Errors, OutputTallies } from "./errors.js";
import type { Sample } from "./sample.js";

export const UNLABELLED = -1;

/**
 * One node for each prefix of a sample's words, numbered in dictionary order. So node 0 is the empty word, a parent
 * comes before its children, and siblings ascend by symbol. Proofs and encodings name nodes by these numbers.
 */
export interface PrefixTree {
  readonly size: number;
  readonly parent: Int32Array;
  /** The symbol that leads to the node from its parent. */
  readonly symbol: Int32Array;
  /** 1 for an accepted word, 0 for a rejected one, or UNLABELLED. */
  readonly label: Int8Array;
}

/** For each word, the length of the prefix that it shares with the word before. */
function sharedLengths({ symbols, offsets, labels }: Sample): Int32Array {
  const shared = new Int32Array(labels.length);
  for (let word = 1; word < labels.length; word++) {
    const before = offsets[word - 1];
    const start = offsets[word];
    const most = Math.min(start - before, offsets[word + 1] - start);
    let length = 0;
    while (length < most && symbols[before + length] === symbols[start + length]) length++;
    shared[word] = length;
  }
  return shared;
}

/** The sample is canonical. */
export function prefixTree(sample: Sample): PrefixTree {
  const { symbols, offsets, labels } = sample;
  const shared = sharedLengths(sample);
  const size = shared.reduce((count, length) => count - length, 1 + offsets[labels.length]);
  const parent = new Int32Array(size);
  const symbol = new Int32Array(size);
  const label = new Int8Array(size).fill(UNLABELLED);
  let node = 0;
  let depth = 0;
  let count = 1;
  for (let word = 0; word < labels.length; word++) {
    for (; depth > shared[word]; depth--) node = parent[node];
    for (; offsets[word] + depth < offsets[word + 1]; depth++) {
      parent[count] = node;
      symbol[count] = symbols[offsets[word] + depth];
      node = count++;
    }
    label[node] = labels[word];
  }
  return { size, parent, symbol, label };
}

/** The children of each node as a linked list, ascending by symbol, and ended by 0. */
export function childLists({ size, parent }: Pick<PrefixTree, "size" | "parent">): {
  firstChild: Int32Array;
  nextSibling: Int32Array;
} {
  const firstChild = new Int32Array(size);
  const nextSibling = new Int32Array(size);
  for (let node = size - 1; node > 0; node--) {
    nextSibling[node] = firstChild[parent[node]];
    firstChild[parent[node]] = node;
  }
  return { firstChild, nextSibling };
}

/**
 * All that states are merged by: the prefix tree of a sample, or a tree of scenarios. Labels may be any numbers from 0.
 */
export interface ObservationTree extends Omit<PrefixTree, "label"> {
  readonly symbolCount: number;
  readonly label: ArrayLike<number>;
  /** For each node, the number of the output on the way into it. */
  readonly output?: Int32Array;
  /** For each node itself, or an earlier sibling that is in the same state. It then has no children. */
  readonly twin?: Int32Array;
  /** Where words may be mislabelled. It has a cost for each node. */
  readonly errors?: Errors;
  /** Where outputs may be wrong. `output` then holds a commonest one, and there are no labels and no twins. */
  readonly noise?: OutputTallies;
}

/** Its labelled nodes are the words in their order. */
export function treeOfSample({ sample, errors }: { sample: Sample; errors?: Errors }): ObservationTree & PrefixTree {
  const tree = { ...prefixTree(sample), symbolCount: sample.alphabet.length };
  if (!errors) return tree;
  let word = 0;
  const cost = Int32Array.from(tree.label, (label) => (label === UNLABELLED ? 0 : errors.cost[word++]));
  return { ...tree, errors: { cost, allowed: errors.allowed } };
}

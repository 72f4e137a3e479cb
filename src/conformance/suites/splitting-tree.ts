// Partition refinement that remembers why it split, so that it yields a shortest separating word for every two states.
// A block is split by an input's outputs, or by an input followed by the word of the lowest block that holds all its
// successors. All splits by words of one length come before any by longer ones, so two states part at the least length
// that can part them, and a length without a split ends the work. This is the minimal splitting tree of Smetsers,
// Moerman and Jansen, "Minimal Separating Sequences for All Pairs of States", without their speed-up by Hopcroft's
// rule.

import type { Budget } from "../../logic/budget.js";
import { cellOf } from "../../model/automata/automaton.js";
import type { Word } from "../../model/instances.js";
import { type Table, UNDEFINED } from "../table.js";
import { SizeLimit } from "./size-limit.js";

interface Block {
  readonly parent?: Block;
  readonly depth: number;
  /** Emptied when the block is split. */
  states: number[];
  /** States below different children answer differently to it. */
  word?: Word;
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

function ancestorAt(block: Block, depth: number): Block {
  let ancestor = block;
  while (ancestor.parent && ancestor.depth > depth) ancestor = ancestor.parent;
  return ancestor;
}

function commonAncestor(one: Block, other: Block): Block {
  let left = ancestorAt(one, other.depth);
  let right = ancestorAt(other, one.depth);
  while (left !== right && left.parent && right.parent) [left, right] = [left.parent, right.parent];
  return left;
}

/** States that define the same words and answer them alike get the same class, and `words` part all others. */
export function splitStates(machine: Table, budget: Budget): { classes: Int32Array; words: Word[] } {
  const { states, inputs, targets, emissions, stateOutputs } = machine;
  const root: Block = { depth: 0, states: [...states.keys()] };
  const leafOf = states.map(() => root);
  const words: Word[] = [];

  /** The parts of a block under a word of this length that starts with `input`, if there are several. */
  const splitBy = (block: Block, input: number, length: number): { word: Word; parts: number[][] } | undefined => {
    if (length === 1) {
      const parts = groupBy(block.states, (state) => emissions[cellOf(machine, state, input)]);
      return parts.length > 1 ? { word: [input], parts } : undefined;
    }
    if (targets[cellOf(machine, block.states[0], input)] === UNDEFINED) return undefined;
    const successor = (state: number): Block => leafOf[targets[cellOf(machine, state, input)]];
    const fork = [...new Set(block.states.map(successor))].reduce(commonAncestor);
    if (!fork.word || fork.word.length >= length) return undefined;
    const parts = groupBy(block.states, (state) => ancestorAt(successor(state), fork.depth + 1));
    return { word: [input, ...fork.word], parts };
  };

  let open = [root];
  const split = (block: Block, word: Word, parts: number[][]): void => {
    words.push(word);
    Object.assign(block, { word, states: [] });
    for (const part of parts) {
      const child = { parent: block, depth: block.depth + 1, states: part };
      for (const state of part) leafOf[state] = child;
      open.push(child);
    }
  };

  // States with different outputs of their own are parted by the empty word.
  const byStateOutput = groupBy(root.states, (state) => stateOutputs?.[state]);
  if (byStateOutput.length > 1) split(root, [], byStateOutput);

  // Each split leaves one more state that needs a test at least as long as its word.
  const limit = new SizeLimit("try a smaller model");
  let leastSteps = 0;
  for (let length = 1; length === 1 || words.at(-1)?.length === length - 1; length++) {
    // The parts of a block join the list, and so are tried again at this length.
    for (const block of open) {
      budget.check();
      for (let input = 0; input < inputs.length && block.states.length > 1; input++) {
        const found = splitBy(block, input, length);
        if (!found) continue;
        leastSteps += length;
        limit.require(leastSteps);
        split(block, found.word, found.parts);
      }
    }
    open = open.filter((block) => block.states.length > 1);
  }
  return { classes: Int32Array.from(leafOf, (leaf) => leaf.states[0]), words };
}

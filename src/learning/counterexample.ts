// Turns a word that a hypothesis answers wrongly into a new state, after Rivest and Schapire, "Inference of Finite
// Automata Using Homing Sequences". Replace more and more of the word's beginning by the basis word of the state that
// it should reach. With nothing replaced the hypothesis is wrong, and with all but the last input it is right. At a
// place where that changes, the rest of the word shows a transition to be apart from its supposed target.
import { accessWord, cellsAlong } from "../conformance/table.js";
import { cellOf } from "../model/automata/automaton.js";
import type { Word } from "../model/instances.js";
import type { Hypothesis } from "./hypothesis.js";
import { NO_NODE, ROOT, type TraceTree } from "./trace-tree.js";

/** A shortest word of the tree whose last output is not that of the hypothesis. */
export function counterexampleIn(tree: TraceTree, { table }: Hypothesis): Word | undefined {
  const nodes = [ROOT];
  const states = [0];
  for (let at = 0; at < nodes.length; at++) {
    for (let child = tree.firstChild(nodes[at]); child !== NO_NODE; child = tree.nextSibling(child)) {
      const cell = cellOf(table, states[at], tree.inputTo(child));
      if (table.emissions[cell] !== tree.outputAt(child)) return tree.wordTo(child);
      nodes.push(child);
      states.push(table.targets[cell]);
    }
  }
  return undefined;
}

/**
 * The next word to ask about a counterexample. It repeats the search on what the tree holds, and so keeps no state.
 * Every transition of the hypothesis is the only candidate of its edge, so the tree cannot hold the whole answer yet.
 */
export function wordToLocate(tree: TraceTree, { table, cover }: Hypothesis, counterexample: Word): Word {
  const cells = cellsAlong(table, 0, counterexample);
  const isInBasis = (at: number): boolean => cover.entry[table.targets[cells[at]]] === cells[at];
  let end = counterexample.length;
  // The hypothesis is wrong with `low` inputs replaced, and right with `high`.
  let low = 0;
  let high = end - 1;
  // A wrong turn mostly shows soon, and words from near the end are short. So the search widens from there.
  for (let stride = 1; ; stride *= 2) {
    while (low < high && isInBasis(low)) low++;
    if (high - low < 2) throw new Error("a counterexample has not shown a new state");
    const split = Math.max(high - stride, (low + high) >> 1);
    const access = accessWord(table, cover, table.targets[cells[split - 1]]);
    const word = [...access, ...counterexample.slice(split, end)];
    const answered = tree.nodesAlong(word).slice(access.length);
    const miss = answered.findIndex((node, at) => tree.outputAt(node) !== table.emissions[cells[split + at]]);
    if (miss >= 0) {
      low = split;
      end = split + miss + 1;
      high = Math.min(high, end - 1);
    } else if (answered.length === end - split) high = split;
    else return word;
  }
}

// Makes two words of the tests reach different states, at a low price: after the H method of Dorofeeva, El-Fakih and
// Yevtushenko, "An Improved Conformance Testing Method", it reuses what the graph has after one of them.
import { cellOf } from "../../../model/automata/automaton.js";
import type { Word } from "../../../model/instances.js";
import { differInStateOutput, stateAfter, UNDEFINED } from "../../table.js";
import type { Pairs } from "../pairs.js";
import { type ConvergenceGraph, NONE } from "./graph.js";
import type { Router } from "./router.js";

const MAX_CANDIDATES = 60;

/** A node, by a way to it from a known state. */
export interface Way {
  readonly from: number;
  readonly path: Word;
}

export function onward({ from, path }: Way, input: number): Way {
  return { from, path: [...path, input] };
}

export class Separation {
  constructor(
    private readonly pairs: Pairs,
    private readonly graph: ConvergenceGraph,
    private readonly router: Router,
  ) {}

  /** The first is not a known state. Words that reach one state of the specification need not be. */
  areSeparated(one: Way, other: Way): boolean {
    const { graph } = this;
    const [p, q] = [one, other].map(({ from, path }) => stateAfter(graph.table, from, path));
    if (p === q || differInStateOutput(graph.table, p, q)) return true;
    return this.areApart(graph.find(one.from, one.path), graph.find(other.from, other.path), p, q);
  }

  separate(one: Way, other: Way): void {
    if (this.areSeparated(one, other)) return;
    const { graph, router } = this;
    const [p, q] = [one, other].map(({ from, path }) => stateAfter(graph.table, from, path));
    const [left, right] = [one, other].map(({ from, path }) => graph.find(from, path));
    let best: Word = [];
    let bestPrice = Infinity;
    for (const word of [...this.candidates(left, p, q), ...this.candidates(right, q, p)]) {
      const price = router.price(one.from, one.path, word) + router.price(other.from, other.path, word);
      if (price < bestPrice) {
        best = word;
        bestPrice = price;
      }
    }
    for (const { from, path } of [one, other]) router.add(from, path, best);
  }

  private areApart(left: number, right: number, p: number, q: number): boolean {
    const { graph } = this;
    const { targets, emissions } = graph.table;
    const open = [left, right, p, q];
    for (let at = 0; at < open.length; at += 4) {
      for (let child = graph.firstChild[open[at]]; child !== NONE; child = graph.sibling[child]) {
        const input = graph.inputTo[child];
        const twin = graph.child(open[at + 1], input);
        if (twin === NONE) continue;
        const own = cellOf(graph.table, open[at + 2], input);
        const other = cellOf(graph.table, open[at + 3], input);
        if (this.pairs.differ(emissions[own], emissions[other])) return true;
        if (targets[own] !== targets[other]) open.push(child, twin, targets[own], targets[other]);
      }
    }
    return false;
  }

  /** Separating words that begin with something that the graph has after the node. */
  private candidates(root: number, p: number, q: number): Word[] {
    const { graph, pairs } = this;
    const { targets, emissions } = graph.table;
    const words: Word[] = [pairs.word(p, q)];
    const open: [node: number, p: number, q: number, word: Word][] = graph.isState(root) ? [] : [[root, p, q, []]];
    for (const [node, own, other, word] of open) {
      if (words.length > MAX_CANDIDATES) break;
      for (let child = graph.firstChild[node]; child !== NONE; child = graph.sibling[child]) {
        const input = graph.inputTo[child];
        const left = cellOf(graph.table, own, input);
        const right = cellOf(graph.table, other, input);
        if (targets[right] === UNDEFINED) continue;
        if (pairs.differ(emissions[left], emissions[right])) words.push([...word, input]);
        else if (pairs.areSeparable(targets[left], targets[right])) {
          words.push([...word, input, ...pairs.word(targets[left], targets[right])]);
          open.push([child, targets[left], targets[right], [...word, input]]);
        }
      }
    }
    return words;
  }
}

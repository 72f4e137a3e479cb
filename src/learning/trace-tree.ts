// All that a system has answered, as the tree of the words that it was asked: the observation tree of Vaandrager,
// Garhewal, Rot and Wißmann, "A New Approach for Active Automata Learning Based on Apartness". A node stands for a
// word, and holds the output of its last input. Two nodes are apart when one word after both has drawn different
// outputs, which proves that they are different states of the system.
import { IntList } from "../logic/int-list.js";
import { WordList } from "../model/conformance/word-list.js";
import type { Word } from "../model/instances.js";

/** The empty word. */
export const ROOT = 0;
export const NO_NODE = -1;

/** Nodes are numbered in the order in which they were observed. */
export class TraceTree {
  private readonly parents = new IntList();
  private readonly inputs = new IntList();
  private readonly outputs = new IntList();
  private readonly firstChildren = new IntList();
  private readonly siblings = new IntList();
  private readonly newestBelow = new IntList();

  constructor() {
    this.addNode(NO_NODE, 0, 0, NO_NODE);
  }

  get size(): number {
    return this.parents.length;
  }

  inputTo(node: number): number {
    return this.inputs.items[node];
  }

  outputAt(node: number): number {
    return this.outputs.items[node];
  }

  firstChild(node: number): number {
    return this.firstChildren.items[node];
  }

  nextSibling(node: number): number {
    return this.siblings.items[node];
  }

  child(node: number, input: number): number {
    let child = this.firstChild(node);
    while (child !== NO_NODE && this.inputTo(child) !== input) child = this.nextSibling(child);
    return child;
  }

  /** The nodes that the word passes, as far as it has been asked. */
  nodesAlong(word: Word, from = ROOT): number[] {
    const nodes: number[] = [];
    for (let node = from; nodes.length < word.length; nodes.push(node)) {
      node = this.child(node, word[nodes.length]);
      if (node === NO_NODE) break;
    }
    return nodes;
  }

  find(word: Word, from = ROOT): number {
    let node = from;
    for (let at = 0; at < word.length && node !== NO_NODE; at++) node = this.child(node, word[at]);
    return node;
  }

  wordTo(node: number, from = ROOT): number[] {
    const word: number[] = [];
    for (let at = node; at !== from; at = this.parents.items[at]) word.push(this.inputTo(at));
    return word.reverse();
  }

  /** Whether anything was observed below the node since the tree had this size. */
  hasGrownSince(node: number, size: number): boolean {
    return this.newestBelow.items[node] >= size;
  }

  /** Adds as much of the word as has outputs. They take the place of any that the tree had. */
  record(word: Word, outputs: readonly number[]): void {
    const before = this.size;
    let node = ROOT;
    for (const [at, output] of outputs.entries()) {
      let child = this.child(node, word[at]);
      if (child === NO_NODE) {
        child = this.addNode(node, word[at], output, this.firstChild(node));
        this.firstChildren.items[node] = child;
      }
      this.outputs.items[child] = output;
      node = child;
    }
    if (this.size === before) return;
    for (let above = node; above !== NO_NODE; above = this.parents.items[above]) this.newestBelow.items[above] = node;
  }

  /** A shortest word that shows the two nodes to be apart, if they are. */
  witness(one: number, other: number): number[] | undefined {
    const end = this.firstDifference(one, other);
    return end === NO_NODE ? undefined : this.wordTo(end, one);
  }

  /** It is quicker with the node first that has less below it. */
  areApart(one: number, other: number): boolean {
    return this.firstDifference(one, other) !== NO_NODE;
  }

  /** The words that begin no other. */
  longestWords(): WordList {
    const words = new WordList();
    for (let node = 1; node < this.size; node++) if (this.firstChild(node) === NO_NODE) words.add(this.wordTo(node));
    return words;
  }

  /** A node below `one`. */
  private firstDifference(one: number, other: number): number {
    const pairs = [one, other];
    for (let at = 0; at < pairs.length; at += 2) {
      for (let own = this.firstChild(pairs[at]); own !== NO_NODE; own = this.nextSibling(own)) {
        const theirs = this.child(pairs[at + 1], this.inputTo(own));
        if (theirs === NO_NODE) continue;
        if (this.outputAt(own) !== this.outputAt(theirs)) return own;
        pairs.push(own, theirs);
      }
    }
    return NO_NODE;
  }

  private addNode(parent: number, input: number, output: number, sibling: number): number {
    const node = this.size;
    this.parents.push(parent);
    this.inputs.push(input);
    this.outputs.push(output);
    this.firstChildren.push(NO_NODE);
    this.siblings.push(sibling);
    this.newestBelow.push(node);
    return node;
  }
}

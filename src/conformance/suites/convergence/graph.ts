// The convergence graph of Soucha and Bogdanov, "SPYH-Method: An Improvement in Testing of Finite-State Machines": the
// tree of the tests, with the words that are known to reach one state of the system folded into one node. Nodes below
// the number of states stand for those states, and verified transitions lead between them. Behind every other
// transition hangs the tree of all that some test does after taking it. A test that ends in a node can go on from
// there.

import type { Budget } from "../../../logic/budget.js";
import { IntList, resized } from "../../../logic/int-list.js";
import { cellOf } from "../../../model/automata/automaton.js";
import { WordList } from "../../../model/conformance/word-list.js";
import type { Word } from "../../../model/instances.js";
import type { StateCover, Table } from "../../table.js";

export const NONE = -1;
const WORK_PER_OBSERVED_STEP = 10;

export class ConvergenceGraph {
  readonly stateCount: number;
  readonly inputCount: number;
  stepCount = 0;
  /** Counted by all who work on the graph, in rough units of time. */
  work = 0;
  identifications = 0;
  /** The known states in which a test has come to end, and the transitions that were given a tree. For the schedule. */
  readonly arrivals: number[] = [];
  readonly begun: number[] = [];
  /** For each cell, the node that it leads to. */
  readonly rows: Int32Array;
  /** The children of the other nodes are linked lists. So are the tests that end in a node. */
  inputTo: Uint16Array = new Uint16Array(0);
  firstChild: Int32Array = new Int32Array(0);
  sibling: Int32Array = new Int32Array(0);
  firstTest: Int32Array = new Int32Array(0);
  /** 1 for a node that has been told from all other states. */
  isIdentified: Uint8Array = new Uint8Array(0);
  private readonly nextTest: IntList;
  private nodeCount: number;
  private freeNode = NONE;
  /** What has been added to the tests, in order, with the test of each piece. */
  private readonly pieces: WordList;
  private readonly owners: IntList;

  constructor(
    readonly table: Table,
    { entry }: StateCover,
    private readonly budget: Budget,
  ) {
    this.stateCount = this.nodeCount = table.states.length;
    this.inputCount = table.inputs.length;
    this.rows = new Int32Array(table.targets.length).fill(NONE);
    for (const [state, cell] of entry.entries()) if (cell >= 0) this.rows[cell] = state;
    this.nextTest = new IntList(budget);
    this.owners = new IntList(budget);
    this.pieces = new WordList(budget);
    this.grow();
    this.firstTest.fill(NONE);
  }

  get testCount(): number {
    return this.nextTest.length;
  }

  isState(node: number): boolean {
    return node >= 0 && node < this.stateCount;
  }

  child(node: number, input: number): number {
    if (node < this.stateCount) return this.rows[cellOf(this.table, node, input)];
    let child = this.firstChild[node];
    while (child !== NONE && this.inputTo[child] !== input) child = this.sibling[child];
    return child;
  }

  find(from: number, word: Word): number {
    let node = from;
    for (let at = 0; at < word.length && node !== NONE; at++) node = this.child(node, word[at]);
    return node;
  }

  newTest(word: ArrayLike<number>): void {
    this.nextTest.push(NONE);
    this.endIn(0, this.testCount - 1);
    this.extend(0, word);
  }

  /** A word that has been played counts as a test does, but cannot go on. */
  addObserved(word: ArrayLike<number>): void {
    this.lay(0, word);
    this.work += WORK_PER_OBSERVED_STEP * word.length;
  }

  /** Continues one of the tests that end in `from`. */
  extend(from: number, word: ArrayLike<number>): void {
    const test = this.takeTest(from);
    this.endIn(this.lay(from, word), test);
    this.pieces.add(word);
    this.owners.push(test);
    this.stepCount += word.length;
  }

  /** The transition is verified: its tree joins its target. */
  fold(cell: number): void {
    const pairs = [this.rows[cell], this.table.targets[cell]];
    this.rows[cell] = pairs[1];
    while (pairs.length > 0) {
      const into = pairs.pop() as number;
      const node = pairs.pop() as number;
      while (this.firstTest[node] !== NONE) this.endIn(into, this.takeTest(node));
      this.isIdentified[into] |= this.isIdentified[node];
      for (let child = this.firstChild[node], next = NONE; child !== NONE; child = next) {
        next = this.sibling[child];
        const twin = this.child(into, this.inputTo[child]);
        if (twin === NONE) this.attach(into, this.inputTo[child], child);
        else pairs.push(child, twin);
      }
      this.sibling[node] = this.freeNode;
      this.freeNode = node;
    }
  }

  tests(): WordList {
    const { pieces, owners } = this;
    const lists = Array.from({ length: this.testCount }, (): number[] => []);
    for (let piece = 0; piece < pieces.length; piece++) lists[owners.items[piece]].push(piece);
    const tests = new WordList(this.budget);
    tests.makeRoom(this.stepCount);
    for (const list of lists) {
      const word: number[] = [];
      for (const piece of list) {
        for (let at = pieces.startOf(piece); at < pieces.startOf(piece + 1); at++) word.push(pieces.inputs[at]);
      }
      tests.add(word);
    }
    return tests;
  }

  /** Gives the node at the end of the word. */
  private lay(from: number, word: ArrayLike<number>): number {
    let node = from;
    for (let at = 0; at < word.length; at++) {
      const child = this.child(node, word[at]);
      node = child === NONE ? this.attach(node, word[at], this.newNode()) : child;
    }
    return node;
  }

  private takeTest(node: number): number {
    const test = this.firstTest[node];
    this.firstTest[node] = this.nextTest.items[test];
    return test;
  }

  private endIn(node: number, test: number): void {
    this.nextTest.items[test] = this.firstTest[node];
    this.firstTest[node] = test;
    if (node < this.stateCount) this.arrivals.push(node);
  }

  private attach(parent: number, input: number, node: number): number {
    this.inputTo[node] = input;
    if (parent < this.stateCount) {
      this.rows[cellOf(this.table, parent, input)] = node;
      this.begun.push(cellOf(this.table, parent, input));
    } else {
      this.sibling[node] = this.firstChild[parent];
      this.firstChild[parent] = node;
    }
    return node;
  }

  private newNode(): number {
    let node = this.freeNode;
    if (node !== NONE) this.freeNode = this.sibling[node];
    else node = this.nodeCount++;
    if (node === this.sibling.length) this.grow();
    this.firstChild[node] = this.firstTest[node] = NONE;
    this.isIdentified[node] = 0;
    return node;
  }

  private grow(): void {
    const length = 2 * this.nodeCount + 256;
    this.inputTo = resized(this.inputTo, length, this.budget);
    this.firstChild = resized(this.firstChild, length, this.budget);
    this.sibling = resized(this.sibling, length, this.budget);
    this.firstTest = resized(this.firstTest, length, this.budget);
    this.isIdentified = resized(this.isIdentified, length, this.budget);
  }
}

// Adds a word to the convergence graph at the least cost. It continues a test that ends on the way of the word, or one
// that ends in a known state nearby, over verified transitions; or else it begins a new test.
import { cellOf } from "../../../model/automata/automaton.js";
import type { Word } from "../../../model/instances.js";
import { accessWord, type StateCover } from "../../table.js";
import { type ConvergenceGraph, NONE } from "./graph.js";

/** A search among the nearby states gives up after so many. */
const MAX_VISITS = 128;

export class Router {
  /** For each state, a verified transition from each other state that has one. */
  private readonly entries: number[][];
  /** The same, by their sources. */
  private readonly successors: number[][];
  private readonly queue: Int32Array;
  private readonly distances: Int32Array;
  /** The first transition on the way from a visited state. */
  private readonly exits: Int32Array;
  private readonly visits: Int32Array;
  private visit = 0;
  /** The last search, which holds until the graph changes. `origin` is NONE for a new test. */
  private goal = NONE;
  private origin = NONE;
  private approachCost = 0;

  /** `worth` is what a test that ends in a state is likely to save later. */
  constructor(
    private readonly graph: ConvergenceGraph,
    private readonly cover: StateCover,
    private readonly resetCost: number,
    private readonly worth: Float64Array,
  ) {
    this.entries = Array.from(cover.entry, (cell) => (cell < 0 ? [] : [cell]));
    this.successors = this.entries.map((): number[] => []);
    for (const [state, cell] of cover.entry.entries())
      this.successors[Math.floor(cell / graph.inputCount)]?.push(state);
    this.queue = new Int32Array(graph.stateCount);
    this.distances = new Int32Array(graph.stateCount);
    this.exits = new Int32Array(graph.stateCount);
    this.visits = new Int32Array(graph.stateCount);
  }

  fold(cell: number): void {
    const { inputCount, table } = this.graph;
    const source = Math.floor(cell / inputCount);
    const target = table.targets[cell];
    if (source !== target && !this.successors[source].includes(target)) {
      this.entries[target].push(cell);
      this.successors[source].push(target);
    }
    this.graph.fold(cell);
    this.goal = NONE;
  }

  /** The nearest such state that a test can go on to, or NONE. */
  nearest(from: number, isWanted: (state: number) => boolean): number {
    const { queue, visits } = this;
    visits[from] = ++this.visit;
    queue[0] = from;
    for (let at = 0, end = 1; at < end && end < MAX_VISITS; at++) {
      if (isWanted(queue[at])) return queue[at];
      this.graph.work += 2 * this.successors[queue[at]].length;
      for (const target of this.successors[queue[at]]) {
        if (visits[target] !== this.visit) queue[end++] = target;
        visits[target] = this.visit;
      }
    }
    return NONE;
  }

  /** What it costs to have a test end in this state. */
  approach(state: number): number {
    if (this.goal === state) return this.approachCost;
    const { graph, queue, distances, exits, visits, worth } = this;
    let best = this.resetCost + this.cover.depth[state];
    let origin = NONE;
    visits[state] = ++this.visit;
    distances[state] = 0;
    queue[0] = state;
    for (let at = 0, end = 1; at < end && distances[queue[at]] < best; at++) {
      const here = queue[at];
      if (graph.firstTest[here] !== NONE && distances[here] + worth[here] < best) {
        best = distances[here] + worth[here];
        origin = here;
      }
      if (distances[here] + 1 >= best || end > MAX_VISITS) continue;
      graph.work += 10;
      for (const cell of this.entries[here]) {
        const source = Math.floor(cell / graph.inputCount);
        if (visits[source] === this.visit) continue;
        if (end > MAX_VISITS) break;
        visits[source] = this.visit;
        distances[source] = distances[here] + 1;
        exits[source] = cell;
        queue[end++] = source;
      }
    }
    this.goal = state;
    this.origin = origin;
    this.approachCost = best;
    return best;
  }

  /** What `add` would cost, less what the new end is worth. */
  price(state: number, path: Word, word: Word): number {
    return this.route(state, path, word, false);
  }

  /** Makes sure that the graph has `path` and then `word` after the state. */
  add(state: number, path: Word, word: Word): void {
    this.route(state, path, word, true);
  }

  private route(from: number, path: Word, word: Word, carryOut: boolean): number {
    const { graph, worth } = this;
    const length = path.length + word.length;
    // The last known state on the way, and the node after it where continuing a test is cheapest.
    let known = from;
    let knownAt = 0;
    let leaf = NONE;
    let leafAt = 0;
    let leafCost = Infinity;
    let node = from;
    let state = from;
    for (let at = 0; at < length; ) {
      const input = at < path.length ? path[at] : word[at - path.length];
      at++;
      state = graph.table.targets[cellOf(graph.table, state, input)];
      if (node !== NONE) node = graph.child(node, input);
      if (node === NONE) continue;
      if (node < graph.stateCount) {
        known = node;
        knownAt = at;
      } else if (graph.firstTest[node] !== NONE && length - at + worth[state] < leafCost) {
        leaf = node;
        leafAt = at;
        leafCost = length - at + worth[state];
      }
    }
    if (node !== NONE) return 0;
    const freshCost = leafCost <= length - knownAt ? Infinity : this.approach(known) + length - knownAt;
    if (carryOut) {
      const whole = [...path, ...word];
      if (leafCost <= freshCost) graph.extend(leaf, whole.slice(leafAt));
      else this.goOnFrom(known, whole.slice(knownAt));
    }
    return Math.min(leafCost, freshCost) - worth[state];
  }

  /** Brings a test to the state, and continues it. */
  private goOnFrom(state: number, word: Word): void {
    const { graph } = this;
    this.approach(state);
    this.goal = NONE;
    if (this.origin === NONE) {
      graph.newTest([...accessWord(graph.table, this.cover, state), ...word]);
      return;
    }
    const transfer: number[] = [];
    for (let here = this.origin; here !== state; here = graph.table.targets[this.exits[here]]) {
      transfer.push(this.exits[here] % graph.inputCount);
    }
    graph.extend(this.origin, [...transfer, ...word]);
  }
}

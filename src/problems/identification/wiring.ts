// A table of targets, with the errors that it makes on the traces when each transition has the output that it meets
// most often. A new target moves only the nodes below that transition, until they fall back into their old states.
import type { Observations } from "../../encodings/identification/observations.js";
import type { Budget } from "../../logic/budget.js";
import type { OutputTallies } from "../../model/samples/errors.js";
import { childLists } from "../../model/samples/prefix-tree.js";

/** So many nodes or counts are looked at in the time of one unit of `Folding.work`. */
const LOOKS_PER_WORK = 8;

export class Wiring {
  /** In the units of `Folding.work`. */
  work = 0;
  /** A target for each `state * symbolCount + symbol`. Only the methods change it. */
  next: Int32Array = new Int32Array(0);
  /** With the unavoidable ones. */
  errors = 0;
  private readonly children: ReturnType<typeof childLists>;
  /** For each symbol the nodes that it leads to, ascending. */
  private readonly nodesOf: number[][];
  /** For each tally, the number of its pair of a symbol and an output; and for each pair, its symbol. */
  private readonly pairOf: Int32Array;
  private readonly symbolOf: number[] = [];
  private readonly stepCount: number;
  private readonly stateOf: Int32Array;
  /** The steps by state and pair. */
  private seen = new Int32Array(0);
  private readonly pending: Int32Array;
  private readonly largest: Int32Array;

  constructor(
    private readonly tree: Observations,
    private readonly noise: OutputTallies,
    private readonly budget: Budget,
  ) {
    const { size, symbol, symbolCount } = tree;
    const { offsets, outputs, counts } = noise;
    this.children = childLists(tree);
    this.nodesOf = Array.from({ length: symbolCount }, () => []);
    this.pairOf = new Int32Array(outputs.length);
    this.stepCount = counts.reduce((sum, count) => sum + count, 0);
    this.stateOf = new Int32Array(size);
    this.pending = new Int32Array(size);
    this.largest = new Int32Array(symbolCount);
    const pairs = new Map<number, number>();
    for (let node = 1; node < size; node++) {
      this.nodesOf[symbol[node]].push(node);
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const key = outputs[at] * symbolCount + symbol[node];
        this.pairOf[at] = pairs.get(key) ?? this.symbolOf.push(symbol[node]) - 1;
        pairs.set(key, this.pairOf[at]);
      }
    }
  }

  get stateCount(): number {
    return this.next.length / this.tree.symbolCount;
  }

  get keepsAllowance(): boolean {
    return this.errors <= this.noise.unavoidable + this.noise.allowed;
  }

  /** It goes on with this very array. */
  load(next: Int32Array): void {
    const { stateOf } = this;
    const { size, parent, symbol, symbolCount } = this.tree;
    this.next = next;
    this.seen = new Int32Array(this.stateCount * this.symbolOf.length);
    for (let node = 1; node < size; node++) {
      stateOf[node] = next[stateOf[parent[node]] * symbolCount + symbol[node]];
      this.count(node, stateOf[parent[node]], 1);
    }
    this.work += size >> 1;
    this.sumErrors();
  }

  retarget(transition: number, target: number): void {
    const { stateOf } = this;
    const { parent, symbolCount } = this.tree;
    const from = Math.floor(transition / symbolCount);
    const nodes = this.nodesOf[transition % symbolCount];
    this.next[transition] = target;
    for (const node of nodes) if (stateOf[parent[node]] === from && stateOf[node] !== target) this.moveFrom(node);
    this.work += nodes.length / LOOKS_PER_WORK;
    this.sumErrors();
  }

  /** The loops of the copy lead to `looped`. The state `copy` must be one that nothing leads to. */
  copyState(original: number, copy: number, looped: number): void {
    const { next } = this;
    const { symbolCount } = this.tree;
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      const target = next[original * symbolCount + symbol];
      next[copy * symbolCount + symbol] = target === original ? looped : target;
    }
  }

  private moveFrom(first: number): void {
    const { next, stateOf, pending } = this;
    const { parent, symbol, symbolCount } = this.tree;
    const { firstChild, nextSibling } = this.children;
    pending[0] = first;
    for (let waiting = 1; waiting > 0; this.work++) {
      const node = pending[--waiting];
      const state = next[stateOf[parent[node]] * symbolCount + symbol[node]];
      if (state === stateOf[node]) continue;
      for (let child = firstChild[node]; child !== 0; child = nextSibling[child]) {
        this.count(child, stateOf[node], -1);
        this.count(child, state, 1);
        pending[waiting++] = child;
      }
      stateOf[node] = state;
    }
  }

  /** Adds the steps into the node to those that leave the state, or takes them away. */
  private count(node: number, from: number, sign: 1 | -1): void {
    const { offsets, counts } = this.noise;
    const row = from * this.symbolOf.length;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) this.seen[row + this.pairOf[at]] += sign * counts[at];
  }

  private sumErrors(): void {
    const { seen, largest, symbolOf } = this;
    this.budget.check();
    this.errors = this.stepCount;
    for (let cell = 0; cell < seen.length; ) {
      largest.fill(0);
      for (const symbol of symbolOf) largest[symbol] = Math.max(largest[symbol], seen[cell++]);
      for (const right of largest) this.errors -= right;
    }
    this.work += 1 + seen.length / LOOKS_PER_WORK;
  }
}

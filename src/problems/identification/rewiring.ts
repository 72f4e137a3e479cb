// Machines with few errors, by local search. Merging decides each transition once, on the evidence so far, and where
// errors are allowed a wrong merge shows too late. So this search keeps a whole table of targets, and changes one at a
// time. Each transition gets the output that it meets most often, as in Lucas and Reynolds, "Learning Deterministic
// Finite Automata with a Smart State Labeling Evolutionary Algorithm". It proves nothing.
import type { Observations } from "../../encodings/identification/observations.js";
import type { Budget } from "../../logic/budget.js";
import type { Random } from "../../model/random.js";
import type { Noise } from "../../model/samples/errors.js";

/** A table has a target for each `state * symbolCount + symbol`. */
interface Wiring {
  readonly next: Int32Array;
  /** With the unavoidable ones. */
  errors: number;
}

/** Work that yields after each count of the errors, so that it can be paused or given up. */
type Steps<Value = void> = Generator<void, Value>;

/** For a machine that was found otherwise: a few rounds over ten states, ten inputs and some thousand steps. */
const MAX_WORK_TO_MEND = 4e6;
/** So many nodes are counted in the time of one unit of `Folding.work`. */
const NODES_PER_WORK = 4;
/** The chance that a transition is tried for a new state. Below 1, each try grows another machine. */
const SPLIT_CHANCE = 0.7;

export class Rewiring {
  /** In the units of `Folding.work`. */
  work = 0;
  private readonly stateOf: Int32Array;
  /** For each tally, the number of its pair of a symbol and an output; and for each pair, its symbol. */
  private readonly pairOf: Int32Array;
  private readonly symbolOf: number[] = [];
  private readonly stepCount: number;
  /** Room for a count: the steps by state and pair, and for one state the most of those by symbol. */
  private seen = new Int32Array(0);
  private readonly largest: Int32Array;

  constructor(
    private readonly tree: Observations,
    private readonly noise: Noise,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const { size, symbol, symbolCount } = tree;
    const { offsets, outputs, counts } = noise;
    const pairs = new Map<number, number>();
    this.stateOf = new Int32Array(size);
    this.largest = new Int32Array(symbolCount);
    this.pairOf = new Int32Array(outputs.length);
    this.stepCount = counts.reduce((sum, count) => sum + count, 0);
    for (let node = 1; node < size; node++) {
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const key = outputs[at] * symbolCount + symbol[node];
        this.pairOf[at] = pairs.get(key) ?? this.symbolOf.push(symbol[node]) - 1;
        pairs.set(key, this.pairOf[at]);
      }
    }
  }

  /** Takes errors out of the table, if it is small. A machine that only just keeps the allowance has needless ones. */
  mend(next: Int32Array): void {
    const round = (next.length * this.statesOf(next) * this.tree.size) / NODES_PER_WORK;
    if (round > MAX_WORK_TO_MEND) return;
    const lastWork = this.work + MAX_WORK_TO_MEND;
    for (const _ of this.descend(this.wiringOf(next))) if (this.work > lastWork) return;
  }

  /**
   * For ever adds states until a machine keeps the allowance or has no more room, and then takes some away. The room
   * grows slowly, since small machines are quick to try.
   */
  *search(wanted: () => number, offer: (next: Int32Array) => void): Steps {
    const { allowed, unavoidable } = this.noise;
    let wiring = this.wiringOf(new Int32Array(this.tree.symbolCount));
    for (let room = 1; ; room++) {
      yield* this.descend(wiring);
      while (wiring.errors > allowed + unavoidable && this.statesOf(wiring.next) < Math.min(room, wanted())) {
        wiring = yield* this.withNewState(wiring);
        yield* this.descend(wiring);
      }
      if (wiring.errors <= allowed + unavoidable) offer(wiring.next);
      let { next } = wiring;
      const kept = Math.ceil(Math.sqrt(this.random.fraction()) * (Math.min(this.statesOf(next), wanted()) - 1));
      while (this.statesOf(next) > Math.max(1, kept)) next = this.withoutOneState(next);
      wiring = this.wiringOf(next);
      yield;
    }
  }

  /** Gives each transition its best target in turn, until a whole round gains nothing. */
  private *descend(wiring: Wiring): Steps {
    const { next } = wiring;
    const states = this.statesOf(next);
    let transition = this.random.below(next.length);
    for (let left = next.length; left > 0; left--, transition = (transition + 1) % next.length) {
      const first = next[transition];
      let equals = 1;
      for (let offset = 1; offset < states; offset++) {
        const held = next[transition];
        next[transition] = (first + offset) % states;
        const errors = this.countErrors(next);
        if (errors < wiring.errors) {
          wiring.errors = errors;
          equals = 0;
          left = next.length;
        }
        // Each of the targets that are equally good has the same chance.
        if (errors > wiring.errors || this.random.below(++equals) > 0) next[transition] = held;
        yield;
      }
    }
  }

  /** One transition gets a copy of its target. The loops of the copy either stay in it or lead to the original. */
  private *withNewState({ next }: Wiring): Steps<Wiring> {
    const { symbolCount } = this.tree;
    const copy = this.statesOf(next);
    const start = this.random.below(next.length);
    let best: Wiring = { next, errors: Infinity };
    for (let at = 0; at < next.length; at++) {
      if (at > 0 && this.random.fraction() > SPLIT_CHANCE) continue;
      const transition = (start + at) % next.length;
      const original = next[transition];
      const row = next.subarray(original * symbolCount, (original + 1) * symbolCount);
      for (const looped of [copy, original]) {
        const grown = Int32Array.from([...next, ...row.map((target) => (target === original ? looped : target))]);
        grown[transition] = copy;
        const wiring = this.wiringOf(grown);
        if (wiring.errors < best.errors) best = wiring;
        yield;
      }
    }
    return best;
  }

  /** Another state takes what led to it, and the last one takes its number. */
  private withoutOneState(next: Int32Array): Int32Array {
    const { symbolCount } = this.tree;
    const last = this.statesOf(next) - 1;
    const dropped = 1 + this.random.below(last);
    const heir = this.random.below(last);
    return next
      .map((target) => (target === dropped ? heir : target))
      .map((target) => (target === last ? dropped : target))
      .copyWithin(dropped * symbolCount, last * symbolCount)
      .slice(0, last * symbolCount);
  }

  private statesOf(next: Int32Array): number {
    return next.length / this.tree.symbolCount;
  }

  private wiringOf(next: Int32Array): Wiring {
    return { next, errors: this.countErrors(next) };
  }

  private countErrors(next: Int32Array): number {
    const { size, parent, symbol, symbolCount } = this.tree;
    const { offsets, counts } = this.noise;
    const { stateOf, pairOf, symbolOf } = this;
    const states = this.statesOf(next);
    const pairs = symbolOf.length;
    this.budget.check();
    if (this.seen.length !== states * pairs) this.seen = new Int32Array(states * pairs);
    const seen = this.seen.fill(0);
    for (let node = 1; node < size; node++) {
      const from = stateOf[parent[node]];
      stateOf[node] = next[from * symbolCount + symbol[node]];
      for (let at = offsets[node]; at < offsets[node + 1]; at++) seen[from * pairs + pairOf[at]] += counts[at];
    }
    let errors = this.stepCount;
    const { largest } = this;
    for (let state = 0, cell = 0; state < states; state++) {
      largest.fill(0);
      for (let pair = 0; pair < pairs; pair++, cell++)
        largest[symbolOf[pair]] = Math.max(largest[symbolOf[pair]], seen[cell]);
      for (const right of largest) errors -= right;
    }
    this.work += Math.ceil((size + seen.length) / NODES_PER_WORK);
    return errors;
  }
}

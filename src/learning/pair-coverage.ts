// How often each transition has been followed by each other within a few steps. A state that a hypothesis lacks is
// entered by some transition, and shows at one soon after, so a test is worth the pairs that it tries anew.
import type { Table } from "../conformance/table.js";
import { cellOf } from "../model/automata/automaton.js";
import { isSink, waysIntoSinks } from "./sinks.js";

/** What a pair is worth, by the steps between its transitions. */
const WORTH_AT_DISTANCE = [1, 0.5, 0.25];
export const MAX_DISTANCE = WORTH_AT_DISTANCE.length;
/** A pair that has been tried is worth this, divided by its count. Other steps between its two may matter. */
const WORTH_AGAIN = 0.4;
/** Little is hidden in a state that seems never to be left, such as a closed connection. */
const WORTH_FROM_SINK = 0.1;
/** A way into one is suspect, unless many others have its output, as they do where that says "closed". */
const WORTH_INTO_SINK = 3;
/** An output that few transitions give is more likely to depend on what came before than a refusal or silence is. */
const RARITY_EXPONENT = 0.8;
/** Pairs share counters beyond this. It is a prime, so that they do not share in a pattern. */
const MAX_COUNTERS = 4_194_301;

function rarities(outputs: readonly number[]): Float64Array {
  const counts = new Map<number, number>();
  for (const output of outputs) counts.set(output, (counts.get(output) ?? 0) + 1);
  return Float64Array.from(outputs, (output) => (counts.get(output) ?? 1) ** -RARITY_EXPONENT);
}

export class PairCoverage {
  private readonly counts: Int32Array;
  /** For each transition, what it is worth as the first of a pair, and as the second. */
  private readonly asFirst: Float64Array;
  private readonly asSecond: Float64Array;

  /** The `proved` transitions are known to lead where the table says. */
  constructor(table: Table, proved: Iterable<number>) {
    const { inputs, targets, emissions } = table;
    this.counts = new Int32Array(Math.min(targets.length ** 2, MAX_COUNTERS));
    this.asFirst = new Float64Array(targets.length).fill(1);
    for (const state of table.states.keys()) {
      if (isSink(table, state))
        this.asFirst.fill(WORTH_FROM_SINK, cellOf(table, state, 0), cellOf(table, state, inputs.length));
    }
    const entries = waysIntoSinks(table);
    const rarity = rarities(entries.map((cell) => emissions[cell]));
    for (const [at, cell] of entries.entries()) this.asFirst[cell] = WORTH_INTO_SINK * rarity[at];
    for (const cell of proved) this.asFirst[cell] = 0;
    this.asSecond = rarities([...emissions]);
  }

  /** Counts the pairs that end at `from` or later in a path of cells, and gives their worth. */
  add(path: readonly number[], from = 0): number {
    return this.change(path, from, 1);
  }

  /** What `add` would give. */
  worthOf(path: readonly number[], from: number): number {
    const worth = this.add(path, from);
    this.change(path, from, -1);
    return worth;
  }

  private change(path: readonly number[], from: number, by: number): number {
    const { counts, asFirst, asSecond } = this;
    let worth = 0;
    for (let at = from; at < path.length; at++) {
      for (let between = 0; between < MAX_DISTANCE && between < at; between++) {
        const first = path[at - 1 - between];
        const pair = (first * asFirst.length + path[at]) % counts.length;
        const novelty = counts[pair] === 0 ? 1 : WORTH_AGAIN / counts[pair];
        worth += novelty * WORTH_AT_DISTANCE[between] * asFirst[first] * asSecond[path[at]];
        counts[pair] += by;
      }
    }
    return worth;
  }
}

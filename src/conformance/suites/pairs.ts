// A shortest separating word for every two states, by a breadth-first search backwards from the pairs that one input
// separates. In a partial machine, or with don't cares, being inseparable is not transitive, so no partition could hold
// this. It takes time in proportion to the pairs times the inputs.

import type { Budget } from "../../logic/budget.js";
import { IntList } from "../../logic/int-list.js";
import { cellOf } from "../../model/automata/automaton.js";
import { type Differ, differIn, differInStateOutput, type Table, UNDEFINED } from "../table.js";

/** Above this, the table of pairs takes too much time and memory. */
export const MAX_PAIRED_STATES = 6000;

export class Pairs {
  readonly differ: Differ;
  private readonly count: number;
  /** For each ordered pair, one more than the length of its word; 0 if it has none. */
  private readonly lengths: Uint32Array;
  private readonly firstInputs: Uint16Array;

  /** `inputs` holds one of each class of inputs that act alike. */
  constructor(
    readonly table: Table,
    readonly inputs: readonly number[],
    budget: Budget,
  ) {
    this.differ = differIn(table);
    this.count = table.states.length;
    budget.reserve(10 * this.count ** 2);
    this.lengths = new Uint32Array(this.count ** 2);
    this.firstInputs = new Uint16Array(this.count ** 2);
    this.searchBackwards(this.separateAtOnce(budget), budget);
  }

  areSeparable(one: number, other: number): boolean {
    return this.lengths[one * this.count + other] > 0;
  }

  /** Of a separable pair. */
  distance(one: number, other: number): number {
    return this.lengths[one * this.count + other] - 1;
  }

  /** Of a separable pair. */
  word(one: number, other: number): number[] {
    const { targets } = this.table;
    const word: number[] = [];
    for (let p = one, q = other, left = this.distance(one, other); left > 0; left--) {
      const input = this.firstInputs[p * this.count + q];
      word.push(input);
      p = targets[cellOf(this.table, p, input)];
      q = targets[cellOf(this.table, q, input)];
    }
    return word;
  }

  /** Two states that no word separates, if there are any. */
  inseparable(): [number, number] | undefined {
    for (let q = 0; q < this.count; q++) for (let p = 0; p < q; p++) if (!this.areSeparable(p, q)) return [p, q];
    return undefined;
  }

  private note(p: number, q: number, length: number, input: number): void {
    this.lengths[p * this.count + q] = this.lengths[q * this.count + p] = length + 1;
    this.firstInputs[p * this.count + q] = this.firstInputs[q * this.count + p] = input;
  }

  private separateAtOnce(budget: Budget): IntList {
    const { table, differ, count } = this;
    const { targets, emissions } = table;
    const found = new IntList(budget);
    for (let q = 0; q < count; q++) {
      budget.check();
      for (let p = 0; p < q; p++) {
        if (differInStateOutput(table, p, q)) {
          this.note(p, q, 0, 0);
          continue;
        }
        for (const input of this.inputs) {
          const left = cellOf(table, p, input);
          const right = cellOf(table, q, input);
          if (targets[left] === UNDEFINED || targets[right] === UNDEFINED) continue;
          if (!differ(emissions[left], emissions[right])) continue;
          this.note(p, q, 1, input);
          found.push(q * count + p);
          break;
        }
      }
    }
    return found;
  }

  private searchBackwards(queue: IntList, budget: Budget): void {
    const { count, inputs, lengths } = this;
    const { starts, sources } = this.predecessors();
    let open = (lengths.reduce((zeros, length) => zeros + Number(length === 0), 0) - count) / 2;
    for (let at = 0; at < queue.length && open > 0; at++) {
      if ((at & 0xff) === 0) budget.check();
      const pair = queue.items[at];
      const left = Math.floor(pair / count) * inputs.length;
      const right = (pair % count) * inputs.length;
      for (let index = 0; index < inputs.length; index++) {
        for (let i = starts[left + index]; i < starts[left + index + 1]; i++) {
          for (let j = starts[right + index]; j < starts[right + index + 1]; j++) {
            const earlier = sources[i] * count + sources[j];
            if (lengths[earlier] > 0) continue;
            this.note(sources[i], sources[j], lengths[pair], inputs[index]);
            queue.push(earlier);
            open--;
          }
        }
      }
    }
  }

  /** By target and position in `inputs`. */
  private predecessors(): { starts: Int32Array; sources: Int32Array } {
    const { count, inputs, table } = this;
    const forEachCell = (visit: (source: number, slot: number) => void): void => {
      for (let source = 0; source < count; source++) {
        for (const [index, input] of inputs.entries()) {
          const target = table.targets[cellOf(table, source, input)];
          if (target !== UNDEFINED) visit(source, target * inputs.length + index);
        }
      }
    };
    const starts = new Int32Array(count * inputs.length + 1);
    forEachCell((_, slot) => starts[slot]++);
    for (let slot = 1; slot < starts.length; slot++) starts[slot] += starts[slot - 1];
    const sources = new Int32Array(count * inputs.length);
    forEachCell((source, slot) => {
      sources[--starts[slot]] = source;
    });
    return { starts, sources };
  }
}

// The pair-graph test for a complete DFA: its states can all be merged exactly when every two of them can, as merging
// one pair after another shows. That is the test and the greedy word of Eppstein, "Reset Sequences for Monotonic
// Automata". Here the pair graph is explored only forward from the states that are left, so the test needs no table of
// all pairs. From a subset of the states, getting stuck proves nothing unless it happens at two start states.
import { pairNumber } from "../../encodings/words/token-system.js";
import type { Budget } from "../../logic/budget.js";
import type { Automaton } from "../../model/automata/automaton.js";
import type { ResetInstance, Word } from "../../model/instances.js";
import type { Run } from "../problem.js";
import { refuteByClosedPairs } from "../words/closed-pairs.js";

const MAX_SOURCE_STATES = 48;
const LEFT = 0;
const RIGHT = 1;
const PARENT = 2;
const INPUT = 3;
const FIELDS = 4;

/** The pairs of a breadth-first search in their order, with a hash table over them. */
class PairQueue {
  count = 0;
  entries = new Int32Array(FIELDS * 256);
  private slots = new Int32Array(512);

  constructor(private readonly budget: Budget) {}

  add(p: number, q: number, parent: number, input: number): void {
    const left = Math.min(p, q);
    const right = Math.max(p, q);
    if (FIELDS * this.count === this.entries.length) this.grow();
    const slot = this.slotOf(left, right);
    if (this.slots[slot] !== 0) return;
    const at = FIELDS * this.count++;
    this.slots[slot] = this.count;
    this.entries[at + LEFT] = left;
    this.entries[at + RIGHT] = right;
    this.entries[at + PARENT] = parent;
    this.entries[at + INPUT] = input;
  }

  /** In reverse, so that no probe sequence is broken before it is used. */
  clear(): void {
    for (; this.count > 0; this.count--) {
      const at = FIELDS * (this.count - 1);
      this.slots[this.slotOf(this.entries[at + LEFT], this.entries[at + RIGHT])] = 0;
    }
  }

  private slotOf(left: number, right: number): number {
    const { slots, entries } = this;
    const mask = slots.length - 1;
    let slot = (Math.imul(Math.imul(left, 0x85ebca6b) + right, 0x9e3779b1) >>> Math.clz32(mask)) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const at = FIELDS * (slots[slot] - 1);
      if (entries[at + LEFT] === left && entries[at + RIGHT] === right) break;
    }
    return slot;
  }

  private grow(): void {
    this.budget.reserve(2 * (this.entries.byteLength + this.slots.byteLength));
    const entries = new Int32Array(2 * this.entries.length);
    entries.set(this.entries);
    this.entries = entries;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let index = 0; index < this.count; index++) {
      this.slots[this.slotOf(entries[FIELDS * index + LEFT], entries[FIELDS * index + RIGHT])] = index + 1;
    }
  }
}

/**
 * A shortest word that merges one of the pairs in the queue. Without one, the queue is left closed under all inputs.
 */
function shortestMerge({ targets, inputs }: Automaton, queue: PairQueue, budget: Budget): number[] | undefined {
  const inputCount = inputs.length;
  for (let index = 0; index < queue.count; index++) {
    if ((index & 0x3ff) === 0) budget.check();
    const left = queue.entries[FIELDS * index + LEFT] * inputCount;
    const right = queue.entries[FIELDS * index + RIGHT] * inputCount;
    for (let input = 0; input < inputCount; input++) {
      if (targets[left + input] !== targets[right + input]) {
        queue.add(targets[left + input], targets[right + input], index, input);
        continue;
      }
      const word = [input];
      for (let at = FIELDS * index; queue.entries[at + PARENT] >= 0; at = FIELDS * queue.entries[at + PARENT]) {
        word.push(queue.entries[at + INPUT]);
      }
      return word.reverse();
    }
  }
  return undefined;
}

/** Either a word, or two states that were left and never merge. */
export type Merging = { word: Word } | { stuck: [number, number] };

/** Merges two states at a time, always by a short word, as Eppstein's greedy algorithm does. */
export function mergePairs(automaton: Automaton, fromStates: readonly number[], budget: Budget): Merging {
  const { targets, inputs, states } = automaton;
  const queue = new PairQueue(budget);
  const lastSeen = new Int32Array(states.length).fill(-1);
  const word: number[] = [];
  const left = Int32Array.from(fromStates);
  for (let count = left.length; count > 1; ) {
    queue.clear();
    const sources = Math.min(count, MAX_SOURCE_STATES);
    for (let i = 1; i < sources; i++) for (let j = 0; j < i; j++) queue.add(left[i], left[j], -1, 0);
    const merge = shortestMerge(automaton, queue, budget);
    if (!merge) return { stuck: [left[0], left[1]] };
    for (const input of merge) {
      const step = word.push(input);
      const before = count;
      count = 0;
      for (let index = 0; index < before; index++) {
        // `cellOf` is measurably slower in this loop.
        const target = targets[left[index] * inputs.length + input];
        if (lastSeen[target] !== step) left[count++] = target;
        lastSeen[target] = step;
      }
    }
  }
  return { word };
}

/** Two start states that never merge rule out every word. Any other such pair may only come of an unlucky beginning. */
export function refuteIfStuck(
  { automaton, fromStates }: ResetInstance,
  [p, q]: [number, number],
  { findings, budget }: Run<Word>,
): void {
  if (!fromStates.includes(p) || !fromStates.includes(q)) return;
  const queue = new PairQueue(budget);
  queue.add(p, q, -1, 0);
  if (shortestMerge(automaton, queue, budget)) return;
  const { entries, count } = queue;
  const pairAt = (_: unknown, index: number): number =>
    pairNumber(entries[FIELDS * index + LEFT], entries[FIELDS * index + RIGHT]);
  refuteByClosedPairs(findings, Float64Array.from({ length: count }, pairAt));
}

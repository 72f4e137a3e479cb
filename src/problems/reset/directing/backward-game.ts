// The game for D1 and D3, which builds a word from its end. A position belongs to a suffix v and an end state s, and is
// a bit set over the states that can be reached. For D3 it holds the states q with s in q.v. For D1 it holds those with
// q.v = {s}, and then, in a second half, those with no other state in q.v. So v is a witness when the (first) set holds
// all start states. The position of av follows from that of v and grows with it, so more states are never worse.

import { placesFrom, tokenSystem } from "../../../encodings/words/token-system.js";
import { bitCount, lowestBit } from "../../../logic/bits.js";
import type { Budget } from "../../../logic/budget.js";
import { cellOf } from "../../../model/automata/automaton.js";
import type { ResetInstance } from "../../../model/instances.js";
import { buildRelation } from "../../words/relation.js";
import type { Covers, Game } from "./game.js";
import type { Rows } from "./rows.js";
import { Supersets } from "./supersets.js";

export class BackwardGame implements Game {
  readonly direction = "backward";
  readonly inputCount: number;
  readonly child: Int32Array;
  readonly farthest: number;
  distance = 0;
  private readonly stateCount: number;
  /** The length of one half. */
  private readonly words: number;
  private readonly everyState: Int32Array;
  private readonly startStates: Int32Array;
  private readonly sources: { offsets: Int32Array; values: Int32Array };

  constructor(
    instance: ResetInstance,
    private readonly budget: Budget,
  ) {
    const { inputs, offsets, targets } = instance.automaton;
    const states = placesFrom(tokenSystem(instance, budget), 0, budget);
    const bitOf = new Int32Array(instance.automaton.states.length);
    for (const [bit, state] of states.entries()) bitOf[state] = bit;
    this.inputCount = inputs.length;
    this.stateCount = states.length;
    this.words = Math.ceil(states.length / 32);
    this.child = new Int32Array((instance.notion === "D1" ? 2 : 1) * this.words);
    this.farthest = 32 * this.child.length;
    this.everyState = new Int32Array(this.words);
    this.startStates = new Int32Array(this.words);
    for (const bit of states.keys()) this.everyState[bit >> 5] |= 1 << bit;
    for (const state of instance.fromStates) this.startStates[bitOf[state] >> 5] |= 1 << bitOf[state];
    this.sources = buildRelation(states.length * inputs.length, budget, (add) => {
      for (const [bit, state] of states.entries()) {
        for (let input = 0, cell = cellOf(instance.automaton, state, 0); input < inputs.length; input++, cell++) {
          for (let at = offsets[cell]; at < offsets[cell + 1]; at++)
            add(cellOf(instance.automaton, bitOf[targets[at]], input), bit);
        }
      }
    });
  }

  addRoots(add: (position: Int32Array) => void): void {
    const { child, words } = this;
    for (let bit = 0; bit < this.stateCount; bit++) {
      child.fill(0);
      for (let word = bit >> 5; word < child.length; word += words) child[word] = 1 << bit;
      add(child);
    }
  }

  move(data: Int32Array, from: number, to: number, input: number): number {
    const { child, words, everyState, startStates } = this;
    for (let word = 0; word < child.length; word++) child[word] = 0;
    for (let word = 0; word < words; word++) this.addSources(0, word, data[from + word], input);
    if (to - from > words) {
      for (let word = 0; word < words; word++) {
        this.addSources(words, word, everyState[word] & ~data[from + words + word], input);
      }
      for (let word = 0; word < words; word++) {
        child[words + word] ^= everyState[word];
        child[word] &= child[words + word];
      }
    }
    let any = 0;
    let missing = 0;
    let size = 0;
    for (let word = 0; word < words; word++) {
      any |= child[word];
      missing |= startStates[word] & ~child[word];
    }
    for (let word = 0; word < child.length; word++) size += bitCount(child[word]);
    this.distance = missing === 0 ? 0 : this.farthest - size;
    return any === 0 ? 0 : child.length;
  }

  coversAmong(positions: Rows): Covers {
    return new Supersets(positions, this.child.length, this.budget);
  }

  /** Adds to the half of the child at `half` the states with a transition into the `bits` of one word. */
  private addSources(half: number, word: number, bits: number, input: number): void {
    const { child, inputCount } = this;
    const { offsets, values } = this.sources;
    for (let rest = bits; rest; rest &= rest - 1) {
      const cell = (32 * word + lowestBit(rest)) * inputCount + input;
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) child[half + (values[at] >> 5)] |= 1 << values[at];
    }
  }
}

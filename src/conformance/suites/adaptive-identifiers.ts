// Harmonised state identifiers with few words for each state. A round is an adaptive experiment on a block of states
// that are not yet all told apart: it sends a word, and goes on with each group that gave the same outputs, from the
// states where they now are. Each state gets the word of its path, so two states share the prefix that parts them. A
// word may merge some pairs, or leave a state undefined; those pairs wait for the next round. This is the idea of Lee
// and Yannakakis, "Testing Finite-State Machines: State Identification and Verification", for machines that have no
// adaptive distinguishing sequence, as in Soucha and Bogdanov, "State Identification Sequences from the Splitting
// Tree". The words are chosen greedily, among the separating words of sampled pairs.

import type { Budget } from "../../logic/budget.js";
import { cellOf } from "../../model/automata/automaton.js";
import type { Word } from "../../model/instances.js";
import type { Random } from "../../model/random.js";
import { differInStateOutput, UNDEFINED } from "../table.js";
import type { Pairs } from "./pairs.js";
import { groupBy } from "./splitting-tree.js";

const MAX_FIRST_INPUTS = 100;
const SAMPLES = 24;

/** How much a merged pair and a step count against a word. */
export interface Aversions {
  readonly toMerging: number;
  readonly toLength: number;
}

/** A state of the block, and where the experiment has taken it. */
interface TrackedState {
  readonly from: number;
  at: number;
  readonly sent: number[];
  /** How much of that was needed to part it from some state. */
  useful: number;
}

function pairsAmong(counts: Iterable<number>): number {
  let pairs = 0;
  for (const count of counts) pairs += (count * (count - 1)) / 2;
  return pairs;
}

class Rounds {
  readonly words: number[][][];
  private readonly count: number;
  /** For each ordered pair, 1 while it is separable and no word yet separates it. */
  private readonly open: Uint8Array;
  private closedCount = 0;

  constructor(
    private readonly pairs: Pairs,
    private readonly aversions: Aversions,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const { table } = pairs;
    const count = table.states.length;
    this.count = count;
    this.words = table.states.map(() => []);
    this.open = new Uint8Array(count * count);
    for (let p = 0; p < count; p++) {
      for (let q = 0; q < count; q++)
        this.open[p * count + q] = +(pairs.areSeparable(p, q) && !differInStateOutput(table, p, q));
    }
    const blocks = this.linked([...table.states.keys()]);
    for (let block = blocks.pop(); block; block = blocks.pop()) {
      this.experiment(block);
      for (const smaller of this.linked(block)) blocks.push(smaller);
    }
  }

  /** The groups of several states that open pairs link. */
  private linked(states: readonly number[]): number[][] {
    const blocks: number[][] = [];
    for (let rest = [...states]; rest.length > 0; ) {
      const block = [rest.pop() as number];
      for (const p of block) {
        let kept = 0;
        for (const q of rest) {
          if (this.open[p * this.count + q]) block.push(q);
          else rest[kept++] = q;
        }
        rest.length = kept;
      }
      if (block.length > 1) blocks.push(block);
    }
    return blocks;
  }

  private experiment(block: readonly number[]): void {
    const groups: TrackedState[][] = [block.map((from) => ({ from, at: from, sent: [], useful: 0 }))];
    const [runs] = groups;
    for (let group = groups.pop(); group; group = groups.pop()) {
      this.budget.check();
      const word = this.bestWord(group);
      if (!word) continue;
      let parts = [group];
      for (const input of word) {
        const wasWhole = parts.length === 1;
        const closedBefore = this.closedCount;
        parts = parts.flatMap((part) => this.step(part, input));
        // The rest of the word was chosen for the whole group, so its parts choose again.
        if (wasWhole && this.closedCount > closedBefore) break;
      }
      for (const part of parts) if (part.length > 1) groups.push(part);
    }
    for (const { from, sent, useful } of runs) if (useful > 0) this.words[from].push(sent.slice(0, useful));
  }

  /** Returns the runs that define the input, by their outputs. Outputs that may look alike stay together. */
  private step(group: readonly TrackedState[], input: number): TrackedState[][] {
    const { table, differ } = this.pairs;
    const nextCell = ({ at }: TrackedState): number => cellOf(table, at, input);
    const defined = group.filter((run) => table.targets[nextCell(run)] !== UNDEFINED);
    const parts = groupBy(defined, (run) => table.emissions[nextCell(run)]);
    const outputs = parts.map(([run]) => table.emissions[nextCell(run)]);
    for (const run of defined) {
      run.at = table.targets[nextCell(run)];
      run.sent.push(input);
    }
    const leaders = [...parts.keys()];
    for (const [index, part] of parts.entries()) {
      for (let other = 0; other < index; other++) {
        if (differ(outputs[index], outputs[other])) this.close(part, parts[other]);
        else if (leaders[other] !== leaders[index]) {
          const joined = leaders[index];
          for (const [at, leader] of leaders.entries()) if (leader === joined) leaders[at] = leaders[other];
        }
      }
    }
    return groupBy([...parts.keys()], (index) => leaders[index]).map((alike) => alike.flatMap((index) => parts[index]));
  }

  private close(part: readonly TrackedState[], others: readonly TrackedState[]): void {
    const { open, count } = this;
    for (const one of part) {
      for (const other of others) {
        if (!open[one.from * count + other.from]) continue;
        open[one.from * count + other.from] = open[other.from * count + one.from] = 0;
        one.useful = other.useful = one.sent.length;
        this.closedCount++;
      }
    }
  }

  /** Some open pairs of the group that can still be separated from where they are; none only if there is none. */
  private sample(group: readonly TrackedState[]): [number, number][] {
    const { random, pairs } = this;
    const found: [number, number][] = [];
    const consider = (one: TrackedState, other: TrackedState): void => {
      if (this.open[one.from * this.count + other.from] && pairs.areSeparable(one.at, other.at))
        found.push([one.at, other.at]);
    };
    for (let tries = 0; tries < Math.min(4 * SAMPLES, group.length ** 2) && found.length < SAMPLES; tries++) {
      consider(group[random.below(group.length)], group[random.below(group.length)]);
    }
    for (let at = 0; at < group.length && found.length === 0; at++) {
      for (let other = 0; other < at && found.length < SAMPLES; other++) consider(group[at], group[other]);
    }
    return found;
  }

  private bestWord(group: readonly TrackedState[]): Word | undefined {
    const { pairs, random } = this;
    const { table, inputs, differ } = pairs;
    const sample = this.sample(group);
    if (sample.length === 0) return undefined;
    const candidates = sample.map(([p, q]) => pairs.word(p, q));
    for (let index = 0; index < Math.min(inputs.length, MAX_FIRST_INPUTS); index++) {
      const input = inputs[inputs.length > MAX_FIRST_INPUTS ? random.below(inputs.length) : index];
      let shortest: number[] | undefined;
      for (const [p, q] of sample) {
        const left = cellOf(table, p, input);
        const right = cellOf(table, q, input);
        const one = table.targets[left];
        const other = table.targets[right];
        if (one === UNDEFINED || other === UNDEFINED) continue;
        if (differ(table.emissions[left], table.emissions[right])) shortest = [input];
        else if (pairs.areSeparable(one, other) && pairs.distance(one, other) + 1 < (shortest?.length ?? Infinity))
          shortest = [input, ...pairs.word(one, other)];
      }
      if (shortest) candidates.push(shortest);
    }
    const states = groupBy(group, ({ at }) => at).map((runs) => [runs[0].at, runs.length] as const);
    let best = candidates[0];
    let bestMerit = -Infinity;
    for (const word of new Map(candidates.map((each) => [each.join(), each])).values()) {
      const merit = this.merit(states, group.length, word) * (1 + 0.1 * random.fraction());
      if (merit > bestMerit) {
        best = word;
        bestMerit = merit;
      }
    }
    return best;
  }

  /** `states` holds each state of the group with the number of runs that are in it. */
  private merit(states: readonly (readonly [number, number])[], size: number, word: Word): number {
    const { targets, emissions } = this.pairs.table;
    const byOutputs = new Map<number, number>();
    const byEnd = new Map<number, number>();
    let defined = 0;
    for (const [start, runs] of states) {
      let state = start;
      let hash = 0;
      for (let at = 0; at < word.length && state !== UNDEFINED; at++) {
        const cell = cellOf(this.pairs.table, state, word[at]);
        hash = (Math.imul(hash, 0x9e3779b1) + emissions[cell] + 3) & 0x3fffffff;
        state = targets[cell];
      }
      if (state === UNDEFINED) continue;
      const end = (Math.imul(hash, 0x2c1b3c6d) + state) & 0x3fffffff;
      byOutputs.set(hash, (byOutputs.get(hash) ?? 0) + runs);
      byEnd.set(end, (byEnd.get(end) ?? 0) + runs);
      defined += runs;
    }
    const separated = pairsAmong([defined]) - pairsAmong(byOutputs.values());
    const merged = pairsAmong(byEnd.values()) - pairsAmong(states.map(([, runs]) => runs));
    const lost = Math.max(0, merged) + pairsAmong([size]) - pairsAmong([defined]);
    const { toMerging, toLength } = this.aversions;
    return (separated / (separated + lost || 1)) ** toMerging * (separated / word.length ** toLength) ** 0.25;
  }
}

/** For each state its words. Every two separable states differ in their own outputs, or on a prefix that both have. */
export function adaptiveIdentifiers(pairs: Pairs, aversions: Aversions, random: Random, budget: Budget): Word[][] {
  return new Rounds(pairs, aversions, random, budget).words;
}

// Samples for experiments: words labelled by a hidden DFA, by tasks that are done in order, or by the parity of their
// cycles. Each label follows from the word by a fixed rule, so no word gets both. Symbols are named by their numbers,
// and a seed gives the same sample on every run.
import { badInput, limitExceeded } from "../errors.js";
import { numberedNames } from "../names.js";
import { Random } from "../random.js";
import { requireWithinLimit, SIZE_LIMITS } from "../size-limits.js";
import { parityAutomaton } from "./parity.js";
import { UNLABELLED } from "./prefix-tree.js";
import type { Sample } from "./sample.js";
import { SampleBuilder } from "./sample-builder.js";
import { NO_STATE } from "./three-valued.js";

/** Drawing gives up after so many words in a row that it cannot use. */
const MAX_MISSES = 1_000_000;

class Collector {
  readonly counts = [0, 0];
  private readonly builder = new SampleBuilder(() => ({}));

  constructor(symbols: number) {
    requireWithinLimit("inputs", symbols);
    for (const name of numberedNames(symbols)) this.builder.symbol(name, 0);
  }

  /** Returns whether the word is new. */
  add(word: readonly number[], accepted: boolean): boolean {
    for (const symbol of word) this.builder.append(symbol);
    const isNew = this.builder.endWord(accepted, 0);
    if (isNew) this.counts[Number(accepted)]++;
    return isNew;
  }

  /** Calls `draw`, which says whether it added a word, until there are `total`. */
  fill(total: number, draw: () => boolean): Sample {
    requireWithinLimit("words", total);
    for (let misses = 0; this.counts[0] + this.counts[1] < total; misses = draw() ? 0 : misses + 1) {
      if (misses === MAX_MISSES) throw badInput("there are too few such words: ask for fewer, or allow longer ones");
    }
    return this.build();
  }

  build(): Sample {
    return this.builder.build();
  }
}

interface Drawing {
  readonly words: number;
  readonly maxLength: number;
  readonly seed: number;
}

/** The transitions of a binary DFA in which every state can be reached: a random tree first, and then any targets. */
function connectedTable(states: number, random: Random): Int32Array {
  const next = new Int32Array(2 * states).map(() => random.below(states));
  const free = [0, 1];
  for (let state = 1; state < states; state++) {
    const pick = random.below(free.length);
    next[free[pick]] = state;
    free[pick] = 2 * state;
    free.push(2 * state + 1);
  }
  return next;
}

/** Binary words, uniform among all up to `maxLength`, labelled by a random DFA. */
export function plantedSample({ states, words, maxLength, seed }: Drawing & { readonly states: number }): Sample {
  requireWithinLimit("states", states);
  requireWithinLimit("symbols in all words", words * maxLength);
  const random = new Random(seed);
  const next = connectedTable(states, random);
  const accepting = Array.from({ length: states }, () => random.below(2) === 1);
  const collector = new Collector(2);
  return collector.fill(words, () => {
    // Each length has half as many words as the next.
    const length = maxLength - Math.floor(-Math.log2(1 - random.fraction()));
    const word = Array.from({ length: Math.max(0, length) }, () => random.below(2));
    return length >= 0 && collector.add(word, accepting[word.reduce((state, symbol) => next[2 * state + symbol], 0)]);
  });
}

/**
 * A word is accepted when, for every task t, symbol 2t + 1 follows symbol 2t somewhere. There are `words` of each
 * label.
 */
export function taskSample({ tasks, words, maxLength, seed }: Drawing & { readonly tasks: number }): Sample {
  requireWithinLimit("symbols in all words", 2 * words * maxLength);
  const collector = new Collector(2 * tasks);
  if (words > 0 && maxLength < 2 * tasks) throw badInput(`${tasks} tasks need words of at least ${2 * tasks} symbols`);
  const random = new Random(seed);
  const anyWord = (length: number): number[] => Array.from({ length }, () => random.below(2 * tasks));

  /** With many tasks a random word is hardly ever accepted, so each task is given two places of its own. */
  function acceptedWord(): number[] {
    const word = anyWord(2 * tasks + random.below(maxLength - 2 * tasks + 1));
    const places = [...word.keys()];
    for (let task = 0; task < tasks; task++) {
      const first = places.splice(random.below(places.length), 1)[0];
      const second = places.splice(random.below(places.length), 1)[0];
      word[Math.min(first, second)] = 2 * task;
      word[Math.max(first, second)] = 2 * task + 1;
    }
    return word;
  }

  function isDone(word: readonly number[]): boolean {
    for (let task = 0; task < tasks; task++) {
      if (!word.includes(2 * task) || word.lastIndexOf(2 * task + 1) < word.indexOf(2 * task)) return false;
    }
    return true;
  }

  return collector.fill(2 * words, () => {
    if (collector.counts[1] < words) return collector.add(acceptedWord(), true);
    const word = anyWord(1 + random.below(maxLength));
    return !isDone(word) && collector.add(word, false);
  });
}

/** A word is accepted when, for no task t, symbol 2t follows symbol 2t + 1. There are `words` of each label. */
export function orderSample({ tasks, words, maxLength, seed }: Drawing & { readonly tasks: number }): Sample {
  requireWithinLimit("symbols in all words", 2 * words * maxLength);
  const collector = new Collector(2 * tasks);
  const random = new Random(seed);
  return collector.fill(2 * words, () => {
    const word = Array.from({ length: random.below(maxLength + 1) }, () => random.below(2 * tasks));
    const isInOrder = word.every((symbol, at) => symbol % 2 === 0 || !word.includes(symbol - 1, at));
    return collector.counts[Number(isInOrder)] < words && collector.add(word, isInOrder);
  });
}

/** The words of `parityAutomaton`, in dictionary order. */
export function paritySample(shape: { readonly colours: number; readonly length: number }): Sample {
  const { next, labels } = parityAutomaton(shape);
  const { colours } = shape;
  const counts = new Float64Array(labels.length).fill(1, 0, 1);
  for (const [cell, target] of next.entries())
    if (target !== NO_STATE) counts[target] += counts[Math.floor(cell / colours)];
  const words = counts.reduce((sum, count, state) => (labels[state] === UNLABELLED ? sum : sum + count), 0);
  if (words > SIZE_LIMITS.words || words * shape.length > SIZE_LIMITS["symbols in all words"])
    throw limitExceeded(
      `${words} words are too many to list; --three-valued (threeValued in the API) gives their automaton`,
    );
  const collector = new Collector(colours);
  const word: number[] = [];

  function extend(state: number): void {
    if (labels[state] !== UNLABELLED) collector.add(word, labels[state] === 1);
    for (let colour = 0; colour < colours; colour++) {
      word.push(colour);
      if (next[state * colours + colour] !== NO_STATE) extend(next[state * colours + colour]);
      word.pop();
    }
  }
  extend(0);
  return collector.build();
}

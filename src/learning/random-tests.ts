// The random tests of a hypothesis. A proof for one extra state misses a fault that takes several states, and real
// protocols have those.
import { firstSteps, randomWalks } from "../conformance/random-walks.js";
import { accessWord, cellsAlong, coverStates, type Table } from "../conformance/table.js";
import type { Word } from "../model/instances.js";
import { Random } from "../model/random.js";
import { coveringWalks } from "./covering-walks.js";
import { automatonOf, type Hypothesis } from "./hypothesis.js";
import { PairCoverage } from "./pair-coverage.js";
import { sinkWalks } from "./sinks.js";
import type { TraceTree } from "./trace-tree.js";

// The default for each transition. docs/benchmarks.md has the margin that it leaves on real protocols.
const STEPS_PER_TRANSITION = 200;
const MORE_PER_STATE = 10;
/** An early hypothesis is tiny because it knows little, and not because the system is. */
const MIN_DEFAULT_STEPS = 5000;
const MAX_DEFAULT_STEPS = 1_000_000;
/** Of the steps. Most missing states show in a pair of transitions, but counters and seeming sinks do not. */
const SHARES = { covering: 3, repeating: 1, swarm: 1, sink: 1 };
/** It gets past the usual limits on tries: three, five and ten. */
const REPETITIONS = 12;
/** A counter beyond this makes a model that nobody can read, and one long walk keeps parallel copies waiting. */
const MAX_WALK_STEPS = 250;

export function defaultRandomSteps({ states, targets }: Table): number {
  const scaled = targets.length * (STEPS_PER_TRANSITION + MORE_PER_STATE * states.length);
  return Math.min(Math.max(scaled, MIN_DEFAULT_STEPS), MAX_DEFAULT_STEPS);
}

/** Each input many times in a row, from each state. */
function* repeatingWalks(table: Table): Generator<Word> {
  const cover = coverStates(table);
  for (const state of table.states.keys()) {
    const access = accessWord(table, cover, state);
    for (const input of table.inputs.keys()) yield [...access, ...Array(REPETITIONS).fill(input)];
  }
}

/** The kind that is furthest behind its share goes next. */
function* mixedWalks(table: Table, random: Random): Generator<Word> {
  const kinds = [
    { walks: coveringWalks(table, new PairCoverage(table, []), random), share: SHARES.covering, steps: 0 },
    { walks: repeatingWalks(table), share: SHARES.repeating, steps: 0 },
    { walks: randomWalks(automatonOf(table), random), share: SHARES.swarm, steps: 0 },
    { walks: sinkWalks(table, random), share: SHARES.sink, steps: 0 },
  ];
  for (;;) {
    const kind = kinds.reduce((one, other) => (other.steps / other.share < one.steps / one.share ? other : one));
    const walk: Word | undefined = kind.walks.next().value?.slice(0, MAX_WALK_STEPS);
    kind.steps += walk?.length ?? Infinity;
    if (walk) yield walk;
  }
}

/**
 * The tests that must pass. They depend on nothing but the behaviour and the seed, so a learner that starts from a
 * journal or from a client's traces sees which of them have been played.
 */
export function requiredTests({ table }: Hypothesis, steps: number, seed: number): Iterable<Word> {
  return firstSteps(mixedWalks(table, new Random(seed)), steps);
}

/** Tests of what the observations have not yet tried. While those are few, they refute a hypothesis soonest. */
export function novelTests(
  { table, cover }: Hypothesis,
  tree: TraceTree,
  steps: number,
  random: Random,
): Iterable<Word> {
  const coverage = new PairCoverage(table, cover.entry.subarray(1));
  for (const word of tree.longestWords()) coverage.add(cellsAlong(table, 0, [...word]));
  return firstSteps(coveringWalks(table, coverage, random), steps);
}

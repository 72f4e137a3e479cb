// The random tests of a hypothesis. A proof for one extra state misses a fault that takes several states, and real
// protocols have those.
import { firstSteps, randomWalks } from "../conformance/random-walks.js";
import { cellsAlong, type Table } from "../conformance/table.js";
import type { Word } from "../model/instances.js";
import { Random } from "../model/random.js";
import { coveringWalks } from "./covering-walks.js";
import { automatonOf, type Hypothesis } from "./hypothesis.js";
import { PairCoverage } from "./pair-coverage.js";
import type { TraceTree } from "./trace-tree.js";

// The default for each transition. docs/benchmarks.md has the margin that it leaves on real protocols.
const STEPS_PER_TRANSITION = 200;
const MORE_PER_STATE = 10;
const MAX_DEFAULT_STEPS = 1_000_000;
/** Of the steps. Walks that repeat a few inputs find counters, which no coverage of pairs leads to. */
const SWARM_SHARE = 0.25;
/** A counter beyond this makes a model that nobody can read, and one long walk keeps parallel copies waiting. */
const MAX_SWARM_STEPS = 200;

export function defaultRandomSteps({ states, targets }: Table): number {
  return Math.min(targets.length * (STEPS_PER_TRANSITION + MORE_PER_STATE * states.length), MAX_DEFAULT_STEPS);
}

function* mixedWalks(table: Table, random: Random): Generator<Word> {
  const covering = coveringWalks(table, new PairCoverage(table, []), random);
  const swarming = randomWalks(automatonOf(table), random);
  for (let steps = 0, swarmSteps = 0; ; ) {
    const swarms = swarmSteps < SWARM_SHARE * steps;
    const walk: Word = (swarms ? swarming : covering).next().value.slice(0, swarms ? MAX_SWARM_STEPS : undefined);
    steps += walk.length;
    if (swarms) swarmSteps += walk.length;
    yield walk;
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

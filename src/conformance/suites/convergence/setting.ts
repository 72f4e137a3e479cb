// What all constructions for one request share.

import type { Budget } from "../../../logic/budget.js";
import { cellOf } from "../../../model/automata/automaton.js";
import type { WordList } from "../../../model/conformance/word-list.js";
import type { Random } from "../../../model/random.js";
import type { StateCover, Table } from "../../table.js";
import { UNDEFINED } from "../../table.js";
import type { Pairs } from "../pairs.js";
import { findProbes, type Probe } from "./probes.js";

/** Not every end is used, and most not at once. */
const SHARE_OF_SAVING = 0.5;
/** Probes are searched for while the states, squared, times the inputs stay below this. */
const PROBE_WORK = 3e6;
/** Each identification then compares with all states. */
const SUSPECT_WORK = 5e7;
const FULL_EFFORT = { trials: 4, beamWidth: 6, spares: 20 };
const LOW_EFFORT = { trials: 2, beamWidth: 3, spares: 10 };

/** Words that a system has answered as the machine does. A suite need only add to them. */
export interface Observed {
  readonly words: WordList;
  /** They show its words to be pairwise apart. */
  readonly cover: StateCover;
}

export interface ConvergenceRequest {
  readonly extraStates: number;
  readonly resetCost: number;
  readonly observed?: Observed;
}

export interface Setting extends ConvergenceRequest {
  readonly pairs: Pairs;
  /** For each state, the inputs that it defines. */
  readonly inputsAt: readonly (readonly number[])[];
  /** How often each state has to be identified. */
  readonly uses: Float64Array;
  /** What a test that ends in each state is likely to save, since it can go on. */
  readonly worth: Float64Array;
  /** What a probe is likely to cost beside its own steps. */
  readonly overhead: number;
  /** For each state. A large machine has none, and uses its harmonised identifiers. */
  readonly probes?: readonly (readonly Probe[])[];
}

/** For each state, the words of `extraStates` inputs that lead there after a transition outside the cover. */
export function countUses({ inputs, targets }: Table, { entry }: StateCover, extraStates: number): Float64Array {
  let uses = new Float64Array(entry.length).fill(1);
  for (let level = 0; level <= extraStates; level++) {
    const next = new Float64Array(entry.length);
    for (const [cell, target] of targets.entries()) {
      if (target !== UNDEFINED && (level > 0 || entry[target] !== cell))
        next[target] += uses[Math.floor(cell / inputs.length)];
    }
    uses = next;
  }
  return uses;
}

/** The mean, over all states, of what walking there saves beside a new test. */
function worthOf({ table, inputs }: Pairs, { depth }: StateCover, resetCost: number, end: number): number {
  const distances = new Map([[end, 0]]);
  let saving = 0;
  for (const [state, distance] of distances) {
    saving += Math.max(0, resetCost + depth[state] - distance);
    for (const input of inputs) {
      const target = table.targets[cellOf(table, state, input)];
      if (target !== UNDEFINED && !distances.has(target)) distances.set(target, distance + 1);
    }
  }
  return (SHARE_OF_SAVING * saving) / depth.length;
}

export function settingFor(
  pairs: Pairs,
  cover: StateCover,
  { extraStates, resetCost, observed }: ConvergenceRequest,
  random: Random,
  budget: Budget,
): Setting {
  const { states, inputs, targets } = pairs.table;
  const uses = countUses(pairs.table, cover, extraStates);
  const inputsAt = states.map((_, state) =>
    [...inputs.keys()].filter((input) => targets[cellOf(pairs.table, state, input)] !== UNDEFINED),
  );
  const size = states.length ** 2 * pairs.inputs.length;
  const usesProbes = size <= PROBE_WORK && states.length * uses.reduce((sum, each) => sum + each) <= SUSPECT_WORK;
  const worth = Float64Array.from(states, (_, state) => (usesProbes ? worthOf(pairs, cover, resetCost, state) : 0));
  const overhead = 3 + extraStates + worth.reduce((sum, each) => sum + each) / states.length;
  const effort = 20 * size <= PROBE_WORK ? FULL_EFFORT : LOW_EFFORT;
  const probes = usesProbes
    ? states.map((_, state) => findProbes(pairs, state, effort, overhead, random, budget))
    : undefined;
  return { pairs, extraStates, resetCost, observed, inputsAt, uses, worth, overhead, probes };
}

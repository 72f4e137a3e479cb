// A probe is a word that tells one state from some others. Once transitions are verified, the answers of the other
// states are known without a test, so each state can use the probes that suit it best, harmonised or not. They are
// found by a beam search for a word that rules out many states, then for one that rules out many of the rest, and so
// on.

import type { Budget } from "../../../logic/budget.js";
import { cellOf } from "../../../model/automata/automaton.js";
import type { Word } from "../../../model/instances.js";
import type { Random } from "../../../model/random.js";
import { differInStateOutput, stateAfter, UNDEFINED } from "../../table.js";
import type { Pairs } from "../pairs.js";
import { countCommon, emptySet, has, hashOf, insert, type StateSet, subtract } from "./state-sets.js";

const MAX_TRIED_INPUTS = 64;
/** The search goes on for so many steps without a better word. */
const PATIENCE = 4;

export interface Probe {
  readonly word: Word;
  /** The states that answer it differently. */
  readonly rulesOut: StateSet;
  readonly end: number;
}

export interface SearchEffort {
  readonly trials: number;
  readonly beamWidth: number;
  /** How many probes a state keeps, beside those of its best covers. */
  readonly spares: number;
}

interface Candidate {
  readonly word: Word;
  readonly state: number;
  /** Where the rivals are that are not yet ruled out and still can be. */
  readonly rivals: number[];
  readonly ruledOut: number;
  readonly promise: number;
}

export function probeOf({ table, differ }: Pairs, state: number, word: Word): Probe {
  const { states, targets, emissions } = table;
  const rulesOut = emptySet(states.length);
  for (let rival = 0; rival < states.length; rival++) {
    for (let own = state, other = rival, at = 0; at < word.length && own !== other; at++) {
      const left = cellOf(table, own, word[at]);
      const right = cellOf(table, other, word[at]);
      if (targets[right] === UNDEFINED) break;
      if (differ(emissions[left], emissions[right])) {
        insert(rulesOut, rival);
        break;
      }
      own = targets[left];
      other = targets[right];
    }
  }
  return { word, rulesOut, end: stateAfter(table, state, word) };
}

/** The states that a probe has to rule out: those that look like this one before any input. */
export function rivalsOf({ table }: Pairs, state: number): StateSet {
  const rivals = emptySet(table.states.length);
  for (const other of table.states.keys())
    if (other !== state && !differInStateOutput(table, state, other)) insert(rivals, other);
  return rivals;
}

function successor(pairs: Pairs, { word, state, rivals, ruledOut }: Candidate, input: number, hope: number): Candidate {
  const { table } = pairs;
  const { targets, emissions } = table;
  const cell = cellOf(table, state, input);
  const left: number[] = [];
  let count = ruledOut;
  let promise = 0;
  for (const rival of rivals) {
    const other = cellOf(table, rival, input);
    if (targets[other] === UNDEFINED) continue;
    if (pairs.differ(emissions[cell], emissions[other])) count++;
    else if (pairs.areSeparable(targets[cell], targets[other])) {
      left.push(targets[other]);
      promise += hope / (1 + 0.1 * pairs.distance(targets[cell], targets[other]));
    }
  }
  return { word: [...word, input], state: targets[cell], rivals: left, ruledOut: count, promise: count + promise };
}

/** Words whose last input rules out one of the rivals. */
function search(pairs: Pairs, state: number, rivals: number[], width: number, random: Random): Candidate[] {
  const { table } = pairs;
  const hope = 0.6 + 0.45 * random.fraction();
  const inputs = pairs.inputs.filter(() => random.fraction() * pairs.inputs.length < MAX_TRIED_INPUTS);
  const found: Candidate[] = [];
  const seen = new Set<number>();
  let beam: Candidate[] = [{ word: [], state, rivals, ruledOut: 0, promise: 0 }];
  for (let best = 0, idle = 0; beam.length > 0 && idle < PATIENCE; idle++) {
    const next: [Candidate, number][] = [];
    for (const candidate of beam) {
      for (const input of inputs) {
        if (table.targets[cellOf(table, candidate.state, input)] === UNDEFINED) continue;
        const longer = successor(pairs, candidate, input, hope);
        if (longer.ruledOut > candidate.ruledOut) found.push(longer);
        if (longer.ruledOut > best) {
          best = longer.ruledOut;
          idle = -1;
        }
        const hash = longer.rivals.reduce((sum, rival) => Math.imul(sum, 0x9e3779b1) + rival + 1, longer.state + 1);
        const isNew = seen.size < seen.add((hash ^ (longer.ruledOut << 20)) & 0x3fffffff).size;
        if (isNew && longer.rivals.length > 0) next.push([longer, longer.promise + 0.3 * random.fraction()]);
      }
    }
    next.sort((one, other) => other[1] - one[1]);
    beam = next.slice(0, width).map(([candidate]) => candidate);
  }
  return found;
}

export function findProbes(
  pairs: Pairs,
  state: number,
  { trials, beamWidth, spares }: SearchEffort,
  overhead: number,
  random: Random,
  budget: Budget,
): Probe[] {
  const byWord = new Map<string, Probe>();
  const merits = new Map<Probe, number>();
  const probeFor = (word: Word): Probe => {
    const probe = byWord.get(word.join()) ?? probeOf(pairs, state, word);
    byWord.set(word.join(), probe);
    return probe;
  };
  for (let trial = 0; trial < trials; trial++) {
    const rest = rivalsOf(pairs, state);
    for (let count = countCommon(rest, rest); count > 0; count = countCommon(rest, rest)) {
      budget.check();
      const rivals = [...pairs.table.states.keys()].filter((rival) => has(rest, rival));
      // Finishing counts for more than the last few states would suggest.
      const power = 1 + 3 * random.fraction();
      const merit = ({ ruledOut, word }: Candidate): number => (ruledOut / count) ** power / (overhead + word.length);
      const found = search(pairs, state, rivals, beamWidth, random).sort((one, other) => merit(other) - merit(one));
      const words = found.length > 0 ? found.slice(0, spares).map(({ word }) => word) : [pairs.word(state, rivals[0])];
      const chosen = Math.floor(random.fraction() ** 3 * Math.min(trial + 1, words.length));
      for (const [rank, probe] of words.map(probeFor).entries()) {
        merits.set(probe, rank === chosen ? Infinity : (merits.get(probe) ?? 0) + 1 / (1 + rank));
      }
      subtract(rest, probeFor(words[chosen]).rulesOut);
    }
  }
  const kinds = new Set<string>();
  let left = spares;
  return [...merits]
    .sort(([, one], [, other]) => (one === other ? 0 : other - one))
    .filter(([{ word, rulesOut, end }, merit]) => {
      const isNew = kinds.size < kinds.add(`${hashOf(rulesOut)} ${end} ${word.length} ${word[0]}`).size;
      return isNew && (merit === Infinity || left-- > 0);
    })
    .map(([probe]) => probe);
}

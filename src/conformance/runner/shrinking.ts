// Makes a failure short by replaying it, and finds the transition to blame. The model says which other words reach the
// same state, so a candidate replaces part of the word by a shortest way, and is kept if the system fails it too. The
// first tried is a shortest word to the failing transition, which is all that a wrong output needs. Blame follows
// Rivest and Schapire, "Inference of Finite Automata Using Homing Sequences": the first transition whose detour cures
// the word.
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import type { Word } from "../../model/instances.js";
import type { Explorer } from "./explorer.js";
import { findRoute, type Hop, type Usable } from "./routes.js";
import type { Miss, Session } from "./session.js";

/** A failure is flaky unless so many replays in a row repeat it. */
const CONFIRMATIONS = 3;
/** For one failure. */
const MAX_REPLAYS = 300;
/** A nondeterministic system need not repeat itself, so it gets more chances. */
const CHANCES = 30;

export interface Diagnosis {
  readonly miss: Miss;
  /** The state and the input that are blamed. */
  readonly cell: number;
  readonly flaky: boolean;
  readonly transfer: boolean;
}

/** -1 for the output before any input. */
export function cellOfMiss(machine: Automaton, { word, states }: Miss): number {
  return word.length === 0 ? -1 : cellOf(machine, states[0], word[word.length - 1]);
}

/** In a deterministic machine. */
export function hopsAlong(machine: Automaton, word: Word): Hop[] {
  const { offsets, targets, initialStates } = machine;
  let [from] = initialStates;
  return word.map((input) => {
    const hop = { from, input, transition: offsets[cellOf(machine, from, input)] };
    from = targets[hop.transition];
    return hop;
  });
}

export class Shrinker {
  private readonly machine: Automaton;
  private replays = 0;

  /** `report` gets the other failures that replays meet. */
  constructor(
    private readonly session: Session,
    private readonly isBlamed: (cell: number) => boolean,
    private readonly report: (miss: Miss) => void,
  ) {
    this.machine = session.ledger.machine;
  }

  /** Around the transitions that are blamed, and the one that is given. */
  wayTo(state: number, from = this.machine.initialStates[0], avoided = -1): Word | undefined {
    const isUsable: Usable = (cell, transition) => transition !== avoided && !this.isBlamed(cell);
    return findRoute(this.machine, [from], (each) => each === state, isUsable)?.map(({ input }) => input);
  }

  /** Whether the transition fails as well when it is reached by a way that is not blamed. */
  async failsAlone({ word, states }: Miss): Promise<Miss | undefined> {
    const way = this.wayTo(states[0]);
    return way && this.replay([...way, ...word.slice(-1)]);
  }

  /**
   * For the miss of a random walk, most of whose inputs have no part in the fault. It drops all steps with one input at
   * a time, and then ever shorter stretches. The word may so end in another state, but with the same wrong output.
   */
  async thinned(first: Miss): Promise<Miss> {
    let miss = first;
    const tryWithout = async (isDropped: (input: number, at: number) => boolean): Promise<boolean> => {
      const word = miss.word.filter((input, at) => at === miss.word.length - 1 || !isDropped(input, at));
      const other = word.length < miss.word.length ? await this.session.play(word) : undefined;
      this.replays++;
      if (!other || other.word.at(-1) !== first.word.at(-1) || other.observed[0] !== first.observed[0]) return false;
      miss = other;
      return true;
    };
    for (const dropped of new Set(first.word)) await tryWithout((input) => input === dropped);
    this.replays = 0;
    for (let span = miss.word.length >> 1; span > 0; span >>= 1) {
      for (let start = 0; start < miss.word.length - 1 && this.replays < MAX_REPLAYS; ) {
        if (!(await tryWithout((_, at) => at >= start && at < start + span))) start += span;
      }
    }
    return miss;
  }

  async diagnose(first: Miss): Promise<Diagnosis> {
    this.replays = 0;
    const miss = await this.withoutLoops(await this.withShortPrefix(first));
    let repeats = 0;
    while (repeats < CONFIRMATIONS && (await this.replay(miss.word))) repeats++;
    const last = cellOfMiss(this.machine, miss);
    const cell = repeats < CONFIRMATIONS ? last : ((await this.blame(miss)) ?? last);
    return { miss, cell, flaky: repeats < CONFIRMATIONS, transfer: cell !== last };
  }

  /** For a nondeterministic model: it steers to the failing transition, and plays the word again. */
  async diagnoseOnline(first: Miss, explorer: Explorer): Promise<Diagnosis> {
    const cell = cellOfMiss(this.machine, first);
    const input = first.word.at(-1);
    let miss = first;
    let repeats = 0;
    for (let chance = 0; chance < CHANCES && repeats < CONFIRMATIONS; chance++) {
      const steers = input !== undefined && (chance < CHANCES / 2 || repeats > 0);
      const other = await (steers
        ? explorer.tryOnce(this.session, first.states[0], input)
        : this.session.play(first.word));
      if (!other) continue;
      const isSame = other.word.at(-1) === input && other.states.includes(first.states[0]);
      if (isSame) repeats++;
      else this.report(other);
      if (isSame && other.word.length < miss.word.length) miss = other;
    }
    return { miss, cell, flaky: repeats === 0, transfer: false };
  }

  /** The miss, if it comes at the last step. */
  private async replay(word: Word): Promise<Miss | undefined> {
    this.replays++;
    const miss = await this.session.play(word);
    if (!miss || miss.word.length === word.length) return miss;
    this.report(miss);
    return undefined;
  }

  private async withShortPrefix(miss: Miss): Promise<Miss> {
    const { word } = miss;
    const hops = hopsAlong(this.machine, word);
    for (let kept = 1; kept < word.length; kept += 1 + (kept >> 3)) {
      const way = this.wayTo(hops[word.length - kept].from);
      if (!way || way.length + kept >= word.length) continue;
      const shorter = await this.replay([...way, ...word.slice(-kept)]);
      if (shorter) return shorter;
    }
    return miss;
  }

  /** Replaces the longest parts first, and never the last step. */
  private async withoutLoops(first: Miss): Promise<Miss> {
    let miss = first;
    let hops = hopsAlong(this.machine, miss.word);
    for (let span = hops.length - 1; span > 0; span = span > 16 ? span >> 1 : span - 1) {
      const stride = 1 + (span >> 3);
      for (let start = 0; start + span < hops.length && this.replays < MAX_REPLAYS; start += stride) {
        const way = this.wayTo(hops[start + span].from, hops[start].from);
        if (!way || way.length >= span) continue;
        const shorter = await this.replay([...miss.word.slice(0, start), ...way, ...miss.word.slice(start + span)]);
        if (!shorter) continue;
        miss = shorter;
        hops = hopsAlong(this.machine, shorter.word);
        // The same place is tried again in the shorter word.
        start -= stride;
      }
    }
    return miss;
  }

  private async blame({ word }: Miss): Promise<number | undefined> {
    const hops = hopsAlong(this.machine, word);
    for (let at = 0; at + 1 < hops.length && at < MAX_REPLAYS; at++) {
      const { from, input, transition } = hops[at];
      const detour = this.wayTo(hops[at + 1].from, undefined, transition);
      if (detour && !(await this.session.play([...detour, ...word.slice(at + 1)]))) {
        return cellOf(this.machine, from, input);
      }
    }
    return undefined;
  }
}

// Shows that a word of the tests reaches none of the other states, by adding probes until no suspect is left. Each is
// chosen by its price plus an estimate for the suspects that it leaves. It may follow the word itself, or a test that
// already goes some way beyond the word.
import { cellOf } from "../../../model/automata/automaton.js";
import type { Word } from "../../../model/instances.js";
import type { Random } from "../../../model/random.js";
import { stateAfter } from "../../table.js";
import { type ConvergenceGraph, NONE } from "./graph.js";
import { KnownAnswers } from "./known-answers.js";
import type { ProbeSet } from "./probe-set.js";
import type { Router } from "./router.js";
import type { Setting } from "./setting.js";
import { countCommon, has, isEmpty, remove, type StateSet, subtract } from "./state-sets.js";
import { type OpenEnd, SuspectSearch } from "./suspects.js";

const NOISE = 0.3;
/** The steps that a probe is likely to save when it also begins to test a later transition in a new way. */
const OVERLAP_CREDIT = 2.5;

export class Identification {
  /** Raised when the graph has grown enough to look again for the answers that were missing. */
  epoch = 0;
  private readonly answers: (KnownAnswers | undefined)[] = [];
  private readonly refreshed: Int32Array;
  private readonly invested: Int32Array;
  private readonly uses: Float64Array;
  private readonly search: SuspectSearch;
  private readonly suspects: StateSet;
  /** The suspects that the probe at hand would leave. */
  private readonly left: StateSet;
  private best: { word: Word; price: number; readonly left: StateSet };

  constructor(
    private readonly setting: Setting,
    private readonly probeSets: readonly ProbeSet[],
    private readonly graph: ConvergenceGraph,
    private readonly router: Router,
    private readonly random: Random,
  ) {
    const newSet = (): StateSet => probeSets[0].rivals.slice();
    this.suspects = newSet();
    this.left = newSet();
    this.best = { word: [], price: Infinity, left: newSet() };
    this.refreshed = new Int32Array(graph.stateCount).fill(-1);
    this.invested = new Int32Array(graph.stateCount).fill(-1);
    this.uses = setting.uses.slice();
    this.search = new SuspectSearch(graph, setting.pairs.differ);
  }

  identify(from: number, path: Word): void {
    const { graph, suspects, best } = this;
    const state = stateAfter(graph.table, from, path);
    suspects.set(this.probeSets[state].rivals);
    this.search.narrow(suspects, graph.find(from, path), state);
    if (!isEmpty(suspects) && this.invested[state] !== this.epoch) {
      this.invested[state] = this.epoch;
      this.answersAt(state).invest(this.uses[state], this.router);
      this.search.narrow(suspects, graph.find(from, path), state);
    }
    this.uses[state]--;
    while (!isEmpty(suspects)) {
      best.price = Infinity;
      this.tryProbes(from, path, this.answersAt(state));
      for (const end of this.search.ends) this.tryGoingOn(end, this.answersAt(state));
      this.router.add(from, path, best.word);
      suspects.set(best.left);
      if (!isEmpty(suspects)) this.search.narrow(suspects, graph.find(from, path), state);
    }
  }

  private answersAt(state: number): KnownAnswers {
    const answers =
      this.answers[state] ?? new KnownAnswers(state, this.probeSets[state], this.graph, this.setting.pairs.differ);
    this.answers[state] = answers;
    if (this.refreshed[state] !== this.epoch) answers.refresh();
    this.refreshed[state] = this.epoch;
    return answers;
  }

  private choose(word: Word, price: number): void {
    this.best.word = word;
    this.best.price = price;
    this.best.left.set(this.left);
  }

  private tryProbes(from: number, path: Word, answers: KnownAnswers): void {
    const { suspects, left, best } = this;
    const { probes } = answers.set;
    this.graph.work += 10 * probes.length;
    for (let index = 0; index < probes.length; index++) {
      if (countCommon(suspects, answers.rulesOut[index]) === 0) continue;
      left.set(suspects);
      subtract(left, answers.rulesOut[index]);
      const { word } = probes[index];
      let price = answers.estimate(left) + NOISE * this.random.fraction();
      if (price - OVERLAP_CREDIT >= best.price) continue;
      price += this.router.price(from, path, word) - (this.overlaps(from, path, word) ? OVERLAP_CREDIT : 0);
      if (price < best.price) this.choose(word, price);
    }
  }

  private tryGoingOn(end: OpenEnd, answers: KnownAnswers): void {
    const { left, best } = this;
    const { worth } = this.setting;
    const { set, rulesOut } = this.answersAt(end.state);
    this.graph.work += set.probes.length * end.suspects.length;
    for (let index = 0; index < set.probes.length; index++) {
      const probe = set.probes[index];
      let price = probe.word.length + worth[end.state] - worth[probe.end];
      if (price >= best.price) continue;
      left.set(this.suspects);
      let helps = false;
      for (let at = 0; at < end.suspects.length; at++) {
        if (!has(left, end.suspects[at]) || !has(rulesOut[index], end.places[at])) continue;
        remove(left, end.suspects[at]);
        helps = true;
      }
      if (!helps) continue;
      price += answers.estimate(left) + NOISE * this.random.fraction();
      if (price < best.price) this.choose([...end.word, ...probe.word], price);
    }
  }

  /** Whether, once the first transition is verified, the rest is among the words that another one still needs. */
  private overlaps(from: number, path: Word, word: Word): boolean {
    const { graph } = this;
    let node = graph.table.targets[cellOf(graph.table, from, path[0])];
    for (let at = 1, beyond = 0; at < path.length + word.length && beyond <= this.setting.extraStates; at++) {
      node = graph.child(node, at < path.length ? path[at] : word[at - path.length]);
      if (node === NONE) return true;
      if (!graph.isState(node)) beyond++;
    }
    return false;
  }
}

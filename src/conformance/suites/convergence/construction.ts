// One construction of a complete suite, after Simão, Petrenko and Yevtushenko, "On Reducing Test Length for FSMs with
// Extra States". First the shortest words to the states are told apart. Then one transition after another is verified:
// it and the word to its target are continued by all words of up to extraStates inputs, and everything on the way is
// told from the other states, and from what came before it. Were the two different states of the system, there would
// now be too many. From then on a test may take that transition on its way to a later one, and needs no reset.
// docs/certificates/suites.md has the proof.
import type { Budget } from "../../../logic/budget.js";
import type { WordList } from "../../../model/conformance/word-list.js";
import type { Word } from "../../../model/instances.js";
import type { Random } from "../../../model/random.js";
import { accessWord, type StateCover, stateAfter, UNDEFINED } from "../../table.js";
import type { SizeLimit } from "../size-limit.js";
import { ConvergenceGraph, NONE } from "./graph.js";
import { Identification } from "./identification.js";
import type { ProbeSet } from "./probe-set.js";
import { Router } from "./router.js";
import { Schedule } from "./schedule.js";
import { onward, Separation, type Way } from "./separation.js";
import type { Setting } from "./setting.js";
import { Shown } from "./shown.js";

/** How often in all the probes look for new answers. */
const EPOCHS = 40;
/** The search does not get a suite down from more than this many times the limit. */
const MAX_CUT = 1.5;

/** What a construction starts from. */
export interface Basis {
  readonly cover: StateCover;
  /** Harmonised. */
  readonly identifiers: readonly (readonly Word[])[];
  /** They hold the identifiers. */
  readonly probeSets?: readonly ProbeSet[];
}

export class Construction {
  readonly graph: ConvergenceGraph;
  /** The transitions that are verified so far. */
  readonly order: number[] = [];
  private readonly router: Router;
  private readonly identification?: Identification;
  private readonly separation: Separation;

  /** It builds on the tests that are `given`. */
  constructor(
    private readonly setting: Setting,
    private readonly basis: Basis,
    given: Iterable<Uint16Array>,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    const { pairs, resetCost, worth, observed } = setting;
    const { cover, probeSets } = basis;
    this.graph = new ConvergenceGraph(pairs.table, cover, budget);
    this.router = new Router(this.graph, cover, resetCost, worth);
    this.separation = new Separation(pairs, this.graph, this.router);
    this.identification = probeSets && new Identification(setting, probeSets, this.graph, this.router, random);
    if (observed) this.verifyObserved(observed.words);
    for (const test of given) if (test.length > 0) this.graph.newTest(test);
    if (!observed || this.openCells().length > 0) this.establishStates();
  }

  /** In the order given, or else in one of its own. */
  verifyAll(limit: SizeLimit, order?: readonly number[]): void {
    const schedule = order ? undefined : new Schedule(this.graph, this.router, this.random);
    const waiting = order?.filter((cell) => this.isOpen(cell)).reverse();
    const next = (): number => schedule?.next() ?? waiting?.pop() ?? NONE;
    for (let cell = next(); cell !== NONE; cell = next()) {
      this.verify(cell);
      limit.requireListable(this.graph.stepCount, MAX_CUT);
    }
  }

  private isOpen(cell: number): boolean {
    return this.graph.table.targets[cell] !== UNDEFINED && !this.graph.isState(this.graph.rows[cell]);
  }

  private openCells(): number[] {
    return [...this.graph.rows.keys()].filter((cell) => this.isOpen(cell));
  }

  private verifyObserved(words: WordList): void {
    for (const word of words) this.graph.addObserved(word);
    const shown = new Shown(this.setting, this.graph, this.separation);
    for (let count = -1; count < this.order.length; ) {
      count = this.order.length;
      for (const cell of this.openCells()) {
        this.budget.check();
        if (shown.converges(...this.waysOf(cell))) this.accept(cell);
      }
    }
  }

  private establishStates(): void {
    const { graph, router } = this;
    const { identifiers, cover } = this.basis;
    for (const [state, words] of identifiers.entries()) for (const word of words) router.add(state, [], word);
    // The graph has the words of the cover from the start, but a test must really take them.
    for (const [state, inputs] of this.setting.inputsAt.entries()) {
      if (graph.firstTest[state] !== NONE || inputs.some((input) => graph.child(state, input) !== NONE)) continue;
      graph.newTest(accessWord(graph.table, cover, state));
    }
  }

  /** The transition, and its target. */
  private waysOf(cell: number): [own: Way, known: Way] {
    const { inputCount, table } = this.graph;
    return [
      { from: Math.floor(cell / inputCount), path: [cell % inputCount] },
      { from: table.targets[cell], path: [] },
    ];
  }

  private verify(cell: number): void {
    const { extraStates } = this.setting;
    const [own, known] = this.waysOf(cell);
    this.identifyBelow(own, known, extraStates);
    if (extraStates > 0) this.separateBelow([], own, known, extraStates);
    this.accept(cell);
  }

  private accept(cell: number): void {
    const { graph, identification } = this;
    this.router.fold(cell);
    this.order.push(cell);
    if (identification) identification.epoch = Math.floor((EPOCHS * this.order.length) / graph.rows.length);
  }

  private inputsAfter({ from, path }: Way, depth: number): readonly number[] {
    if (depth === 0) return [];
    this.budget.check();
    return this.setting.inputsAt[stateAfter(this.graph.table, from, path)];
  }

  /** The longest words come first, since their tests go far to identify the shorter ones. */
  private identifyBelow(own: Way, known: Way, depth: number): void {
    for (const input of this.inputsAfter(own, depth)) {
      this.identifyBelow(onward(own, input), onward(known, input), depth - 1);
    }
    this.identify(own);
    this.identify(known);
  }

  private identify({ from, path }: Way): void {
    const { graph, router, identification } = this;
    const node = graph.find(from, path);
    if (node !== NONE && (graph.isState(node) || graph.isIdentified[node])) return;
    if ((graph.identifications++ & 0x3f) === 0) this.budget.check();
    if (identification) identification.identify(from, path);
    else for (const word of this.basis.identifiers[stateAfter(graph.table, from, path)]) router.add(from, path, word);
    router.add(from, path, []);
    graph.isIdentified[graph.find(from, path)] = 1;
  }

  private separateBelow(above: readonly Way[], own: Way, known: Way, depth: number): void {
    const here = [own, known].filter(({ from, path }) => !this.graph.isState(this.graph.find(from, path)));
    for (const input of this.inputsAfter(own, depth)) {
      this.separateBelow([...above, ...here], onward(own, input), onward(known, input), depth - 1);
    }
    for (const way of here) for (const earlier of above) this.separation.separate(way, earlier);
  }
}

// Learns a Mealy machine by asking for words and being told their outputs. It is L# (see trace-tree.ts): find the
// states, settle their transitions, and test the hypothesis until something refutes it. All that it knows is in the
// tree, so a new learner that is told the same observations goes on where another has stopped.
import { cellsAlong, type Table } from "../conformance/table.js";
import { type Automaton, NO_OUTPUT } from "../model/automata/automaton.js";
import type { Doubts } from "../model/conformance/learned.js";
import type { Word } from "../model/instances.js";
import { NameTable } from "../model/names.js";
import { Random } from "../model/random.js";
import { Basis, type BasisEdge } from "./basis.js";
import { counterexampleIn, wordToLocate } from "./counterexample.js";
import { EarlierModel } from "./earlier-model.js";
import { automatonOf, type Hypothesis, hypothesisOf } from "./hypothesis.js";
import { identifyingWords } from "./identification.js";
import { defaultRandomSteps, novelTests, requiredTests } from "./random-tests.js";
import { NO_NODE, TraceTree } from "./trace-tree.js";
import { TwoAnswers } from "./two-answers.js";

/** Of the random steps. Until so many are observed, as many go to novel tests first. */
const NOVEL_SHARE = 0.25;
/** An output that wins a vote against the last winner more often than this is no noise. */
const MAX_CORRECTIONS = 3;

type Output = string | null;

export interface LearnerSettings {
  readonly inputs: readonly string[];
  readonly seed: number;
  /** Without it, they are scaled to the hypothesis, up to `maxDefaultSteps`. */
  readonly randomSteps?: number;
  readonly maxDefaultSteps?: number;
  /** An output that contradicts an earlier one has won a vote, and takes its place. */
  readonly correctsNoise?: boolean;
  /** See EarlierModel. */
  readonly earlier?: Table;
}

/** The best model so far. Its states are proved to be different ones of the system. */
export interface Guess extends Doubts {
  readonly automaton: Automaton;
}

export class Learner {
  readonly tree = new TraceTree();
  /** The one under test. It agrees with all observations. */
  hypothesis: Hypothesis | undefined;
  /** The steps of the required random tests that it has passed. */
  passedSteps = 0;
  private readonly outputs: NameTable;
  private readonly random: Random;
  private readonly earlier: EarlierModel | undefined;
  private hasRecalled = false;
  /** Made anew when it is next needed, whenever the tree has changed by more than the answers that it asked for. */
  private madeBasis: Basis | undefined;
  private readonly awaitedTests = new Set<Word>();
  /** By node. */
  private readonly corrections = new Map<number, number>();

  constructor(private readonly settings: LearnerSettings) {
    const { seed, earlier } = settings;
    this.outputs = new NameTable(earlier?.outputs);
    this.random = new Random(seed);
    this.earlier = earlier && new EarlierModel(earlier, this.tree);
  }

  /**
   * Each stage is words to ask, which are worked out one by one from the answers so far. Any number may be taken before
   * they are answered, but all must be before the next stage. It ends with a hypothesis that has passed its tests.
   */
  *stages(): Generator<Iterable<Word>> {
    if (this.earlier && !this.hasRecalled) {
      yield this.earlier.separatingWords();
      this.hasRecalled = true;
      this.madeBasis = undefined;
    }
    do {
      for (let words = this.questions(); words; words = this.questions()) yield words;
      yield this.novelTests();
      yield this.requiredTests();
    } while (!this.hypothesis);
  }

  /** The outputs that are known, and then those that the hypothesis gives, if there is one. */
  expectedOutputs(word: Word): Output[] {
    const { tree, hypothesis } = this;
    const outputs = hypothesis
      ? cellsAlong(hypothesis.table, 0, word).map((cell) => hypothesis.table.emissions[cell])
      : tree.nodesAlong(word).map((node) => tree.outputAt(node));
    return outputs.map((output) => this.outputs.names[output] ?? null);
  }

  /** There may be fewer outputs than inputs. Throws TwoAnswers. */
  observe(word: Word, answers: readonly Output[]): void {
    const { tree, hypothesis } = this;
    const outputs = answers.map((answer) => (answer === null ? NO_OUTPUT : this.outputs.add(answer)));
    const asked = word.slice(0, outputs.length);
    for (const [at, node] of tree.nodesAlong(asked).entries())
      if (tree.outputAt(node) !== outputs[at]) this.correct(node, answers[at]);
    tree.record(word, outputs);
    if (!hypothesis) return;
    const { table } = hypothesis;
    if (cellsAlong(table, 0, asked).some((cell, at) => table.emissions[cell] !== outputs[at])) this.setHypothesis();
    else if (this.awaitedTests.delete(word)) this.passedSteps += asked.length;
  }

  bestGuess(): Guess {
    const { basis, earlier } = this;
    basis.promoteAll();
    const guess = hypothesisOf(basis, this.names, earlier && ((edge): number => earlier.likeliest(basis, edge)));
    const untaken = basis.untakenEdges().length;
    return {
      automaton: automatonOf(guess.table),
      untaken,
      ambiguous: basis.ambiguousEdges().filter(({ node }) => node !== NO_NODE).length,
      isRefuted: !this.hypothesis && untaken === 0 && counterexampleIn(this.tree, guess) !== undefined,
    };
  }

  /** Those of the tests that have not been played, for as long as the hypothesis stands. */
  *untilRefuted(tests: Iterable<ArrayLike<number>>): Generator<Word> {
    for (const test of tests) {
      const word = Array.from(test);
      if (this.tree.find(word) === NO_NODE) yield word;
      if (!this.hypothesis) return;
    }
  }

  get inputs(): readonly string[] {
    return this.settings.inputs;
  }

  get stateCount(): number {
    return this.madeBasis?.nodes.length ?? 1;
  }

  private get basis(): Basis {
    this.madeBasis ??= new Basis(this.tree, this.settings.inputs.length);
    return this.madeBasis;
  }

  private get names(): Pick<Table, "inputs" | "outputs"> {
    return { inputs: this.settings.inputs, outputs: this.outputs.names };
  }

  private setHypothesis(hypothesis?: Hypothesis): void {
    this.hypothesis = hypothesis;
    this.passedSteps = 0;
    this.awaitedTests.clear();
  }

  private correct(node: number, answer: Output): void {
    const { tree, settings } = this;
    const count = (this.corrections.get(node) ?? 0) + 1;
    if (!settings.correctsNoise || count > MAX_CORRECTIONS) {
      const word = tree.wordTo(node).map((input) => settings.inputs[input]);
      throw new TwoAnswers(word, this.outputs.names[tree.outputAt(node)] ?? null, answer);
    }
    this.corrections.set(node, count);
    // The wrong output may have been all that told two states apart.
    this.madeBasis = undefined;
  }

  /** Undefined once there is a hypothesis that agrees with all observations. */
  private questions(): Iterable<Word> | undefined {
    const { basis, tree } = this;
    // A state's own transitions come before the next state. Until they are known, little can be told from it.
    do {
      const untaken = basis.untakenEdges();
      if (untaken.length > 0) return this.taking(basis, untaken);
    } while (basis.promote());
    const ambiguous = basis.ambiguousEdges();
    if (ambiguous.length > 0) return this.settling(basis, ambiguous);
    const hypothesis = hypothesisOf(basis, this.names);
    const counterexample = counterexampleIn(tree, hypothesis);
    if (counterexample) return [wordToLocate(tree, hypothesis, counterexample)];
    this.setHypothesis(hypothesis);
    return undefined;
  }

  private *taking(basis: Basis, edges: readonly BasisEdge[]): Generator<Word> {
    for (const edge of edges) yield* identifyingWords(basis, edge, this.random);
  }

  /** The newest edges most often lead to a new state, and after that the others would have to be asked about again. */
  private *settling(basis: Basis, edges: readonly BasisEdge[]): Generator<Word> {
    for (const edge of edges.toReversed()) {
      yield* identifyingWords(basis, edge, this.random);
      if (basis.refresh(edge).candidates.length === 0) return;
    }
  }

  private randomStepsFor({ table }: Hypothesis): number {
    const { randomSteps, maxDefaultSteps = Infinity } = this.settings;
    return randomSteps ?? Math.min(defaultRandomSteps(table), maxDefaultSteps);
  }

  private *novelTests(): Generator<Word> {
    const { hypothesis, tree } = this;
    if (!hypothesis) return;
    const steps = Math.floor(NOVEL_SHARE * this.randomStepsFor(hypothesis));
    if (tree.size < steps) yield* this.untilRefuted(novelTests(hypothesis, tree, steps, this.random));
  }

  private *requiredTests(): Generator<Word> {
    const { hypothesis, tree } = this;
    if (!hypothesis) return;
    for (const word of requiredTests(hypothesis, this.randomStepsFor(hypothesis), this.settings.seed)) {
      if (tree.find(word) === NO_NODE) {
        this.awaitedTests.add(word);
        yield word;
      } else this.passedSteps += word.length;
      if (!this.hypothesis) return;
    }
  }
}

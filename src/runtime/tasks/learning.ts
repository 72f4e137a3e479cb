// The parts of learning that read files or take long. These run in a worker.
import { readSettings } from "../../catalogue/parts/fields.js";
import { type LearningRoundInput, type LearnSystemInput, learningSettings } from "../../catalogue/testing/learn.js";
import { requireDeterministic, specificationFrom } from "../../conformance/specification.js";
import type { Table } from "../../conformance/table.js";
import { loadAutomaton } from "../../formats/index.js";
import { loadObservedTraces } from "../../formats/traces/reader.js";
import { automatonOf, type Hypothesis } from "../../learning/hypothesis.js";
import { Learner } from "../../learning/learner.js";
import { missingTests } from "../../learning/proof.js";
import { TwoAnswers } from "../../learning/two-answers.js";
import type { Budget } from "../../logic/budget.js";
import { type Automaton, createAutomaton, forEachTransition } from "../../model/automata/automaton.js";
import { describeAutomaton } from "../../model/automata/describe.js";
import { withInitialState } from "../../model/automata/initial-state.js";
import { asObserved } from "../../model/automata/observation.js";
import type { LearningRound } from "../../model/conformance/learned.js";
import type { Test } from "../../model/conformance/shapes.js";
import { WordList } from "../../model/conformance/word-list.js";
import { badInput, quote } from "../../model/errors.js";
import type { Word } from "../../model/instances.js";
import { NameTable } from "../../model/names.js";
import type { Argument } from "../../model/proofs/completeness.js";
import type { Certificate } from "../../model/results.js";
import type { AutomatonInput } from "../../model/shapes.js";
import { requireWithinLimit } from "../../model/size-limits.js";
import { reading } from "../testing/specification.js";
import { certifySuite, type SuiteKeeping } from "../testing/suite-certificate.js";

const INPUTS = "input.inputs";
const EARLIER = "input.from";
const TRACES = "input.traces";

// A round of tests ends after so many steps, or this share of those observed. More would be wasted on a hypothesis that
// the first few refute, and fewer would take many rounds.
const MIN_ROUND_STEPS = 1000;
const ROUND_SHARE = 0.5;

type Context = { budget: Budget };

function requireInputs(inputs: readonly string[]): void {
  if (inputs.length === 0) throw badInput("must name at least one input", { field: INPUTS });
  requireWithinLimit("inputs", inputs.length, { field: INPUTS });
  const names = new NameTable();
  for (const [at, name] of inputs.entries()) {
    if (name === "") throw badInput(`has an empty name at place ${at + 1}`, { field: INPUTS });
    if (names.add(name) !== at) throw badInput(`names ${quote(name)} twice`, { field: INPUTS });
  }
}

function loadEarlierModel(from: AutomatonInput): { automaton: Automaton; warnings: string[] } {
  const { automaton, warnings } = reading(EARLIER, () => loadAutomaton(from, EARLIER));
  const observed = asObserved(withInitialState(automaton, warnings, "earlier model"));
  requireDeterministic(observed, EARLIER);
  return { automaton: observed, warnings };
}

/** A Mealy machine without the transitions on other inputs. */
function overInputs(automaton: Automaton, inputs: readonly string[]): Automaton {
  const { states, outputs, initialStates } = automaton;
  const names = new NameTable(inputs);
  const transitions: number[] = [];
  forEachTransition(automaton, (from, input, output, to) => {
    const number = names.find(automaton.inputs[input]);
    if (number !== undefined) transitions.push(from, number, output, to);
  });
  return createAutomaton({ states, inputs, outputs, initialStates, acceptingStates: [] }, transitions);
}

export interface LearningStart {
  inputs: readonly string[];
  earlier?: Table;
  warnings: string[];
}

export function prepareLearning(
  { inputs: given, from }: Pick<LearnSystemInput, "inputs" | "from">,
  { budget }: Context,
): LearningStart {
  const loaded = from ? loadEarlierModel(from) : undefined;
  const inputs = given ?? loaded?.automaton.inputs ?? [];
  requireInputs(inputs);
  if (!loaded) return { inputs, warnings: [] };
  const machine = overInputs(loaded.automaton, inputs);
  if (machine.targets.length === 0)
    loaded.warnings.push("The earlier model has none of the inputs, and was of no use.");
  return { inputs, earlier: specificationFrom(machine, budget).table, warnings: loaded.warnings };
}

export interface ProofTask {
  hypothesis: Hypothesis;
  /** The longest words that have been played. The hypothesis agrees with them all. */
  observed: Uint16Array[];
  extraStates: number;
}

export function planProof(
  { hypothesis, observed, ...settings }: ProofTask & { seed: number },
  { budget }: Context,
): { tests: Uint16Array[]; argument: Argument } {
  const { tests, argument } = missingTests(hypothesis, WordList.of(observed, budget), settings, budget);
  return { tests: [...tests], argument };
}

/** The observations are a complete suite for the model, and that is what the certificate says. */
export function certifyModel(
  {
    hypothesis: { table },
    observed,
    extraStates,
    argument,
    ...keeping
  }: ProofTask & SuiteKeeping & { argument: Argument },
  { budget }: Context,
): Certificate {
  const tests = WordList.of(observed, budget);
  const claim = { specification: automatonOf(table), stateCount: table.states.length, extraStates, tests };
  return certifySuite(claim, { ...argument, classes: [...table.states.keys()] }, keeping, budget);
}

function observeTraces(learner: Learner, traces: readonly Test[], inputs: readonly string[]): void {
  const names = new NameTable(inputs);
  for (const { name, steps } of traces) {
    const word = steps.map(({ input }, at) => {
      const number = names.find(input);
      if (number !== undefined) return number;
      throw badInput(`step ${at + 1} of ${quote(name)} has ${quote(input)}, which is not one of the inputs`, {
        field: TRACES,
      });
    });
    try {
      learner.observe(
        word,
        steps.map(({ output }) => output),
      );
    } catch (error) {
      if (!(error instanceof TwoAnswers)) throw error;
      const advice = "If the system is noisy, play each word several times, and give only the answers that win";
      throw badInput(`${quote(name)} contradicts an earlier trace: ${error.message}. ${advice}`, { field: TRACES });
    }
  }
}

/** None once the hypothesis has passed its random tests. */
function nextWords(learner: Learner): Word[] {
  const maxTestSteps = Math.max(MIN_ROUND_STEPS, ROUND_SHARE * learner.tree.size);
  for (const stage of learner.stages()) {
    const words: Word[] = [];
    let steps = 0;
    for (const word of stage) {
      words.push(word);
      steps += word.length;
      if (learner.hypothesis && steps >= maxTestSteps) break;
    }
    if (words.length > 0) return words;
  }
  return [];
}

export function learningRound(
  { input, ...keeping }: SuiteKeeping & { input: LearningRoundInput },
  context: Context,
): LearningRound {
  const { inputs, traces: given } = input;
  const { extraStates, randomSteps, seed } = readSettings(learningSettings, input, "input");
  requireInputs(inputs);
  const { traces, warnings } = reading(TRACES, () => loadObservedTraces(given ?? { tests: [] }, TRACES));
  const learner = new Learner({ inputs, randomSteps, seed });
  observeTraces(learner, traces, inputs);
  const round = (words: Iterable<ArrayLike<number>>, certificate: Certificate | null = null): LearningRound => ({
    automaton: describeAutomaton(learner.bestGuess().automaton),
    words: Array.from(WordList.of(words).withoutPrefixes(), (word) => Array.from(word, (number) => inputs[number])),
    certificate,
    warnings,
  });
  const words = nextWords(learner);
  const { hypothesis } = learner;
  if (words.length > 0 || !hypothesis) return round(words);
  const proof = { hypothesis, observed: [...learner.tree.longestWords()], extraStates };
  const { tests, argument } = planProof({ ...proof, seed }, context);
  return round(tests, tests.length > 0 ? null : certifyModel({ ...proof, argument, ...keeping }, context));
}

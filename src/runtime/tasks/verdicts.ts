// Verdicts on traces and on models, from the request to the result. These run in a worker.
import type { JudgeInput } from "../../catalogue/testing/judge.js";
import { compareModels } from "../../conformance/compare-models.js";
import { requireDeterministic, requireOutputs } from "../../conformance/specification.js";
import { TraceJudge } from "../../conformance/trace-judge.js";
import { type IndexedTest, withUnplayedTests } from "../../conformance/unplayed.js";
import { loadAutomaton } from "../../formats/index.js";
import { loadSuiteInputs, loadTraces } from "../../formats/traces/reader.js";
import type { Budget } from "../../logic/budget.js";
import type { Automaton } from "../../model/automata/automaton.js";
import { showingNames } from "../../model/automata/completion.js";
import { withInitialState } from "../../model/automata/initial-state.js";
import { asObserved, isAcceptor, showingAcceptance } from "../../model/automata/observation.js";
import type { Test, TracesInput, Verdict } from "../../model/conformance/shapes.js";
import { counted } from "../../model/counted.js";
import { badInput, quote } from "../../model/errors.js";
import type { AutomatonInput } from "../../model/shapes.js";
import { loadSpecification, reading, SPECIFICATION, SUITE } from "../testing/specification.js";

const TRACES = "input.traces";

type Findings = Required<Pick<Verdict, "tests" | "coverage" | "warnings">>;

function byTraces(
  given: Automaton,
  input: TracesInput,
  { suite, allowUnspecified }: JudgeInput,
  budget: Budget,
): Findings {
  // An NFA accepts a word by all its runs together, where a trace follows one.
  if (isAcceptor(given)) requireDeterministic(given, SPECIFICATION);
  const specification = asObserved(given);
  const judge = new TraceJudge(specification, budget, Boolean(allowUnspecified));
  const indexed = (tests: Test[], field: string): IndexedTest[] =>
    tests.map((test) => ({ ...test, word: judge.wordOf(test, field) }));
  const loaded = reading(TRACES, () => loadTraces(input, TRACES, given));
  const traces = indexed(loaded.traces, TRACES);
  const verdicts = traces.map((trace) => judge.judge(trace, trace.word));
  if (judge.unjudgedSteps > 0) {
    loaded.warnings.push(
      `Not judged, from an unspecified input to the end of its trace: ${counted(judge.unjudgedSteps, "step")}.`,
    );
  }
  if (!suite) return { tests: verdicts, coverage: judge.coverage, warnings: loaded.warnings };
  const { tests, warnings } = reading(SUITE, () => loadSuiteInputs(suite, SUITE));
  return {
    tests: withUnplayedTests(verdicts, traces, indexed(tests, SUITE), budget),
    coverage: judge.coverage,
    warnings: [...loaded.warnings, ...warnings],
  };
}

function byModel(
  given: Automaton,
  input: AutomatonInput,
  { allowUnspecified, observeStates }: JudgeInput,
  budget: Budget,
): Findings {
  const field = "input.implementation";
  const { automaton, warnings } = reading(field, () => loadAutomaton(input, field));
  const named = observeStates ? showingNames(automaton) : automaton;
  const started = withInitialState(named, warnings, "implementation", "--implementation-initial");
  const isSecondDfa = isAcceptor(given) && started.outputs.length === 0;
  const [specification, model] = [asObserved(given), (isSecondDfa ? showingAcceptance : asObserved)(started)];
  if (!specification.stateOutputs !== !model.stateOutputs) {
    warnings.push(
      "Only one of the models gives its states outputs, so what they show before any input was not compared.",
    );
  }
  if (given.outputs.length > 0 && given.acceptingStates.length > 0) {
    warnings.push("The specification has outputs, so which states accept was not compared.");
  }
  requireDeterministic(specification, SPECIFICATION);
  requireDeterministic(model, field);
  const specified = new Set(specification.inputs);
  const hasCubes = specification.dontCareInputs || model.dontCareInputs;
  const extra = hasCubes ? [] : model.inputs.filter((name) => !specified.has(name));
  if (extra.length > 0) {
    warnings.push(`Inputs that the specification lacks were not tried: ${extra.length}, such as ${quote(extra[0])}.`);
  }
  const { verdict, coverage } = compareModels(specification, model, Boolean(allowUnspecified), budget);
  return { tests: [verdict], coverage, warnings };
}

export function judge(input: JudgeInput, { budget }: { budget: Budget }): Required<Verdict> {
  const { traces, implementation, suite } = input;
  if (suite && !traces) throw badInput("only traces are held against a suite", { field: SUITE });
  const { automaton, warnings } = loadSpecification(input, "traces");
  if (!isAcceptor(automaton)) requireOutputs(automaton, SPECIFICATION);
  let found: Findings;
  if (traces && !implementation) found = byTraces(automaton, traces, input, budget);
  else if (implementation && !traces) found = byModel(automaton, implementation, input, budget);
  else throw badInput("give exactly one of traces and implementation", { field: "input" });
  const divergence = found.tests.find((test) => test.divergence)?.divergence ?? null;
  return { passed: !divergence, divergence, ...found, warnings: [...warnings, ...found.warnings] };
}

// Prepares the test of a system, in a worker.

import { adaptiveHoming } from "../../catalogue/adaptive.js";
import { readSettings } from "../../catalogue/parts/fields.js";
import { type TestSystemInput, testSettings } from "../../catalogue/testing/run.js";
import { searchBriefly } from "../../conformance/brief-search.js";
import type { RunPlan } from "../../conformance/runner/plan.js";
import { hopsAlong } from "../../conformance/runner/shrinking.js";
import {
  firstChoice,
  reachableStates,
  requireDeterministic,
  requireWayBack,
  specificationFrom,
} from "../../conformance/specification.js";
import { gapWarnings } from "../../conformance/suites/gaps.js";
import { TraceJudge } from "../../conformance/trace-judge.js";
import { loadSuiteInputs } from "../../formats/traces/reader.js";
import type { Budget } from "../../logic/budget.js";
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import { heightOf } from "../../model/automata/decision-tree.js";
import { overBitStrings } from "../../model/automata/dont-care-inputs.js";
import { asObserved, isAcceptor } from "../../model/automata/observation.js";
import { ASSUMPTIONS } from "../../model/conformance/assumptions.js";
import type { SuiteInput } from "../../model/conformance/shapes.js";
import { badInput, quote } from "../../model/errors.js";
import type { DecisionNode } from "../../model/results.js";
import { methods, prepare } from "../../problems/adaptive/index.js";
import { loadSpecification, reading, SPECIFICATION, SUITE } from "../testing/specification.js";
import { assuming, machineFor, requestOf, type SuiteTask, suiteFor, widthWarnings } from "./suites.js";

export interface PlanTask extends Omit<SuiteTask, "input"> {
  input: TestSystemInput;
  hasReset: boolean;
}

async function homingTree(machine: Automaton, budget: Budget): Promise<{ nodes: DecisionNode[]; height: number }> {
  const fromStates = reachableStates(machine).map((state) => machine.states[state]);
  // The runner sees nothing before its first input.
  const automaton = { ...machine, stateOutputs: undefined };
  const { instance, present } = prepare(
    { kind: adaptiveHoming.kind, automaton, fromStates, maxLength: Infinity },
    "input",
  );
  const { best } = await searchBriefly(instance, methods.SEARCH, budget);
  const nodes = best && present(best.witness, budget).nodes;
  if (nodes) return { nodes, height: heightOf(best.witness) };
  throw badInput("the system needs a reset, since the machine has no adaptive homing sequence", {
    field: SPECIFICATION,
  });
}

function plainInputs(machine: Automaton, used: Iterable<string>): Automaton {
  return machine.dontCareInputs ? overBitStrings(machine, [...new Set(used)]) : machine;
}

function givenTests(
  observed: Automaton,
  suite: SuiteInput,
  budget: Budget,
): Pick<RunPlan, "machine" | "given" | "warnings"> {
  const { tests, warnings } = reading(SUITE, () => loadSuiteInputs(suite, SUITE));
  const judge = new TraceJudge(observed, budget);
  for (const test of tests) judge.wordOf(test, SUITE);
  const given = tests.map(({ steps }) => steps.map(({ input }) => input));
  const machine = plainInputs(observed, given.flat());
  if (firstChoice(machine)) return { machine, given, warnings };
  const indexed = new TraceJudge(machine, budget);
  for (const test of tests) {
    const hops = hopsAlong(machine, indexed.wordOf(test, SUITE));
    const gap = hops.findIndex(
      ({ from, input, transition }) => machine.offsets[cellOf(machine, from, input) + 1] === transition,
    );
    if (gap < 0) continue;
    const cause = `step ${gap + 1} of ${quote(test.name)} has an input that the state ${quote(machine.states[hops[gap].from])} lacks`;
    throw badInput(cause, { field: SUITE });
  }
  return { machine, given, warnings };
}

export async function planRun(
  { input, hasReset, ...keeping }: PlanTask,
  { budget }: { budget: Budget },
): Promise<RunPlan> {
  const asked = requestOf(input);
  const homes = !hasReset || asked.chaining !== "NONE";
  const { automaton, warnings } = loadSpecification(input, input.suite ? "traces" : "tests");
  // An NFA accepts a word by all its runs together, where a system makes one.
  if (isAcceptor(automaton)) requireDeterministic(automaton, SPECIFICATION);
  const observed = asObserved(automaton);
  const isDeterministic = !firstChoice(observed);
  const common = {
    isDeterministic,
    isAcceptor: isAcceptor(automaton),
    maxSteps: asked.maxSteps ?? Infinity,
    seed: asked.seed,
    ...readSettings(testSettings, input, "input"),
  };
  const request = { ...asked, chaining: "NONE" } as const;
  const given = input.suite ? givenTests(observed, input.suite, budget) : undefined;
  let machine =
    given?.machine ?? machineFor(automaton, isDeterministic && !homes ? request : { ...asked, method: "AUTO" });
  if (!given) warnings.push(...widthWarnings(automaton, machine));
  if (homes && isDeterministic) {
    // No homing sequence tells states apart that behave alike.
    const minimal = specificationFrom(machine, budget);
    machine = minimal.machine;
    warnings.push(
      ...minimal.warnings,
      "Without a reset, each test relies on homing to take the system, too, back to its start.",
    );
  }
  if (homes) requireWayBack(machine, SPECIFICATION);
  const tree = homes ? await homingTree(machine, budget) : undefined;
  const homing = tree?.nodes;
  if (given) return { ...common, ...given, machine, homing, warnings: [...warnings, ...given.warnings] };
  if (!isDeterministic) {
    if (asked.extraStates)
      warnings.push("The model is nondeterministic, so the test is on line and cannot allow for extra states.");
    return { ...common, machine, homing, warnings: [...warnings, ...gapWarnings(machine)] };
  }
  // Homing and the way back from there.
  const resetCost = asked.resetCost ?? (tree ? 2 * tree.height + 2 : 1);
  let suite = await suiteFor(machine, { ...request, resetCost }, keeping, budget);
  if (homes) suite = assuming(suite, ASSUMPTIONS.wayBack);
  if (automaton.dontCareInputs) suite = assuming(suite, ASSUMPTIONS.inputClasses);
  const played = plainInputs(
    machine,
    suite.packed.steps.map((step) => step.input),
  );
  return { ...common, machine: played, suite, homing, warnings: [...warnings, ...suite.warnings] };
}

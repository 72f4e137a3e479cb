// Suites, from the request to the checked result. These run in a worker.
import { readSettings } from "../../catalogue/parts/fields.js";
import { suiteSettings, type TestSuiteInput } from "../../catalogue/testing/suite.js";
import { reachableStates } from "../../conformance/specification.js";
import { gapWarnings, uncoveredBy } from "../../conformance/suites/gaps.js";
import { type MadeSuite, makeSuite, type SuiteRequest } from "../../conformance/suites/index.js";
import { packTests } from "../../conformance/suites/packing.js";
import type { Budget } from "../../logic/budget.js";
import type { Automaton } from "../../model/automata/automaton.js";
import { asObserved } from "../../model/automata/observation.js";
import { ASSUMPTIONS } from "../../model/conformance/assumptions.js";
import { listTests, type PackedSuite, requireListable } from "../../model/conformance/packed-suite.js";
import type { SuiteFormat, Test, TestSuite } from "../../model/conformance/shapes.js";
import { badInput } from "../../model/errors.js";
import type { Certificate } from "../../model/results.js";
import { writeWhole } from "../disk.js";
import { asTested, loadSpecification, SPECIFICATION } from "../testing/specification.js";
import { certifySuite, type SuiteKeeping } from "../testing/suite-certificate.js";
import { listedSuiteText, suiteText } from "../testing/suite-text.js";

const AS_PAGES = "ask for a smaller page, as `tests(first: 1000, skip: 0)`, or download the suite from its `url`";

export interface SuiteTask extends SuiteKeeping {
  input: TestSuiteInput;
}

export function requestOf(input: TestSuiteInput): SuiteRequest {
  const { budget: maxSteps, ...settings } = readSettings(suiteSettings, input, "input");
  const request = { ...settings, maxSteps, field: SPECIFICATION };
  if (request.method === "TOUR" && request.extraStates) {
    throw badInput("a tour only takes each transition, so it cannot allow for extra states", {
      field: "input.extraStates",
    });
  }
  return request;
}

function certify(
  specification: Automaton,
  { proof, machine, extraStates, systems, tests }: MadeSuite,
  keeping: SuiteKeeping,
  budget: Budget,
): Certificate | null {
  const claim = { specification, stateCount: machine.states.length, extraStates, systems, tests };
  return proof ? certifySuite(claim, proof, keeping, budget) : null;
}

/** A tour takes each row of a wide circuit, and so need not list its inputs. */
export function machineFor(automaton: Automaton, { method, chaining }: SuiteRequest): Automaton {
  return method === "TOUR" && chaining === "NONE" ? asObserved(automaton) : asTested(automaton);
}

export async function suiteFor(
  tested: Automaton,
  request: SuiteRequest,
  keeping: SuiteKeeping,
  budget: Budget,
): Promise<PackedSuite> {
  const made = await makeSuite(tested, request, budget);
  const { method, extraStates, machine, tests, chain } = made;
  const { packed, taken } = packTests(machine, tests, budget);
  const { uncovered, warnings: uncoveredWarnings } = uncoveredBy(machine, taken);
  const warnings = [...made.warnings, ...gapWarnings(machine), ...uncoveredWarnings];
  const assumptions = made.systems === "moore" ? [ASSUMPTIONS.moore] : [];
  const suite: PackedSuite = {
    method,
    guarantee: uncovered.length > 0 ? "PARTIAL" : made.guarantee,
    extraStates,
    stateCount: reachableStates(machine).length,
    assumptions,
    testCount: tests.length,
    stepCount: tests.stepCount,
    chaining: chain?.by ?? "NONE",
    preamble: chain?.preamble ?? null,
    uncovered,
    warnings,
    packed,
    certificate: certify(tested, made, keeping, budget),
  };
  if (!chain || made.guarantee !== "COMPLETE") return suite;
  const link = chain.by === "HOMING" ? "homing" : "the reset word";
  warnings.push(`The chain is complete only if ${link} and the transfer take the system, too, back to its start.`);
  return assuming(suite, ASSUMPTIONS.wayBack);
}

export function assuming(suite: PackedSuite, assumption: string): PackedSuite {
  return suite.guarantee === "COMPLETE" ? { ...suite, assumptions: [...suite.assumptions, assumption] } : suite;
}

export function widthWarnings(given: Automaton, tested: Automaton): string[] {
  if (!given.dontCareInputs) return [];
  if (tested.dontCareInputs) return ["The tests use one bit string for each row of the circuit."];
  return [
    "The tests use one bit string of each class of inputs that act alike, so the suite is complete only for a system in which they act alike too.",
  ];
}

export async function testSuite(
  { input, ...keeping }: SuiteTask,
  { budget }: { budget: Budget },
): Promise<PackedSuite> {
  const request = requestOf(input);
  const { automaton, warnings } = loadSpecification(input);
  const tested = machineFor(automaton, request);
  const made = await suiteFor(tested, request, keeping, budget);
  const suite = automaton.dontCareInputs ? assuming(made, ASSUMPTIONS.inputClasses) : made;
  return { ...suite, warnings: [...warnings, ...suite.warnings, ...widthWarnings(automaton, tested)] };
}

/** Reads a request without making its suite. */
export function validateSuite(input: TestSuiteInput): void {
  requestOf(input);
  loadSpecification(input);
}

export function suitePage({ suite, skip, first }: { suite: PackedSuite; skip: number; first: number }): Test[] {
  return listTests(suite, AS_PAGES, skip, first);
}

export function suiteAsText({ suite, format }: { suite: PackedSuite | TestSuite; format: SuiteFormat }): string {
  if ("tests" in suite) return listedSuiteText(suite, format);
  requireListable(suite.stepCount, "download the suite from its `url`");
  return [...suiteText(suite, format)].join("");
}

export function suiteToFile({ suite, format, file }: { suite: PackedSuite; format: SuiteFormat; file: string }): void {
  writeWhole(file, suiteText(suite, format));
}

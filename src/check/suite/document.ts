// How a complete suite stands in a certificate.
import { isDeepStrictEqual } from "node:util";
import type { Budget } from "../../logic/budget.js";
import { type Automaton, canonicalAutomaton } from "../../model/automata/automaton.js";
import type { SystemKind } from "../../model/automata/unseen-start.js";
import { ASSUMPTIONS, provided } from "../../model/conformance/assumptions.js";
import { WordList } from "../../model/conformance/word-list.js";
import { counted } from "../../model/counted.js";
import { NameTable } from "../../model/names.js";
import { type CompletenessClaim, type CompletenessProof, SUITE_KIND } from "../../model/proofs/completeness.js";
import type { CertificateCheck } from "../../model/results.js";
import { type CertificateDocument, FORMAT, VERSION } from "../document.js";
import { ANOTHER_PROBLEM, demand } from "../problem-checker.js";
import {
  readAutomaton,
  type StatedAutomaton,
  type StatedOutputs,
  stateAutomaton,
  stateOutputsOf,
} from "../words/statement.js";
import { checkCompleteness } from "./index.js";

interface SuiteStatement extends StatedAutomaton, StatedOutputs {
  readonly kind: typeof SUITE_KIND;
  readonly initialState: number;
  readonly stateCount: number;
  readonly extraStates: number;
  readonly systems?: SystemKind;
}

export interface SuiteDocument extends Pick<CertificateDocument, "format" | "version" | "claim"> {
  readonly problem: SuiteStatement;
  readonly witness: { readonly tests: readonly (readonly number[])[] };
  readonly proof: CompletenessProof;
}

/** What a user asks the certificate to be about. */
export interface ExpectedSuite {
  readonly kind: typeof SUITE_KIND;
  readonly specification: Automaton;
  readonly leastExtraStates: number;
  /** The inputs of a suite that must hold each certified test, perhaps as the beginning of a longer one. */
  readonly tests?: readonly (readonly string[])[];
}

export function isSuiteDocument(document: CertificateDocument | SuiteDocument): document is SuiteDocument {
  return document.problem.kind === SUITE_KIND;
}

/** The JSON text, in pieces, since the tests may be many. */
export function* suiteDocumentText(claim: CompletenessClaim, proof: CompletenessProof): Generator<string> {
  const { specification, stateCount, extraStates, systems, tests } = claim;
  const machine = { ...stateOutputsOf(specification), ...stateAutomaton(specification, true) };
  const [initialState] = specification.initialStates;
  const head: Omit<SuiteDocument, "witness"> = {
    format: FORMAT,
    version: VERSION,
    problem: { kind: SUITE_KIND, stateCount, extraStates, systems, initialState, ...machine },
    claim: { status: "FEASIBLE", value: tests.stepCount },
    proof,
  };
  let text = `${JSON.stringify(head).slice(0, -1)},"witness":{"tests":[`;
  for (let index = 0; index < tests.length; index++) {
    text += `${index > 0 ? "," : ""}[${tests.at(index).join()}]`;
    if (text.length < 1 << 20) continue;
    yield text;
    text = "";
  }
  yield `${text}]}}`;
}

function readClaim({ problem, witness }: SuiteDocument, budget: Budget): CompletenessClaim {
  const { initialState, stateCount, extraStates, systems, states, inputs } = problem;
  demand(initialState < states.length, "problem.initialState is out of range");
  const specification = { ...readAutomaton(problem), initialStates: [initialState] };
  demand(
    witness.tests.every((test) => test.every((input) => input < inputs.length)),
    "witness.tests has an input that is out of range",
  );
  return { specification, stateCount, extraStates, systems, tests: WordList.of(witness.tests, budget) };
}

function canonical(automaton: Automaton): unknown {
  const { states, initialStates } = automaton;
  return [initialStates.map((state) => states[state]), canonicalAutomaton(automaton, { keepOutputs: true })];
}

function demandExpected({ specification, extraStates, tests }: CompletenessClaim, expected: ExpectedSuite): void {
  demand(isDeepStrictEqual(canonical(specification), canonical(expected.specification)), ANOTHER_PROBLEM);
  demand(
    extraStates >= expected.leastExtraStates,
    `the certificate is for only ${counted(extraStates, "extra state")}`,
  );
  if (!expected.tests) return;
  const names = new NameTable(specification.inputs);
  const indexed = expected.tests.map((test) => {
    const word = test.map((input) => names.find(input) ?? -1);
    return word.includes(-1) ? word.slice(0, word.indexOf(-1)) : word;
  });
  const given = WordList.of(indexed).withoutPrefixes();
  // A test that begins none of the others makes the set of longest words grow.
  const both = WordList.of([...given, ...tests]).withoutPrefixes();
  demand(both.stepCount === given.stepCount, "the suite lacks some of the certificate's tests, or cuts them short");
}

function assumptionsOf({ specification, systems }: CompletenessClaim): string[] {
  if (!specification.stateOutputs || systems === "mealy") return [];
  return systems ? [ASSUMPTIONS.moore] : [ASSUMPTIONS.moore, ASSUMPTIONS.initialOutput];
}

export function checkSuiteDocument(
  document: SuiteDocument,
  expected: ExpectedSuite | undefined,
  budget: Budget,
): CertificateCheck {
  const claim = readClaim(document, budget);
  const { stateCount, extraStates, tests } = claim;
  const { status, value, lowerBound } = document.claim;
  demand(
    status === "FEASIBLE" && lowerBound === undefined,
    "a suite can only be claimed to be complete, with the status FEASIBLE",
  );
  demand(value === tests.stepCount, `the tests have ${tests.stepCount} steps, and not the value that is claimed`);
  if (expected) demandExpected(claim, expected);
  checkCompleteness(claim, document.proof, budget);
  const size = `${counted(tests.length, "test")} with ${counted(tests.stepCount, "step")}`;
  const systems = `deterministic system of at most ${counted(stateCount + extraStates, "state")}`;
  // Such a proof begins with as many words as there are states, which the tests show to be pairwise apart.
  const isMinimal = document.proof.kind === "convergence" && !claim.specification.stateOutputs;
  const minimality = isMinimal ? " No system with fewer states passes." : "";
  const summary = `For a specification with ${counted(stateCount, "state")}, the witness is a suite of ${size}, and every ${systems} that passes it conforms${provided(assumptionsOf(claim))}.${minimality}`;
  return {
    valid: true,
    proves: ["COMPLETENESS"],
    reason: null,
    problem: SUITE_KIND,
    claim: status,
    value,
    bound: null,
    summary,
  };
}

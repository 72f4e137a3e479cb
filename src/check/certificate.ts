import { isDeepStrictEqual } from "node:util";
import type { Budget } from "../logic/budget.js";
import { MalformedBytes } from "../logic/bytes.js";
import { CertomataError, quote } from "../model/errors.js";
import type { Instance } from "../model/instances.js";
import { schemaViolation } from "../model/json-schema.js";
import { SUITE_KIND } from "../model/proofs/completeness.js";
import { type Proof, type StoredChunk, TRIVIAL_PROOF } from "../model/proofs/proof.js";
import type { CertificateCheck, Claim } from "../model/results.js";
import { type CertificateDocument, checkerFor, FORMAT, VERSION } from "./document.js";
import { ANOTHER_PROBLEM, demand, type ProofOptions, Rejection } from "./problem-checker.js";
import { checkSuiteDocument, type ExpectedSuite, isSuiteDocument, type SuiteDocument } from "./suite/document.js";
import { summarise } from "./summary.js";

export interface CheckOptions extends ProofOptions {
  /** The chunks of the proof that were left in a file, by the strings that stand for them. */
  readonly stored?: ReadonlyMap<string, StoredChunk>;
}

/** Checks a parsed document. With `expected`, also that it is about that problem. Throws only LimitReached. */
export function checkDocument(
  document: unknown,
  expected: Instance | ExpectedSuite | undefined,
  budget: Budget,
  { stored, ...options }: CheckOptions = {},
): CertificateCheck {
  try {
    demandShape(document);
    if (isSuiteDocument(document)) {
      if (expected) demand(expected.kind === SUITE_KIND, ANOTHER_PROBLEM);
      return checkSuiteDocument(document, expected, budget);
    }
    demand(expected?.kind !== SUITE_KIND, ANOTHER_PROBLEM);
    if (stored?.size) putBack(document.proof, stored);
    const instance = instanceOf(document, expected, budget);
    const proves = provenClaims(document, instance, budget, options);
    const claim = document.claim.status;
    const value = document.claim.value ?? null;
    const bound = instance.maximum === Infinity ? null : instance.maximum;
    const { lowerBound } = document.claim;
    const summary = summarise(checkerFor(instance).terms(instance), claim, value, bound, lowerBound);
    const verdict = { valid: true, proves, reason: null, problem: instance.kind, claim, value, bound, summary };
    return lowerBound === undefined ? verdict : { ...verdict, lowerBound };
  } catch (error) {
    if (error instanceof MalformedBytes) return invalid(`the proof is malformed: ${error.message}`);
    if (error instanceof Rejection || error instanceof CertomataError) return invalid(error.message);
    throw error;
  }
}

export function invalid(reason: string): CertificateCheck {
  return { valid: false, proves: [], reason, problem: null, claim: null, value: null, bound: null, summary: null };
}

function putBack(part: unknown, stored: ReadonlyMap<string, StoredChunk>): void {
  if (typeof part !== "object" || part === null) return;
  for (const [key, value] of Object.entries(part)) {
    if (Array.isArray(part) && stored.has(value)) part[Number(key)] = stored.get(value);
    else putBack(value, stored);
  }
}

function demandShape(document: unknown): asserts document is CertificateDocument | SuiteDocument {
  const { format, version } = Object(document);
  demand(format === FORMAT, `the document is not a certificate: its format is not "${FORMAT}"`);
  demand(version === VERSION, `the certificate is not of version ${VERSION}, the newest that this release checks`);
  const violation = schemaViolation("certificate", document);
  demand(!violation, `${violation?.field || "the certificate"} ${violation?.cause}`);
}

function instanceOf({ problem }: CertificateDocument, expected: Instance | undefined, budget: Budget): Instance {
  const checker = checkerFor(problem);
  if (expected) {
    const same = expected.kind === problem.kind && isDeepStrictEqual(problem, checker.stateProblem(expected));
    demand(same, ANOTHER_PROBLEM);
  }
  return checker.readProblem(problem, budget);
}

function provenClaims(
  { claim, witness, proof }: CertificateDocument,
  instance: Instance,
  budget: Budget,
  options: ProofOptions,
): Claim[] {
  const checker = checkerFor(instance);
  if (claim.status === "INFEASIBLE" || claim.status === "UNKNOWN")
    demand(!witness && typeof claim.value !== "number", `a claim of ${claim.status} cannot have a witness or a value`);
  if (claim.lowerBound !== undefined) {
    demand(claim.status === "FEASIBLE" || claim.status === "UNKNOWN", `a claim of ${claim.status} has no lower bound`);
    refute(instance, claim.lowerBound - 1, proof, budget, options);
  }
  if (claim.status === "UNKNOWN") {
    demand(claim.lowerBound !== undefined, "a claim of UNKNOWN needs a lower bound");
    return [];
  }
  if (claim.status === "INFEASIBLE") {
    refute(instance, instance.maximum, proof, budget, options);
    return ["INFEASIBILITY"];
  }

  demand(witness, "the certificate has no witness");
  const value = checker.checkWitness(instance, witness, budget);
  demand(value === claim.value, `the witness has the value ${value}, and not the one that is claimed`);
  demand(value <= instance.maximum, `the witness has the value ${value}, above the maximum of ${instance.maximum}`);
  if (claim.status === "FEASIBLE") return ["WITNESS"];
  if (proof && checker.checkOptimality) checker.checkOptimality(instance, witness, proof, budget, options);
  else refute(instance, value - 1, proof, budget, options);
  return ["WITNESS", "OPTIMALITY"];
}

function refute(
  instance: Instance,
  bound: number,
  proof: Proof | null | undefined,
  budget: Budget,
  options: ProofOptions,
): void {
  const { leastValue, proofs } = checkerFor(instance);
  demand(proof, "the claim needs a proof, and the certificate has none");
  if (proof.kind === TRIVIAL_PROOF.kind) {
    demand(bound < leastValue, "the claim is not trivial: a better witness is conceivable");
  } else {
    demand(Object.hasOwn(proofs, proof.kind), `a proof of kind ${quote(proof.kind)} does not suit this problem`);
    demand(bound >= leastValue, "the claim is trivial, and its proof must say so");
    proofs[proof.kind](instance, bound, proof, budget, options);
  }
}

import type { ProblemInput } from "../../catalogue/index.js";
import type { SuiteProblem } from "../../catalogue/testing/suite.js";
import { checkDocument, invalid } from "../../check/certificate.js";
import { collectingRefutations } from "../../check/lrat.js";
import { ANOTHER_PROBLEM, type ProofOptions, Rejection } from "../../check/problem-checker.js";
import type { ExpectedSuite } from "../../check/suite/document.js";
import { decodeText } from "../../formats/index.js";
import { loadSuiteInputs } from "../../formats/traces/reader.js";
import { type Budget, LimitReached } from "../../logic/budget.js";
import { badInput, limitExceeded } from "../../model/errors.js";
import type { Instance } from "../../model/instances.js";
import { SUITE_KIND } from "../../model/proofs/completeness.js";
import type { CertificateCheck } from "../../model/results.js";
import { prepareProblem } from "../solve/prepare.js";
import { asTested, loadSpecification, reading, SUITE } from "../testing/specification.js";
import { aboutEarlierReading } from "./earlier-reading.js";
import { writeRefutations } from "./extract.js";
import { parseCertificate, type ReadDocument, readDocument } from "./file.js";

export type DocumentSource = string | Uint8Array | { readonly file: string };

function read(source: DocumentSource, budget: Budget): ReadDocument {
  return typeof source === "string" || source instanceof Uint8Array
    ? { document: parseCertificate(decodeText(source)), stored: new Map() }
    : readDocument(source.file, budget);
}

interface VerifyOptions extends ProofOptions {
  /** What `expected` was read from. */
  readonly problem?: ProblemInput | null;
}

/** A check that a limit cuts short is an error: the certificate is then known to be neither valid nor invalid. */
export function verify(
  source: DocumentSource,
  expected: Instance | ExpectedSuite | undefined,
  budget: Budget,
  { problem, trustsSearchKernels }: VerifyOptions = {},
): CertificateCheck {
  try {
    const { document, stored } = read(source, budget);
    const verdict = checkDocument(document, expected, budget, { stored, trustsSearchKernels });
    if (verdict.reason !== ANOTHER_PROBLEM || !problem || !expected || expected.kind === SUITE_KIND) return verdict;
    return invalid(aboutEarlierReading(Object(document).problem, problem, expected) ?? ANOTHER_PROBLEM);
  } catch (error) {
    if (error instanceof SyntaxError) return invalid(`the document is not JSON: ${error.message}`);
    if (error instanceof Rejection) return invalid(error.message);
    if (error instanceof LimitReached) throw limitExceeded(`${error.message} before the check was finished`);
    throw error;
  }
}

function expectedSuite(problem: SuiteProblem): ExpectedSuite {
  const { suite } = problem;
  const tests = suite && reading(SUITE, () => loadSuiteInputs(suite, SUITE)).tests;
  return {
    kind: SUITE_KIND,
    specification: asTested(loadSpecification(problem).automaton),
    leastExtraStates: problem.extraStates ?? 0,
    tests: tests?.map(({ steps }) => steps.map(({ input }) => input)),
  };
}

export interface CheckTask extends VerifyOptions {
  document: DocumentSource;
  testSuite?: SuiteProblem | null;
}

async function expectedBy({ problem, testSuite }: CheckTask): Promise<Instance | ExpectedSuite | undefined> {
  if (problem && testSuite) throw badInput("give either problem or testSuite");
  if (testSuite) return expectedSuite(testSuite);
  return problem ? (await prepareProblem(problem)).instance : undefined;
}

export async function checkCertificate(task: CheckTask, { budget }: { budget: Budget }): Promise<CertificateCheck> {
  return verify(task.document, await expectedBy(task), budget, task);
}

/** Nothing is written unless the whole certificate is valid. */
export async function extractRefutations(
  task: CheckTask & { folder: string },
  { budget }: { budget: Budget },
): Promise<CertificateCheck & { refutations: string[] }> {
  const expected = await expectedBy(task);
  const [verdict, refutations] = collectingRefutations(() => verify(task.document, expected, budget, task));
  return { ...verdict, refutations: verdict.valid ? writeRefutations(refutations, task.folder, budget) : [] };
}

// Turns findings into a certificate, and lets nothing through that the checker refuses.
import { constants } from "node:buffer";
import { checkDocument } from "../../check/certificate.js";
import { type CertificateDocument, composeDocument } from "../../check/document.js";
import { type Backend, SolverFault } from "../../logic/backend.js";
import { Budget, type Limit, LimitReached } from "../../logic/budget.js";
import { Solver } from "../../logic/solver.js";
import { CertomataError } from "../../model/errors.js";
import type { Instance } from "../../model/instances.js";
import { type Proof, TRIVIAL_PROOF } from "../../model/proofs/proof.js";
import type { Certificate } from "../../model/results.js";
import { Findings, type Knowledge } from "../../problems/findings.js";
import { type Run, SEARCH } from "../../problems/problem.js";
import { writeDocument } from "../certificates/file.js";
import { CERTIFICATE_NOT_WRITTEN, meansFullDisk } from "../disk.js";
import type { PreparedProblem } from "./prepare.js";
import { DEFAULT_SOLVER } from "./route.js";

const DISK_PAUSE_SECONDS = 2;

export interface Evidence {
  proof: Proof;
  by?: string;
  /** Only where the proof shows no more than that. */
  lowerBound?: number;
}

/** Solves the problem again by its prover, and exposes a backend that said otherwise. */
async function solveAgain(
  { instance, problem, definition }: PreparedProblem,
  run: Run<unknown>,
  backends: readonly Backend[],
  bound: number,
): Promise<Findings<unknown>> {
  const { known } = run.findings;
  const blame = (whatItDid: string): CertomataError => fault(known.lowerBoundBy, whatItDid);
  // Where the value alone ranks witnesses, it is enough to refute the next better one.
  const maximum = problem.rank ? instance.maximum : bound;
  const findings = new Findings<unknown>(problem.leastValue, maximum);
  const bounded = { ...instance, maximum };
  if (definition.prover === "SEARCH") {
    await problem.methods.SEARCH?.(bounded, { ...run, findings });
  } else {
    const backend = backends.find(({ name }) => name === DEFAULT_SOLVER);
    if (!backend) throw blame("gave no proof");
    await problem.methods.SAT?.(
      bounded,
      { ...run, findings, isAutomatic: true, tuning: {} },
      new Solver(backend, run.seed),
    );
  }
  const { best } = findings.known;
  if (problem.rank) {
    const [claimed, found] = [known.best, best].map((one) => one && problem.rank?.(one.witness));
    if (claimed !== found) throw blame(`claimed that the best is ${claimed}, but it is ${found}`);
  } else if (best) {
    throw blame(`claimed that no witness has the value ${best.value}, but one has`);
  }
  return findings;
}

/**
 * The proof of the lower bound, which by default settles the findings. Where the backend gave none, it is derived
 * again.
 */
export async function deriveProof(
  prepared: PreparedProblem,
  run: Run<unknown>,
  backends: readonly Backend[],
  bound: number = run.findings.wanted,
): Promise<Evidence> {
  if (bound < prepared.problem.leastValue) return { proof: TRIVIAL_PROOF };
  const proof = run.findings.proof ?? (await solveAgain(prepared, run, backends, bound)).proof;
  if (!proof) throw fault(SEARCH, "gave no proof");
  return { proof: proof.source(run.budget), by: proof.by };
}

function fault(backend: string | undefined, whatItDid: string): CertomataError {
  return new CertomataError("BACKEND_FAILED", new SolverFault(backend ?? SEARCH, whatItDid).message);
}

export interface CertificateKeeping {
  /** A larger certificate is checked all the same, but its document is left out. */
  inlineCertificateBytes: number;
  /** Where such a document is written instead. */
  certificateFile?: string;
  /** Whether to wait, within the budget, until a full disk has room for that file. */
  waitsForDisk?: boolean;
}

export interface Certified {
  certificate: Certificate | null;
  proofBy?: string;
  checkSeconds: number;
  /** The limit that stopped the check of the proof. */
  limit?: Limit;
  warnings: string[];
}

/** An upper estimate of the proof's share of the document, to spare writing one that cannot be used. */
function textLength(value: unknown): number {
  if (typeof value === "string") return value.length;
  return Object.values(Object(value)).reduce((sum: number, part) => sum + textLength(part), 0);
}

function fitsInline(document: CertificateDocument, bytes: number): boolean {
  return textLength(document.proof) <= Math.min(bytes, constants.MAX_STRING_LENGTH / 2);
}

function inline(document: CertificateDocument, bytes: number): string | null {
  if (!fitsInline(document, bytes)) return null;
  const text = JSON.stringify(document);
  return Buffer.byteLength(text) <= bytes ? text : null;
}

/** Returns the warning for a document that is lost. */
function keepInFile(
  document: CertificateDocument,
  { certificateFile, waitsForDisk, budget }: CertificateKeeping & { budget: Budget },
): string[] {
  if (!certificateFile) return ["The certificate passed the checker, but its document is too large to inline."];
  for (;;) {
    try {
      writeDocument(certificateFile, document);
      return [];
    } catch (error) {
      if (!meansFullDisk(error)) throw error;
    }
    if (!waitsForDisk || budget.remainingSeconds() < 2 * DISK_PAUSE_SECONDS) return [CERTIFICATE_NOT_WRITTEN];
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * DISK_PAUSE_SECONDS);
  }
}

export function certify(
  instance: Instance,
  known: Knowledge<unknown>,
  evidence: Evidence | undefined,
  limits: CertificateKeeping & { budget: Budget },
): Certified {
  const { best } = known;
  if (!best && !evidence) return { certificate: null, checkSeconds: 0, warnings: [] };
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const { lowerBound } = evidence ?? {};
  const document = composeDocument(instance, best, evidence?.proof, lowerBound);
  // The witness's document must not be lost for the sake of a lower bound.
  if (lowerBound !== undefined && !limits.certificateFile && !fitsInline(document, limits.inlineCertificateBytes))
    return certify(instance, known, undefined, limits);
  try {
    // Replaying a witness is quick and cannot be left out, so it may run past the limit.
    const budget = evidence ? limits.budget : new Budget();
    // Without the kernels, the check of a search tree would take many times as long as the search.
    const { valid, proves, reason } = checkDocument(document, undefined, budget, { trustsSearchKernels: true });
    if (!valid) {
      // A bad witness is its finder's fault, so the proof is blamed only once the witness has passed alone.
      if (evidence) certify(instance, known, undefined, limits);
      throw fault(evidence ? evidence.by : best?.by, `gave an answer that the checker refused: ${reason}`);
    }
    const checkSeconds = elapsed();
    const text = inline(document, limits.inlineCertificateBytes);
    const warnings = text === null ? keepInFile(document, limits) : [];
    return {
      certificate: { proves, ...(lowerBound !== undefined && { lowerBound }), document: text },
      proofBy: evidence?.by,
      checkSeconds,
      warnings,
    };
  } catch (error) {
    if (!(error instanceof LimitReached) || !evidence) throw error;
    return { ...certify(instance, known, undefined, limits), checkSeconds: elapsed(), limit: error.limit };
  }
}

// Checks that tests are complete, and writes their certificate.
import { constants } from "node:buffer";
import { Rejection } from "../../check/problem-checker.js";
import { suiteDocumentText } from "../../check/suite/document.js";
import { checkCompleteness } from "../../check/suite/index.js";
import type { Budget } from "../../logic/budget.js";
import { CertomataError } from "../../model/errors.js";
import type { CompletenessClaim, CompletenessProof } from "../../model/proofs/completeness.js";
import type { Certificate } from "../../model/results.js";
import { writeWhole } from "../disk.js";
import type { CertificateKeeping } from "../solve/certify.js";

/** Without room for the document and without a file, the tests are checked all the same. */
export type SuiteKeeping = Partial<Pick<CertificateKeeping, "inlineCertificateBytes" | "certificateFile">>;

export function certifySuite(
  claim: CompletenessClaim,
  proof: CompletenessProof,
  { inlineCertificateBytes = 0, certificateFile }: SuiteKeeping,
  budget: Budget,
): Certificate {
  try {
    checkCompleteness(claim, proof, budget);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    throw new CertomataError("BACKEND_FAILED", `the checker refused the suite: ${error.message}`);
  }
  const most = Math.min(inlineCertificateBytes, constants.MAX_STRING_LENGTH / 2);
  const text = 2 * claim.tests.stepCount > most ? undefined : [...suiteDocumentText(claim, proof)].join("");
  const document = text !== undefined && Buffer.byteLength(text) <= most ? text : null;
  if (document === null && certificateFile) writeWhole(certificateFile, suiteDocumentText(claim, proof));
  return { proves: ["COMPLETENESS"], document };
}

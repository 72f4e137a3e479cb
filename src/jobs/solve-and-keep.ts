// Solves whose certificates go to the store.
import { rm, stat } from "node:fs/promises";
import type { ProblemInput } from "../catalogue/index.js";
import { problemIn } from "../catalogue/index.js";
import type { CertomataError } from "../model/errors.js";
import type { AnyResult, Result } from "../model/results.js";
import type { SolveOptions } from "../model/solving.js";
import type { Engine, SolveControl } from "../runtime/engine.js";
import { type Content, contentOf, contentOfFile } from "../store/content.js";
import { saveDocument } from "../store/documents.js";
import { retried } from "../store/guarded.js";
import type { Store } from "../store/index.js";

export const CERTIFICATE_ROUTE = "/certificates/";
/** How long the answer to a query waits for a store that refuses its certificate. */
const QUERY_PATIENCE_MS = 5000;

export interface Keeping {
  /** A job's certificate is always stored, and its result waits for the store until the job is stopped. */
  jobId?: string;
  inlineBytes?: number;
}

/**
 * The result with its certificate in the store, and no longer inline. That of a query counts as a download of
 * `request`.
 */
export async function withStoredCertificate<Of extends Pick<Result, "certificate">>(
  store: Store,
  result: Of,
  content: Content,
  jobId?: string,
  request?: AbortSignal,
): Promise<Of> {
  const id = jobId
    ? await saveDocument(store, content, { role: "certificate", job_id: jobId })
    : await store.downloads.save(content, null, request);
  const url = CERTIFICATE_ROUTE + id;
  return { ...result, certificate: { ...result.certificate, document: null, url } };
}

/** Nothing, if the worker could not write it. The result then says so. */
async function writtenContent(file: string): Promise<Content | undefined> {
  return stat(file).then(
    ({ size }) => contentOfFile(file, size),
    () => undefined,
  );
}

/**
 * A query's certificate is stored when it is too large to inline; if the store fails, the answer comes with a warning.
 */
export async function solveAndKeep(
  engine: Engine,
  store: Store,
  problem: ProblemInput,
  options: SolveOptions,
  control: SolveControl,
  { jobId, inlineBytes = engine.inlineCertificateBytes }: Keeping = {},
): Promise<AnyResult> {
  const { definition, input } = problemIn(problem);
  const certificateFile = `${engine.scratch.newPath()}.json`;
  try {
    const result = await engine.solve(definition.kind, input, options, { ...control, certificateFile }, inlineBytes);
    const { certificate } = result;
    if (!certificate || (certificate.document !== null && !jobId)) return result;
    const content =
      certificate.document === null ? await writtenContent(certificateFile) : contentOf(certificate.document);
    if (!content) return result;
    const deadline = jobId ? Infinity : performance.now() + QUERY_PATIENCE_MS;
    try {
      return await retried(
        () => withStoredCertificate(store, result, content, jobId, control.signal),
        (error) =>
          (error as CertomataError).code === "LIMIT_EXCEEDED" ||
          Boolean(control.signal?.aborted) ||
          performance.now() > deadline,
        (err) => store.log.warn({ err, job: jobId }, "the store refused a certificate, which is tried again"),
      );
    } catch (error) {
      if (jobId) throw error;
      const warning = `The certificate was checked, but could not be stored: ${(error as Error).message}.`;
      return { ...result, warnings: [...result.warnings, warning] };
    }
  } finally {
    await rm(certificateFile, { force: true });
  }
}

// Suites whose certificates go to the store, as those of solves do.
import { rm, stat } from "node:fs/promises";
import type { TestSuiteInput } from "../catalogue/testing/suite.js";
import type { PackedSuite } from "../model/conformance/packed-suite.js";
import type { Result } from "../model/results.js";
import type { SolveOptions } from "../model/solving.js";
import { unfinishedName } from "../runtime/disk.js";
import type { SuiteKeeping } from "../runtime/testing/suite-certificate.js";
import { contentOfFile } from "../store/content.js";
import type { Access } from "./access.js";
import { withStoredCertificate } from "./solve-and-keep.js";

interface SuiteOrder {
  /** Without it the suite is checked all the same, but no document is written. */
  withDocument: boolean;
  /** A job's certificate is always stored. */
  jobId?: string;
  options?: SolveOptions;
}

/** `make` writes a certificate that is too large to inline to a file, from which it goes to the store. */
export async function keepingCertificate<Made extends Pick<Result, "certificate">>(
  { engine, store, signal }: Access,
  make: (keeping: SuiteKeeping) => Promise<Made>,
  jobId?: string,
): Promise<Made> {
  const certificateFile = `${engine.scratch.newPath()}.json`;
  try {
    const made = await make({ certificateFile, inlineCertificateBytes: jobId ? 0 : engine.inlineCertificateBytes });
    if (made.certificate?.document !== null) return made;
    const { size } = await stat(certificateFile);
    return await withStoredCertificate(store, made, contentOfFile(certificateFile, size), jobId, signal);
  } finally {
    for (const file of [certificateFile, unfinishedName(certificateFile)]) await rm(file, { force: true });
  }
}

export function suiteAndKeep(
  access: Access,
  input: TestSuiteInput,
  { withDocument, jobId, options = {} }: SuiteOrder,
): Promise<PackedSuite> {
  const make = (keeping: SuiteKeeping): Promise<PackedSuite> =>
    access.engine.runWithin(options, "testSuite", { input, ...keeping }, access);
  return withDocument ? keepingCertificate(access, make, jobId) : make({});
}

// Suites whose certificates go to the store, as those of solves do.
import { rm, stat } from "node:fs/promises";
import type { TestSuiteInput } from "../catalogue/testing/suite.js";
import type { PackedSuite } from "../model/conformance/packed-suite.js";
import type { SolveOptions } from "../model/solving.js";
import { unfinishedName } from "../runtime/disk.js";
import { contentOfFile } from "../store/content.js";
import type { Access } from "./access.js";
import { withStoredCertificate } from "./solve-and-keep.js";

export interface SuiteKeeping {
  /** Without it the suite is checked all the same, but no document is written. */
  withDocument: boolean;
  /** A job's certificate is always stored. */
  jobId?: string;
  options?: SolveOptions;
}

export async function suiteAndKeep(
  access: Access,
  input: TestSuiteInput,
  { withDocument, jobId, options = {} }: SuiteKeeping,
): Promise<PackedSuite> {
  const { engine, store } = access;
  if (!withDocument) return engine.runWithin(options, "testSuite", { input }, access);
  const certificateFile = `${engine.scratch.newPath()}.json`;
  try {
    const inlineCertificateBytes = jobId ? 0 : engine.inlineCertificateBytes;
    const suite = await engine.runWithin(
      options,
      "testSuite",
      { input, certificateFile, inlineCertificateBytes },
      access,
    );
    if (suite.certificate?.document !== null) return suite;
    const { size } = await stat(certificateFile);
    return await withStoredCertificate(store, suite, contentOfFile(certificateFile, size), jobId, access.signal);
  } finally {
    for (const file of [certificateFile, unfinishedName(certificateFile)]) await rm(file, { force: true });
  }
}

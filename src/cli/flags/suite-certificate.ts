// `--certificate`, for the commands that make a suite.
import { resolve } from "node:path";
import { Option } from "commander";
import type { Certificate } from "../../model/results.js";
import { requireWritable } from "../io/files.js";
import { printWarnings } from "../io/terminal.js";

export interface CertificateFlags {
  certificate?: string;
}

export function certificateFlag(description = "write the proof that the suite is complete to this file"): Option {
  return new Option("--certificate <file>", description);
}

/** The worker writes the certificate itself. It must not take the place of one of the `inputs`. */
export function certificateFileOf(
  { certificate }: CertificateFlags,
  ...inputs: (string | undefined)[]
): string | undefined {
  if (certificate === undefined) return undefined;
  requireWritable(certificate, ...inputs);
  return resolve(certificate);
}

export function warnWithoutCertificate(
  { certificate: file }: CertificateFlags,
  certificate: Certificate | null | undefined,
): void {
  if (file !== undefined && !certificate)
    printWarnings([`${file} was not written, as the tests are not proved complete`]);
}

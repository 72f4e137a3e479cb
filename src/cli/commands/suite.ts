import { resolve } from "node:path";
import type { Command } from "commander";
import { SUITE_FORMAT } from "../../catalogue/parts/conformance-choices.js";
import { describeSuite } from "../../model/conformance/describe.js";
import type { SuiteFormat } from "../../model/conformance/shapes.js";
import { badInput } from "../../model/errors.js";
import type { Certificate } from "../../model/results.js";
import { estimateBytes, suiteText } from "../../runtime/testing/suite-text.js";
import { choiceFlag } from "../flags/common.js";
import { addSuiteFlags, naming, type SuiteFlags, suiteInput } from "../flags/testing.js";
import { withEngine } from "../flags/user-terms.js";
import { addCommand, GROUPS } from "../help.js";
import { requireWritable, writeText } from "../io/files.js";
import { outputIsRead, printFile, printLines, printWarnings } from "../io/terminal.js";

/** A larger suite is announced before it is written. */
const ANNOUNCED_BYTES = 5e6;

interface Flags extends SuiteFlags {
  format?: SuiteFormat;
  json?: boolean;
  output?: string;
}

/** The worker writes the certificate itself. */
export function certificateFileOf({ certificate }: SuiteFlags, input: string): string | undefined {
  if (certificate === undefined) return undefined;
  requireWritable(certificate, input);
  return resolve(certificate);
}

export function warnWithoutCertificate(
  { certificate: file }: SuiteFlags,
  certificate: Certificate | null | undefined,
): void {
  if (file !== undefined && !certificate)
    printWarnings([`${file} was not written, as the tests are not proved complete`]);
}

async function suite(file: string, flags: Flags, command: Command): Promise<void> {
  const { output } = flags;
  const format = flags.format ?? (!flags.json && /\.csv$/i.test(output ?? "") ? "CSV" : "JSON");
  if (flags.json && format !== "JSON") throw badInput("give either --json or another --format");
  const input = await suiteInput(file, flags);
  const certificateFile = certificateFileOf(flags, file);
  if (output !== undefined) requireWritable(output, file);
  if (output !== undefined && resolve(output) === certificateFile)
    throw badInput("--output and --certificate name one file");
  const made = await withEngine(command, undefined, (engine) =>
    engine.run("testSuite", { input, certificateFile }).catch(naming({ "input.specification": file })),
  );
  const bytes = estimateBytes(made, format);
  if (bytes >= ANNOUNCED_BYTES || output !== undefined || flags.budget !== undefined) {
    const size = bytes >= ANNOUNCED_BYTES ? [`  about ${Math.round(bytes / 1e6)} MB as ${format}`] : [];
    printLines([describeSuite(made), ...size], process.stderr);
  }
  printWarnings(made.warnings);
  warnWithoutCertificate(flags, made.certificate);
  if (made.preamble && format === "CSV") {
    printWarnings(["The chain starts in the initial state. The JSON format also holds a preamble that leads there."]);
  }
  if (output !== undefined) return writeText(output, suiteText(made, format));
  for (const piece of suiteText(made, format)) {
    printFile(piece);
    if (!(await outputIsRead())) return;
  }
}

export function addSuiteCommand(program: Command): void {
  const command = addCommand(program, {
    name: "suite",
    group: GROUPS.testing,
    description: "write a small test suite that is proved to find every fault, or a tour of all transitions",
    example: "examples/testing/safe.dot --format csv",
  }).argument("<file>", "the specification, or - for standard input");
  addSuiteFlags(command)
    .addOption(choiceFlag("format", SUITE_FORMAT))
    .option("--json", "the same as --format json")
    .option("--output <file>", "write the suite to this file, as CSV if its name ends so")
    .action(suite);
}

import { resolve } from "node:path";
import type { Command } from "commander";
import { SUITE_FORMAT } from "../../catalogue/testing/choices.js";
import { testSuite } from "../../catalogue/testing/suite.js";
import { describeSuite } from "../../model/conformance/describe.js";
import type { SuiteFormat } from "../../model/conformance/shapes.js";
import { badInput } from "../../model/errors.js";
import { estimateBytes, suiteText } from "../../runtime/testing/suite-text.js";
import { choiceFlag } from "../flags/common.js";
import { addFlags, fieldFlags, filesOf, inputFrom } from "../flags/fields.js";
import {
  type CertificateFlags,
  certificateFileOf,
  certificateFlag,
  warnWithoutCertificate,
} from "../flags/suite-certificate.js";
import { naming, withEngine } from "../flags/user-terms.js";
import { addOperation } from "../help.js";
import { readBytes, requireWritable, writeText } from "../io/files.js";
import { outputIsRead, printFile, printLines, printWarnings } from "../io/terminal.js";

/** A larger suite is announced before it is written. */
const ANNOUNCED_BYTES = 5e6;

interface Flags extends CertificateFlags {
  format?: SuiteFormat;
  json?: boolean;
  output?: string;
}

async function suite(file: string, flags: Flags, command: Command): Promise<void> {
  const { output } = flags;
  const format = flags.format ?? (!flags.json && /\.csv$/i.test(output ?? "") ? "CSV" : "JSON");
  if (flags.json && format !== "JSON") throw badInput("give either --json or another --format");
  const input = await inputFrom(testSuite, await readBytes(file), flags);
  const certificateFile = certificateFileOf(flags, file);
  if (output !== undefined) requireWritable(output, file);
  if (output !== undefined && resolve(output) === certificateFile)
    throw badInput("--output and --certificate name one file");
  const made = await withEngine(command, undefined, (engine) =>
    engine.run("testSuite", { input, certificateFile }).catch(naming(filesOf(testSuite, file, flags))),
  );
  const bytes = estimateBytes(made, format);
  if (bytes >= ANNOUNCED_BYTES || output !== undefined || input.budget !== undefined) {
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
  const command = addOperation(program, testSuite).argument("<file>", "the specification, or - for standard input");
  addFlags(command, fieldFlags(testSuite))
    .addOption(certificateFlag())
    .addOption(choiceFlag("format", SUITE_FORMAT))
    .option("--json", "the same as --format json")
    .option("--output <file>", "write the suite to this file, as CSV if its name ends so")
    .action(suite);
}

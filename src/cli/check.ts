import { type Command, Option } from "commander";
import { badInput } from "../model/errors.js";
import { EXIT } from "./exit.js";
import { fileName, fileOrBytes, readBytes } from "./files.js";
import { jsonFlag, withEngine } from "./flags.js";
import { PROBLEM_COMMANDS, type ProblemFlags } from "./problems.js";
import { describeClaims } from "./report.js";
import { printJson, printLines } from "./terminal.js";

const PROBLEM_FLAGS = new Set(PROBLEM_COMMANDS.flatMap((problem) => problem.flags));

function attributeOf(name: string): string {
  return new Option(`--${name}`).attributeName();
}

async function check(file: string, flags: ProblemFlags & { json?: boolean }, command: Command): Promise<void> {
  const asked = PROBLEM_COMMANDS.find(({ name }) => command.getOptionValue(attributeOf(name)) !== undefined);
  // A flag that is ignored would make the check look stricter than it is.
  for (const flag of PROBLEM_FLAGS) {
    if (command.getOptionValue(flag.attributeName()) === undefined || asked?.flags.includes(flag)) continue;
    const owners = PROBLEM_COMMANDS.filter((problem) => problem.flags.includes(flag)).map(({ name }) => `--${name}`);
    throw badInput(`${flag.long} needs ${owners.join(" or ")}`);
  }
  const problemFile = asked && command.getOptionValue(attributeOf(asked.name));
  if (file === "-" && problemFile === "-") throw badInput("only one of the two files can be standard input");

  const document = await fileOrBytes(file);
  const problem = asked && { [asked.kind]: await asked.input(await readBytes(problemFile), flags) };
  const verdict = await withEngine(command, problemFile, (engine) => engine.checkCertificate(document, problem));
  const about = asked ? fileName(problemFile) : "the problem that it holds";
  if (flags.json) printJson(verdict);
  else if (verdict.valid)
    printLines([
      `Valid: ${fileName(file)} proves ${describeClaims(verdict.proves, verdict.bound)}, for ${about}`,
      `  ${verdict.summary}`,
    ]);
  else printLines([`Invalid: ${fileName(file)}: ${verdict.reason}`]);
  process.exitCode = verdict.valid ? EXIT.found : EXIT.none;
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("check a certificate, without any solver")
    .argument("<certificate>", "the certificate, or - for standard input");
  for (const { name, witness, subject } of PROBLEM_COMMANDS) {
    const others = PROBLEM_COMMANDS.map((other) => other.name).filter((other) => other !== name);
    command.addOption(
      new Option(`--${name} <file>`, `it must be about the ${witness} for this ${subject}`).conflicts(
        others.map(attributeOf),
      ),
    );
  }
  for (const flag of PROBLEM_FLAGS) command.addOption(flag);
  command.addOption(jsonFlag()).action(check);
}

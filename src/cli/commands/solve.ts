// One command for each problem of the catalogue.
import { resolve } from "node:path";
import type { Command, OptionValues } from "commander";
import { type AnyInput, CATALOGUE } from "../../catalogue/index.js";
import { CERTIFY } from "../../catalogue/parts/choices.js";
import type { Definition } from "../../catalogue/parts/definition.js";
import type { ResetWordInput } from "../../catalogue/reset.js";
import {
  DEFAULT_RESPONSES,
  MAX_RESPONSES,
  type ResponsePage,
  type ResponsesInput,
} from "../../model/conformance/shapes.js";
import { badInput, CertomataError } from "../../model/errors.js";
import { wholeNumber } from "../../model/numbers.js";
import type { AnyResult, WordResult } from "../../model/results.js";
import type { AutomatonOutput } from "../../model/shapes.js";
import type { SolveOptions } from "../../model/solving.js";
import type { Engine } from "../../runtime/engine.js";
import { choiceFlag, decimal, integer, jsonFlag } from "../flags/common.js";
import { addFlags, addMethodFlags, fieldFlags, inputFrom, methodOptions } from "../flags/fields.js";
import { withEngine } from "../flags/user-terms.js";
import { addCommand } from "../help.js";
import { EXIT_OF_STATUS } from "../io/exit.js";
import { readBytes, requireWritable, writeCertificate } from "../io/files.js";
import { interruptible } from "../io/interrupt.js";
import { printJson, printLines, printWarnings, withProgress } from "../io/terminal.js";
import { solveBatch } from "../results/batch.js";
import { type Labeller, labelFlag, labellerOf } from "../results/label.js";
import { describeResult } from "../results/report.js";
import { formatFlag, printAutomata } from "../results/witness-files.js";
import { describeResponses } from "./responses.js";

interface SolveFlags extends OptionValues, Pick<SolveOptions, "backend" | "certify" | "threads" | "seed"> {
  timeLimit?: number;
  memoryLimit?: number;
  certificate?: string;
  responses?: number;
  label?: string;
  to?: AutomatonOutput;
  json?: boolean;
}

/** One call of a command. */
interface Call {
  engine: Engine;
  definition: Definition;
  file: string;
  flags: SolveFlags;
  interrupt: AbortSignal;
}

type Answer = AnyResult & { responses?: ResponsePage };

const LONG_MS = 10_000;
let hasHinted = false;

function sayHowToStop(): void {
  hasHinted = true;
  printLines(
    ["This may take long. Ctrl-C ends it with the best answer so far, and so does --time-limit SECONDS."],
    process.stderr,
  );
}

function solveOne(
  { engine, definition, flags, interrupt }: Call,
  input: object,
  certificate?: string,
): Promise<AnyResult> {
  const { backend, certify, threads, seed, timeLimit: timeLimitSeconds, memoryLimit: memoryLimitMb } = flags;
  const options = { backend, certify, threads, seed, timeLimitSeconds, memoryLimitMb, ...methodOptions(flags) };
  const certificateFile = certificate && resolve(certificate);
  const hint = timeLimitSeconds === undefined && !hasHinted ? setTimeout(sayHowToStop, LONG_MS) : undefined;
  return withProgress((onProgress) =>
    engine.solve(definition.kind, input, options, { onProgress, certificateFile, interrupt }),
  ).finally(() => clearTimeout(hint));
}

/** JSON holds the responses only when they are asked for. */
async function withResponses({ engine, flags }: Call, input: object, result: WordResult): Promise<Answer> {
  const first = flags.responses ?? (flags.json ? 0 : DEFAULT_RESPONSES);
  if (first === 0 || !result.word) return result;
  try {
    return {
      ...result,
      responses: await engine.run("responses", { input: input as ResponsesInput, word: result.word, first }),
    };
  } catch (error) {
    if (!(error instanceof CertomataError) || error.code !== "LIMIT_EXCEEDED") throw error;
    return { ...result, warnings: [...result.warnings, `No responses are shown: ${error.message}.`] };
  }
}

/** Returns false for a file that holds only one automaton. */
async function solvedAsBatch(call: Call, input: ResetWordInput): Promise<boolean> {
  const { engine, file, flags, interrupt } = call;
  const batch = await engine.run("readBatch", input, { signal: interrupt });
  const solveEntry = (entry: object, certificate?: string): Promise<WordResult> =>
    solveOne(call, entry, certificate) as Promise<WordResult>;
  if (batch) await solveBatch(batch, input, { ...flags, file }, solveEntry, interrupt);
  return batch !== null;
}

async function print(
  { engine, definition, flags }: Call,
  input: AnyInput,
  result: Answer,
  label?: Labeller,
): Promise<void> {
  if (flags.json) return printJson(result);
  const report = [
    ...describeResult(result, definition, input),
    ...(result.responses ? describeResponses(result.responses) : []),
  ];
  let isInFile = false;
  try {
    const automata = definition.witness.automata?.(result) ?? [];
    if (flags.to) await printAutomata(engine, automata, flags.to);
    if (automata.length > 0) await label?.(automata[0].automaton);
    isInFile = flags.to !== undefined && result.value !== null;
  } finally {
    // An answer that its format cannot hold must not be lost.
    if (!isInFile) printLines(report, flags.to || label ? process.stderr : process.stdout);
    printWarnings(result.warnings);
  }
}

async function answer(call: Call, input: AnyInput): Promise<void> {
  const { definition, flags, interrupt } = call;
  if (definition.batch && (await solvedAsBatch(call, input as AnyInput & ResetWordInput))) return;
  const label = flags.label === undefined ? undefined : await labellerOf(call.engine, flags.label);
  let result = await solveOne(call, input, flags.certificate);
  if (definition.hasResponses && !interrupt.aborted) result = await withResponses(call, input, result as WordResult);
  process.exitCode = EXIT_OF_STATUS[result.status];
  try {
    await print(call, input, result, label);
  } finally {
    if (flags.certificate !== undefined) await writeCertificate(flags.certificate, result);
  }
}

async function solve(definition: Definition, file: string, flags: SolveFlags, command: Command): Promise<void> {
  const input = await inputFrom(definition, await readBytes(file), flags);
  if (file === "-" && flags.label === "-") throw badInput("only one of the files can be standard input");
  if (flags.certificate !== undefined) requireWritable(flags.certificate, file);
  wholeNumber(flags.responses ?? 0, 0, MAX_RESPONSES, "--responses");
  await interruptible((interrupt) =>
    withEngine(command, file, (engine) => answer({ engine, definition, file, flags, interrupt }, input)),
  );
}

export function addSolveCommands(program: Command): void {
  for (const definition of CATALOGUE) {
    const { command: name, group, summary, example, subject, witness, hasResponses } = definition;
    const command = addCommand(program, { name, group, description: `find ${summary}`, example })
      .argument("<file>", `the ${subject}, or - for standard input`)
      .action((file: string, flags: SolveFlags) => solve(definition, file, flags, command));
    command.optionsGroup("What is asked:");
    addFlags(command, fieldFlags(definition));

    command
      .optionsGroup("How it is solved:")
      .option("--backend <name>", "who solves; see `certomata backends` (default: auto)");
    addMethodFlags(command, definition);
    command
      .addOption(choiceFlag("certify", CERTIFY))
      .option("--time-limit <seconds>", "then give the best answer so far (default: none)", decimal)
      .option("--memory-limit <mb>", "likewise for memory (default: 4096, or what fits a container)", integer)
      .option("--threads <n>", "the most threads to use", integer)
      .option("--seed <n>", "the seed of all random choices", integer);

    command.optionsGroup("What is written:");
    if (hasResponses)
      command.option("--responses <n>", `show what this many responses mean (default: ${DEFAULT_RESPONSES})`, integer);
    if (witness.automata) command.addOption(formatFlag(witness));
    if (witness.resultType === "DfaResult") command.addOption(labelFlag());
    command.option("--certificate <file>", "write the certificate to this file").addOption(jsonFlag());
  }
}

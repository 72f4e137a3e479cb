// The flags that the commands for testing share.
import { type Command, Option } from "commander";
import { CHAINING, COMPLETION, TEST_METHOD } from "../../catalogue/parts/conformance-choices.js";
import type { SpecificationInput, TestSuiteInput } from "../../model/conformance/shapes.js";
import { CertomataError } from "../../model/errors.js";
import { fileName, readBytes } from "../io/files.js";
import { choiceFlag, initialFlag, integer } from "./common.js";

export interface ModelFlags extends Omit<SpecificationInput, "specification"> {
  initial?: string;
}

export interface SuiteFlags extends ModelFlags, Omit<TestSuiteInput, "specification"> {
  certificate?: string;
}

/** All but `--initial`. */
export function readingFlags(): Option[] {
  return [
    choiceFlag("completion", COMPLETION),
    new Option("--completion-output <text>", "the output of the transitions that --completion adds (default: none)"),
    new Option("--observe-states", "the system answers each input with the name of the state that it enters"),
  ];
}

export function extraStatesFlag(): Option {
  return new Option("--extra-states <n>", "how many more states the system may have (default: 0)").argParser(integer);
}

export function addModelFlags(command: Command): Command {
  for (const option of [initialFlag(), ...readingFlags()]) command.addOption(option);
  return command;
}

export function addSuiteFlags(command: Command): Command {
  return addModelFlags(command)
    .addOption(choiceFlag("method", TEST_METHOD))
    .addOption(extraStatesFlag())
    .option("--reset-cost <n>", "how many steps a reset is worth (default: 1)", integer)
    .option("--budget <steps>", "the most steps; the suite gets the strongest guarantee that fits", integer)
    .option("--seed <n>", "another seed gives another suite (default: 0)", integer)
    .addOption(choiceFlag("chaining", CHAINING))
    .option("--certificate <file>", "write the proof that the suite is complete to this file");
}

export async function specificationInput(file: string, flags: ModelFlags): Promise<SpecificationInput> {
  const { initial, completion, completionOutput, observeStates } = flags;
  return {
    specification: { text: await readBytes(file), initialState: initial },
    completion,
    completionOutput,
    observeStates,
  };
}

export async function suiteInput(file: string, flags: SuiteFlags): Promise<TestSuiteInput> {
  const { method, extraStates, resetCost, budget, seed, chaining } = flags;
  return { ...(await specificationInput(file, flags)), method, extraStates, resetCost, budget, seed, chaining };
}

/** Turns the field of an error into the file that it stands for. */
export function naming(files: Record<string, string | undefined>): (error: unknown) => never {
  return (error): never => {
    if (!(error instanceof CertomataError)) throw error;
    const field = error.place.field ?? "";
    const file = files[field.replace(/\.initialState$/, "")];
    if (file === undefined) throw error;
    throw new CertomataError(error.code, fileName(file) + error.message.slice(field.length));
  };
}

import { type Command, InvalidArgumentError, Option, type OptionValues } from "commander";
import { CertomataError } from "../model/errors.js";
import type { Choice } from "../runtime/choices.js";
import type { Engine } from "../runtime/engine.js";
import { openEngine } from "./engine.js";
import { fileName } from "./files.js";

const FLAG_OF_FIELD: Record<string, string> = {
  fromStates: "--from",
  maxLength: "--max-length",
  maxStates: "--max-states",
  timeLimitSeconds: "--time-limit",
  memoryLimitMb: "--memory-limit",
};

export function integer(text: string): number {
  if (!/^-?\d{1,15}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function decimal(text: string): number {
  if (!text.trim() || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

/** SYNCHRO_P and pairSearch are synchro-p and pair-search on a command line. */
export function dashed(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|_/g, "-").toLowerCase();
}

/** A flag that takes a value of one of the API's enums, in any case, and gives it as the API spells it. */
export function choice(flags: string, description: string, values: readonly string[]): Option {
  const spellings = values.map(dashed);
  return new Option(flags, description).choices(spellings).argParser((text) => {
    const at = spellings.indexOf(dashed(text.toLowerCase()));
    if (at < 0) throw new InvalidArgumentError(`It must be one of ${spellings.join(", ")}.`);
    return values[at];
  });
}

/** The flag for one of the API's fields that takes an enum. */
export function choiceFlag(field: string, { description, values }: Choice): Option {
  const phrase = description[0].toLowerCase() + description.slice(1, -1);
  return choice(`--${dashed(field)} <name>`, phrase, Object.keys(values));
}

export function jsonFlag(): Option {
  return new Option("--json", "print the result as JSON, in the shape of the API");
}

/** The message with the flag or the file that is at fault, in place of the API's field. */
export function inUserTerms(
  { code, message, place: { field = "" } }: CertomataError,
  file: string | undefined,
  flags: OptionValues,
): string {
  const [, name] = /^(?:input|options|problem\.\w+)\.(\w+)/.exec(field) ?? [];
  const rest = name ? message.slice(field.length) : `${field || /^line \d/.test(message) ? "," : ":"} ${message}`;
  const otherFile = { ltl: flags.ltl, negativeScenarios: flags.negative }[name];
  if (otherFile) return `${fileName(otherFile)}${rest}`;
  if (name && !["automaton", "sample", "scenarios"].includes(name))
    return `${FLAG_OF_FIELD[name] ?? `--${dashed(name)}`}${rest}`;
  const isAboutInput = code === "BAD_USER_INPUT" || code === "LIMIT_EXCEEDED";
  return file !== undefined && isAboutInput ? `${fileName(file)}${rest}` : message;
}

/** Runs `work` on an engine that lives no longer than it. Errors about the input name `file`. */
export async function withEngine<Value>(
  command: Command,
  file: string | undefined,
  work: (engine: Engine) => Promise<Value>,
): Promise<Value> {
  const engine = await openEngine(command.optsWithGlobals().config);
  try {
    return await work(engine);
  } catch (error) {
    if (error instanceof CertomataError) error.message = inUserTerms(error, file, command.opts());
    throw error;
  } finally {
    await engine.close();
  }
}

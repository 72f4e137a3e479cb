// The flags of a problem, made from its definition, and the input that they stand for.
import { type Command, Option, type OptionValues } from "commander";
import { type AnyInput, TUNING_OPTIONS } from "../../catalogue/index.js";
import { dashed, METHOD, phrase } from "../../catalogue/parts/choices.js";
import type { Definition } from "../../catalogue/parts/definition.js";
import type { Field } from "../../catalogue/parts/fields.js";
import { isFile } from "../../catalogue/parts/fields.js";
import type { SolveOptions } from "../../model/solving.js";
import { readBytes } from "../io/files.js";
import { choice, choiceFlag, initialFlag, integer, nameList } from "./common.js";

export interface FieldFlag {
  name: string;
  field: Field;
  option: Option;
}

function optionOf(name: string, field: Field): Option {
  const flag = `--${field.flag ?? dashed(name)}`;
  const help = phrase(field.description);
  if (field.choice) return choice(`${flag} <name>`, help, Object.keys(field.choice.values));
  if (field.type === "boolean") return new Option(flag, help);
  if (field.type === "integer") return new Option(`${flag} <n>`, help).argParser(integer);
  if (field.type === "name") return new Option(`${flag} <name>`, help);
  if (field.type !== "names") return new Option(`${flag} <file>`, help);
  return new Option(`${flag} <${field.placeholder ?? "names"}>`, `${help} (as a,b,c)`).argParser(nameList);
}

const INITIAL_STATE = "initialState";

/** For all fields but the first, which is the command's argument, and for that automaton's initial state. */
export function fieldFlags({ input }: Pick<Definition, "input">): FieldFlag[] {
  const [[, subject], ...rest] = Object.entries(input.fields);
  const flags = rest.map(([name, field]) => ({ name, field, option: optionOf(name, field) }));
  return subject.usesInitialState ? [...flags, { name: INITIAL_STATE, field: subject, option: initialFlag() }] : flags;
}

export async function inputFrom(
  definition: Pick<Definition, "input">,
  text: Uint8Array,
  flags: OptionValues,
): Promise<AnyInput> {
  const asFile = ({ type }: Field, bytes: Uint8Array): unknown => (type === "text" ? bytes : { text: bytes });
  const [[subject, subjectField]] = Object.entries(definition.input.fields);
  const input: AnyInput = { [subject]: asFile(subjectField, text) };
  for (const { name, field, option } of fieldFlags(definition)) {
    const value = flags[option.attributeName()];
    if (name === INITIAL_STATE) input[subject] = { text, initialState: value };
    else if (value && isFile(field)) input[name] = asFile(field, await readBytes(value));
    else input[name] = value ?? (field.required && field.type === "names" ? [] : undefined);
  }
  return input;
}

/** The help shows only the problem's own methods and options. Another's option is taken, and the result warns of it. */
export function addMethodFlags(command: Command, { methods, options }: Definition): void {
  const method = choiceFlag("method", METHOD);
  // Any method gets through, so that the runtime can say what the problem has in its place.
  method.argChoices = ["AUTO", ...methods].map(dashed);
  command.addOption(method);
  for (const option of TUNING_OPTIONS)
    command.addOption(choiceFlag(option.field, option).hideHelp(!options.includes(option)));
}

export function methodOptions(flags: OptionValues): SolveOptions {
  return { method: flags.method, ...Object.fromEntries(TUNING_OPTIONS.map(({ field }) => [field, flags[field]])) };
}

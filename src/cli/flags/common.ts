import { InvalidArgumentError, Option } from "commander";
import type { Choice } from "../../catalogue/parts/choices.js";
import { dashed, phrase } from "../../catalogue/parts/choices.js";

export function integer(text: string): number {
  if (!/^-?\d{1,15}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function decimal(text: string): number {
  if (!text.trim() || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

/** Names with commas between them. `\,` is a comma within a name. */
export function nameList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/(?<!\\),/).map((name) => name.replaceAll("\\,", ","))];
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
  return choice(`--${dashed(field)} <name>`, phrase(description), Object.keys(values));
}

export function jsonFlag(): Option {
  return new Option("--json", "print the result as JSON, in the shape of the API");
}

export function junitFlag(): Option {
  return new Option("--junit <file>", "also write the verdict to this file as JUnit XML");
}

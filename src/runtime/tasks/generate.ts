import {
  type GenerateInput,
  generatorFor,
  MAX_GENERATED,
  PARAMETERS,
  type Parameter,
  takesCount,
  type Values,
} from "../../catalogue/parts/generators.js";
import { writeSample } from "../../formats/index.js";
import type { Budget } from "../../logic/budget.js";
import { badInput, limitExceeded, quote } from "../../model/errors.js";
import { LARGEST_INT, wholeNumber } from "../../model/numbers.js";
import type { WrittenFile } from "../../model/shapes.js";
import { writtenAs } from "./files.js";

/** They become one string, and a string has a greatest length. */
const MAX_MB_TOGETHER = 256;

function parameterFrom(name: Parameter, input: GenerateInput): number {
  const { whole, least, byDefault } = PARAMETERS[name];
  const [value, field] = [input[name] ?? byDefault, `input.${name}`];
  if (value === undefined) throw badInput(`is required for ${input.kind}`, { field });
  if (whole) return wholeNumber(value, least, LARGEST_INT, field);
  if (value >= least && value <= LARGEST_INT) return value;
  throw badInput(`must be from ${least} to ${LARGEST_INT}, not ${value}`, { field });
}

function formatOf<Format extends string>(formats: readonly Format[], { kind, format }: GenerateInput): Format {
  const found = formats.find((candidate) => candidate === (format ?? formats[0]));
  if (found) return found;
  throw badInput(`for ${kind} it must be one of ${formats.join(", ")}, not ${quote(String(format))}`, {
    field: "input.format",
  });
}

export async function generate(input: GenerateInput, { budget }: { budget: Budget }): Promise<WrittenFile> {
  const generator = generatorFor(input);
  const taken: string[] = [...generator.parameters, ...(takesCount(generator) ? ["count"] : [])];
  for (const name of [...Object.keys(PARAMETERS), "count"] as (Parameter | "count")[]) {
    if ((input[name] ?? undefined) === undefined || taken.includes(name)) continue;
    throw badInput(`${input.kind} takes only ${taken.join(", ")}`, { field: `input.${name}` });
  }
  const values = Object.fromEntries(generator.parameters.map((name) => [name, parameterFrom(name, input)])) as Values;
  if (generator.makes === "sample")
    return { text: writeSample(generator.create(values), formatOf(generator.formats, input)), warnings: [] };

  const format = formatOf(generator.formats, input);
  const count = wholeNumber(input.count ?? 1, 1, MAX_GENERATED, "input.count");
  if (count > 1 && format !== "TABLE")
    throw badInput(`a ${format} file holds one automaton; use TABLE`, { field: "input.count" });
  const files: WrittenFile[] = [];
  for (let [index, length] = [0, 0]; index < count; index++) {
    budget.check();
    files.push(await writtenAs(generator.create({ ...values, seed: (values.seed + index) | 0 }), format));
    length += files[index].text.length;
    if (index > 0 && length > MAX_MB_TOGETHER * 2 ** 20)
      throw limitExceeded(`these automata take more than ${MAX_MB_TOGETHER} MB: ask for fewer`, {
        field: "input.count",
      });
  }
  return { text: files.map(({ text }) => text).join(""), warnings: files[0].warnings };
}

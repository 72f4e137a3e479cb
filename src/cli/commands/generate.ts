import { type Command, InvalidArgumentError, Option } from "commander";
import { dashed } from "../../catalogue/parts/choices.js";
import {
  GENERATORS,
  type GeneratedKind,
  type GenerateInput,
  PARAMETERS,
  type Parameter,
  takesCount,
  type Values,
} from "../../catalogue/parts/generators.js";
import { badInput } from "../../model/errors.js";
import { LARGEST_INT } from "../../model/numbers.js";
import { choice, decimal, integer } from "../flags/common.js";
import { withEngine } from "../flags/user-terms.js";
import { addCommand, GROUPS } from "../help.js";
import { outputIsRead, printFile, printWarnings } from "../io/terminal.js";

interface GenerateFlags extends Partial<Values> {
  to: GenerateInput["format"];
  count?: number;
  threeValued?: boolean;
}

function numberFrom(least: number, parse: (text: string) => number): (text: string) => number {
  return (text): number => {
    const value = parse(text);
    if (value >= least && value <= LARGEST_INT) return value;
    throw new InvalidArgumentError(`It must be from ${least} to ${LARGEST_INT}.`);
  };
}

function parameterFlag(name: Parameter): Option {
  const { description, whole, least, byDefault } = PARAMETERS[name];
  const flag = new Option(`--${name} <n>`, description).argParser(numberFrom(least, whole ? integer : decimal));
  return byDefault === undefined ? flag.makeOptionMandatory() : flag.default(byDefault);
}

async function generate(
  kind: GeneratedKind,
  { to, count = 1, ...values }: GenerateFlags,
  command: Command,
): Promise<void> {
  if (count > 1 && to !== "TABLE") throw badInput(`--count needs --to table, as a ${to} file holds one automaton`);
  await withEngine(command, undefined, async (engine) => {
    for (let index = 0; index < count && (await outputIsRead()); index++) {
      const seed = values.seed === undefined ? undefined : (values.seed + index) | 0;
      const { text, warnings } = await engine.run("generate", { kind, ...values, seed, format: to });
      printFile(text);
      printWarnings(warnings);
    }
  });
}

export function addGenerateCommand(program: Command): void {
  const parent = addCommand(program, {
    name: "generate",
    group: GROUPS.files,
    description: "print an automaton or a sample of a random model or a known family",
    example: "dfa --states 100 --seed 7",
  });
  for (const kind of Object.keys(GENERATORS) as GeneratedKind[]) {
    const { description, parameters, formats, threeValued } = GENERATORS[kind];
    const command = parent.command(dashed(kind)).description(description);
    for (const name of parameters) command.addOption(parameterFlag(name));
    if (takesCount(GENERATORS[kind])) {
      command.option("--count <n>", "this many in one TABLE, each from the next seed", numberFrom(1, integer));
    }
    const to = choice("--to <format>", "the format to write", [
      ...new Set([...formats, ...(threeValued?.formats ?? [])]),
    ]);
    if (threeValued)
      command.addOption(
        new Option("--three-valued", `print ${threeValued.description}`).implies({ to: threeValued.formats[0] }),
      );
    command
      .addOption(to.default(formats[0], formats[0].toLowerCase()))
      .action((flags: GenerateFlags) => generate(kind, flags, command));
  }
}

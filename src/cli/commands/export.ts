// The commands for people who bring their own solver.
import type { Command, OptionValues } from "commander";
import { CATALOGUE, definitionOf } from "../../catalogue/index.js";
import { dashed } from "../../catalogue/parts/choices.js";
import type { Definition } from "../../catalogue/parts/definition.js";
import { badInput } from "../../model/errors.js";
import type { FormulaFormat, FormulaQuestion } from "../../model/routes.js";
import { asText, FORMULA_FORMAT, MAX_MB_AS_FILE, MAX_MB_AS_TEXT } from "../../runtime/tasks/formula-text.js";
import { choice, integer, jsonFlag } from "../flags/common.js";
import { addMethodFlags, fieldFlags, inputFrom, methodOptions } from "../flags/fields.js";
import { withEngine } from "../flags/user-terms.js";
import { addCommand, GROUPS } from "../help.js";
import { readBytes } from "../io/files.js";
import { alignColumns, printJson, printLines, printWarnings } from "../io/terminal.js";

interface ExportFlags extends OptionValues, Omit<FormulaQuestion, "format"> {
  to: FormulaFormat;
  json?: boolean;
}

async function exportFormula(
  definition: Definition,
  file: string,
  flags: ExportFlags,
  command: Command,
): Promise<void> {
  const { bound, sizes, to: format, json } = flags;
  if (format === "AIGER" && !json && process.stdout.isTTY) throw badInput("AIGER is binary: send the output to a file");
  const problem = { [definition.kind]: await inputFrom(definition, await readBytes(file), flags) };
  const maxMb = json ? MAX_MB_AS_TEXT : MAX_MB_AS_FILE;
  const request = { problem, bound, sizes, format, options: methodOptions(flags), maxMb };
  const formula = await withEngine(command, file, (engine) => engine.run("exportFormula", request));
  if (json) return printJson(asText(formula));
  process.stdout.write(formula.bytes);
  printWarnings(formula.warnings);
}

function addProblem(parent: Command, definition: Definition): void {
  const command = parent
    .command(definition.command)
    .description(`whether some ${definition.sought} is within the bound`)
    .argument("<file>", `the ${definition.subject}, or - for standard input`);
  const bound = ["--bound <n>", "the greatest length, height or number of states that counts", integer] as const;
  if (definition.witness.sizes) {
    const sizeList = (text: string): number[] => text.split(",").map(integer);
    command.option(...bound).option("--sizes <list>", "in place of --bound, the states of each DFA, as 2,3", sizeList);
  } else command.requiredOption(...bound);
  command.addOption(
    choice("--to <format>", "the format to write", Object.keys(FORMULA_FORMAT.values)).makeOptionMandatory(),
  );
  for (const { field, option } of fieldFlags(definition)) if (!field.beyondFormula) command.addOption(option);
  addMethodFlags(command, definition);
  command
    .addOption(jsonFlag())
    .action((file: string, flags: ExportFlags) => exportFormula(definition, file, flags, command));
}

async function listRoutes({ json }: { json?: boolean }, command: Command): Promise<void> {
  const routes = await withEngine(command, undefined, (engine) => engine.run("routes", null));
  if (json) return printJson(routes);
  const rows = routes.flatMap(({ problem, methods }) =>
    methods.map(({ method, backends, exact, formats }) => [
      definitionOf(problem).command,
      dashed(method),
      exact ? "exact" : "heuristic",
      backends.join(", "),
      formats.map(dashed).join(", "),
    ]),
  );
  printLines(alignColumns([["problem", "method", "kind", "backends", "exports"], ...rows]));
}

export function addExportCommands(program: Command): void {
  const parent = addCommand(program, {
    name: "export",
    group: GROUPS.solvers,
    description: "write a problem's formula at a bound, for any solver",
    example: "reset examples/cerny-4.table --bound 9 --to dimacs",
  });
  for (const definition of CATALOGUE) addProblem(parent, definition);
  addCommand(program, {
    name: "routes",
    group: GROUPS.solvers,
    description: "list which methods and backends suit which problem",
    example: "",
  })
    .addOption(jsonFlag())
    .action(listRoutes);
}

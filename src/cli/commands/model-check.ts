// `certomata model-check`, and machines with events and actions for a person to read.
import type { Command } from "commander";
import { checkLtl } from "../../catalogue/testing/model-check.js";
import type { FormulaVerdict } from "../../model/ltl/shapes.js";
import type { FsmTransition } from "../../model/shapes.js";
import { jsonFlag } from "../flags/common.js";
import { addFlags, fieldFlags, inputFrom } from "../flags/fields.js";
import { withEngine } from "../flags/user-terms.js";
import { addOperation } from "../help.js";
import { EXIT } from "../io/exit.js";
import { readBytes } from "../io/files.js";
import { alignColumns, printJson, printLines, printWarnings, showName } from "../io/terminal.js";

function stepColumns({ from, event, trueVariables, actions, to }: FsmTransition): string[] {
  const guard = trueVariables.length > 0 ? ` with ${trueVariables.map(showName).join(", ")}` : "";
  return [showName(from), `${showName(event)}${guard}`, `/ ${actions.map(showName).join(", ")}`, `-> ${showName(to)}`];
}

function describeVerdict({ formula, line, holds, counterexample, loopStart }: FormulaVerdict): string[] {
  const steps = (counterexample ?? []).map((step, at) => [at === loopStart ? "for ever:" : "", ...stepColumns(step)]);
  return [
    `${holds ? "holds" : "FAILS"}  line ${line}: ${showName(formula)}`,
    ...alignColumns(steps).map((step) => `       ${step}`),
  ];
}

async function modelCheck(file: string, flags: { json?: boolean }, command: Command): Promise<void> {
  const input = await inputFrom(checkLtl, await readBytes(file), flags);
  const verdict = await withEngine(command, file, (engine) => engine.run("checkLtl", input));
  if (flags.json) {
    printJson(verdict);
  } else {
    printLines(verdict.formulas.flatMap(describeVerdict));
    printWarnings(verdict.warnings);
  }
  process.exitCode = verdict.holds ? EXIT.found : EXIT.none;
}

export function addModelCheckCommand(program: Command): void {
  const command = addOperation(program, checkLtl).argument("<file>", "the machine, or - for standard input");
  addFlags(command, fieldFlags(checkLtl)).addOption(jsonFlag()).action(modelCheck);
}

// `certomata model-check`, and machines with events and actions for a person to read.
import type { Command } from "commander";
import type { FormulaVerdict } from "../../model/ltl/shapes.js";
import type { FsmTransition } from "../../model/shapes.js";
import { initialFlag, jsonFlag } from "../flags/common.js";
import { withEngine } from "../flags/user-terms.js";
import { addCommand, GROUPS } from "../help.js";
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

async function modelCheck(
  file: string,
  flags: { ltl: string; initial?: string; json?: boolean },
  command: Command,
): Promise<void> {
  const input = {
    automaton: { text: await readBytes(file), initialState: flags.initial },
    ltl: await readBytes(flags.ltl),
  };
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
  addCommand(program, {
    name: "model-check",
    group: GROUPS.testing,
    description: "check a Mealy machine against LTL formulas",
    example: "examples/turnstile.dot --ltl examples/turnstile.ltl",
  })
    .argument("<file>", "the machine, or - for standard input")
    .requiredOption("--ltl <file>", "the formulas, one a line")
    .addOption(initialFlag())
    .addOption(jsonFlag())
    .action(modelCheck);
}

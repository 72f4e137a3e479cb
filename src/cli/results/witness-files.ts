// `--to`: a witness as a file on standard output, and nothing else there.
import type { Option } from "commander";
import type { Witness, WitnessAutomaton } from "../../catalogue/parts/witnesses.js";
import { definingFields } from "../../model/automata/describe.js";
import { AUTOMATON_OUTPUTS, type AutomatonOutput } from "../../model/formats.js";
import type { Engine } from "../../runtime/engine.js";
import { choice } from "../flags/common.js";
import { printFile, printJson, printWarnings } from "../io/terminal.js";

/** The parts of a decomposition mean nothing alone, and only DOT holds several automata. */
export function formatFlag({ sizes }: Witness): Option {
  const flag = sizes
    ? choice("--to <format>", "print only the automata, as one graph each", ["DOT"])
    : choice("--to <format>", "print only the automaton, in this format", AUTOMATON_OUTPUTS);
  return flag.conflicts("json");
}

async function printAutomaton(
  engine: Engine,
  { automaton, dot }: WitnessAutomaton,
  format: AutomatonOutput,
): Promise<void> {
  if (format === "JSON") return printJson(automaton);
  if (format === "DOT" && dot) return printFile(dot);
  if (format === "SVG" && dot) return printFile(await engine.run("drawDot", dot));
  const source = { definition: definingFields(automaton) };
  const { text, warnings } = await engine.run("writeAutomaton", { automaton: source, format });
  printFile(text);
  printWarnings(warnings);
}

export async function printAutomata(
  engine: Engine,
  automata: WitnessAutomaton[],
  format: AutomatonOutput,
): Promise<void> {
  const shown = format === "DOT" ? automata : automata.slice(0, 1);
  for (const automaton of shown) await printAutomaton(engine, automaton, format);
  if (shown.length < automata.length)
    printWarnings([`Only the first of ${automata.length} automata is printed. --to dot and --json print them all.`]);
}

// `--label`: other words with the labels that the result gives them, on standard output.
import { Option } from "commander";
import { badInput, CertomataError } from "../../model/errors.js";
import type { AutomatonDescription } from "../../model/shapes.js";
import type { Engine } from "../../runtime/engine.js";
import type { Labelling } from "../../runtime/tasks/labels.js";
import { fileName, readBytes } from "../io/files.js";
import { printFile, printLines, printWarnings } from "../io/terminal.js";

export type Labeller = (dfa: AutomatonDescription) => Promise<void>;

export function labelFlag(): Option {
  const help = "print the words of this file with the labels that the DFA gives them, as CSV";
  return new Option("--label <file>", help).conflicts(["json", "to"]);
}

/** The file is read at once, so that a fault in it does not wait for the solve. */
export async function labellerOf(engine: Engine, file: string): Promise<Labeller> {
  const words = await readBytes(file);
  const label = (dfa?: AutomatonDescription): Promise<Labelling> =>
    engine.run("labelWords", { words, dfa }).catch((error) => {
      if (!(error instanceof CertomataError) || error.code !== "BAD_USER_INPUT") throw error;
      throw badInput(`${fileName(file)}: ${error.message}`, { field: "options.label" });
    });
  await label();
  return async (dfa): Promise<void> => {
    const { text, given, agreeing, warnings } = await label(dfa);
    printFile(text);
    const share = `${((100 * agreeing) / given).toFixed(1)}%`;
    if (given > 0)
      printLines(
        [`The DFA agrees with ${agreeing} of the ${given} labels in ${fileName(file)}: ${share}`],
        process.stderr,
      );
    printWarnings(warnings);
  };
}

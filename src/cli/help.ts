// The help lists the commands in groups, each with an example.
import { type Command, Help } from "commander";
import type { Operation } from "../catalogue/parts/definition.js";
import { packageFile } from "../package/files.cjs";

export const GROUPS = {
  files: "Work with files",
  solvers: "Compare solvers, or bring your own",
  service: "Run the service",
};

export interface About {
  name: string;
  group: string;
  description: string;
  /** The arguments of one call. */
  example: string;
}

const PROMPT = "\n$ ";

export function addCommand(program: Command, { name, group, description, example }: About): Command {
  const call = `certomata ${name} ${example}`.trim();
  return program
    .command(name)
    .helpGroup(`${group}:`)
    .description(description)
    .summary(`${description}${PROMPT}${call}`)
    .addHelpText("after", `\nExample:\n  ${call}`);
}

export function addOperation(program: Command, { command, group, summary, example }: Operation): Command {
  return addCommand(program, { name: command, group, description: summary, example });
}

/** An example keeps a line of its own, unwrapped, so that it can be copied. */
function formatItem(term: string, width: number, text: string, helper: Help): string {
  const [description, example] = text.split(PROMPT);
  const item = Help.prototype.formatItem.call(helper, term, width, description, helper);
  return example ? `${item}\n${" ".repeat(width + 4)}$ ${example}` : item;
}

/** Call it before adding the commands, which inherit it. */
export function configureHelp(program: Command): Command {
  const folder = packageFile("./");
  return program
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name(), formatItem })
    .addHelpText("after", `\nThe examples run in ${folder}`)
    .showHelpAfterError("(add --help for usage)");
}

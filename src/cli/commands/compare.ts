import type { Command } from "commander";
import { CATALOGUE } from "../../catalogue/index.js";
import type { Definition } from "../../catalogue/parts/definition.js";
import { LOCAL_DEFAULTS } from "../../runtime/configuration/index.js";
import { addContender, addPair } from "../compare/contenders.js";
import type { CompareFlags } from "../compare/folder.js";
import { decimal, integer } from "../flags/common.js";
import { addFlags, fieldFlags } from "../flags/fields.js";
import { withEngine } from "../flags/user-terms.js";
import { addCommand, GROUPS } from "../help.js";

/** PAR-2 needs a time limit. */
const DEFAULT_SECONDS = 60;

async function compare(problem: Definition, folder: string, flags: CompareFlags, command: Command): Promise<void> {
  const { compareFolder } = await import("../compare/folder.js");
  process.exitCode = await withEngine(command, undefined, (engine) => {
    const { timeLimitSeconds, memoryLimitMb } = engine.configuration;
    return compareFolder(engine, problem, folder, flags, {
      timeLimitSeconds: flags.timeLimit ?? timeLimitSeconds ?? DEFAULT_SECONDS,
      memoryLimitMb: flags.memoryLimit ?? memoryLimitMb,
      threads: flags.threads ?? 1,
    });
  });
}

export function addCompareCommand(program: Command): void {
  const parent = addCommand(program, {
    name: "compare",
    group: GROUPS.solvers,
    description: "compare backends and methods on one instance or a folder of them",
    example: "reset examples/cerny-4.table --contender search --contender z3",
  });
  for (const problem of CATALOGUE) {
    const command = parent
      .command(problem.command)
      .description(`compare ways to find ${problem.summary}`)
      .argument("<folder>", `each file in it, at any depth, is one ${problem.subject}; or one such file`);
    addFlags(command, fieldFlags(problem));
    command
      .option(
        "--contender <settings>",
        "such as cadical, or backend=z3,method=smt; repeat it (default: each available backend)",
        addContender,
      )
      .option("--time-limit <seconds>", `for each run (default: ${DEFAULT_SECONDS})`, decimal)
      .option("--memory-limit <mb>", `for each run (default: ${LOCAL_DEFAULTS.memoryLimitMb})`, integer)
      .option("--threads <n>", "the most threads of each run (default: 1)", integer)
      .option("--server <url>", "run them as jobs of that server or cluster, with the token in CERTOMATA_TOKEN")
      .option("--journal <file>", "keep the runs in this file, and repeat none that it holds")
      .option("--csv <file>", "write one row for each run")
      .option("--html <file>", "write a report with cactus and scatter plots")
      .option("--svg <folder>", "write each plot as a file")
      .option(
        "--scatter <a,b>",
        "plot these two against each other; repeat it (default: each against the best)",
        addPair,
      )
      .option("--json", "print the scores and the runs as JSON")
      .action((folder: string, flags: CompareFlags) => compare(problem, folder, flags, command));
  }
}

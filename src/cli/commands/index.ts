import { Command } from "commander";
import { VERSION } from "../../runtime/version.js";
import { configureHelp } from "../help.js";
import { addServiceCommands } from "../serve.js";
import { addCheckCommand } from "./check.js";
import { addCompareCommand } from "./compare.js";
import { addDiffCommand } from "./diff.js";
import { addExportCommands } from "./export.js";
import { addGenerateCommand } from "./generate.js";
import { addJudgeCommand } from "./judge.js";
import { addLearnSystemCommand } from "./learn-system.js";
import { addModelCheckCommand } from "./model-check.js";
import { addResponsesCommand } from "./responses.js";
import { addSolveCommands } from "./solve.js";
import { addSuiteCommand } from "./suite.js";
import { addTestCommand } from "./test.js";
import { addBackendsCommand, addConvertCommand, addDescribeCommand } from "./tools.js";

export function createProgram(): Command {
  const program = configureHelp(new Command("certomata"))
    .description("Optimal answers to hard questions about automata, with checked certificates")
    .version(VERSION)
    .option("--config <file>", "a JSON configuration file (default: $CERTOMATA_CONFIG)")
    .exitOverride();
  addSolveCommands(program);
  addLearnSystemCommand(program);
  addResponsesCommand(program);
  addTestCommand(program);
  addSuiteCommand(program);
  addJudgeCommand(program);
  addDiffCommand(program);
  addModelCheckCommand(program);
  addCheckCommand(program);
  addDescribeCommand(program);
  addConvertCommand(program);
  addGenerateCommand(program);
  addCompareCommand(program);
  addExportCommands(program);
  addBackendsCommand(program);
  addServiceCommands(program);
  program.commandsGroup("More:").helpCommand("help [command]", "tell more about a command");
  return program;
}

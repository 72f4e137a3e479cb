// Runs the command that was asked for.
import { CommanderError } from "commander";
import { createProgram } from "./commands/index.js";
import { EXIT, reportFailure } from "./io/exit.js";

process.stderr.on("error", () => {});
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop early, which changes nothing about the answer.
  if (error.code !== "EPIPE") process.exit(reportFailure(error));
});

createProgram()
  .parseAsync()
  .catch((error) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.found : EXIT.badInput;
    else process.exitCode = reportFailure(error);
  });

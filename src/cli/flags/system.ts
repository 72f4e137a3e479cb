// The flags that reach a live system, for every command that drives one.
import { type Command, Option } from "commander";
import { readSettings } from "../../catalogue/parts/fields.js";
import { protocolSettings, runSettings } from "../../catalogue/testing/run.js";
import { badInput, quote } from "../../model/errors.js";
import type { SystemFactory } from "../../runtime/testing/copies.js";
import { httpDriver, httpUrl, SESSION_HEADER } from "../../systems/drivers/http.js";
import { hasLineBreak } from "../../systems/drivers/lines.js";
import { programDriver } from "../../systems/drivers/program.js";
import { NO_ANSWER } from "../../systems/layers/timed.js";
import { addFlags, flagsOf, valuesFrom } from "./fields.js";

/** Those that are looked at by name. `valuesFrom(runSettings, flags)` gives the settings of the run. */
export interface SystemFlags {
  run?: string;
  url?: string;
  resetLine?: string;
  parallel?: number;
}

export interface ReachedSystem {
  makeSystem: SystemFactory;
  /** The inputs that --messages names, if it is given. */
  messageInputs?: string[];
}

export function addSystemFlags(command: Command): Command {
  command
    .addOption(
      new Option("--run <command>", "a program that answers each input line with one output line").conflicts("url"),
    )
    .option("--url <url>", "a service that answers each input in a POST with the output");
  return addFlags(command, [...flagsOf(protocolSettings), ...flagsOf(runSettings)]);
}

function driverOf(flags: SystemFlags): SystemFactory {
  const { run, url } = flags;
  const protocol = readSettings(protocolSettings, valuesFrom(protocolSettings, flags), "options");
  if (run !== undefined) {
    if (!run.trim()) throw badInput("--run needs a command");
    return () => programDriver(run, protocol);
  }
  if (url === undefined) throw badInput("name the system, with --run COMMAND or --url URL");
  const address = httpUrl(url);
  if (!address) throw badInput(`--url must begin with http:// or https://, and ${quote(url)} is no such URL`);
  return (index) => httpDriver(address, index + 1, protocol);
}

/** It starts nothing yet. */
export async function systemFrom(flags: SystemFlags): Promise<ReachedSystem> {
  return { makeSystem: driverOf(flags) };
}

/** A name must not be taken for two lines, or for a reset. */
export function requireSendable(
  { inputs, outputs = [] }: { inputs: readonly string[]; outputs?: readonly string[] },
  { run, resetLine }: SystemFlags,
  _messageInputs: ReachedSystem["messageInputs"],
): void {
  if (resetLine !== undefined && inputs.includes(resetLine))
    throw badInput(`--reset-line ${quote(resetLine)} is also an input of the model`);
  const broken = run !== undefined && [...inputs, ...outputs, resetLine ?? ""].find(hasLineBreak);
  if (broken)
    throw badInput(`${quote(broken)} has a line break, so it cannot be one line of a program; --url can send it`);
}

/** How a run went, as far as the way to the system may be to blame. */
interface Symptoms {
  /** How many were answered. */
  steps: number;
  /** The message of the SystemError that ended the run. */
  trouble?: string;
  /** One word got two answers. */
  isErratic: boolean;
}

export function hintsOn({ run, url, parallel = 1 }: SystemFlags, { steps, trouble, isErratic }: Symptoms): string[] {
  const hints: string[] = [];
  if (run !== undefined && steps === 0 && trouble?.startsWith(NO_ANSWER))
    hints.push("Most programs hold back what they print into a pipe. This one must flush each line at once.");
  if (url !== undefined && parallel > 1 && isErratic)
    hints.push(`With --parallel, the service must keep a state for each value of the header ${SESSION_HEADER}.`);
  return hints;
}

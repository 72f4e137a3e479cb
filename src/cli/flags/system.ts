// The flags that reach a live system, for every command that drives one.
import { type Command, Option } from "commander";
import { readSettings } from "../../catalogue/parts/fields.js";
import { protocolSettings, runSettings } from "../../catalogue/testing/run.js";
import { badInput, CertomataError, quote } from "../../model/errors.js";
import type { SystemFactory } from "../../runtime/testing/copies.js";
import { TIMEOUT } from "../../systems/drivers/conversation.js";
import { httpDriver, httpUrl, SESSION_HEADER } from "../../systems/drivers/http.js";
import { lineEndWarnings, type Messages } from "../../systems/drivers/messages.js";
import { programDriver } from "../../systems/drivers/program.js";
import { hasLineBreak, Protocol } from "../../systems/drivers/protocol.js";
import { tcpAddress, tcpDriver } from "../../systems/drivers/tcp.js";
import { NO_ANSWER } from "../../systems/layers/timed.js";
import { readBytes } from "../io/files.js";
import { printWarnings } from "../io/terminal.js";
import { addFlags, flagsOf, valuesFrom } from "./fields.js";
import { inUserTerms } from "./user-terms.js";

/** Those that are looked at by name. `valuesFrom(runSettings, flags)` gives the settings of the run. */
export interface SystemFlags {
  run?: string;
  url?: string;
  tcp?: string;
  messages?: string;
  quietMs?: number;
  resetLine?: string;
  parallel?: number;
}

export interface ReachedSystem {
  makeSystem: SystemFactory;
  /** The inputs that --messages names, if it is given. The reset line is none of them. */
  messageInputs?: string[];
}

export function addSystemFlags(command: Command): Command {
  const ways = [
    new Option("--run <command>", "a program that answers each input line with one output line"),
    new Option("--url <url>", "a service that answers each input in a POST with the output"),
    new Option("--tcp <host:port>", "a server that gets each input as a line on a connection"),
  ];
  for (const [at, way] of ways.entries())
    command.addOption(way.conflicts(ways.slice(at + 1).map((each) => each.name())));
  command.option("--messages <file>", "a JSON object from each input to the exact text to send");
  return addFlags(command, [...flagsOf(protocolSettings), ...flagsOf(runSettings)]);
}

function driverOf({ run, url, tcp }: SystemFlags, protocol: Protocol): SystemFactory {
  if (run !== undefined) {
    if (!run.trim()) throw badInput("--run needs a command");
    return () => programDriver(run, protocol);
  }
  if (tcp !== undefined) {
    const server = tcpAddress(tcp, "options.tcp");
    return () => tcpDriver(server, protocol);
  }
  if (url === undefined) throw badInput("name the system, with --run COMMAND, --url URL or --tcp HOST:PORT");
  const address = httpUrl(url);
  if (!address) throw badInput(`--url must begin with http:// or https://, and ${quote(url)} is no such URL`);
  return (index) => httpDriver(address, index + 1, protocol);
}

async function messagesIn(file: string): Promise<Messages> {
  const { readMessages } = await import("../../runtime/testing/messages.js");
  const bytes = await readBytes(file);
  try {
    return readMessages(bytes);
  } catch (error) {
    if (error instanceof CertomataError) error.message = inUserTerms(error, file, {});
    throw error;
  }
}

function protocolOf(flags: SystemFlags, messages: Messages | undefined): Protocol {
  const settings = readSettings(protocolSettings, valuesFrom(protocolSettings, flags), "options");
  const { stepTimeoutSeconds } = readSettings(runSettings, valuesFrom(runSettings, flags), "options");
  if ((settings.quietMs ?? 0) >= 1000 * stepTimeoutSeconds)
    throw badInput(`--quiet-ms must be shorter than --step-timeout, which is ${stepTimeoutSeconds} s`);
  return new Protocol(settings, messages);
}

/** It starts nothing yet. Its errors name the flags, so it needs no `withEngine` around it. */
export async function systemFrom(flags: SystemFlags): Promise<ReachedSystem> {
  const messages = flags.messages === undefined ? undefined : await messagesIn(flags.messages);
  const messageInputs = messages && [...messages.keys()].filter((name) => name !== flags.resetLine);
  if (flags.url === undefined) printWarnings(lineEndWarnings(messages));
  try {
    return { makeSystem: driverOf(flags, protocolOf(flags, messages)), messageInputs };
  } catch (error) {
    if (error instanceof CertomataError) error.message = inUserTerms(error, undefined, flags);
    throw error;
  }
}

/** A name must not be taken for two lines or for a reset, and with --messages each input needs its message. */
export function requireSendable(
  { inputs, outputs = [] }: { inputs: readonly string[]; outputs?: readonly string[] },
  { run, url, resetLine, quietMs }: SystemFlags,
  messageInputs: ReachedSystem["messageInputs"],
): void {
  if (resetLine !== undefined && inputs.includes(resetLine))
    throw badInput(`--reset-line ${quote(resetLine)} is also an input of the model`);
  const known = new Set(messageInputs ?? inputs);
  const unknown = inputs.find((input) => !known.has(input));
  if (unknown !== undefined) throw badInput(`--messages has no message for the input ${quote(unknown)}`);
  const broken = url === undefined && !messageInputs && [...inputs, resetLine ?? ""].find(hasLineBreak);
  if (broken) throw badInput(`${quote(broken)} has a line break, so it cannot be one line; --messages can send it`);
  const long = run !== undefined && quietMs === undefined && outputs.find(hasLineBreak);
  if (long) throw badInput(`${quote(long)} has a line break, so a program can answer it only with --quiet-ms`);
}

/** How a run went, as far as the way to the system may be to blame. */
interface Symptoms {
  /** How many were answered. */
  steps?: number;
  /** The message of the SystemError that ended the run. */
  trouble?: string;
  /** Where one word got two answers, the report that shows them. */
  twoAnswers?: string;
}

export function hintsOn(
  { run, url, tcp, quietMs, parallel = 1 }: SystemFlags,
  { steps, trouble, twoAnswers }: Symptoms,
): string[] {
  const hints: string[] = [];
  if (run !== undefined && steps === 0 && trouble?.startsWith(NO_ANSWER))
    hints.push("Most programs hold back what they print into a pipe. This one must flush each line at once.");
  if (url !== undefined && parallel > 1 && twoAnswers)
    hints.push(`With --parallel, the service must keep a state for each value of the header ${SESSION_HEADER}.`);
  if ((tcp !== undefined || quietMs !== undefined) && twoAnswers?.includes(TIMEOUT))
    hints.push("A TIMEOUT that comes and goes may be a slow reply, which needs a longer --quiet-ms.");
  if (tcp !== undefined && parallel > 1 && twoAnswers)
    hints.push("With --parallel, the server must keep a state for each connection.");
  return hints;
}

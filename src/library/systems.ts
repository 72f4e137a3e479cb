// Programs and servers as systems under test.
import { readSettings } from "../catalogue/parts/fields.js";
import { protocolSettings } from "../catalogue/testing/run.js";
import { badInput, quote } from "../model/errors.js";
import { httpDriver, httpUrl } from "../systems/drivers/http.js";
import { lineEndWarnings, messagesOf } from "../systems/drivers/messages.js";
import { programDriver } from "../systems/drivers/program.js";
import { Protocol } from "../systems/drivers/protocol.js";
import { tcpAddress, tcpDriver } from "../systems/drivers/tcp.js";
import { requireArguments } from "./arguments.js";
import type { ProtocolOptions, SystemUnderTest } from "./types/testing.js";

function protocolOf(options: ProtocolOptions | undefined): Protocol {
  const messages = options?.messages ? messagesOf(options.messages, { field: "options.messages" }) : undefined;
  return new Protocol(readSettings(protocolSettings, options ?? {}, "options"), messages);
}

function lineProtocolOf(options: ProtocolOptions | undefined): Protocol {
  const protocol = protocolOf(options);
  for (const warning of lineEndWarnings(protocol.messages)) process.emitWarning(warning);
  return protocol;
}

/**
 * A program as a system for `testSystem`. A shell runs `command`, which answers each line of its standard input with
 * one line. Without a `resetLine`, each test starts it again. It is ended with all that it started when the run ends.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> a [label="ping/ping"] }';
 * const echo = programSystem('node -e "process.stdin.pipe(process.stdout)"');
 * console.log((await testSystem({ specification: { text } }, echo)).passed); // true
 */
export function programSystem(command: string, options?: ProtocolOptions): SystemUnderTest {
  requireArguments({ command, protocol: options });
  if (!command.trim()) throw badInput("must not be empty", { field: "command" });
  return programDriver(command, lineProtocolOf(options));
}

/**
 * An HTTP service as a system for `testSystem`. Each input is the body of a POST, and the output is the body of the
 * answer. Without a `resetLine`, it is homed. `session`, 1 by default, is sent as the header `certomata-session`, by
 * which a service keeps parallel copies apart.
 *
 * @example
 * const copy = (index: number) => httpSystem("http://127.0.0.1:8080", { resetLine: "reset", session: index + 1 });
 * const play = (text: string) => testSystem({ specification: { text } }, copy, { parallel: 4 });
 */
export function httpSystem(
  url: string | URL,
  options?: ProtocolOptions & { session?: number | null },
): SystemUnderTest {
  const { session, ...protocol } = options ?? {};
  requireArguments({ session, protocol });
  const address = httpUrl(`${url}`);
  if (!address)
    throw badInput(`must begin with http:// or https://, and ${quote(`${url}`)} is no such URL`, { field: "url" });
  return httpDriver(address, session ?? 1, protocolOf(protocol));
}

/**
 * A server at `HOST:PORT` as a system for `testSystem`. Each input is sent as a line, or as its text in `messages`.
 * Silence is the output `TIMEOUT`, and a closed connection `CLOSED`. Without a `resetLine`, each test connects anew.
 *
 * @example
 * const smtp = tcpSystem("127.0.0.1:2525", { outputPattern: "^[0-9]{3}" });
 * const play = (text: string) => testSystem({ specification: { text } }, smtp);
 */
export function tcpSystem(address: string, options?: ProtocolOptions): SystemUnderTest {
  requireArguments({ address, protocol: options });
  return tcpDriver(tcpAddress(address, "address"), lineProtocolOf(options));
}

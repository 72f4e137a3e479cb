// An HTTP service as a system: each input is the body of a POST, and the output is the body of the answer.
import type { ClientRequest, IncomingMessage } from "node:http";
import { createRequire } from "node:module";
import type { Socket } from "node:net";
import { sleep } from "../../logic/real-time.js";
import { badInput, quote } from "../../model/errors.js";
import { packageFile } from "../../package/files.cjs";
import { type Output, type System, SystemError } from "../system.js";
import { MAX_REPLY_LENGTH, type Protocol, withoutByteOrderMark } from "./protocol.js";

/** Tells a service which of the parallel copies a request is for. */
export const SESSION_HEADER = "certomata-session";

/** How long after its first answer a service is watched for closing the connection. */
const CLOSING_MS = 100;

/** Undefined for any other text. */
export function httpUrl(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && ["http:", "https:"].includes(url.protocol) ? url : undefined;
}

/** It is loaded on first use, since it would slow the start of every command. */
function clientFor({ protocol }: URL): Pick<typeof import("node:http"), "Agent" | "request"> {
  return createRequire(packageFile("package.json"))(protocol === "https:" ? "node:https" : "node:http");
}

async function answerOf(response: IncomingMessage, { encoding }: Protocol): Promise<string> {
  let text = "";
  for await (const piece of response.setEncoding(encoding)) {
    text += piece;
    if (text.length > MAX_REPLY_LENGTH)
      throw new SystemError(`the service answered with more than ${MAX_REPLY_LENGTH} characters`);
  }
  const { statusCode = 0 } = response;
  if (statusCode >= 200 && statusCode < 300) return withoutByteOrderMark(text).replace(/\r?\n$/, "");
  throw new SystemError(`the service answered with the status ${statusCode}${text ? `: ${quote(text)}` : ""}`);
}

async function staysOpen(socket: Socket): Promise<boolean> {
  if (socket.readable) await sleep(CLOSING_MS);
  return socket.readable;
}

/**
 * It follows no redirect and sends nothing twice, since each request may change the state. A service cannot be started
 * again, so without a reset line it has no reset.
 */
export function httpDriver(url: URL, session: number, protocol: Protocol): System {
  const { resetLine, initialOutput } = protocol;
  if (protocol.quietMs !== undefined || protocol.waitQuiet) {
    throw badInput("is of no use with HTTP, which marks the end of each answer", {
      field: protocol.waitQuiet ? "options.waitQuiet" : "options.quietMs",
    });
  }
  const { Agent, request } = clientFor(url);
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const type = protocol.encoding === "hex" ? "application/octet-stream" : "text/plain; charset=utf-8";
  const headers = { "content-type": type, [SESSION_HEADER]: `${session}` };
  // Some services close each connection without saying so, and a request that is sent meanwhile is lost.
  let keepsAlive: boolean | undefined;
  let lastRequest: ClientRequest | undefined;

  async function post(name: string): Promise<string> {
    const body = protocol.messageFor(name, "");
    try {
      const sent = request(url, { method: "POST", agent: keepsAlive !== false && agent, headers });
      lastRequest = sent;
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        sent.on("response", resolve).on("error", reject).end(body);
      });
      const { socket } = response;
      const answer = await answerOf(response, protocol);
      if (sent.shouldKeepAlive) keepsAlive ??= await staysOpen(socket);
      return protocol.outputOf(answer);
    } catch (error) {
      if (error instanceof SystemError) throw error;
      const { message, code } = error as NodeJS.ErrnoException;
      throw new SystemError(`the request to the service failed: ${message || code}`);
    }
  }

  async function resetBy(line: string): Promise<Output> {
    const answer = await post(line);
    return initialOutput ? answer : null;
  }

  return {
    reset: resetLine === null ? undefined : (): Promise<Output> => resetBy(resetLine),
    async step(input: string): Promise<Output> {
      protocol.requireInput(input);
      return post(input);
    },
    async close(): Promise<void> {
      lastRequest?.destroy();
      agent.destroy();
    },
  };
}

// An HTTP service as the system under test: each input is the body of a POST, and the output is the body of the answer.
import * as http from "node:http";
import * as https from "node:https";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { badInput, quote } from "../../model/errors.js";
import { Trouble } from "../../runtime/testing/run.js";
import { type LineProtocol, type LineSystem, MOST_LINE_LENGTH, SESSION_HEADER, withoutByteOrderMark } from "./lines.js";

/** How long after its first answer a service is watched for closing the connection. */
const CLOSING_MS = 100;

export function serviceUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && ["http:", "https:"].includes(url.protocol)) return url;
  throw badInput(`--url must begin with http:// or https://, and ${quote(text)} is no such URL`);
}

async function answerOf(response: http.IncomingMessage): Promise<string> {
  let text = "";
  for await (const piece of response.setEncoding("utf8")) {
    text += piece;
    if (text.length > MOST_LINE_LENGTH)
      throw new Trouble(`the service answered with more than ${MOST_LINE_LENGTH} characters`);
  }
  const { statusCode = 0 } = response;
  if (statusCode >= 200 && statusCode < 300) return withoutByteOrderMark(text).replace(/\r?\n$/, "");
  throw new Trouble(`the service answered with the status ${statusCode}${text ? `: ${quote(text)}` : ""}`);
}

async function staysOpen(socket: Socket): Promise<boolean> {
  if (socket.readable) await sleep(CLOSING_MS);
  return socket.readable;
}

/** It follows no redirect and sends nothing twice, since each request may change the state. */
export function serviceSystem(
  url: URL,
  session: number,
  { resetLine = "", showsInitialOutput }: LineProtocol,
): LineSystem {
  const { Agent, request } = url.protocol === "https:" ? https : http;
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const headers = { "content-type": "text/plain; charset=utf-8", [SESSION_HEADER]: `${session + 1}` };
  // Some services close each connection without saying so, and a request that is sent meanwhile is lost.
  let keepsAlive: boolean | undefined;
  const post = async (body: string): Promise<string> => {
    try {
      const sent = request(url, { method: "POST", agent: keepsAlive !== false && agent, headers });
      const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
        sent.on("response", resolve).on("error", reject).end(body);
      });
      const { socket } = response;
      const answer = await answerOf(response);
      if (sent.shouldKeepAlive) keepsAlive ??= await staysOpen(socket);
      return answer;
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      throw error instanceof Trouble ? error : new Trouble(`the request to the service failed: ${message || code}`);
    }
  };
  return {
    reset: () => post(resetLine).then((line) => (showsInitialOutput ? line : undefined)),
    step: post,
    close: () => agent.destroy(),
  };
}

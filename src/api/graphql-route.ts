// /graphql over HTTP.
import { pipeline } from "node:stream/promises";
import type { Request, RequestHandler, Response } from "express";
import { CertomataError, type ErrorCode } from "../model/errors.js";
import { TooLarge } from "../runtime/pool/size.js";
import type { AnswerHead, HttpExecutor, RequestHead } from "./apollo.js";
import { bodyOf } from "./body.js";
import { Context, HUNG_UP } from "./context.js";
import { logFailure, Refusal } from "./errors.js";
import { Handover } from "./large/handover.js";
import type { RootValues } from "./large/meter.js";
import type { Service } from "./service.js";
import { UNREAD_MS } from "./traffic.js";

const STATUS_OF_CODE: Partial<Record<ErrorCode, number>> = {
  LIMIT_EXCEEDED: 413,
  BAD_USER_INPUT: 400,
  INTERNAL_SERVER_ERROR: 500,
};

function headOf({ method, headers, url }: Request): RequestHead {
  const given = Object.entries(headers).map(([name, value]): [string, string] => [name, `${value}`]);
  return { method, headers: given, search: url.replace(/^[^?]*/, "") };
}

function begin(response: Response, { status, headers }: AnswerHead): Response {
  return response.status(status).set(Object.fromEntries(headers));
}

async function answer(request: Request, response: Response, service: Service, execute: HttpExecutor): Promise<void> {
  const ended = new AbortController();
  response.on("close", () => ended.abort(HUNG_UP));
  const handover = new Handover(service, ended.signal);
  const head = headOf(request);
  const body = await handover.receive(bodyOf(request, service.configuration));
  const rootValues: RootValues = new Map();
  if ("text" in body) {
    const context = new Context(service, { isInServer: true, ended: ended.signal, rootValues });
    const small = await execute(head, body.text, context).catch((error) => {
      if (!(error instanceof TooLarge)) throw error;
      context.meter.failed(error);
    });
    if (small && !context.meter.isTooLarge) return void begin(response, small).send(small.json);
  }
  const { head: answerHead, content } = await handover.answer<AnswerHead>({ kind: "http", head, body, rootValues });
  begin(response, answerHead).set("content-length", `${content.bytes}`).setTimeout(UNREAD_MS);
  // A failure can only break off the response, which the pipeline does.
  await pipeline(content.pieces(), response).catch(() => {});
}

export function graphqlRoute(service: Service, execute: HttpExecutor): RequestHandler {
  return (request, response): Promise<void> => {
    const { log } = response.locals;
    return answer(request, response, { ...service, log }, execute).catch((error) => {
      request.unpipe().resume();
      if (!(error instanceof CertomataError)) throw error;
      logFailure(log, error);
      throw new Refusal(STATUS_OF_CODE[error.code] ?? 503, error.code, error.message);
    });
  };
}

/** The first request would otherwise pay for compiling the way through GraphQL. */
export async function warmUp(service: Service, execute: HttpExecutor): Promise<void> {
  const ended = new AbortController();
  const head: RequestHead = { method: "POST", headers: [["content-type", "application/json"]], search: "" };
  await execute(head, '{"query":"{ __typename }"}', new Context(service, { isInServer: true, ended: ended.signal }));
  ended.abort();
}

// Gives each request an id, logs and counts it, and knows how many are in flight.
import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { RequestHandler } from "express";
import type { Logger } from "pino";
import type { IdleSockets } from "./connections.js";
import { requestSeconds, requests } from "./metrics.js";

const QUIET_ROUTES = ["/healthz", "/readyz", "/metrics"];
const ROUTES = ["/graphql", "/certificates", "/downloads", ...QUIET_ROUTES];
const CLIENT_HUNG_UP = 499;
/** A client that stops reading would keep its response in memory for ever. */
export const UNREAD_MS = 30_000;

export interface Traffic {
  inFlight: number;
  draining: boolean;
  sockets: IdleSockets;
}

export function requestIdOf({ headers }: IncomingMessage): string {
  const offered = headers["x-request-id"];
  return typeof offered === "string" && /^[\w.:=+/-]{1,128}$/.test(offered) ? offered : randomUUID();
}

export function observe(traffic: Traffic, parentLog: Logger): RequestHandler {
  return (request, response, next): void => {
    const started = performance.now();
    const requestId = requestIdOf(request);
    const { method, path } = request;
    const route = ROUTES.find((known) => path.startsWith(known)) ?? "other";
    const log = parentLog.child({ requestId });
    response.locals.log = log;
    response.setHeader("x-request-id", requestId).setHeader("x-content-type-options", "nosniff");
    traffic.inFlight++;
    const rest = traffic.sockets.use(request.socket);
    response.once("prefinish", () => response.setTimeout(UNREAD_MS));
    response.on("close", () => {
      rest();
      traffic.inFlight--;
      const elapsed = performance.now() - started;
      const status = response.writableEnded ? response.statusCode : CLIENT_HUNG_UP;
      requests.inc({ route, status });
      requestSeconds.observe({ route }, elapsed / 1000);
      const entry = { method, route, status, ms: Math.round(elapsed), client: response.locals.client };
      log[QUIET_ROUTES.includes(route) ? "debug" : "info"](entry, "request");
    });
    next();
  };
}

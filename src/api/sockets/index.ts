// GraphQL over WebSocket, behind the same guards as HTTP.
import { type IncomingMessage, type Server, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import type { GraphQLSchema } from "graphql";
import { handleProtocols } from "graphql-ws";
import pLimit from "p-limit";
import { WebSocketServer } from "ws";
import { MB } from "../../runtime/pool/protocol.js";
import type { Access } from "../access.js";
import type { RunningService } from "../application.js";
import { Refusal, refusalWhileDraining } from "../errors.js";
import { requests } from "../metrics.js";
import { type Shared, SocketConnection } from "./connection.js";
import { protocolServer } from "./protocol.js";

const GOING_AWAY = 1001;

function refuse(socket: Duplex, error: unknown): void {
  const status = error instanceof Refusal ? error.status : 400;
  const body = JSON.stringify({ errors: [error] });
  requests.inc({ route: "websocket", status });
  const headers = "Connection: close\r\nContent-Type: application/json";
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`, () => socket.destroy());
}

/** Returns what closes all sockets. */
export function serveSockets(
  server: Server,
  schema: GraphQLSchema,
  service: RunningService,
  access: Access,
): () => void {
  const maxPayload = service.configuration.maxRequestMb * MB;
  const sockets = new WebSocketServer({ noServer: true, path: "/graphql", maxPayload, handleProtocols });
  const shared: Shared = { service, access, openOfClient: new Map(), longArrivals: pLimit(1) };
  const protocol = protocolServer(schema, access);

  server.on("upgrade", async (request: IncomingMessage, socket, head) => {
    socket.on("error", () => {});
    try {
      access.requireOwnSite(request);
      if (service.traffic.draining) throw refusalWhileDraining();
      if (request.headers.authorization) await access.identify(request);
      sockets.handleUpgrade(request, socket, head, (opened) =>
        new SocketConnection(opened, request, shared).serve(protocol),
      );
    } catch (error) {
      refuse(socket, error);
    }
  });
  return () => {
    for (const socket of sockets.clients) socket.close(GOING_AWAY, "the server is shutting down");
  };
}

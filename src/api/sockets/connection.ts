// One WebSocket and its open operations. graphql-ws tells of their end only after it has waited for them, so they are
// ended here: on the socket's own close, and on the client's `complete`.
import type { IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { GraphQLError, type OperationTypeNode } from "graphql";
import { CloseCode, type Message, MessageType, type Server, type SubscribePayload } from "graphql-ws";
import type { LimitFunction } from "p-limit";
import type { Logger } from "pino";
import type { WebSocket } from "ws";
import { CertomataError } from "../../model/errors.js";
import type { Configuration } from "../../runtime/configuration/index.js";
import { TooLarge } from "../../runtime/pool/size.js";
import { type Content, contentOf, PIECE_BYTES } from "../../store/content.js";
import type { Access } from "../access.js";
import type { RunningService } from "../application.js";
import { describeFailure, logFailure, Refusal, refusalWhileDraining } from "../errors.js";
import { Handover, MAX_SHORT_BODY } from "../large/handover.js";
import type { Body, SocketHead } from "../large/orders.js";
import { requests } from "../metrics.js";
import type { Service } from "../service.js";
import { requestIdOf } from "../traffic.js";
import { OpenOperation } from "./open-operation.js";
import { readMessage } from "./operations.js";

const MAX_BYTES_UNIDENTIFIED = 64 * 1024;
const PING_MS = 12_000;
/** A slow sender holds up the long messages of others for no longer. */
const MAX_ARRIVAL_MS = 30_000;
const MESSAGE_TOO_BIG = 1009;
const TRY_AGAIN_LATER = 1013;
/** A close frame has room for so many bytes of a reason. */
const LONGEST_REASON = 123;

export interface Shared {
  service: RunningService;
  access: Access;
  openOfClient: Map<string, number>;
  /** A message arrives whole in memory, so only a few long ones may at once. */
  longArrivals: LimitFunction;
}

function* piecesOf(data: Buffer): Iterable<string> {
  const decoder = new TextDecoder();
  for (let at = 0; at < data.length; at += PIECE_BYTES)
    yield decoder.decode(data.subarray(at, at + PIECE_BYTES), { stream: true });
}

export class SocketConnection {
  /** Set once the token has been accepted. */
  client?: string;
  readonly log: Logger;
  readonly configuration: Configuration;
  private readonly service: Service;
  /** The payload tells an operation from a later one with the same id. */
  private readonly operations = new Map<string, { open: OpenOperation; payload?: SubscribePayload }>();
  private readonly receiving = new Set<OpenOperation>();
  private arrivedBytes = 0;
  private endArrival: (() => void) | undefined;
  private sending = Promise.resolve();
  private reading: Promise<unknown> = Promise.resolve();

  constructor(
    readonly socket: WebSocket,
    readonly request: IncomingMessage,
    private readonly shared: Shared,
  ) {
    this.log = shared.service.log.child({ requestId: requestIdOf(request) });
    this.service = { ...shared.service, log: this.log };
    this.configuration = shared.service.configuration;
  }

  serve(protocol: Server<SocketConnection>): void {
    const { socket, request } = this;
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send: (data) => this.send(contentOf(data)),
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) => socket.on("message", (data: Buffer) => this.receive(data, handle)),
      },
      this,
    );
    let isAlive = true;
    const pings = setInterval(() => {
      if (!isAlive && !socket.isPaused) socket.terminate();
      isAlive = false;
      socket.ping();
    }, PING_MS);
    // Before the WebSocket's own listener, which completes messages.
    request.socket.prependListener("data", (bytes: Buffer) => {
      isAlive = true;
      this.takeIn(bytes.length);
    });
    socket.on("error", () => {});
    socket.once("close", (code, reason) => {
      clearInterval(pings);
      this.endArrival?.();
      for (const open of this.receiving) open.end();
      closed(code, String(reason)).catch(() => {});
    });
  }

  /** Counts a request, and gives its operation. */
  async requestOf(id: string, payload?: SubscribePayload): Promise<OpenOperation> {
    await this.countRequest();
    const operation = this.operations.get(id);
    if (!operation || operation.payload !== payload) throw new GraphQLError("the operation was ended before it began");
    return operation.open;
  }

  /** Counts an operation against its client until it ends. */
  admit({ ended }: OpenOperation, kind?: OperationTypeNode): void {
    const isSubscription = kind === "subscription";
    const { service, openOfClient } = this.shared;
    const { configuration, traffic } = service;
    const { client = "" } = this;
    const count = openOfClient.get(client) ?? 0;
    if (count >= configuration.maxSubscriptions) {
      throw new Refusal(429, "LIMIT_EXCEEDED", `${count} operations are open already (maxSubscriptions)`);
    }
    if (ended.aborted) return;
    requests.inc({ route: "websocket", status: 200 });
    this.log.info({ route: "websocket", operation: kind, client }, "request");
    openOfClient.set(client, count + 1);
    if (!isSubscription) traffic.inFlight++;
    const rest = traffic.sockets.use(this.request.socket);
    ended.addEventListener("abort", () => {
      const left = (openOfClient.get(client) ?? 1) - 1;
      if (left > 0) openOfClient.set(client, left);
      else openOfClient.delete(client);
      if (!isSubscription) traffic.inFlight--;
      rest();
    });
  }

  private async countRequest(): Promise<void> {
    if (this.shared.service.traffic.draining) throw refusalWhileDraining();
    await this.shared.access.countRequest(this.client ?? "");
  }

  private register(id: string, open: OpenOperation, payload?: SubscribePayload): void {
    this.operations.set(id, { open, payload });
    open.ended.addEventListener("abort", () => this.operations.delete(id));
  }

  /** One message at a time, since a long one goes in several frames. */
  private send(message: Content): Promise<void> {
    const sendFrame = (data: Uint8Array, fin: boolean): Promise<void> =>
      new Promise((resolve, reject) =>
        this.socket.send(data, { binary: false, fin }, (error) => (error ? reject(error) : resolve())),
      );
    const sendMessage = async (): Promise<void> => {
      let left = message.bytes;
      for await (const piece of message.pieces()) {
        left -= piece.length;
        await sendFrame(piece, left === 0);
      }
    };
    this.sending = this.sending
      .then(sendMessage)
      .catch(() => this.socket.close(CloseCode.InternalServerError, "A message broke off"));
    return this.sending;
  }

  /** A long message waits, unread, for its turn. */
  private takeIn(bytes: number): void {
    const { socket } = this;
    // Or else anyone could make the server hold a message of maxRequestMb.
    if (this.client === undefined && this.request.socket.bytesRead > MAX_BYTES_UNIDENTIFIED) {
      socket.terminate();
      return;
    }
    this.arrivedBytes += bytes;
    if (this.arrivedBytes <= MAX_SHORT_BODY || this.endArrival) return;
    socket.pause();
    const arrived = new Promise<void>((resolve) => {
      this.endArrival = resolve;
    });
    void this.shared.longArrivals(() => {
      socket.resume();
      return Promise.race([arrived, sleep(MAX_ARRIVAL_MS, undefined, { ref: false })]);
    });
  }

  private async receive(data: Buffer, handle: (data: string) => Promise<void>): Promise<void> {
    const { endArrival } = this;
    this.arrivedBytes = 0;
    this.endArrival = undefined;
    const text = data.length <= MAX_SHORT_BODY ? data.toString() : undefined;
    const open = new OpenOperation(this.service, text ?? "", (message) => this.send(message));
    this.receiving.add(open);
    // Messages are read in order, so that a `complete` cannot overtake its operation.
    const earlier = this.reading;
    let markRead = (): void => {};
    this.reading = new Promise<void>((resolve) => {
      markRead = resolve;
    });
    try {
      const handover = new Handover(this.service, open.ended);
      const body = await handover.receive(piecesOf(data)).finally(endArrival);
      await earlier;
      const message = text === undefined ? undefined : this.readShort(text, open);
      if (this.socket.readyState !== this.socket.OPEN) return;
      if (!message) return await this.answerInWorker(handover, body, open, markRead);
      if (message.type === MessageType.Complete) this.operations.get(message.id)?.open.end();
      if (message.type === MessageType.Subscribe && !this.operations.has(message.id))
        this.register(message.id, open, message.payload);
      markRead();
      // graphql-ws takes a parsed message too.
      await handle(message as never);
    } catch (error) {
      this.closeAfter(error);
    } finally {
      markRead();
      this.receiving.delete(open);
      open.end();
    }
  }

  /** Undefined if it has too many values for the server. */
  private readShort(text: string, open: OpenOperation): Message | undefined {
    const read = new AbortController();
    try {
      return readMessage(text, open.context(read.signal).meter);
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    } finally {
      read.abort();
    }
  }

  /** Only the worker reads the message, so graphql-ws never hears of this operation. */
  private async answerInWorker(
    handover: Handover,
    body: Body,
    open: OpenOperation,
    markRead: () => void,
  ): Promise<void> {
    let id: string | undefined;
    const reply = (type: MessageType, payload?: object): Promise<void> =>
      this.send(contentOf(JSON.stringify({ id, type, payload })));
    const begin = (given: string): void => {
      if (this.operations.has(given)) {
        this.socket.close(CloseCode.SubscriberAlreadyExists, "The id of an open operation was used again");
        return;
      }
      id = given;
      this.register(id, open);
      markRead();
    };
    await this.countRequest();
    this.admit(open);
    try {
      const { head, content } = await handover.answer<SocketHead>({ kind: "socket", body }, begin);
      await this.send(content);
      if (!head.isError) await reply(MessageType.Complete);
    } catch (error) {
      if (open.ended.aborted) return;
      if (id === undefined) throw error;
      logFailure(this.log, error);
      await reply(MessageType.Error, [describeFailure(error)]);
    }
  }

  /** For a message whose id is not known, so that no error can be sent for it. */
  private closeAfter(error: unknown): void {
    const { socket } = this;
    const code = error instanceof Refusal ? error.extensions.code : error instanceof CertomataError && error.code;
    const reason = `${code}: ${(error as Error).message}`.slice(0, LONGEST_REASON);
    if (code === "BAD_USER_INPUT") socket.close(CloseCode.BadRequest, "Invalid message received");
    else if (code === "LIMIT_EXCEEDED") socket.close(MESSAGE_TOO_BIG, reason);
    else if (code === "BUSY") socket.close(TRY_AGAIN_LATER, reason);
    else {
      logFailure(this.log, error);
      socket.close(CloseCode.InternalServerError, "Internal server error");
    }
  }
}

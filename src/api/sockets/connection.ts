// One WebSocket and its open operations. graphql-ws tells of their end only after it has waited for them, so they are
// ended here: on the socket's own close, and on the client's `complete`.
import type { IncomingMessage } from "node:http";
import { CloseCode, MessageType, parseMessage, type Server, type SubscribePayload } from "graphql-ws";
import type { Logger } from "pino";
import type { WebSocket } from "ws";
import type { CertomataError } from "../../model/errors.js";
import { SMALL } from "../../runtime/pool/spooling.js";
import { hasLabels, withTexts } from "../budget/outflow.js";
import { Context } from "../context.js";
import { describeFailure, Refusal } from "../errors.js";
import type { Service } from "../service.js";
import { requestIdOf } from "../traffic.js";

const MOST_BYTES_UNIDENTIFIED = 64 * 1024;
const PING_MS = 12_000;
const MESSAGE_TOO_BIG = 1009;
/** A close frame has room for so many bytes of a reason. */
const LONGEST_REASON = 123;

export interface Shared {
  service: Service;
  openOfClient: Map<string, number>;
}

interface Operation {
  /** Tells it from a later one with the same id. */
  payload: SubscribePayload;
  context: Context;
  /** Undoes what `admit` counted. */
  discount?(): void;
}

export class Connection {
  /** Set once the token has been accepted. */
  client?: string;
  readonly log: Logger;
  private readonly operations = new Map<string, Operation>();
  /** That of the message that is arriving, and then of its operation. */
  private arriving?: Context;
  private sending = Promise.resolve();
  private reading: Promise<unknown> = Promise.resolve();

  constructor(
    readonly socket: WebSocket,
    readonly request: IncomingMessage,
    private readonly shared: Shared,
  ) {
    this.log = shared.service.log.child({ requestId: requestIdOf(request) });
  }

  serve(protocol: Server<Connection>): void {
    const { socket, request } = this;
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send: (data) => this.send(data),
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
      this.arriving?.close();
      for (const id of this.operations.keys()) this.end(id);
      closed(code, String(reason)).catch(() => {});
    });
  }

  contextOf(id: string, payload: SubscribePayload): Context | undefined {
    const operation = this.operations.get(id);
    return operation?.payload === payload ? operation.context : undefined;
  }

  /** Counts an operation against its client until it ends. */
  admit(id: string, isRequest: boolean): void {
    const { service, openOfClient } = this.shared;
    const { configuration, traffic } = service;
    const [operation, client = ""] = [this.operations.get(id), this.client];
    const count = openOfClient.get(client) ?? 0;
    if (count >= configuration.maxSubscriptions) {
      throw new Refusal(429, "LIMIT_EXCEEDED", `${count} operations are open already (maxSubscriptions)`);
    }
    if (!operation) return;
    openOfClient.set(client, count + 1);
    if (isRequest) traffic.inFlight++;
    const rest = traffic.sockets.use(this.request.socket);
    operation.discount = (): void => {
      const left = (openOfClient.get(client) ?? 1) - 1;
      if (left > 0) openOfClient.set(client, left);
      else openOfClient.delete(client);
      if (isRequest) traffic.inFlight--;
      rest();
    };
  }

  private end(id: string): void {
    const operation = this.operations.get(id);
    this.operations.delete(id);
    operation?.discount?.();
    operation?.context.abort();
  }

  /** One message at a time, since one with long texts goes in several frames. */
  private send(json: string): Promise<void> {
    const sendFrame = (part: string, fin: boolean): Promise<void> =>
      new Promise((resolve, reject) => this.socket.send(part, { fin }, (error) => (error ? reject(error) : resolve())));
    const sendMessage = async (): Promise<void> => {
      if (!hasLabels(json)) return sendFrame(json, true);
      for await (const part of withTexts(json)) await sendFrame(part, false);
      await sendFrame("", true);
    };
    this.sending = this.sending
      .then(sendMessage)
      .catch(() => this.socket.close(CloseCode.InternalServerError, "A message broke off"));
    return this.sending;
  }

  /** A long message waits, unread, until there is memory for it. */
  private takeIn(bytes: number): void {
    const { socket } = this;
    // Or else anyone could make the server hold a message of maxRequestMb.
    if (this.client === undefined && this.request.socket.bytesRead > MOST_BYTES_UNIDENTIFIED) {
      socket.terminate();
      return;
    }
    this.arriving ??= new Context(this.shared.service, this.log);
    const pause = this.arriving.budget.hold(bytes);
    if (!pause) return;
    socket.pause();
    pause.then(
      () => socket.resume(),
      () => socket.terminate(),
    );
  }

  private async receive(data: Buffer, handle: (data: string) => Promise<void>): Promise<void> {
    const context = this.arriving ?? new Context(this.shared.service, this.log);
    this.arriving = undefined;
    let ownId: string | undefined;
    try {
      // In order, so that a `complete` cannot overtake its operation.
      const reading = this.reading.then(() => this.read(data, context));
      this.reading = reading;
      const message = await reading;
      if (!message || this.socket.readyState !== this.socket.OPEN) return;
      if (message.type === MessageType.Complete) this.end(message.id);
      if (message.type === MessageType.Subscribe && !this.operations.has(message.id)) {
        ownId = message.id;
        this.operations.set(ownId, { payload: message.payload, context });
      }
      // graphql-ws takes a parsed message too.
      await handle(message as never);
    } catch (err) {
      this.log.error({ err }, "a WebSocket message failed");
      this.socket.close(CloseCode.InternalServerError, "Internal server error");
    } finally {
      if (ownId !== undefined && this.operations.get(ownId)?.context === context) this.end(ownId);
      context.close();
    }
  }

  private async read(data: Buffer, { intake }: Context): Promise<ReturnType<typeof parseMessage> | undefined> {
    const decoder = new TextDecoder();
    try {
      for (let at = 0; at < data.length; at += SMALL.bytes)
        await intake.add(decoder.decode(data.subarray(at, at + SMALL.bytes), { stream: true }));
      return parseMessage(intake.parse());
    } catch (error) {
      if ((error as CertomataError).code !== "LIMIT_EXCEEDED")
        this.socket.close(CloseCode.BadRequest, "Invalid message received");
      else
        this.socket.close(
          MESSAGE_TOO_BIG,
          `LIMIT_EXCEEDED: ${describeFailure(error).message}`.slice(0, LONGEST_REASON),
        );
      return undefined;
    }
  }
}

// A server as a system: each input is a line on a connection.
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { badInput, quote } from "../../model/errors.js";
import { type System, SystemError } from "../system.js";
import { type Channel, conversing, type Endpoint } from "./conversation.js";
import { happensWithin, Inbox } from "./inbox.js";
import type { Protocol } from "./protocol.js";

/** Above the 40 ms for which a server's kernel may hold back the second part of a reply, also on a busy machine. */
const QUIET_MS = 200;
/** How long a server gets to close its side, so that it has cleaned up before the next connection. */
const CLOSING_MS = 200;
const MAX_PORT = 65_535;
/**
 * A connection that we close in the usual way blocks its port for a minute or more (TIME_WAIT), and there may be only
 * 16,000 ports. Beyond this many, connections are aborted, which frees the port, but is an error to the server.
 */
const MAX_BLOCKED_PORTS = 5000;

let blockedPorts = 0;

export interface TcpAddress {
  readonly host: string;
  readonly port: number;
}

export function tcpAddress(text: string, field: string): TcpAddress {
  const [, bracketed, plain, digits] = /^(?:\[([^\s\]]+)\]|([^\s:/[\]]+)):(\d+)$/.exec(text) ?? [];
  const port = Number(digits);
  if (port >= 1 && port <= MAX_PORT) return { host: bracketed ?? plain, port };
  throw badInput(`must be HOST:PORT, such as localhost:6379 or [::1]:6379, not ${quote(text)}`, { field });
}

/** Linux uses such a port again after a second. */
function isLinuxLoopback({ remoteAddress = "" }: Socket): boolean {
  return process.platform === "linux" && /^(127\.|::1$)/.test(remoteAddress);
}

class Dialer implements Endpoint {
  readonly lineEnd = "\r\n";
  readonly startMs = 0;
  private socket: Socket | undefined;
  /** A server that did not close its side last time is not waited for. */
  private closesToo = true;

  constructor(
    private readonly address: TcpAddress,
    private readonly encoding: BufferEncoding,
  ) {}

  async open(): Promise<Channel> {
    const last = this.socket;
    if (last) await this.hangUp(last);
    if (last !== this.socket) throw new SystemError("the system was closed");
    const socket = connect({ ...this.address, noDelay: true }).setEncoding(this.encoding);
    this.socket = socket;
    const inbox = new Inbox();
    socket.on("data", (text: string) => inbox.add(text));
    // Whether a closed connection shows as its end or as an error depends on what was sent just then.
    for (const event of ["end", "error", "close"]) socket.on(event, () => inbox.end());
    await once(socket, "connect").catch(({ code, message }: NodeJS.ErrnoException) => {
      throw new SystemError(`no connection to ${this.address.host}, port ${this.address.port}: ${code ?? message}`);
    });
    return { inbox, send: (message): void => void socket.write(message) };
  }

  async close(): Promise<void> {
    const last = this.socket;
    this.socket = undefined;
    if (last) await this.hangUp(last);
  }

  private async hangUp(socket: Socket): Promise<void> {
    if (socket.readyState === "open") {
      if (!isLinuxLoopback(socket) && ++blockedPorts > MAX_BLOCKED_PORTS) socket.resetAndDestroy();
      else if (this.closesToo) {
        const closed = new Promise((resolve) => socket.end().once("close", resolve));
        this.closesToo = await happensWithin(CLOSING_MS, closed);
      }
    }
    socket.destroy();
  }
}

/** The first call connects, also after `close`. Without a reset line, a reset connects anew. */
export function tcpDriver(address: TcpAddress, protocol: Protocol): System {
  return conversing(new Dialer(address, protocol.encoding), protocol, protocol.quietMs ?? QUIET_MS);
}

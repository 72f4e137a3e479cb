// The connections of the server, under HTTP and WebSocket alike.
import { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";

/**
 * Node hands every request that offers an upgrade to the WebSocket server, also the offer of HTTP/2 that Java's
 * client and `curl --http2` make. It asks the request's `upgrade` for that, so a request that denies it is served as
 * HTTP/1.1.
 */
export class WebSocketOnlyRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && (this.method === "CONNECT" || this.headers.upgrade?.toLowerCase() === "websocket");
  }

  set upgrade(offers: boolean) {
    this.offersUpgrade = offers;
  }
}

/** Closes the connection that has been idle for longest when there are too many, so that idle ones lock nobody out. */
export class IdleSockets {
  private readonly idle = new Set<Duplex>();
  private readonly uses = new Map<Duplex, number>();

  constructor(private readonly most: number) {}

  add(socket: Duplex): void {
    this.uses.set(socket, 0);
    socket.once("close", () => {
      this.uses.delete(socket);
      this.idle.delete(socket);
    });
    this.rest(socket);
  }

  /** Counts the socket as busy until the returned function is called. */
  use(socket: Duplex): () => void {
    const change = (by: number): void => {
      const uses = this.uses.get(socket);
      if (uses === undefined) return;
      this.uses.set(socket, uses + by);
      if (uses + by === 0) this.rest(socket);
      else this.idle.delete(socket);
    };
    change(1);
    return (): void => change(-1);
  }

  private rest(socket: Duplex): void {
    this.idle.add(socket);
    for (const oldest of this.idle) {
      if (this.idle.size <= this.most) return;
      this.idle.delete(oldest);
      oldest.destroy();
    }
  }
}

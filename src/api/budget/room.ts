// The memory that all requests share. Small requests need none of it. One request at a time may go beyond it, up to its
// own budget, so that the largest can be served and two that hold a part never wait for each other.
import { CertomataError } from "../../model/errors.js";
import { MB } from "../../runtime/pool/protocol.js";

const SHARED_BYTES = 32 * MB;
const FREE_BYTES = MB / 2;
const PATIENCE_MS = 60_000;

export class Room {
  private readonly holders = new Map<object, number>();
  private readonly waiting = new Set<() => void>();
  private shared = 0;
  private overdrawn?: object;

  /** Resolves once `holder` may hold this many bytes in all. */
  async grow(holder: object, bytes: number, signal: AbortSignal): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    signal.throwIfAborted();
    while (!this.admits(holder, bytes)) {
      if (performance.now() >= deadline) {
        throw new CertomataError("BUSY", "other large requests take the server's memory; try again later");
      }
      await this.nextRelease(deadline - performance.now(), signal);
      signal.throwIfAborted();
    }
  }

  release(holder: object): void {
    if (this.overdrawn === holder) this.overdrawn = undefined;
    else if (!this.holders.has(holder)) return;
    this.hold(holder, 0);
    for (const wake of this.waiting) wake();
  }

  private admits(holder: object, bytes: number): boolean {
    const held = this.holders.get(holder) ?? 0;
    if (bytes <= Math.max(FREE_BYTES, held) || this.overdrawn === holder) return true;
    if (this.shared - held + bytes <= SHARED_BYTES) {
      this.hold(holder, bytes);
      return true;
    }
    if (this.overdrawn) return false;
    this.release(holder);
    this.overdrawn = holder;
    return true;
  }

  private hold(holder: object, bytes: number): void {
    this.shared += bytes - (this.holders.get(holder) ?? 0);
    if (bytes > 0) this.holders.set(holder, bytes);
    else this.holders.delete(holder);
  }

  private nextRelease(milliseconds: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.waiting.delete(wake);
        signal.removeEventListener("abort", wake);
        resolve();
      };
      const timer = setTimeout(wake, milliseconds).unref();
      this.waiting.add(wake);
      signal.addEventListener("abort", wake);
    });
  }
}

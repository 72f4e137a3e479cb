import { clearTimeout, setImmediate, setTimeout } from "../../logic/real-time.js";
import { SystemError } from "../system.js";
import { MAX_REPLY_LENGTH } from "./protocol.js";

export function happensWithin(milliseconds: number, event: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    // If this process was kept busy, the timer fires before it has read anything. So a server in this very process gets
    // one more turn to answer, and we get one to read.
    const timer = setTimeout(() => setImmediate(() => setImmediate(() => resolve(false))), milliseconds);
    void event.then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}

/** What a program or a connection has sent, and nobody has taken yet. */
export class Inbox {
  text = "";
  hasEnded = false;
  /** Why it has ended, where that is a fault. */
  error: SystemError | undefined;
  private wake = (): void => {};

  add(text: string): void {
    if (this.hasEnded) return;
    this.text += text;
    if (this.isFlooded) this.end(new SystemError(`the system answered with more than ${MAX_REPLY_LENGTH} characters`));
    this.wake();
  }

  get isFlooded(): boolean {
    return this.text.length > MAX_REPLY_LENGTH + "\r\n".length;
  }

  end(error?: SystemError): void {
    if (!this.hasEnded) this.error = error;
    this.hasEnded = true;
    this.wake();
  }

  take(length = this.text.length): string {
    const taken = this.text.slice(0, length);
    this.text = this.text.slice(length);
    return taken;
  }

  /** Whether more text comes, before that time is over and before the end. */
  async grows(milliseconds = Infinity): Promise<boolean> {
    if (this.hasEnded) return false;
    const { length } = this.text;
    const change = new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    await (milliseconds === Infinity ? change : happensWithin(milliseconds, change));
    return this.text.length > length;
  }
}

// A system whose replies end by silence: it may greet, answer with several lines or not at all, and hang up.
import { now } from "../../logic/real-time.js";
import { quote } from "../../model/errors.js";
import { OutOfStep, type Output, type System, SystemError } from "../system.js";
import type { Inbox } from "./inbox.js";
import { KnownReplies, looksUnfinished } from "./known-replies.js";
import type { Message } from "./messages.js";
import { type Protocol, withoutByteOrderMark } from "./protocol.js";

export const TIMEOUT = "TIMEOUT";
const CLOSED = "CLOSED";

/**
 * The longer wait where a mistake would be repeated for the rest of the run: for the first greeting, for the first
 * silence after each input, and for a new reply that looks unfinished.
 */
const PATIENCE_MS = 500;

/** One connection, or one start of a program. */
export interface Channel {
  readonly inbox: Inbox;
  send(message: Message): void;
}

/** What channels lead to. */
export interface Endpoint {
  readonly lineEnd: string;
  /** For how long the silence of a new channel means nothing. */
  readonly startMs: number;
  /** It ends the channel before. */
  open(): Promise<Channel>;
  close(): Promise<void>;
}

/** The reply before, whose end may yet come. */
interface Earlier {
  readonly known: KnownReplies;
  readonly wasSilent: boolean;
}

class Conversation {
  /** Undefined before the first reset, and once it is out of step. */
  private channel: Channel | undefined;
  private earlier: Earlier | undefined;
  private startsUntil = 0;
  /** Undefined until the first channel has shown it. */
  private greets: boolean | undefined;
  /** To the reset line, on a new channel. */
  private answerToReset: string | undefined;
  private readonly greetings = new KnownReplies(() => "");
  private readonly replies = new Map<string, KnownReplies>();
  /** Bytes have no lines by which a late reply could be noticed. */
  private readonly alwaysWaits: boolean;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly protocol: Protocol,
    private readonly quietMs: number,
  ) {
    this.alwaysWaits = protocol.waitQuiet || protocol.encoding === "hex";
  }

  /** A reset line that is answered otherwise than at first was swallowed, as within a mail or a transaction. */
  async reset(): Promise<Output> {
    const { resetLine, initialOutput } = this.protocol;
    if (this.channel) this.requireNothingUnasked(this.channel);
    let shown = resetLine !== null && this.channel ? await this.ask(this.channel, resetLine) : undefined;
    if (shown === undefined || shown !== this.answerToReset) shown = await this.begin();
    return initialOutput ? shown : null;
  }

  async step(input: string): Promise<Output> {
    this.protocol.requireInput(input);
    if (!this.channel) await this.begin();
    if (!this.channel) throw new SystemError("the system was closed");
    return this.ask(this.channel, input);
  }

  close(): Promise<void> {
    this.channel = undefined;
    return this.endpoint.close();
  }

  /** Gives the answer to the reset line, or else the greeting. */
  private async begin(): Promise<string> {
    const { resetLine } = this.protocol;
    this.channel = undefined;
    this.earlier = undefined;
    const channel = await this.endpoint.open();
    this.channel = channel;
    this.startsUntil = now() + this.endpoint.startMs;
    const greeting = await this.greeting(channel);
    if (resetLine === null) return greeting;
    this.answerToReset = await this.ask(channel, resetLine);
    if (channel.inbox.hasEnded) throw channel.inbox.error ?? new SystemError("the reset line closed the connection");
    return this.answerToReset;
  }

  private async greeting({ inbox }: Channel): Promise<string> {
    if (this.greets === false) return "";
    const isDue = this.greets || (this.protocol.initialOutput && this.protocol.resetLine === null);
    if (!inbox.text) await inbox.grows(isDue ? Infinity : Math.max(PATIENCE_MS, this.quietMs, this.endpoint.startMs));
    if (!inbox.text && inbox.hasEnded) throw inbox.error ?? new SystemError("the server closed the connection at once");
    this.greets = inbox.text !== "";
    return this.greets ? this.outputOf(await this.receive(inbox, this.greetings)) : "";
  }

  private async ask(channel: Channel, name: string): Promise<string> {
    const { inbox } = channel;
    const message = this.protocol.messageFor(name, this.endpoint.lineEnd);
    const known = this.replies.get(name) ?? new KnownReplies((text) => this.outputOf(text));
    this.replies.set(name, known);
    this.requireNothingUnasked(channel);
    if (!inbox.hasEnded) channel.send(message);
    const reply = await this.receive(inbox, known);
    if (reply) return this.outputOf(reply);
    if (inbox.error) throw inbox.error;
    return inbox.hasEnded ? CLOSED : TIMEOUT;
  }

  private async receive(inbox: Inbox, known: KnownReplies): Promise<string> {
    // After silence, what comes first may be the reply that was missed.
    const mayHurry = !this.alwaysWaits && !this.earlier?.wasSilent;
    const isWhole = (): boolean => mayHurry && inbox.text !== "" && known.isWhole(inbox.text);
    while (!isWhole() && (await this.goesOn(inbox, known))) {}
    if (inbox.isFlooded) throw inbox.error;
    const reply = inbox.take();
    this.requireNoLeftovers(reply, known);
    if (reply || !inbox.hasEnded) known.add(reply);
    if (reply) this.startsUntil = 0;
    this.earlier = { known, wasSilent: !reply };
    return reply;
  }

  /** Whether more of the reply comes. */
  private async goesOn(inbox: Inbox, known: KnownReplies): Promise<boolean> {
    const { text } = inbox;
    if (await inbox.grows(Math.max(this.quietMs, text ? 0 : this.startsUntil - now()))) return true;
    const isBytes = text !== "" && this.protocol.encoding === "hex";
    if (isBytes || known.has(text) || !looksUnfinished(text) || !(await inbox.grows(PATIENCE_MS))) return false;
    if (text) return true;
    throw this.outOfStep(`the reply ${quote(inbox.text)} came after more than ${this.quietMs} ms; raise --quiet-ms`);
  }

  private requireNothingUnasked({ inbox: { text } }: Channel): void {
    if (text) throw this.outOfStep(`${quote(text)} came after its reply seemed to be over; ${this.remedy}`);
  }

  private requireNoLeftovers(reply: string, known: KnownReplies): void {
    const { earlier } = this;
    const lines = earlier && known.linesBeforeKnown(reply);
    if (!lines || (this.alwaysWaits && !(earlier.wasSilent && earlier.known.has(lines)))) return;
    throw this.outOfStep(`${quote(lines)} seems to be a late part of the reply before; ${this.remedy}`);
  }

  private get remedy(): string {
    return this.alwaysWaits || this.earlier?.wasSilent ? "raise --quiet-ms" : "use --wait-quiet, or raise --quiet-ms";
  }

  private outOfStep(cause: string): OutOfStep {
    this.channel = undefined;
    return new OutOfStep(cause);
  }

  /** Its lines are joined by \n, whatever ended them. */
  private outputOf(reply: string): string {
    return this.protocol.outputOf(withoutByteOrderMark(reply).replaceAll("\r\n", "\n").replace(/\n$/, ""));
  }
}

export function conversing(endpoint: Endpoint, protocol: Protocol, quietMs: number): System {
  const conversation = new Conversation(endpoint, protocol, quietMs);
  return {
    reset: () => conversation.reset(),
    step: (input) => conversation.step(input),
    close: () => conversation.close(),
  };
}

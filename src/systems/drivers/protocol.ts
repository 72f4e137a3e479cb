// How a program or a server is spoken to: what is sent for an input, and which output a reply stands for.
import { badInput, quote } from "../../model/errors.js";
import { SystemError } from "../system.js";
import type { Message, Messages } from "./messages.js";

export const MAX_REPLY_LENGTH = 1 << 20;

/** The catalogue describes them. */
interface Settings {
  readonly resetLine: string | null;
  readonly initialOutput: boolean;
  readonly outputPattern: string | null;
  readonly quietMs: number | undefined;
  readonly waitQuiet: boolean;
}

export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** .NET and PowerShell put one before what they write. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

function patternOf(source: string): RegExp {
  try {
    return new RegExp(source, "m");
  } catch (error) {
    const cause = (error as Error).message.split(": ").at(-1)?.toLowerCase();
    throw badInput(`${quote(source)} is no regular expression: ${cause}`, { field: "options.outputPattern" });
  }
}

export class Protocol {
  readonly resetLine: string | null;
  readonly initialOutput: boolean;
  readonly quietMs: number | undefined;
  readonly waitQuiet: boolean;
  /** Of the replies. A system that is sent bytes answers with bytes. */
  readonly encoding: "utf8" | "hex";
  private readonly pattern: RegExp | undefined;

  constructor(
    settings: Settings,
    readonly messages?: Messages,
  ) {
    this.resetLine = settings.resetLine;
    this.initialOutput = settings.initialOutput;
    this.quietMs = settings.quietMs;
    this.waitQuiet = settings.waitQuiet;
    this.encoding = [...(messages?.values() ?? [])].some((message) => typeof message !== "string") ? "hex" : "utf8";
    this.pattern = settings.outputPattern === null ? undefined : patternOf(settings.outputPattern);
  }

  requireInput(input: string): void {
    if (input === this.resetLine) throw new SystemError(`the input ${quote(input)} is also the reset line`);
    if (this.messages?.has(input) === false) throw new SystemError(`there is no message for the input ${quote(input)}`);
  }

  /** For an input or the reset line. Without a message of its own, it is sent with `lineEnd`. */
  messageFor(name: string, lineEnd: string): Message {
    const message = this.messages?.get(name);
    if (message !== undefined) return message;
    if (lineEnd && hasLineBreak(name))
      throw new SystemError(`${quote(name)} has a line break, so it cannot be one line`);
    return name + lineEnd;
  }

  /** A reply that does not match stays whole, so that a report shows what came. */
  outputOf(reply: string): string {
    const [match = reply, ...groups] = this.pattern?.exec(reply) ?? [];
    return groups.find((group) => group !== undefined) ?? match;
  }
}

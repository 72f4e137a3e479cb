// The exact text or bytes to send for each input.
import { badInput, type Place, quote } from "../../model/errors.js";

export type Message = string | Uint8Array;
export type Messages = ReadonlyMap<string, Message>;

function messageOf(input: string, value: unknown, place: Place): Message {
  const refusal = (cause: string): Error => badInput(`the message for ${quote(input)} ${cause}`, place);
  if (typeof value === "string") return value;
  const { hex, ...others } = Object(value);
  if (typeof hex !== "string" || Object.keys(others).length > 0)
    throw refusal('must be a string, or bytes such as {"hex": "c0 00"}');
  const digits = hex.replace(/\s/g, "");
  const bytes = Buffer.from(digits, "hex");
  if (/[^\da-f]/i.test(digits) || digits.length % 2 > 0)
    throw refusal("must have two hexadecimal digits for each byte");
  return bytes;
}

export function messagesOf(value: unknown, place: Place): Messages {
  const entries = typeof value === "object" && !Array.isArray(value) ? Object.entries(value ?? {}) : [];
  if (entries.length === 0)
    throw badInput('expected an object from each input to its message, such as {"ping": "PING\\r\\n"}', place);
  return new Map(entries.map(([input, message]) => [input, messageOf(input, message, place)]));
}

/** A system that reads lines would be silent, and give no clue why. */
export function lineEndWarnings(messages: Messages = new Map()): string[] {
  const open = [...messages].filter(([, message]) => typeof message === "string" && /[^\p{Cc}]$/u.test(message));
  if (open.length === 0) return [];
  const which = `${quote(open[0][0])}${open.length > 1 ? ` and ${open.length - 1} more` : ""}`;
  return [
    `The message for ${which} has no line end, and none is added. A system that reads lines needs \\r\\n or \\n.`,
  ];
}

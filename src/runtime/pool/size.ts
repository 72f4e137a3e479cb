// The size of a value as JSON, by which the server bounds what it handles on its event loop.
export interface Size {
  /** Every string, number, boolean, null, list and object counts as one. */
  values: number;
  bytes: number;
}

/**
 * What a server works on itself: about a quarter of a second. The bytes leave room for an inlined certificate, since a
 * long text takes little time.
 */
export const MAX_IN_SERVER: Size = { values: 200_000, bytes: 40 * 2 ** 20 };

/** The work has met a value that the server does not handle itself. It has to be done again in a worker. */
export class TooLarge extends Error {}

export function exceeds(size: Size, limit: Size): boolean {
  return size.values > limit.values || size.bytes > limit.bytes;
}

/** About what a number, a key or the punctuation around a value takes. */
export const BYTES_PER_VALUE = 4;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes
const ESCAPED = /["\\\0-\x1f]/;

/** A control character without a short escape takes six bytes. */
export function jsonBytes(text: string): number {
  let bytes = Buffer.byteLength(text);
  for (let at = text.search(ESCAPED); at >= 0 && at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22 || code === 0x5c || code === 0x0a || code === 0x0d || code === 0x09) bytes += 1;
    else if (code < 0x20) bytes += 5;
  }
  return bytes;
}

/** Adds the size of `value` to `size`. Strings count unescaped. */
export function measure(value: unknown, size: Size = { values: 0, bytes: 0 }): Size {
  size.values++;
  if (typeof value === "string") size.bytes += Buffer.byteLength(value);
  else if (value instanceof Uint8Array) size.bytes += value.length;
  else if (typeof value === "object" && value !== null) {
    for (const part of Array.isArray(value) ? value : Object.values(value)) measure(part, size);
  }
  return size;
}

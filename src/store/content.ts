// What goes into a document, or comes out of one.
import { createReadStream } from "node:fs";

export const PIECE_BYTES = 256 * 1024;

/** What can be read any number of times, a piece at a time. */
export interface Content {
  bytes: number;
  pieces(): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export function contentOfFile(file: string, bytes: number): Content {
  return { bytes, pieces: () => createReadStream(file, { end: bytes - 1, highWaterMark: PIECE_BYTES }) };
}

export function contentOf(text: string | Uint8Array): Content {
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  return {
    bytes: bytes.length,
    *pieces(): Iterable<Uint8Array> {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
    },
  };
}

export async function textOf(content: Content): Promise<string> {
  const pieces: Uint8Array[] = [];
  for await (const piece of content.pieces()) pieces.push(piece);
  return Buffer.concat(pieces).toString();
}

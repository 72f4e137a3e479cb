// Reads the JSON body of a request as text, up to its limit.
import type { Readable, Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import type { Request } from "express";
import { CertomataError, quote } from "../model/errors.js";
import type { Configuration } from "../runtime/configuration/index.js";
import { MB } from "../runtime/pool/protocol.js";
import { unreadableBody } from "./errors.js";
import { requestTooLarge } from "./large/meter.js";

const DECOMPRESSORS = new Map<string, () => Transform>([
  ["gzip", createGunzip],
  ["deflate", createInflate],
  ["br", createBrotliDecompress],
]);

function decompressed(request: Request): Readable {
  const encoding = request.headers["content-encoding"]?.toLowerCase() ?? "identity";
  if (encoding === "identity") return request;
  const decompressor = DECOMPRESSORS.get(encoding)?.();
  if (!decompressor) throw unreadableBody(415, `unsupported content encoding ${quote(encoding)}`);
  request.on("error", (error) => decompressor.destroy(error));
  return request.pipe(decompressor);
}

function decoderFor({ headers }: Request): InstanceType<typeof TextDecoder> {
  const charset = /;\s*charset="?([^";\s]+)/i.exec(headers["content-type"] ?? "")?.[1] ?? "utf-8";
  try {
    return new TextDecoder(charset);
  } catch {
    throw unreadableBody(415, `unsupported charset ${quote(charset)}`);
  }
}

/** The text in pieces. There are none for what is not a JSON request, which Apollo refuses. */
export async function* bodyOf(request: Request, { maxRequestMb }: Configuration): AsyncIterable<string> {
  if (!request.is("application/json")) return;
  const requireWithin = (bytes: number): void => {
    if (bytes > maxRequestMb * MB) throw requestTooLarge(`${maxRequestMb} MB (maxRequestMb)`);
  };
  // What a body announces is refused before it is uploaded.
  requireWithin(Number(request.headers["content-length"] ?? 0));
  const decoder = decoderFor(request);
  const pieces = decompressed(request).iterator({ destroyOnReturn: false });
  let bytes = 0;
  try {
    for await (const piece of pieces) {
      bytes += piece.length;
      requireWithin(bytes);
      yield decoder.decode(piece, { stream: true });
    }
  } catch (error) {
    throw error instanceof CertomataError ? error : unreadableBody(400, (error as Error).message);
  }
}

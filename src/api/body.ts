// Reads the JSON body of a request within its budget.
import type { Readable, Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import type { Request } from "express";
import { CertomataError, type ErrorCode, quote } from "../model/errors.js";
import type { Context } from "./context.js";
import { Refusal } from "./errors.js";

const DECOMPRESSORS = new Map<string, () => Transform>([
  ["gzip", createGunzip],
  ["deflate", createInflate],
  ["br", createBrotliDecompress],
]);

const STATUS_OF_CODE: Partial<Record<ErrorCode, number>> = { LIMIT_EXCEEDED: 413, BAD_USER_INPUT: 400 };

function unreadable(status: number, cause: string): Refusal {
  return new Refusal(status, "BAD_REQUEST", `unreadable JSON body: ${cause}`);
}

function decompressed(request: Request): Readable {
  const encoding = request.headers["content-encoding"]?.toLowerCase() ?? "identity";
  if (encoding === "identity") return request;
  const decompressor = DECOMPRESSORS.get(encoding)?.();
  if (!decompressor) throw unreadable(415, `unsupported content encoding ${quote(encoding)}`);
  request.on("error", (error) => decompressor.destroy(error));
  return request.pipe(decompressor);
}

function decoderFor({ headers }: Request): InstanceType<typeof TextDecoder> {
  const charset = /;\s*charset="?([^";\s]+)/i.exec(headers["content-type"] ?? "")?.[1] ?? "utf-8";
  try {
    return new TextDecoder(charset);
  } catch {
    throw unreadable(415, `unsupported charset ${quote(charset)}`);
  }
}

async function takeIn(request: Request, { budget, intake }: Context): Promise<void> {
  const decoder = decoderFor(request);
  // What a body announces is refused before it is uploaded.
  budget.require("body", { values: 0, bytes: Number(request.headers["content-length"] ?? 0) });
  for await (const bytes of decompressed(request).iterator({ destroyOnReturn: false })) {
    budget.charge("body", { values: 0, bytes: bytes.length });
    await intake.add(decoder.decode(bytes, { stream: true }));
  }
}

/** Apollo refuses what is not a JSON request, but takes a missing body for a server without a parser. */
export async function readBody(request: Request, context: Context): Promise<object> {
  if (!request.is("application/json")) return {};
  try {
    await takeIn(request, context);
    const body = context.intake.parse();
    if (typeof body !== "object" || body === null) throw unreadable(400, "it must be an object");
    if ("query" in body && typeof body.query === "string") body.query = await context.intake.load(body.query);
    return body;
  } catch (error) {
    request.unpipe().resume();
    if (error instanceof Refusal) throw error;
    if (!(error instanceof CertomataError)) throw unreadable(400, (error as Error).message);
    throw new Refusal(STATUS_OF_CODE[error.code] ?? 503, error.code, error.message);
  }
}

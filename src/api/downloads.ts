import { pipeline } from "node:stream/promises";
import express from "express";
import { CERTIFICATE_ROUTE } from "../jobs/solve-and-keep.js";
import { CertomataError } from "../model/errors.js";
import { type Content, contentOf } from "../store/content.js";
import { findDocument } from "../store/documents.js";
import type { Store } from "../store/index.js";
import { DOWNLOAD_HOURS } from "../store/retention.js";
import type { Context } from "./context.js";

const DOWNLOAD_ROUTE = "/downloads/";

/** For the description of a field that `offerDownload` answers. */
export const AS_DOWNLOAD = `The path on this server from which it streams, for ${DOWNLOAD_HOURS} hours or until newer downloads need the room.`;

/** Stores a file that is named after what it holds and its format, and returns its path. */
export async function offerDownload(
  { store, signal }: Context,
  content: string | Uint8Array | Content,
  name: string,
  format: string,
): Promise<string> {
  const fileName = `${name}.${format.toLowerCase()}`;
  const isReady = typeof content === "object" && "pieces" in content;
  return DOWNLOAD_ROUTE + (await store.downloads.save(isReady ? content : contentOf(content), fileName, signal));
}

function refuse(response: express.Response, status: number, { message, code }: CertomataError): void {
  response.status(status).json({ errors: [{ message, extensions: { code } }] });
}

export function downloads(store: Store): express.Router {
  return express.Router().get([`${CERTIFICATE_ROUTE}:id`, `${DOWNLOAD_ROUTE}:id`], async (request, response) => {
    const id = String(request.params.id);
    try {
      const document = await findDocument(store, id);
      const what = request.path.startsWith(CERTIFICATE_ROUTE) ? "certificate" : "download";
      if (!document) return refuse(response, 404, new CertomataError("NOT_FOUND", `there is no such ${what}`));
      // The length lets a client tell a download that broke off.
      response.attachment(document.fileName ?? `${id}.json`).set("content-length", String(document.bytes));
      if (request.method === "HEAD") response.end();
      else await pipeline(document.pieces(), response);
    } catch (err) {
      if (!(err instanceof CertomataError)) return void response.destroy();
      store.log.warn({ err }, "a download failed");
      if (!response.headersSent) refuse(response, 503, err);
    }
  });
}

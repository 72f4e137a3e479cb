// The JSON texts of the store: saved objects, and the requests and results of jobs. A long one is kept as a document, and
// its column only refers to it, so that the server never holds, writes or parses it in one go.
import { type AliasedRawBuilder, type Kysely, sql } from "kysely";
import type { Engine, Scope } from "../runtime/engine.js";
import { contentOf, type Spool } from "../runtime/pool/spool.js";
import { isSpooled } from "../runtime/pool/spooling.js";
import { findDocument, saveDocument } from "./documents.js";
import type { Store } from "./index.js";
import type { Owners } from "./tables.js";

/** No JSON begins with it. */
const REFERENCE = "@";

/** The store, and the workers that turn large content into JSON and back. */
export interface StoreAccess extends Scope {
  spool: Spool;
  store: Store;
  engine: Engine;
}

/** The text for a column. Unless it is a job's, the transaction that writes the column must `claim` it. */
export async function storeJson(store: Store, json: string, jobId?: string): Promise<string> {
  if (!isSpooled(json)) return json;
  return (
    REFERENCE +
    (await saveDocument(store, contentOf(json), jobId ? { role: "text", job_id: jobId } : { role: "unclaimed" }))
  );
}

export function isReference(text: string): boolean {
  return text.startsWith(REFERENCE);
}

export async function claim<Tables>(db: Kysely<Tables>, text: string, owner: keyof Owners, id: string): Promise<void> {
  if (!isReference(text)) return;
  const document = text.slice(REFERENCE.length);
  const update = sql`update document_owners set role = 'text', ${sql.ref(owner)} = ${id} where certificate_id = ${document}`;
  if (!(await update.execute(db)).numAffectedRows) throw new Error("the text expired before it had an owner");
}

/** Neither database reads the text for this. */
export function lengthOf(column: string): AliasedRawBuilder<number, "bytes"> {
  return sql<number>`octet_length(${sql.ref(column)})`.as("bytes");
}

/** Makes room for a column before it is read: a store of format 1 has long texts in them. Null once it is deleted. */
export async function readJson<Value>(
  access: StoreAccess,
  bytes: number,
  read: () => Promise<string | null | undefined>,
): Promise<Value | null> {
  await access.spool.reserve({ values: 0, bytes }, "stored");
  const text = await read();
  return text ? parseStored<Value>(access, text) : null;
}

export async function parseStored<Value>(access: StoreAccess, text: string): Promise<Value | null> {
  const { store, engine, spool } = access;
  if (!isReference(text)) return engine.parseJson(text, access);
  const document = await findDocument(store, text.slice(REFERENCE.length));
  if (!document) return null;
  const writer = spool.newWriter("text");
  for await (const piece of document.pieces()) await writer.append(piece);
  return engine.parseJson(writer.standIn(), access);
}

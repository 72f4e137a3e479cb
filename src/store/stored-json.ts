// The JSON texts of the store: saved objects, and the requests and results of jobs. A long one is kept as a document,
// and its column only refers to it, so that no statement holds the database for long.
import { type AliasedRawBuilder, type Kysely, sql } from "kysely";
import type { Scope } from "../runtime/engine.js";
import { contentOf, PIECE_BYTES, textOf } from "./content.js";
import { type DocumentStore, findDocument, saveDocument } from "./documents.js";
import type { Owners } from "./tables.js";

/** About what a value takes in these texts. */
const BYTES_PER_VALUE = 16;
/** No JSON begins with it. */
const REFERENCE = "@";

/** The store, for one request or job. */
export interface StoreAccess extends Pick<Scope, "admit"> {
  store: DocumentStore;
}

/** The text for a column. Unless it is a job's, the transaction that writes the column must `claim` it. */
export async function storeJson(store: DocumentStore, value: object, jobId?: string): Promise<string> {
  const json = JSON.stringify(value);
  if (json.length <= PIECE_BYTES) return json;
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

export function admitJson({ admit }: StoreAccess, bytes: number): void {
  admit?.({ values: bytes / BYTES_PER_VALUE, bytes });
}

/** A column is admitted before it is read: a store of format 1 has long texts in them. Null once it is deleted. */
export async function readJson<Value>(
  access: StoreAccess,
  bytes: number,
  read: () => Promise<string | null | undefined>,
): Promise<Value | null> {
  admitJson(access, bytes);
  const text = await read();
  return text ? parseStored<Value>(access, text) : null;
}

export async function parseStored<Value>(access: StoreAccess, text: string): Promise<Value | null> {
  if (!isReference(text)) return JSON.parse(text);
  const document = await findDocument(access.store, text.slice(REFERENCE.length));
  if (!document) return null;
  admitJson(access, document.bytes);
  return JSON.parse(await textOf(document));
}

// Certificates, downloads and long texts. They are written and read a piece at a time, so that their size does not
// matter.
import { randomUUID } from "node:crypto";
import type { Insertable, SelectQueryBuilder } from "kysely";
import { CertomataError } from "../model/errors.js";
import { fullDisk } from "../runtime/disk.js";
import type { Content } from "./content.js";
import { guarded } from "./guarded.js";
import { isId } from "./ids.js";
import type { Database, Tables } from "./tables.js";

const PIECES_DELETED_AT_ONCE = 32;

/** What documents need of the store. */
export interface DocumentStore {
  db: Database;
  retention: { discard(id: string): void };
  /** Infinity for a database on another machine. */
  freeBytes(): Promise<number>;
}

export type Owner = Omit<Insertable<Tables["document_owners"]>, "certificate_id">;

/** The documents whose owner has been deleted. They are out of sight at once, and removed soon after. */
export function orphans(db: Database): SelectQueryBuilder<Tables, "document_owners", { id: string }> {
  return db
    .selectFrom("document_owners")
    .select("certificate_id as id")
    .where("role", "in", ["certificate", "text"])
    .where((is) => is.and({ job_id: null, automaton_id: null, sample_id: null }));
}

export interface StoredDocument extends Content {
  fileName: string | null;
}

/** A few pieces at a time, so that no statement holds the database for long. */
export async function deleteDocument(db: Database, id: string): Promise<void> {
  await db.updateTable("certificates").set({ bytes: null, created_at: 0 }).where("id", "=", id).execute();
  const pieces = db.deleteFrom("certificate_pieces").where("certificate_id", "=", id);
  for (let end = PIECES_DELETED_AT_ONCE; ; end += PIECES_DELETED_AT_ONCE) {
    if ((await pieces.where("position", "<", end).executeTakeFirstOrThrow()).numDeletedRows === 0n) break;
    await new Promise(setImmediate);
  }
  await db.deleteFrom("certificates").where("id", "=", id).execute();
}

export async function createDocument(db: Database, id: string, owner?: Owner, bytes?: number): Promise<void> {
  await db.insertInto("certificates").values({ id, created_at: Date.now(), bytes }).execute();
  if (owner)
    await db
      .insertInto("document_owners")
      .values({ ...owner, certificate_id: id })
      .execute();
}

export async function fillDocument(db: Database, id: string, { pieces, bytes }: Content): Promise<void> {
  let position = 0;
  for await (const content of pieces()) {
    await db.insertInto("certificate_pieces").values({ certificate_id: id, position: position++, content }).execute();
    await new Promise(setImmediate);
  }
  const whole = db.updateTable("certificates").set({ bytes, created_at: Date.now() });
  await whole.where("id", "=", id).where("created_at", ">", 0).returning("id").executeTakeFirstOrThrow();
}

/** No transaction, which would hold up other writers: a document shows only once it is whole. */
export async function saveDocument(store: DocumentStore, content: Content, owner?: Owner): Promise<string> {
  // SQLite needs room even to delete, so it must not fill the disk with half a document.
  if (content.bytes > (await guarded(store.freeBytes()))) throw fullDisk("the store");
  const id = randomUUID();
  try {
    await guarded(createDocument(store.db, id, owner));
    await guarded(fillDocument(store.db, id, content));
    return id;
  } catch (error) {
    store.retention.discard(id);
    throw error;
  }
}

async function* piecesOf({ db }: DocumentStore, id: string, bytes: number): AsyncIterable<Buffer> {
  const pieces = db.selectFrom("certificate_pieces").select("content").where("certificate_id", "=", id);
  for (let position = 0, read = 0; read < bytes; position++) {
    const row = await guarded(pieces.where("position", "=", position).executeTakeFirst());
    if (!row) throw new CertomataError("NOT_FOUND", "the document was deleted while it was read");
    read += row.content.byteLength;
    yield Buffer.from(row.content);
    await new Promise(setImmediate);
  }
}

export async function findDocument(store: DocumentStore, id: string): Promise<StoredDocument | null> {
  if (!isId(id)) return null;
  const row = await guarded(
    store.db
      .selectFrom("certificates")
      .leftJoin("document_owners", "certificate_id", "id")
      .select(["bytes", "file_name"])
      .where("id", "=", id)
      .where("id", "not in", orphans(store.db).where("certificate_id", "=", id))
      .executeTakeFirst(),
  );
  if (!row || row.bytes === null) return null;
  return { bytes: row.bytes, fileName: row.file_name, pieces: () => piecesOf(store, id, Number(row.bytes)) };
}

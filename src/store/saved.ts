// Saved automata and samples. They never change, and only a user deletes them.

import { randomUUID } from "node:crypto";
import { badInput } from "../model/errors.js";
import { guarded } from "./guarded.js";
import { isId } from "./ids.js";
import type { Store } from "./index.js";
import { type Page, pageOf } from "./page.js";
import { claim, isReference, lengthOf, readJson, type StoreAccess, storeJson } from "./stored-json.js";
import type { Database, Owners } from "./tables.js";

export type Collection = "automata" | "samples";

export interface Label {
  id: string;
  name: string | null;
  createdAt: Date;
}

export const LARGEST_PAGE = 1000;
export const DEFAULT_PAGE = 50;
const LONGEST_NAME = 1000;
const OWNER_COLUMNS: Record<Collection, keyof Owners> = { automata: "automaton_id", samples: "sample_id" };

function labelOf(row: { id: string; name: string; created_at: number }): Label {
  return { id: row.id, name: JSON.parse(row.name), createdAt: new Date(row.created_at) };
}

export async function save<Content extends object>(
  access: StoreAccess,
  collection: Collection,
  content: Content,
  name: string | null,
): Promise<Content & Label> {
  if (name && name.length > LONGEST_NAME) throw badInput(`has over ${LONGEST_NAME} characters`, { field: "name" });
  const row = {
    id: randomUUID(),
    name: JSON.stringify(name),
    created_at: Date.now(),
    content: await storeJson(access.store, content),
  };
  const insert = async (db: Database): Promise<void> => {
    await db.insertInto(collection).values(row).execute();
    await claim(db, row.content, OWNER_COLUMNS[collection], row.id);
  };
  const { db } = access.store;
  await guarded(isReference(row.content) ? db.transaction().execute(insert) : insert(db));
  return { ...content, ...labelOf(row) };
}

export async function find<Content>(
  access: StoreAccess,
  collection: Collection,
  id: string,
): Promise<(Content & Label) | null> {
  if (!isId(id)) return null;
  const saved = access.store.db.selectFrom(collection).where("id", "=", id);
  const row = await guarded(saved.select(["id", "name", "created_at", lengthOf("content")]).executeTakeFirst());
  if (!row) return null;
  const read = async (): Promise<string | undefined> =>
    (await guarded(saved.select("content").executeTakeFirst()))?.content;
  const content = await readJson<Content>(access, row.bytes, read);
  return content && { ...content, ...labelOf(row) };
}

export async function remove({ db, retention }: Store, collection: Collection, id: string): Promise<boolean> {
  if (!isId(id)) return false;
  const { numDeletedRows } = await guarded(db.deleteFrom(collection).where("id", "=", id).executeTakeFirstOrThrow());
  if (numDeletedRows > 0) retention.deleteOrphans();
  return numDeletedRows > 0;
}

export async function list(
  { db }: Store,
  collection: Collection,
  first: number,
  after: string | null,
): Promise<Page<Label>> {
  const newest = db.selectFrom(collection).select(["position", "id", "name", "created_at"]).orderBy("position", "desc");
  const { nodes, pageInfo } = await pageOf({ first, after, most: LARGEST_PAGE }, (count, before) =>
    guarded((before === undefined ? newest : newest.where("position", "<", before)).limit(count).execute()),
  );
  return { nodes: nodes.map(labelOf), pageInfo };
}

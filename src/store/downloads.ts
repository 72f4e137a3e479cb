// What plain queries put on disk: downloads, certificates too large to inline, and uploads. They share one limit. A
// request holds its own until it ends; after that its files stay until newer ones need the room.
import { createHash, randomBytes } from "node:crypto";
import { type SelectQueryBuilder, sql } from "kysely";
import { CertomataError, limitExceeded } from "../model/errors.js";
import { fullDisk } from "../runtime/disk.js";
import { MB } from "../runtime/pool/protocol.js";
import type { Content } from "./content.js";
import { createDocument, type DocumentStore, deleteDocument, fillDocument } from "./documents.js";
import { guarded } from "./guarded.js";
import type { Database, Dialect, Tables } from "./tables.js";

/** Each new one adds up the sizes of all. */
const MAX_DOWNLOADS = 10_000;
/** One that has been pending for so long has lost its process. */
const ABANDONED_MILLISECONDS = 600_000;
const MAX_UNCOMPACTED_BYTES = 64 * MB;
/** An id is a digest and a random tail, so that a file that is written again is not the one that is being deleted. */
const DIGEST_LENGTH = 28;
const TAIL_BYTES = 4;

interface Amount {
  bytes: number;
  count: number;
}

interface Held {
  digests: Set<string>;
  uploadBytes: number;
}

/** What downloads need of the store. */
export interface DownloadStore extends DocumentStore {
  dialect: Dialect;
  log: { warn(fields: object, message: string): void };
  /** Gives the room of deleted rows back. */
  compact(): Promise<void>;
}

function stored(db: Database): SelectQueryBuilder<Tables, "certificates" | "document_owners", object> {
  return db
    .selectFrom("document_owners")
    .innerJoin("certificates", "certificate_id", "id")
    .where("job_id", "is", null)
    .where("role", "in", ["download", "query-certificate", "pending"]);
}

async function usage(db: Database): Promise<Amount & { writtenBytes: number }> {
  const { count, bytes, written } = await stored(db)
    .select([
      sql`count(*)`.as("count"),
      sql`sum(bytes)`.as("bytes"),
      sql`sum(bytes) filter (where role <> 'pending')`.as("written"),
    ])
    .executeTakeFirstOrThrow();
  return { count: Number(count), bytes: Number(bytes), writtenBytes: Number(written) };
}

async function digestOfFile(content: Content, fileName: string | null): Promise<string> {
  const hash = createHash("sha256").update(JSON.stringify(fileName));
  for await (const piece of content.pieces()) {
    hash.update(piece);
    await new Promise(setImmediate);
  }
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}

function isSome({ bytes, count }: Amount): boolean {
  return bytes > 0 || count > 0;
}

export class Downloads {
  /** By the signal that aborts when the request ends. */
  private readonly held = new Map<AbortSignal, Held>();
  private readonly saving = new Map<string, Promise<unknown>>();
  private lastTurn: Promise<unknown> = Promise.resolve();
  private uploadBytes = 0;
  /** As last seen, so that an upload need not ask the database. */
  private storedBytes = 0;
  private uncompactedBytes = 0;
  private readonly maxBytes: number;

  constructor(
    private readonly store: DownloadStore,
    private readonly maxMb: number,
  ) {
    this.maxBytes = maxMb * MB;
  }

  /** Gives the id of the file, or of an equal one. A file without a name is the certificate of a query. */
  async save(content: Content, fileName: string | null, request?: AbortSignal): Promise<string> {
    if (content.bytes > this.maxBytes) throw this.tooLarge(fileName ?? "the certificate", content.bytes);
    const digest = await digestOfFile(content, fileName);
    if (request) this.heldBy(request).digests.add(digest);
    while (this.saving.has(digest)) await this.saving.get(digest)?.catch(() => {});
    const saving = guarded(this.findOrWrite(digest, content, fileName)).finally(() => this.saving.delete(digest));
    this.saving.set(digest, saving);
    return saving;
  }

  /** To be awaited before more of a request is written to the scratch folder. */
  async reserveUpload(bytes: number, request: AbortSignal): Promise<void> {
    const held = this.heldBy(request);
    if (held.uploadBytes + bytes > this.maxBytes) throw this.tooLarge("the upload");
    if (this.uploadBytes + bytes > this.maxBytes) throw this.taken("the upload");
    held.uploadBytes += bytes;
    this.uploadBytes += bytes;
    if (this.uploadBytes + this.storedBytes <= this.maxBytes) return;
    // Queries are answered while the store is away.
    const fits = await this.inTurn(() => this.evictExcess()).catch(() => true);
    if (!fits) throw this.taken("the upload");
    await this.compactIfDue();
  }

  /** For a limit that was lowered; or, with a `limit` of 0, for a disk that is full. */
  async trim(limit?: number): Promise<void> {
    await guarded(this.inTurn(() => this.evictExcess(limit)));
    this.uncompactedBytes = 0;
    await guarded(this.store.compact());
  }

  private async findOrWrite(digest: string, content: Content, fileName: string | null): Promise<string> {
    const { db, retention } = this.store;
    const equal = await this.inTurn(() => this.renew(digest));
    if (equal) return equal;
    const id = digest + randomBytes(TAIL_BYTES).toString("hex");
    try {
      await this.inTurn(() => this.reserve(id, content.bytes, fileName));
      await fillDocument(db, id, content);
      const role = fileName === null ? "query-certificate" : "download";
      await db.updateTable("document_owners").set({ role }).where("certificate_id", "=", id).execute();
    } catch (error) {
      if (!(error instanceof CertomataError)) retention.discard(id);
      throw error;
    }
    // Only now, since the new file has filled most of what was freed.
    await this.compactIfDue();
    return id;
  }

  /** Makes the file with this digest the newest, if there is one. */
  private async renew(digest: string): Promise<string | undefined> {
    const { db } = this.store;
    const equal = stored(db)
      .select("id")
      .where((is) => is.between("id", digest, digest + "ff".repeat(TAIL_BYTES)))
      .where("role", "<>", "pending");
    const whole = db.updateTable("certificates").where("id", "in", equal).where("bytes", "is not", null);
    return (await whole.set({ created_at: Date.now() }).returning("id").executeTakeFirst())?.id;
  }

  /** A pending row claims the room before it is written, under a lock that all processes share. */
  private async reserve(id: string, bytes: number, fileName: string | null): Promise<void> {
    const { db, dialect } = this.store;
    for (;;) {
      const limit = await this.limitOnDisk();
      if (bytes > limit) throw fullDisk("the store");
      const excess = await db.transaction().execute(async (locked) => {
        if (dialect === "postgres")
          await sql`select pg_advisory_xact_lock(hashtext('certomata downloads'))`.execute(locked);
        const excess = this.excess(await usage(locked), { bytes, count: 1 }, limit);
        if (isSome(excess)) return excess;
        this.storedBytes += bytes;
        await createDocument(locked, id, { role: "pending", file_name: fileName }, bytes);
        return undefined;
      });
      if (!excess) return;
      const { files, areEnough } = await this.oldest(excess);
      if (!areEnough) throw this.taken(fileName ?? "the certificate");
      await this.evict(files);
    }
  }

  /** Whether the rest is within the limit. */
  private async evictExcess(givenLimit?: number): Promise<boolean> {
    const limit = givenLimit ?? (await this.limitOnDisk());
    const excess = this.excess(await usage(this.store.db), { bytes: 0, count: 0 }, limit);
    // What arrives from now on has a turn of its own.
    const { uploadBytes } = this;
    await this.evict((await this.oldest(excess)).files);
    return uploadBytes + this.storedBytes <= this.maxBytes;
  }

  /** Half of the room that they could take, so that a small disk keeps some for jobs, saves and the scratch folder. */
  private async limitOnDisk(): Promise<number> {
    const free = await this.store.freeBytes();
    return free / 2 >= this.maxBytes ? Infinity : (free + (await usage(this.store.db)).writtenBytes) / 2;
  }

  private excess(used: Amount, added: Amount, limitOnDisk: number): Amount {
    this.storedBytes = used.bytes;
    const limit = Math.min(this.maxBytes - this.uploadBytes, limitOnDisk);
    return { bytes: used.bytes + added.bytes - limit, count: used.count + added.count - MAX_DOWNLOADS };
  }

  /** The oldest files that nobody holds, as many as make up the amount. */
  private async oldest(wanted: Amount): Promise<{ files: { id: string; bytes: number }[]; areEnough: boolean }> {
    const held = new Set([...this.held.values()].flatMap(({ digests }) => [...digests]));
    const byAge = stored(this.store.db)
      .select(["id", "bytes"])
      .where((is) => is("role", "<>", "pending").or("created_at", "<", Date.now() - ABANDONED_MILLISECONDS))
      .orderBy("created_at");
    for (let count = 64; ; count *= 4) {
      const rows = await byAge.limit(count).execute();
      const missing = { ...wanted };
      const files = [];
      for (const { id, bytes } of rows) {
        if (!isSome(missing)) break;
        if (held.has(id.slice(0, DIGEST_LENGTH))) continue;
        files.push({ id, bytes: bytes ?? 0 });
        missing.bytes -= bytes ?? 0;
        missing.count--;
      }
      if (!isSome(missing) || rows.length < count) return { files, areEnough: !isSome(missing) };
    }
  }

  private async evict(files: { id: string; bytes: number }[]): Promise<void> {
    for (const { id, bytes } of files) {
      await deleteDocument(this.store.db, id);
      this.storedBytes -= bytes;
      this.uncompactedBytes += bytes;
    }
  }

  private async compactIfDue(): Promise<void> {
    if (this.uncompactedBytes < Math.min(this.maxBytes / 4, MAX_UNCOMPACTED_BYTES)) return;
    this.uncompactedBytes = 0;
    await this.store.compact().catch((err) => this.store.log.warn({ err }, "the store could not be compacted"));
  }

  private heldBy(request: AbortSignal): Held {
    request.throwIfAborted();
    const known = this.held.get(request);
    if (known) return known;
    const held = { digests: new Set<string>(), uploadBytes: 0 };
    this.held.set(request, held);
    request.addEventListener("abort", () => {
      this.held.delete(request);
      this.uploadBytes -= held.uploadBytes;
    });
    return held;
  }

  /** One at a time, so that no room is given away twice. */
  private inTurn<Value>(step: () => Promise<Value>): Promise<Value> {
    const turn = this.lastTurn.then(step);
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  private tooLarge(what: string, bytes?: number): CertomataError {
    const size = bytes ? `, of ${Math.ceil((10 * bytes) / MB) / 10} MB,` : "";
    return limitExceeded(`${what}${size} is larger than the limit of ${this.maxMb} MB (maxDownloadsMb)`);
  }

  private taken(what: string): CertomataError {
    const cause = `the files of running requests, this one included, fill the room of up to ${this.maxMb} MB (maxDownloadsMb)`;
    return limitExceeded(`${what} does not fit: ${cause}. Ask for less at once, or try again later`);
  }
}

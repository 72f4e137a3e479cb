// The server's own process handles only small values, so that it always answers. Work that is large, or turns out so,
// is done whole in a worker, with the same code and under the worker's memory limit. The server then only moves bytes:
// a long body to a file, and the worker's answer from a file.
import { appendFile, rm, stat } from "node:fs/promises";
import type { Access } from "../../jobs/access.js";
import { perform, type Work, type WorkListeners } from "../../jobs/work.js";
import { fullDisk, meansFullDisk } from "../../runtime/disk.js";
import type { Engine } from "../../runtime/engine.js";
import { MB } from "../../runtime/pool/protocol.js";
import { exceeds, MAX_IN_SERVER, type Size, TooLarge } from "../../runtime/pool/size.js";
import { type Content, contentOfFile } from "../../store/content.js";
import { countSolve } from "../metrics.js";
import type { Service } from "../service.js";
import { adviceFor } from "./advice.js";
import type { Body, News, Order, Request } from "./orders.js";

/** A longer body is not parsed by the server. */
export const MAX_SHORT_BODY = MB;
const WORKER = new URL("worker.js", import.meta.url);

function inWorker(
  engine: Engine,
  order: Order,
  signal: AbortSignal | undefined,
  listen: (news: News) => void,
): Promise<unknown> {
  const onMessage = (news: News): void => {
    if (news.kind === "log") process.stderr.write(news.line);
    else if (news.kind === "solve") countSolve(news.record);
    else listen(news);
  };
  return engine.callInWorker(WORKER, order, { signal, onMessage }, adviceFor());
}

/**
 * Whether a copy in another process is as good. That holds for the value of every mutation, but not for a typed result.
 */
function isPlainData(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "function";
  if (value instanceof Date || value instanceof Uint8Array) return true;
  const isPlain = [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain && Object.values(value).every(isPlainData);
}

/** The way of one request to a worker and back. Its files are removed when it has `ended`. */
export class Handover {
  private readonly files: string[] = [];

  constructor(
    private readonly service: Service,
    private readonly ended: AbortSignal,
  ) {
    ended.addEventListener("abort", () => this.removeFiles());
  }

  async receive(pieces: AsyncIterable<string> | Iterable<string>): Promise<Body> {
    let text = "";
    let file: string | undefined;
    for await (const piece of pieces) {
      text += piece;
      if (text.length <= MAX_SHORT_BODY) continue;
      file ??= this.newFile();
      await this.append(file, text);
      text = "";
    }
    if (file === undefined) return { text };
    await this.append(file, text);
    return { file };
  }

  /** `head` is what the worker says about its answer. */
  async answer<Head>(request: Request, onOperation?: (id: string) => void): Promise<{ head: Head; content: Content }> {
    const { engine, configuration, jobs, log } = this.service;
    const rootValues = new Map([...(request.rootValues ?? [])].filter(([, value]) => isPlainData(value)));
    const answerFile = this.newFile();
    const order = { ...request, rootValues, answerFile, configuration, logFields: log.bindings() };
    try {
      const head = await inWorker(engine, order, this.ended, (news) => {
        if (news.kind === "submitted") jobs.enqueue(news.jobIds);
        if (news.kind === "operation") onOperation?.(news.id);
      });
      return { head: head as Head, content: contentOfFile(answerFile, (await stat(answerFile)).size) };
    } finally {
      if (this.ended.aborted) this.removeFiles();
    }
  }

  private newFile(): string {
    const file = this.service.engine.scratch.newPath();
    this.files.push(file);
    return file;
  }

  private async append(file: string, text: string): Promise<void> {
    await this.service.store.downloads.reserveUpload(Buffer.byteLength(text), this.ended);
    await appendFile(file, text, { mode: 0o600 }).catch((error) => {
      throw meansFullDisk(error) ? fullDisk("a long request in the scratch folder") : error;
    });
    if (this.ended.aborted) this.removeFiles();
  }

  /** What stays behind is swept once this process has ended. */
  private removeFiles(): void {
    for (const file of this.files) rm(file, { force: true }).catch(() => {});
  }
}

function admitAlone(size: Size): void {
  if (exceeds(size, MAX_IN_SERVER)) throw new TooLarge();
}

/** A job that turns out large goes on in a worker, from its last checkpoint. */
export async function performAnySize(work: Work, access: Access, listeners: WorkListeners = {}): Promise<string> {
  let { checkpoint } = work;
  const onCheckpoint: WorkListeners["onCheckpoint"] = (latest): void => {
    checkpoint = latest;
    listeners.onCheckpoint?.(latest);
  };
  try {
    return await perform(work, { ...access, admit: admitAlone }, { ...listeners, onCheckpoint });
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
  }
  const { engine, signal } = access;
  const order = { kind: "job", work: { ...work, checkpoint }, configuration: engine.configuration } as const;
  const result = await inWorker(engine, order, signal, (news) => {
    if (news.kind === "progress") listeners.onProgress?.(news.bounds);
    if (news.kind === "checkpoint") onCheckpoint(news.checkpoint);
  });
  return result as string;
}

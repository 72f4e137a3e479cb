import { closeSync, fstatSync, ftruncateSync, mkdirSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Budget, LimitReached } from "../../src/logic/budget.js";

const LARGEST_READ = 2 ** 31 - 1;
const PROBE_BYTES = 1 << 16;

/** A temporary file. If this process is killed, the file goes with the worker's folder. */
export class ScratchFile {
  readonly path = join(tmpdir(), `certomata-${crypto.randomUUID()}`);
  readonly descriptor: number;

  constructor() {
    // A worker that started on a full disk has no folder yet.
    mkdirSync(tmpdir(), { recursive: true, mode: 0o700 });
    this.descriptor = openSync(this.path, "wx+", 0o600);
  }

  get size(): number {
    return fstatSync(this.descriptor).size;
  }

  /** The file's own position stays at the start, where a program will begin to read. */
  fill(pieces: Iterable<string | Uint8Array>, budget: Budget): void {
    let position = 0;
    for (const piece of pieces) {
      budget.check();
      const bytes = typeof piece === "string" ? Buffer.from(piece, "latin1") : piece;
      for (let done = 0; done < bytes.length; ) {
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
      }
      position += bytes.length;
    }
  }

  /** A program may not notice that its writes failed. Returns the system's error if the file cannot grow. */
  failureToGrow(): unknown {
    const { size } = this;
    try {
      for (let done = 0; done < PROBE_BYTES; )
        done += writeSync(this.descriptor, new Uint8Array(PROBE_BYTES), 0, PROBE_BYTES, size + done);
      return undefined;
    } catch (error) {
      return error;
    } finally {
      ftruncateSync(this.descriptor, size);
    }
  }

  read(budget: Budget): Uint8Array {
    const { size } = this;
    if (size > LARGEST_READ) throw new LimitReached("MEMORY");
    budget.reserve(size);
    const bytes = new Uint8Array(size);
    let done = 0;
    for (let count = 1; count > 0 && done < size; done += count) {
      count = readSync(this.descriptor, bytes, done, size - done, done);
    }
    return bytes.subarray(0, done);
  }

  close(): void {
    closeSync(this.descriptor);
    rmSync(this.path, { force: true });
  }
}

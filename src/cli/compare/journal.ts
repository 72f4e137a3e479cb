// Finished runs, one JSON line each, so that a comparison goes on where it was interrupted.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { fileError } from "../io/files.js";
import type { Measurement } from "./runs.js";

const HEADER = '{"format":"certomata-comparison-journal","version":1}';

export function digestOf(value: unknown): string {
  const hash = createHash("sha256");
  const add = (part: unknown): void => {
    if (part instanceof Uint8Array) hash.update(`${part.length}:`).update(part);
    else if (part === null || typeof part !== "object") hash.update(`${JSON.stringify(part)};`);
    else {
      const fields = Object.entries(part).filter(([, field]) => field !== undefined);
      hash.update(`{${fields.length}:`);
      for (const field of fields.sort(([a], [b]) => (a < b ? -1 : 1)).flat()) add(field);
    }
  };
  add(value);
  return hash.digest("hex");
}

/** A line that was torn or changed is passed over, and its run is made again. */
function entryOf(line: string): [string, Measurement][] {
  try {
    const { key, run, checksum } = JSON.parse(line);
    return checksum === digestOf([key, run]) ? [[key, run]] : [];
  } catch {
    return [];
  }
}

export class Journal {
  readonly earlier: Map<string, Measurement>;

  constructor(private readonly file: string) {
    try {
      mkdirSync(dirname(file), { recursive: true });
      if (existsSync(file) && !statSync(file).isFile()) throw new Error("it is not a file");
      const [first, ...lines] = (existsSync(file) ? readFileSync(file, "utf8") : "").split("\n");
      const isTornHeader = lines.length === 0 && HEADER.startsWith(first);
      if (!isTornHeader && first.trim() !== HEADER) throw new Error("it holds something else");
      appendFileSync(file, isTornHeader ? HEADER.slice(first.length) : "");
      this.earlier = new Map(lines.flatMap(entryOf));
    } catch (error) {
      throw fileError("keep the journal in", file, error);
    }
  }

  /** The line break comes first, and so ends a torn line too. */
  add(key: string, run: Measurement): void {
    try {
      appendFileSync(this.file, `\n${JSON.stringify({ key, run, checksum: digestOf([key, run]) })}`);
    } catch (error) {
      throw fileError("write", this.file, error);
    }
  }
}

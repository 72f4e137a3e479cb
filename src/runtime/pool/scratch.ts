// The files and folders of an engine and its workers. Each is named after the process that owns it, so that whoever
// uses the folder next can remove what a killed process left. A process id means nothing in another container, so
// owners also touch their entries, and one that has not been touched for long has no owner.
import { createHash, randomBytes } from "node:crypto";
import { accessSync, constants, mkdirSync, readlinkSync } from "node:fs";
import { lstat, lutimes, readdir, rm } from "node:fs/promises";
import { hostname, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { clearInterval, dateNow, setInterval } from "../../logic/real-time.js";
import { badInput } from "../../model/errors.js";

const SWEEP_MS = 60_000;
const ABANDONED_MS = 10 * SWEEP_MS;
const OWNED = /^certomata-([0-9a-f]{8})-(\d+)-([0-9a-z]+)-[0-9a-f]{12}/;
/** Those of earlier releases. In the system's folder, such a name could be anybody's. */
const UNOWNED = /^certomata-(\w{6}|[0-9a-f-]{36}\.json)$/;

/** Names the processes among which a process id is unique. */
function idSpace(): string {
  let namespace = "";
  try {
    namespace = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has namespaces.
  }
  return createHash("sha256").update(`${hostname()} ${namespace}`).digest("hex").slice(0, 8);
}

const ID_SPACE = idSpace();
/** A restarted container gives its server the same id again, so the start time tells the two apart. */
const STARTED = Math.round(performance.timeOrigin).toString(36);
const PREFIX = `certomata-${ID_SPACE}-${process.pid}-${STARTED}-`;

function hasEnded(pid: number): boolean {
  try {
    return pid === process.pid || !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

function ownFolder(data: string): string {
  const folder = resolve(data, "scratch");
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw badInput(`cannot use the data folder: ${(error as Error).message}`, { field: data });
  }
  return folder;
}

export class Scratch {
  readonly folder: string;
  private readonly timer = setInterval(() => this.sweep(), SWEEP_MS).unref();

  constructor(private readonly data: string | null) {
    this.folder = data === null ? tmpdir() : ownFolder(data);
  }

  /** A path that nothing else uses. The caller removes what is written there. */
  newPath(): string {
    return join(this.folder, PREFIX + randomBytes(6).toString("hex"));
  }

  /** Never fails: what cannot be removed now is tried again later. */
  async sweep(): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => [])) {
      if (name.startsWith("certomata-")) await this.tend(name).catch(() => {});
    }
  }

  close(): void {
    clearInterval(this.timer);
  }

  private async tend(name: string): Promise<void> {
    const path = join(this.folder, name);
    if (name.startsWith(PREFIX)) return lutimes(path, dateNow() / 1000, dateNow() / 1000);
    const [, space, pid] = OWNED.exec(name) ?? [];
    const isAbandoned = space
      ? (space === ID_SPACE && hasEnded(Number(pid))) || dateNow() - (await lstat(path)).mtimeMs > ABANDONED_MS
      : this.data !== null && UNOWNED.test(name);
    if (isAbandoned) await rm(path, { recursive: true, force: true });
  }
}

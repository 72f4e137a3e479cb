// The queue of a single server. It is rebuilt from the store at each start.
import Sqlite from "libsql";
import { CertomataError } from "../model/errors.js";
import { privateFile } from "../store/private-file.js";
import type { Handler, JobQueue } from "./queue.js";

/** The system frees the lock when its process dies. So its holder knows that no job runs elsewhere. */
function lockFolder(data: string): () => void {
  const lock = new Sqlite(privateFile(data, "jobs.lock"));
  try {
    // A journal file would need room on the disk, and a server must start on a full one to free it.
    lock.exec("pragma busy_timeout = 500; pragma journal_mode = memory; begin exclusive");
  } catch (error) {
    lock.close();
    if ((error as { code?: string }).code !== "SQLITE_BUSY") throw error;
    const advice = "give each its own data folder, or share a PostgreSQL database";
    throw new CertomataError("STORE_UNAVAILABLE", `another server is using ${data}: ${advice}`);
  }
  return (): void => {
    lock.exec("rollback");
    lock.close();
  };
}

export function openLocalQueue(data: string, slots: number, handle: Handler): JobQueue {
  const unlock = lockFolder(data);
  const waiting = new Set<string>();
  const active = new Set<string>();
  let paused = false;
  const deliver = (): void => {
    for (const id of waiting) {
      if (paused || active.size >= slots) return;
      waiting.delete(id);
      active.add(id);
      handle(id).then(() => {
        active.delete(id);
        deliver();
      });
    }
  };
  return {
    async add(ids): Promise<void> {
      for (const id of ids) if (slots > 0 && !active.has(id)) waiting.add(id);
      deliver();
    },
    async ping(): Promise<void> {},
    pause(): void {
      paused = true;
    },
    close: async (): Promise<void> => unlock(),
  };
}

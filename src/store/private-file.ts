import { chmodSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

/** Makes sure that a SQLite file in the data folder exists and that only its owner can read it. Returns its path. */
export function privateFile(data: string, name: string): string {
  mkdirSync(data, { recursive: true, mode: 0o700 });
  const file = resolve(data, name);
  // Closing any descriptor of a file drops this process's locks on it, so one that exists is not opened.
  if (!existsSync(file)) writeFileSync(file, "", { flag: "a", mode: 0o600 });
  // SQLite gives new journals the mode of their database.
  for (const path of [file, `${file}-wal`, `${file}-shm`]) {
    try {
      chmodSync(path, 0o600);
    } catch {
      // It is not there, or another user shares it on purpose.
    }
  }
  return file;
}

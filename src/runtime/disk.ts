import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  lstatSync,
  openSync,
  promises,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { meansFullDisk } from "../logic/disk.js";
import { CertomataError } from "../model/errors.js";

export { meansFullDisk };

/** With less than this, the next write is likely to fail. */
const MIN_FREE_BYTES = 1 << 20;

export const CERTIFICATE_NOT_WRITTEN =
  "The certificate passed the checker, but could not be written: the disk is full.";

export function fullDisk(what: string): CertomataError {
  return new CertomataError("STORE_UNAVAILABLE", `the disk is full: there is no space for ${what}`);
}

/** Infinity where the file system does not tell. */
export async function freeBytes(folder: string): Promise<number> {
  const { bavail, bsize, blocks } = await promises.statfs(folder).catch(() => ({ bavail: 0, bsize: 0, blocks: 0 }));
  return blocks > 0 ? bavail * bsize : Infinity;
}

export async function diskIsFull(folder: string): Promise<boolean> {
  return (await freeBytes(folder)) < MIN_FREE_BYTES;
}

/** Where a file lies until it is whole. Whoever may kill its writer removes this. */
export function unfinishedName(file: string): string {
  return `${file}.unfinished`;
}

/**
 * The name under which to write a file: its own for a pipe, a device or a link, or in a folder that takes no new file.
 */
function nameToWrite(file: string): string {
  try {
    accessSync(dirname(file), constants.W_OK);
    return lstatSync(file, { throwIfNoEntry: false })?.isFile() === false ? file : unfinishedName(file);
  } catch {
    return file;
  }
}

/** Leaves the whole new file, or else what was there before. */
export function writeWhole(file: string, pieces: Iterable<string>): void {
  const name = nameToWrite(file);
  const descriptor = openSync(name, "w", statSync(file, { throwIfNoEntry: false })?.mode);
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
  } catch (error) {
    if (name !== file) rmSync(name, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
  if (name === file) return;
  try {
    renameSync(name, file);
  } catch {
    // A file that is mounted into a container can be written, but not replaced.
    copyFileSync(name, file);
    rmSync(name);
  }
}

import { accessSync, closeSync, constants, mkdirSync, openSync, realpathSync, statSync, unlinkSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { getSystemErrorMap } from "node:util";
import { badInput, CertomataError } from "../../model/errors.js";
import type { Result } from "../../model/results.js";
import { CERTIFICATE_NOT_WRITTEN, fullDisk, writeWhole } from "../../runtime/disk.js";
import { printWarnings } from "./terminal.js";

const STANDARD_INPUT = "-";

export function fileName(file: string): string {
  return file === STANDARD_INPUT ? "standard input" : file;
}

export function fileError(action: string, file: string, error: unknown): Error {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return badInput(`cannot ${action} ${fileName(file)}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    return await (file === STANDARD_INPUT ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    throw fileError("read", file, error);
  }
}

/** The file itself, to be read piece by piece; or the bytes of what can be read only once, such as a pipe. */
export async function fileOrBytes(file: string): Promise<{ file: string } | Uint8Array> {
  try {
    if (file === STANDARD_INPUT || !statSync(file).isFile()) return await readBytes(file);
    accessSync(file, constants.R_OK);
    return { file: realpathSync(file) };
  } catch (error) {
    throw error instanceof CertomataError ? error : fileError("read", file, error);
  }
}

export async function writeText(file: string, text: string | Generator<string>): Promise<void> {
  try {
    writeWhole(file, typeof text === "string" ? [text] : text);
  } catch (error) {
    throw fileError("write", file, error);
  }
}

/** A document that is too large for the result has been written to the file by the worker. */
export async function writeCertificate(file: string, { certificate, warnings }: Result): Promise<void> {
  if (!certificate) printWarnings([`${file} was not written, as there is no certificate`]);
  else if (certificate.document) await writeText(file, certificate.document);
  else if (warnings.includes(CERTIFICATE_NOT_WRITTEN)) throw fullDisk(file);
}

/** Fails now where writing would fail later, or would destroy an input. It leaves the file as it is. */
export function requireWritable(file: string, ...inputFiles: (string | undefined)[]): void {
  const inputs = inputFiles.filter((input) => input !== undefined).filter((input) => input !== STANDARD_INPUT);
  try {
    if (file === STANDARD_INPUT) throw new Error("name a file, or use --json");
    // A journal may not exist yet.
    if (inputs.some((input) => resolve(input) === resolve(file))) throw new Error("it is the input");
    const existing = statSync(file, { throwIfNoEntry: false });
    if (!existing) {
      closeSync(openSync(file, "wx"));
      unlinkSync(file);
      return;
    }
    if (existing.isDirectory()) throw new Error("it is a folder");
    for (const input of inputs.map((each) => statSync(each, { throwIfNoEntry: false })))
      if (existing.ino === input?.ino && existing.dev === input.dev) throw new Error("it is the input");
    accessSync(file, constants.W_OK);
  } catch (error) {
    throw fileError("write", file === STANDARD_INPUT ? "to -" : file, error);
  }
}

/** Makes the folder if it is missing. */
export function requireFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw fileError("write", folder, error);
  }
}

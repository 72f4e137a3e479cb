// Lets a layer above the runtime do work of its own in a worker.
import { CertomataError } from "../../model/errors.js";

export async function callModule(
  { url, input }: { url: string; input: unknown },
  { tell }: { tell?(message: unknown): void },
): Promise<unknown> {
  const { default: work } = await import(url);
  try {
    return await work(input, tell);
  } catch (error) {
    // The module loads beside the worker's bundle, with its own copy of the class.
    const { name, code, message, place } = error as CertomataError;
    throw name === "CertomataError" ? new CertomataError(code, message, place) : error;
  }
}

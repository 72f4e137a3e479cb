// The machine that a stored result is about. The release of store format 1 read some files otherwise than we do, so
// its requests no longer tell. Its certificates do: each states the machine as it was read.
import type { ResponsesInput } from "../model/conformance/shapes.js";
import { CertomataError } from "../model/errors.js";
import type { Result } from "../model/results.js";
import type { Content } from "../store/content.js";
import { findDocument } from "../store/documents.js";
import { admitJson, type StoreAccess } from "../store/stored-json.js";
import { CERTIFICATE_ROUTE } from "./solve-and-keep.js";

/** As that release wrote it. An output of -1 is none. */
interface Statement {
  states: string[];
  inputs: string[];
  outputs: string[];
  transitions: [from: number, input: number, output: number, to: number][];
  fromStates: number[];
}

/** It cannot occur in a name, whose quotes are escaped. */
const AFTER_STATEMENT = Buffer.from(',"claim":');

/** Stops before the proof, which may take gigabytes. */
async function readStatement(access: StoreAccess, certificate: Content): Promise<Statement> {
  const pieces: Uint8Array[] = [];
  for await (const piece of certificate.pieces()) {
    admitJson(access, piece.length);
    pieces.push(piece);
    if (Buffer.concat(pieces.slice(-2)).includes(AFTER_STATEMENT)) break;
  }
  const start = Buffer.concat(pieces);
  return JSON.parse(`${start.subarray(0, start.indexOf(AFTER_STATEMENT))}}`).problem;
}

export async function certifiedMachine(access: StoreAccess, { certificate }: Result): Promise<ResponsesInput> {
  const { url } = (certificate ?? {}) as { url?: string };
  const document = url && (await findDocument(access.store, url.slice(CERTIFICATE_ROUTE.length)));
  if (!document) {
    const cause =
      "this result was made under an earlier reading of files, and the certificate with its machine is gone";
    throw new CertomataError("NOT_FOUND", `${cause}: submit the job again`);
  }
  const statement = await readStatement(access, document);
  const { states, inputs, outputs } = statement;
  const transitions = statement.transitions.map(([from, input, output, to]) => ({
    from: states[from],
    input: inputs[input],
    output: outputs[output] ?? null,
    to: states[to],
  }));
  const fromStates = statement.fromStates.map((state) => states[state]);
  return { automaton: { definition: { states, inputs, transitions } }, fromStates };
}

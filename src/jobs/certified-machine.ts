// The machine that a stored result is about. The release of store format 1 read some files otherwise than we do, so
// its requests no longer tell. Its certificates do: each states the machine as it was read.
import type { ResponsesInput } from "../model/conformance/shapes.js";
import { CertomataError } from "../model/errors.js";
import type { Result } from "../model/results.js";
import type { Content } from "../runtime/pool/spool.js";
import { findDocument } from "../store/documents.js";
import type { StoreAccess } from "../store/stored-json.js";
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
  const writer = access.spool.newWriter("text");
  let unwritten = Buffer.alloc(0);
  for await (const piece of certificate.pieces()) {
    unwritten = Buffer.concat([unwritten, piece]);
    const end = unwritten.indexOf(AFTER_STATEMENT);
    if (end >= 0) {
      await writer.append(Buffer.concat([unwritten.subarray(0, end), Buffer.from("}")]));
      break;
    }
    await writer.append(unwritten.subarray(0, -AFTER_STATEMENT.length));
    unwritten = unwritten.subarray(-AFTER_STATEMENT.length);
  }
  return (await access.engine.parseJson<{ problem: Statement }>(writer.standIn(), access)).problem;
}

export async function certifiedMachine(access: StoreAccess, { certificate }: Result): Promise<ResponsesInput> {
  const { store, spool } = access;
  const { url } = (certificate ?? {}) as { url?: string };
  const document = url && (await findDocument(store, url.slice(CERTIFICATE_ROUTE.length)));
  if (!document) {
    const cause =
      "this result was made under an earlier reading of files, and the certificate with its machine is gone";
    throw new CertomataError("NOT_FOUND", `${cause}: submit the job again`);
  }
  const statement = await readStatement(access, document);
  const states = await spool.readList(statement.states);
  const inputs = await spool.readList(statement.inputs);
  const outputs = await spool.readList(statement.outputs);
  const transitions = (await spool.readList(statement.transitions)).map(([from, input, output, to]) => ({
    from: states[from],
    input: inputs[input],
    output: outputs[output] ?? null,
    to: states[to],
  }));
  const fromStates = (await spool.readList(statement.fromStates)).map((state) => states[state]);
  return { automaton: { definition: { states, inputs, transitions } }, fromStates };
}

// Small certificates, written out, for the tables in forgeries/. Each table maps a name to a document, the reason for
// which it is refused, and perhaps the `problem` or `testSuite` that it is held against. Where it can, a forgery claims
// something false and breaks only one rule, so that it would be valid without that rule.
import { ByteWriter } from "#src/logic/bytes.js";
import { toChunks } from "#src/model/proofs/proof.js";
import { solveHere } from "../support/words.js";

export function certificate(problem, claim, witness = null, proof = null) {
  return { format: "certomata-certificate", version: 1, problem, claim, witness, proof };
}

export const feasible = (problem, value, witness) => certificate(problem, { status: "FEASIBLE", value }, witness);
export const infeasible = (problem, proof) => certificate(problem, { status: "INFEASIBLE" }, null, proof);
export const optimal = (problem, value, witness, proof) =>
  certificate(problem, { status: "OPTIMAL", value }, witness, proof);

/** For a forgery that needs a real proof. */
export async function solved(problem, options) {
  return JSON.parse((await solveHere(problem, options)).certificate.document);
}

/** The binary data of a proof. */
export function data(...numbers) {
  const writer = new ByteWriter();
  for (const number of numbers) writer.write(number);
  return toChunks(writer.bytes);
}

/** From rows such as "p a q, q a q", or with outputs "p a x q". Names are numbered in alphabetical order. */
export function table(text) {
  const rows = text.split(", ").map((row) => row.split(" "));
  const names = (...columns) => [...new Set(rows.flatMap((row) => columns.map((at) => row.at(at))))].sort();
  const [states, inputs, outputs] = [names(0, -1), names(1), rows[0].length === 4 ? names(2) : undefined];
  const columns = [states, inputs, ...(outputs ? [outputs] : []), states];
  return { states, inputs, outputs, transitions: rows.map((row) => row.map((name, at) => columns[at].indexOf(name))) };
}

export function experiment(kind, rows, more) {
  const machine = table(rows);
  return { kind, ...machine, fromStates: [...machine.states.keys()], maxLength: null, ...more };
}

export const reset = (rows, more) => experiment("resetWord", rows, { notion: "CAREFUL", ...more });
export const upTo = (maxLength, problem) => ({ ...problem, maxLength });

/** Each character is an input. */
export const withWord = (problem, word) => feasible(problem, word.length, { word: [...word] });

/** Its shortest reset word is "a". */
export const MERGE = reset("p a q, q a q");
/** Its shortest reset word is "aa". */
export const CHAIN = reset("p a q, q a r, r a r");
/** It has no reset word. */
export const SWAP = reset("p a q, q a p");

/** Words of even length, which take two states. The prefix tree is the chain 0, 1, 2. */
export const PARITY = { alphabet: ["a"], accepted: [[], [0, 0]], rejected: [[0]] };

/** The DFA over one symbol that counts round its states, each of which is written "+" if it accepts, or else "-". */
export function cycle(labels) {
  const accepting = [...labels].map((label) => label === "+");
  return { next: accepting.map((_, state) => [(state + 1) % labels.length]), accepting };
}

// Decides one allocation by one SAT formula, which is satisfiable exactly when DFAs of those sizes decompose the
// sample. So a model is a decomposition, and the solver's refutation is the proof that there is none. The formula is in
// src/encodings/decomposition/formula.ts, and index.ts has the citation.
import { type Acceptor, ENCODING_NAMES } from "../../encodings/decomposition/acceptor.js";
import type { Allocation, Refutation } from "../../encodings/decomposition/allocation.js";
import { ENCODING_VERSION, encodeAllocation } from "../../encodings/decomposition/formula.js";
import type { Budget } from "../../logic/budget.js";
import type { Solver } from "../../logic/solver.js";
import type { Decomposition } from "../../model/instances.js";
import { type LratProof, toChunks } from "../../model/proofs/proof.js";
import type { Sample } from "../../model/samples/sample.js";
import type { Run } from "../problem.js";

export interface Setting {
  readonly sample: Sample;
  readonly acceptor: Acceptor;
  readonly run: Omit<Run<unknown>, "findings">;
  readonly solver: Solver;
}

/** Writes a refutation down, which is costly and mostly not needed. */
export type Prover = (budget: Budget) => Refutation;

/** Whether a decomposition has the sizes of an allocation. */
export type Feasibility =
  | { readonly feasible: true; readonly decomposition: Decomposition; readonly by: string }
  | { readonly feasible: false; readonly prove?: Prover };

export function lratProof({ kind }: Acceptor, lrat: Uint8Array): LratProof {
  return { kind: "lrat", encoding: { name: ENCODING_NAMES[kind], version: ENCODING_VERSION }, data: toChunks(lrat) };
}

export async function decideByFormula(sizes: Allocation, { acceptor, run, solver }: Setting): Promise<Feasibility> {
  const { budget, prove } = run;
  solver.usage.encoding = ENCODING_NAMES[acceptor.kind];
  const { cnf, decode } = encodeAllocation(acceptor, sizes, budget);
  const answer = await solver.solveSat(cnf, { budget, prove });
  if (answer.satisfiable) return { feasible: true, decomposition: decode(answer.model), by: solver.name };
  const { refutation } = answer;
  return {
    feasible: false,
    prove: refutation && ((rest): Refutation => ({ sizes, proof: lratProof(acceptor, refutation(rest)) })),
  };
}

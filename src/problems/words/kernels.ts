// The WebAssembly kernels of the search over sets, as TypeScript sees them.
import type { Kernels } from "../../wasm/heap.js";
import { RowHeap } from "../../wasm/row-heap.js";

/** The marks of rows, as in assembly/rows.ts. Any other mark is the index of a row that covers this one. */
export const UNCOVERED = -1;
export const DISCARDED = -2;

type KernelName =
  | "cardinality"
  | "expandRows"
  | "intersectFours"
  | "leastCardinality"
  | "listLarge"
  | "markByScan"
  | "listBest"
  | "listUncovered"
  | "markSubsets"
  | "rankRows"
  | "scratchBytes"
  | "tabulate";

/** A heap with the kernels of assembly/index.ts, where their parameters are described. */
export class SetHeap extends RowHeap {
  readonly kernels: Kernels<KernelName> = this.load("dist/src/problems/words/kernels.wasm");
}

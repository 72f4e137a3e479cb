// Sets up the memory and the threads for the check of a search tree in assembly/index.ts.
import { longestWord, storeSuffixTable, suitsTables } from "../../encodings/dfa/suffix-table.js";
import type { Budget } from "../../logic/budget.js";
import type { Sample } from "../../model/samples/sample.js";
import { Heap } from "../../wasm/heap.js";

/** Each thread checks the top of the tree, and has memory of its own. */
const MAX_THREADS = 16;
/** In nanoseconds, roughly. */
const EFFORT_PER_BYTE = 300;

/**
 * The quick check of a search tree, for samples of short binary words. False means only that it could not confirm it.
 */
export function holdsOnTables(sample: Sample, bound: number, bytes: Uint8Array, budget: Budget): boolean {
  if (!suitsTables(sample, bound)) return false;
  const heap = new Heap(budget);
  const kernels = heap.load<"countFaults" | "workspaceBytes">("dist/src/check/dfa/kernels.wasm");
  const workspaceBytes = kernels.workspaceBytes(longestWord(sample));
  const workspaces = Uint32Array.from({ length: Math.min(heap.threads, MAX_THREADS) }, () =>
    heap.allocate(workspaceBytes),
  );
  const inputs = [heap.store(workspaces), workspaces.length, storeSuffixTable(heap, sample), bound, heap.store(bytes)];
  return kernels.share("countFaults", EFFORT_PER_BYTE * bytes.length, ...inputs, bytes.length) === 0;
}

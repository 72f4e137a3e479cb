// Sets of places as rows of bits in the checker's WebAssembly memory.
import type { Address, Kernels } from "../../wasm/heap.js";
import { RowHeap } from "../../wasm/row-heap.js";

/** A heap with the kernels of assembly/index.ts. */
export class CheckerHeap extends RowHeap {
  readonly kernels: Kernels<
    "anySubset" | "fewestMembers" | "listAtLeast" | "meetScratchBytes" | "stepByTable" | "tabulate" | "writeCores"
  > = this.load("dist/src/check/words/kernels.wasm");
}

/** Consecutive sets in the heap. */
export interface Rows {
  readonly address: Address;
  readonly count: number;
  readonly width: number;
}

export function slice({ address, width }: Rows, from: number, to: number): Rows {
  return { address: address + from * width, count: to - from, width };
}

export function isSubset(
  small: Int32Array,
  smallAt: number,
  large: Int32Array,
  largeAt: number,
  words: number,
): boolean {
  for (let word = 0; word < words; word++) if (small[smallAt + word] & ~large[largeAt + word]) return false;
  return true;
}

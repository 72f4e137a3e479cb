// A sample of short binary words as one table of bits, in the layout of assembly/tables.ts.

import type { Sample } from "../../model/samples/sample.js";
import type { Address, Heap } from "../../wasm/heap.js";

const MAX_STATES = 64;
const LONGEST_WORD = 18;
/** In a sparser table, walking the prefix tree is quicker than reading all the bits. */
const MAX_PLACES_PER_WORD = 512;
const HEADER_BYTES = 16;
const MIN_BYTES = 64;

export function longestWord({ offsets, labels }: Sample): number {
  return labels.reduce((longest, _, word) => Math.max(longest, offsets[word + 1] - offsets[word]), 0);
}

/** Whether suffix tables can, and should, be used for DFAs of up to `bound` states. */
export function suitsTables(sample: Sample, bound: number): boolean {
  if (sample.alphabet.length !== 2 || bound < 1 || bound > MAX_STATES) return false;
  const height = longestWord(sample);
  return height <= LONGEST_WORD && 2 << height <= MAX_PLACES_PER_WORD * sample.labels.length;
}

export function storeSuffixTable(heap: Heap, sample: Sample): Address {
  const { symbols, offsets, labels } = sample;
  const height = longestWord(sample);
  const table = new Uint8Array(HEADER_BYTES + Math.max(MIN_BYTES, 2 ** (height - 1)));
  table[0] = height;
  for (let word = 0; word < labels.length; word++) {
    let place = 1;
    for (let at = offsets[word]; at < offsets[word + 1]; at++) place = 2 * place + symbols[at];
    const bit = 2 * place + labels[word];
    table[HEADER_BYTES + (bit >> 3)] |= 1 << (bit & 7);
  }
  return heap.store(table) + HEADER_BYTES;
}

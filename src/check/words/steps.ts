// The effect of one input on a set of places, forward and backward. A set lies within the preimage of another exactly
// when the input is blocked on none of its places and its image lies within the other. That is why a forward set within
// a backward set stands for a word in layers.ts.

import type { TokenSystem } from "../../encodings/words/token-system.js";
import { lowestBit } from "../../logic/bits.js";
import { rowWidth } from "../../wasm/row-heap.js";

/** Writes into the empty set at `to`. */
export type SetMapping = (input: number, source: Int32Array, from: number, target: Int32Array, to: number) => void;

/** Some places, closed under the inputs, numbered as bits. */
export class Places {
  readonly bitOf: Int32Array;
  /** The 32-bit words of a set. */
  readonly words: number;

  constructor(
    readonly system: TokenSystem,
    readonly list: Int32Array,
  ) {
    this.bitOf = new Int32Array(system.placeCount).fill(-1);
    for (let bit = 0; bit < list.length; bit++) this.bitOf[list[bit]] = bit;
    this.words = rowWidth(list.length) / 4;
  }

  /** For each input, the set of the places whose cell passes the test. */
  whereCell(test: (cell: number) => boolean): Int32Array {
    const { list, words } = this;
    const { inputCount } = this.system;
    const sets = new Int32Array(inputCount * words);
    for (let bit = 0; bit < list.length; bit++) {
      for (let input = 0; input < inputCount; input++) {
        if (test(list[bit] * inputCount + input)) sets[input * words + (bit >> 5)] |= 1 << bit;
      }
    }
    return sets;
  }
}

/** The successors of the set's places, whether the input is blocked or not. */
export function imageStep({ system, list, bitOf, words }: Places): SetMapping {
  const { inputCount, offsets, successors } = system;
  return (input, source, from, target, to) => {
    for (let word = 0; word < words; word++) {
      for (let rest = source[from + word]; rest; rest &= rest - 1) {
        const cell = list[32 * word + lowestBit(rest)] * inputCount + input;
        for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
          const bit = bitOf[successors[at]];
          target[to + (bit >> 5)] |= 1 << bit;
        }
      }
    }
  };
}

/** The places that may take the input and have all their successors in the set. */
export function preimageStep(places: Places): SetMapping {
  const { system, list, bitOf, words } = places;
  const { inputCount, offsets, successors, blocked } = system;
  const vanishing = places.whereCell((cell) => !blocked[cell] && offsets[cell] === offsets[cell + 1]);
  // Each other place is listed under its first successor, so only the set's own bits have to be visited.
  const firstListed = new Int32Array(list.length * inputCount).fill(-1);
  const nextListed = new Int32Array(list.length * inputCount);
  for (let bit = 0; bit < list.length; bit++) {
    for (let input = 0, cell = list[bit] * inputCount; input < inputCount; input++, cell++) {
      if (blocked[cell] || offsets[cell] === offsets[cell + 1]) continue;
      const head = bitOf[successors[offsets[cell]]] * inputCount + input;
      nextListed[bit * inputCount + input] = firstListed[head];
      firstListed[head] = bit;
    }
  }

  return (input, source, from, target, to) => {
    for (let word = 0; word < words; word++) target[to + word] = vanishing[input * words + word];
    for (let word = 0; word < words; word++) {
      for (let rest = source[from + word]; rest; rest &= rest - 1) {
        const head = (32 * word + lowestBit(rest)) * inputCount + input;
        for (let bit = firstListed[head]; bit >= 0; bit = nextListed[bit * inputCount + input]) {
          const cell = list[bit] * inputCount + input;
          let lands = 1;
          for (let at = offsets[cell] + 1; at < offsets[cell + 1]; at++) {
            const successor = bitOf[successors[at]];
            lands &= source[from + (successor >> 5)] >>> successor;
          }
          target[to + (bit >> 5)] |= lands << bit;
        }
      }
    }
  };
}

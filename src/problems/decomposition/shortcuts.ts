// Decompositions that need no solver, so that a limit leaves an answer. A decomposition stands for the intersection of
// its parts' languages. That does not change when a part that accepts every word is added to a consistent DFA, or when
// two parts give way to their product, by the usual product construction.
import { MIN_SIZE } from "../../encodings/decomposition/allocation.js";
import type { Decomposition, DecompositionInstance, Dfa } from "../../model/instances.js";
import { dfaInstance } from "../../model/instances.js";
import { firstBounds } from "../dfa/heuristics.js";
import { Findings } from "../findings.js";
import type { Run } from "../problem.js";

/** A part of the least size that gives every word one label. */
function constantPart(label: number, symbolCount: number): Dfa {
  return { next: new Int32Array(MIN_SIZE * symbolCount), accepting: new Uint8Array(MIN_SIZE).fill(label) };
}

/** One DFA does all the work, and the others accept every word. */
export function offerFirstDecompositions(
  { sample, parts }: DecompositionInstance,
  run: Omit<Run<unknown>, "findings">,
  offer: (decomposition: Decomposition) => void,
): void {
  const symbolCount = sample.alphabet.length;
  const idle = Array.from({ length: (parts ?? 1) - 1 }, () => constantPart(1, symbolCount));
  const findings = new Findings<Dfa>(1, Infinity, ({ best }) => {
    if (!best) return;
    const { witness, value } = best;
    offer([...idle, value < MIN_SIZE ? constantPart(witness.accepting[0], symbolCount) : witness]);
  });
  firstBounds(dfaInstance(sample, Infinity), { ...run, findings });
}

function product(left: Dfa, right: Dfa, symbolCount: number): Dfa {
  const width = right.accepting.length;
  const accepting = new Uint8Array(left.accepting.length * width);
  const next = new Int32Array(accepting.length * symbolCount);
  for (const state of accepting.keys()) {
    const row = Math.floor(state / width);
    const column = state % width;
    accepting[state] = left.accepting[row] & right.accepting[column];
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      next[state * symbolCount + symbol] =
        left.next[row * symbolCount + symbol] * width + right.next[column * symbolCount + symbol];
    }
  }
  return { next, accepting };
}

/** Replaces the two largest DFAs by their product and an idle part, if that product has fewer than `ceiling` states. */
export function joinLargest(dfas: Decomposition, symbolCount: number, ceiling: number): Decomposition | undefined {
  const [left, right] = dfas.slice(-2);
  if (!right || left.accepting.length * right.accepting.length >= ceiling) return undefined;
  return [constantPart(1, symbolCount), ...dfas.slice(0, -2), product(left, right, symbolCount)];
}

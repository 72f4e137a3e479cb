// Two inputs act alike when they have the same transitions in every state. One can then take the other's place in any
// word or tree, so a search needs only the first of them. A hash of each input's column finds the candidates.
import type { Automaton } from "./automaton.js";

function columnHashes({ inputs, offsets, targets, emissions }: Automaton): Int32Array {
  const hashes = new Int32Array(inputs.length);
  for (let cell = 0, input = 0; cell + 1 < offsets.length; cell++, input = cell % inputs.length) {
    let hash = hashes[input] + 1;
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
      hash = Math.imul(hash ^ targets[at], 0x9e3779b1) + emissions[at];
    }
    hashes[input] = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  }
  return hashes;
}

function actAlike({ inputs, offsets, targets, emissions }: Automaton, one: number, other: number): boolean {
  for (let row = 0; row + 1 < offsets.length; row += inputs.length) {
    const start = offsets[row + one];
    const end = offsets[row + one + 1];
    const shift = offsets[row + other] - start;
    if (offsets[row + other + 1] - end !== shift) return false;
    for (let at = start; at < end; at++) {
      if (targets[at] !== targets[at + shift] || emissions[at] !== emissions[at + shift]) return false;
    }
  }
  return true;
}

function withInputs(automaton: Automaton, kept: readonly number[]): Automaton {
  const { states, inputs } = automaton;
  const offsets = new Int32Array(states.length * kept.length + 1);
  const targets = automaton.targets.slice();
  const emissions = automaton.emissions.slice();
  let count = 0;
  for (let row = 0, cell = 0; row + 1 < automaton.offsets.length; row += inputs.length) {
    for (const input of kept) {
      for (let at = automaton.offsets[row + input]; at < automaton.offsets[row + input + 1]; at++, count++) {
        targets[count] = automaton.targets[at];
        emissions[count] = automaton.emissions[at];
      }
      offsets[++cell] = count;
    }
  }
  const table = { offsets, targets: targets.slice(0, count), emissions: emissions.slice(0, count) };
  return { ...automaton, inputs: kept.map((input) => inputs[input]), ...table };
}

/** The first of each class, ascending. */
export function unlikeInputs(automaton: Automaton): number[] {
  const keptByHash = new Map<number, number[]>();
  const kept: number[] = [];
  for (const [input, hash] of columnHashes(automaton).entries()) {
    const candidates = keptByHash.get(hash) ?? [];
    if (candidates.some((earlier) => actAlike(automaton, earlier, input))) continue;
    keptByHash.set(hash, [...candidates, input]);
    kept.push(input);
  }
  return kept;
}

/** The automaton itself, if no two of its inputs act alike. */
export function withoutAlikeInputs(automaton: Automaton): Automaton {
  const kept = unlikeInputs(automaton);
  return kept.length === automaton.inputs.length ? automaton : withInputs(automaton, kept);
}

// The words of one length whose cycles agree: accepted when the highest colour of each is even, rejected when it is
// odd. A cycle runs from a colour to its next occurrence. From Dell'Erba, Li and Schewe, "DFAMiner: Mining Minimal
// Separating DFAs from Labelled Samples". No word is listed: all that matters of a prefix is the parity of its cycles,
// and for each colour the highest since its last occurrence. Those are the states of one layer, and equal ones are then
// merged from the last layer up.
import { badInput, limitExceeded } from "../errors.js";
import { numberedNames } from "../names.js";
import { UNLABELLED } from "./prefix-tree.js";
import { NO_STATE, type ThreeValued } from "./three-valued.js";

const LONGEST_WORD = 64;
const MAX_COLOURS = 10;
const NONE = -1;

/** The parity of the cycles so far, and then the highest colour since each colour; NONE where there is none yet. */
type Memory = readonly number[];

function after([parity, ...highest]: Memory, colour: number): Memory | undefined {
  const closed = highest[colour] === NONE ? parity : highest[colour] % 2;
  if (parity !== NONE && closed !== parity) return undefined;
  return [
    closed,
    ...highest.map((since, each) => (each === colour ? colour : since === NONE ? NONE : Math.max(since, colour))),
  ];
}

/** All that words of any length lead to, with the numbers of their successors. */
function memoriesOf(colours: number): { parity: number; next: number[] }[] {
  const start: Memory = new Array(colours + 1).fill(NONE);
  const memories = [start];
  const numbers = new Map([[`${start}`, 0]]);
  const numberOf = (memory: Memory | undefined): number => {
    if (memory && !numbers.has(`${memory}`)) numbers.set(`${memory}`, memories.push(memory) - 1);
    return numbers.get(`${memory}`) ?? NO_STATE;
  };
  const table: ReturnType<typeof memoriesOf> = [];
  for (const memory of memories)
    table.push({
      parity: memory[0],
      next: Array.from({ length: colours }, (_, colour) => numberOf(after(memory, colour))),
    });
  return table;
}

/** The minimal three-valued automaton of those words. */
export function parityAutomaton({
  colours,
  length,
}: {
  readonly colours: number;
  readonly length: number;
}): ThreeValued {
  if (length <= colours || length > LONGEST_WORD)
    throw badInput(
      `the length must be above the number of colours, so that each word has a cycle, and at most ${LONGEST_WORD}`,
    );
  if (colours > MAX_COLOURS) throw limitExceeded(`too many colours: ${colours}, where the limit is ${MAX_COLOURS}`);
  const table = memoriesOf(colours);
  const layers = [[0]];
  while (layers.length <= length)
    layers.push(
      [...new Set(layers[layers.length - 1].flatMap((at) => table[at].next))].filter((at) => at !== NO_STATE),
    );

  // States are numbered from the last, so that the start comes out highest.
  const rows: { label: number; next: number[] }[] = [];
  let below = new Map<number, number>();
  for (const [depth, layer] of [...layers.entries()].reverse()) {
    const register = new Map<string, number>();
    const states = new Map<number, number>();
    for (const at of layer) {
      const label = depth === length ? 1 - table[at].parity : UNLABELLED;
      const next = table[at].next.map((target) => below.get(target) ?? NO_STATE);
      if (label === UNLABELLED && next.every((target) => target === NO_STATE)) continue;
      const key = `${label} ${next}`;
      if (!register.has(key)) register.set(key, rows.push({ label, next }) - 1);
      states.set(at, register.get(key) ?? NO_STATE);
    }
    below = states;
  }
  rows.reverse();
  return {
    alphabet: numberedNames(colours),
    next: Int32Array.from(
      rows.flatMap(({ next }) => next),
      (target) => (target === NO_STATE ? NO_STATE : rows.length - 1 - target),
    ),
    labels: Int8Array.from(rows, ({ label }) => label),
  };
}

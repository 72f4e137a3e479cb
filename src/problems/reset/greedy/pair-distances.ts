// For every two states of a complete DFA, the length of a shortest word that merges them. A breadth-first search goes
// backward from the pairs of equal states, so a pair's level is its distance, and a pair that it misses never merges.
// Each level is found from the frontier or from the remaining pairs, whichever looks cheaper: the hybrid of Karahoda,
// Erenay, Kaya, Türker and Yenigün, "Parallelizing Heuristics for Generating Synchronizing Sequences".
import { pairNumber } from "../../../encodings/words/token-system.js";
import { type Automaton, cellOf } from "../../../model/automata/automaton.js";
import type { Word } from "../../../model/instances.js";
import type { PairSearch } from "../../../model/solving.js";
import { type Address, Heap } from "../../../wasm/heap.js";
import type { Run } from "../../problem.js";
import { buildRelation } from "../../words/relation.js";

const NANOSECONDS_PER_EDGE = 4;
/** Following a pair's inverse transitions costs this many times as much as following its own. */
const FORWARD_PENALTY = 4;
const LARGEST_BYTE = 255;
const CLEARED_AT_ONCE = 1 << 25;

/** The table, with cells of one byte or of four; undefined when a distance outgrows its cell. */
function buildTable(
  { states, inputs, targets }: Automaton,
  search: PairSearch,
  cellBytes: 1 | 4,
  heap: Heap,
): Uint8Array | Int32Array | undefined {
  const kernels = heap.load<"addLevel" | "clear">("dist/src/problems/reset/greedy/kernels.wasm");
  const stateCount = states.length;
  const inputCount = inputs.length;
  const pairCount = pairNumber(0, stateCount);
  const address = heap.allocate(pairCount * cellBytes + 16);
  for (let done = 0; done < pairCount * cellBytes; done += CLEARED_AT_ONCE) {
    heap.budget.check();
    kernels.clear(address + done, Math.min(CLEARED_AT_ONCE, pairCount * cellBytes - done));
  }
  const table = cellBytes === 1 ? heap.bytes(address, pairCount) : heap.integers(address, pairCount);
  for (let state = 0; state < stateCount; state++) table[pairNumber(state, state)] = 1;

  const inverse = buildRelation(targets.length, heap.budget, (add) => {
    for (let state = 0, cell = 0; state < stateCount; state++) {
      for (let input = 0; input < inputCount; input++) add(targets[cell++] * inputCount + input, state);
    }
  });
  const transitions = [targets, inverse.offsets, inverse.values].map((part) => heap.store(part));
  const everyRow = new Uint8Array(stateCount).fill(1);
  let frontierRows: Address = heap.store(everyRow);
  let touched: Address = heap.store(everyRow);

  // The counts steer only the choice of direction: threads that find one pair together both count it.
  for (let value = 2, frontier = stateCount, remaining = pairCount - stateCount; frontier > 0; value++) {
    if (cellBytes === 1 && value > LARGEST_BYTE) return undefined;
    const forwardCost = FORWARD_PENALTY * frontier * inputCount;
    const reverseCost = Math.max(remaining, 0) * Math.min(inputCount, pairCount / frontier) + pairCount / 64;
    const forward = search === "HYBRID" ? forwardCost < reverseCost : search === "FORWARD";
    heap.bytes(touched, stateCount).fill(0);
    const effort = NANOSECONDS_PER_EDGE * (forward ? forwardCost : reverseCost);
    const level = [value, forward ? frontierRows : 0, touched];
    frontier = kernels.share("addLevel", effort, address, cellBytes, stateCount, inputCount, ...level, ...transitions);
    remaining -= frontier;
    [frontierRows, touched] = [touched, frontierRows];
  }
  return table;
}

export class PairDistances {
  /** Farther than any pair that merges. */
  readonly never: number;
  private readonly table: Uint8Array | Int32Array;

  constructor(
    private readonly automaton: Automaton,
    { budget, tuning }: Run<Word>,
  ) {
    const search = tuning.pairSearch ?? "HYBRID";
    let table: Uint8Array | Int32Array | undefined;
    for (let cellBytes: 1 | 4 = 1; !table; cellBytes = 4)
      table = buildTable(automaton, search, cellBytes, new Heap(budget));
    this.table = table;
    this.never = table.length;
  }

  between(p: number, q: number): number {
    const cell = this.table[pairNumber(p, q)];
    return cell === 0 ? this.never : cell - 1;
  }

  /**
   * The first shortest word in dictionary order. It depends on the distances alone, and so not on how they were found.
   */
  mergingWord(first: number, second: number): number[] {
    const { automaton } = this;
    const after = (state: number, input: number): number => automaton.targets[cellOf(automaton, state, input)];
    const word: number[] = [];
    for (let p = first, q = second; p !== q; ) {
      const closer = this.between(p, q) - 1;
      let input = 0;
      while (this.between(after(p, input), after(q, input)) !== closer) input++;
      word.push(input);
      p = after(p, input);
      q = after(q, input);
    }
    return word;
  }
}

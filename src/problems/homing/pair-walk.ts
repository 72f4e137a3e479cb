// Follows single pairs of states of a deterministic machine, and stores only the pairs that it meets. It is the usual
// breadth-first search of the pair graph, so the first word that merges or separates a pair is a shortest. A walk that
// runs out of pairs has met a closed set; from two start states, that proves that no word homes (see
// ../words/closed-pairs.ts).
import { pairNumber } from "../../encodings/words/token-system.js";
import type { Budget } from "../../logic/budget.js";
import { IntList } from "../../logic/int-list.js";
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import { type HomingInstance, startBlocks, type Word } from "../../model/instances.js";

const MAX_PAIRS = 1 << 22;
/** The pairs that may be met in vain, for each state, while looking for a start pair that is stuck. */
const PAIRS_IN_VAIN = 64;

export interface Walk {
  /** A shortest word that merges or separates one of the pairs. */
  readonly word?: Word;
  /** Whether no input leads out of the pairs that were met. */
  readonly closed: boolean;
  readonly met: ReadonlySet<number>;
}

/** Breadth first, from each two neighbours of each block. */
export function walkPairs(automaton: Automaton, blocks: Iterable<ArrayLike<number>>, budget: Budget): Walk {
  const { inputs, offsets, targets, emissions } = automaton;
  const met = new Set<number>();
  const lefts = new IntList();
  const rights = new IntList();
  const parents = new IntList();
  const lastInputs = new IntList();
  function reach(p: number, q: number, parent: number, input: number): void {
    if (met.size === met.add(pairNumber(p, q)).size) return;
    lefts.push(p);
    rights.push(q);
    parents.push(parent);
    lastInputs.push(input);
  }

  for (const block of blocks) for (let at = 1; at < block.length; at++) reach(block[at - 1], block[at], -1, -1);
  for (let next = 0; next < met.size; next++) {
    if (met.size > MAX_PAIRS) return { closed: false, met };
    if ((next & 0xff) === 0) budget.check();
    for (let input = 0; input < inputs.length; input++) {
      const left = cellOf(automaton, lefts.items[next], input);
      const right = cellOf(automaton, rights.items[next], input);
      const i = offsets[left];
      const j = offsets[right];
      if (i === offsets[left + 1] || j === offsets[right + 1]) continue;
      if (emissions[i] !== emissions[j] || targets[i] === targets[j]) {
        const word = [input];
        for (let at = next; parents.items[at] >= 0; at = parents.items[at]) word.push(lastInputs.items[at]);
        return { word: word.reverse(), closed: false, met };
      }
      reach(targets[i], targets[j], next, input);
    }
  }
  return { closed: true, met };
}

/** The start states that give equal outputs on an applicable word, with one of those that it merges. */
function confusedStarts(instance: HomingInstance, word: Word, budget: Budget): number[][] {
  const { automaton } = instance;
  const { offsets, targets, emissions } = automaton;
  const current = Int32Array.from(automaton.states.keys());
  let groups = startBlocks(instance);
  for (const input of word) {
    budget.check();
    groups = groups.flatMap((group) => {
      const byOutput = new Map<number, Map<number, number>>();
      for (const start of group) {
        const transition = offsets[cellOf(automaton, current[start], input)];
        current[start] = targets[transition];
        const byTarget = byOutput.get(emissions[transition]) ?? new Map<number, number>();
        byOutput.set(emissions[transition], byTarget.set(current[start], start));
      }
      return Array.from(byOutput.values(), (byTarget) => [...byTarget.values()]).filter(({ length }) => length > 1);
    });
  }
  return groups;
}

/** Looks for a closed set of pairs, a start pair first, among the start states that `word` leaves confused. */
export function closedPairsAfter(instance: HomingInstance, word: Word, budget: Budget): Float64Array | undefined {
  const { automaton } = instance;
  let allowance = PAIRS_IN_VAIN * automaton.states.length;
  for (const group of confusedStarts(instance, word, budget)) {
    for (let at = 1; at < group.length && allowance > 0; at++) {
      const { closed, met } = walkPairs(automaton, [[group[at - 1], group[at]]], budget);
      if (closed) return Float64Array.from(met);
      allowance -= met.size;
    }
  }
  return undefined;
}

// Where a word ends, by the usual simulation on sets of states. Under D3 each start state needs a set of its own, so 32
// of them are followed at once, as the bits of a mask. The word must have passed the checker: that is why one start
// state can stand for all under the other notions of a reset word.
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import { isReset, type Word, type WordInstance } from "../../model/instances.js";

const LANES = 32;

/** For each state, the mask of the lanes that can end there. `starts` are dealt to the lanes in turn. */
function simulate(automaton: Automaton, starts: readonly number[], word: Word): Int32Array {
  const { states, offsets, targets } = automaton;
  let [masks, nextMasks, held, nextHeld] = Array.from({ length: 4 }, () => new Int32Array(states.length));
  for (const [at, state] of starts.entries()) masks[state] = 1 << (at % LANES);
  held.set(starts);
  let count = starts.length;
  for (const input of word) {
    let nextCount = 0;
    for (let index = 0; index < count; index++) {
      const state = held[index];
      const cell = cellOf(automaton, state, input);
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
        if (nextMasks[targets[at]] === 0) nextHeld[nextCount++] = targets[at];
        nextMasks[targets[at]] |= masks[state];
      }
      masks[state] = 0;
    }
    [masks, nextMasks] = [nextMasks, masks];
    [held, nextHeld] = [nextHeld, held];
    count = nextCount;
  }
  return masks;
}

/** The states that the word can end in, ascending. Under D3, those in which it can end from every start state. */
export function finalStates(instance: WordInstance, word: Word): number[] {
  const { automaton, fromStates } = instance;
  // One start state shows all the ends of a reset word, or under D3 all the candidates.
  const reached = simulate(automaton, isReset(instance) ? [fromStates[0]] : fromStates, word);
  let ends = [...reached.keys()].filter((state) => reached[state] !== 0);
  if (!isReset(instance) || instance.notion !== "D3") return ends;
  for (let first = 1; first < fromStates.length && ends.length > 1; first += LANES) {
    const starts = fromStates.slice(first, first + LANES);
    const masks = simulate(automaton, starts, word);
    ends = ends.filter((state) => masks[state] >>> 0 === 2 ** starts.length - 1);
  }
  return ends;
}

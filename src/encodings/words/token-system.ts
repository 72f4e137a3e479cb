// Reset words, homing sequences and distinguishing sequences are one game: tokens lie on places, an input moves all of
// them at once, and the word must bring them into a goal. For reset words the places are the states. For the others
// they are the pairs of states that the outputs so far cannot tell apart, which is enough because it takes only two
// runs to spoil a word. Each token moves by itself, so fewer tokens are never worse, which is what subsumption rests
// on. The searches, the encoding and the checker all start from this reduction.
import { type Budget, LimitReached } from "../../logic/budget.js";
import { type Automaton, isComplete, isObservable } from "../../model/automata/automaton.js";
import { type ExperimentInstance, isDistinguishing, isReset } from "../../model/instances.js";

/** So many transitions between pairs of states are soon looked at. */
const CHEAP_PAIR_TRANSITIONS = 2 ** 24;

export interface TokenSystem {
  readonly placeCount: number;
  readonly inputCount: number;
  /** A token on place u moves, on input a, to all `successors` in the cell `u * inputCount + a`. There may be none. */
  readonly offsets: Int32Array;
  readonly successors: Int32Array;
  /** 1 for a cell whose input may not be applied while its place holds a token. */
  readonly blocked: Uint8Array;
  readonly start: Int32Array;
  /** The places where tokens may be left at the end, or "single" when they must be on any one place. */
  readonly goal: Int32Array | "single";
}

export function tokenSystem(instance: ExperimentInstance, budget: Budget): TokenSystem {
  const { automaton, fromStates } = instance;
  return isReset(instance)
    ? stateSystem(automaton, fromStates)
    : pairSystem(automaton, fromStates, budget, isDistinguishing(instance));
}

function stateSystem({ states, inputs, offsets, targets }: Automaton, fromStates: readonly number[]): TokenSystem {
  const blocked = new Uint8Array(offsets.length - 1);
  for (let cell = 0; cell < blocked.length; cell++) blocked[cell] = offsets[cell] === offsets[cell + 1] ? 1 : 0;
  const start = Int32Array.from(fromStates);
  return {
    placeCount: states.length,
    inputCount: inputs.length,
    offsets,
    successors: targets,
    blocked,
    start,
    goal: "single",
  };
}

/** The number of an unordered pair of states, equal ones included. It can pass 2^32. */
export function pairNumber(p: number, q: number): number {
  return p < q ? (q * (q + 1)) / 2 + p : (p * (p + 1)) / 2 + q;
}

export function statesOfPair(pair: number): [number, number] {
  const larger = Math.floor((Math.sqrt(8 * pair + 1) - 1) / 2);
  return [pair - pairNumber(0, larger), larger];
}

const MAX_ENTRIES = 2 ** 28;

function allocate(entries: number, budget: Budget): Int32Array {
  if (entries > MAX_ENTRIES) throw new LimitReached("MEMORY");
  budget.reserve(entries * Int32Array.BYTES_PER_ELEMENT);
  return new Int32Array(entries);
}

/** Whether a look at all pairs is cheap beside a search that can do without. */
export function pairSystemIsSmall({ targets, offsets, inputs }: Automaton): boolean {
  return Math.max(targets.length, offsets.length) ** 2 <= CHEAP_PAIR_TRANSITIONS * inputs.length;
}

/** The pairs of start states that look the same before any input. */
export function startPairs(
  { stateOutputs }: Automaton,
  fromStates: readonly number[],
  withEqualStates: boolean,
  budget: Budget,
): Int32Array {
  const pairs = allocate(pairNumber(0, fromStates.length - (withEqualStates ? 0 : 1)), budget);
  let count = 0;
  for (const q of fromStates) {
    for (const p of fromStates) {
      if (p === q ? withEqualStates : p < q && stateOutputs?.[p] === stateOutputs?.[q])
        pairs[count++] = pairNumber(p, q);
    }
  }
  return pairs.subarray(0, count);
}

/** When `distinguishing`, no pair may merge, and a pair of equal states only says that its state is possible. */
export function pairSystem(
  automaton: Automaton,
  fromStates: readonly number[],
  budget: Budget,
  distinguishing = false,
): TokenSystem {
  const { offsets: cells, targets, emissions } = automaton;
  const stateCount = automaton.states.length;
  const inputCount = automaton.inputs.length;
  const placeCount = pairNumber(0, stateCount);
  // In a complete observable machine a pair of equal states can neither split nor block, so it needs no token.
  const tracksEqualStates = !(isComplete(automaton) && (distinguishing || isObservable(automaton)));

  const offsets = allocate(placeCount * inputCount + 1, budget);
  const lastCellOf = allocate(placeCount, budget).fill(-1);
  const blocked = new Uint8Array(placeCount * inputCount);
  let successors = allocate(placeCount + 1, budget);
  let count = 0;

  function addSuccessor(cell: number, p: number, q: number): void {
    const pair = pairNumber(p, q);
    if (lastCellOf[pair] === cell || (p === q && !tracksEqualStates)) return;
    lastCellOf[pair] = cell;
    if (count === successors.length) {
      const larger = allocate(2 * count, budget);
      larger.set(successors);
      successors = larger;
    }
    successors[count++] = pair;
  }

  for (let q = 0, cell = 0; q < stateCount; q++) {
    for (let p = 0; p <= q; p++) {
      if ((p & 63) === 0) budget.check();
      for (let left = p * inputCount, right = q * inputCount; left < (p + 1) * inputCount; left++, right++) {
        if (cells[left] === cells[left + 1] || cells[right] === cells[right + 1]) blocked[cell] = 1;
        for (let i = cells[left]; i < cells[left + 1]; i++) {
          for (let j = cells[right]; j < cells[right + 1]; j++) {
            if (emissions[i] !== emissions[j]) continue;
            if (!distinguishing || (p === q) === (targets[i] === targets[j]))
              addSuccessor(cell, targets[i], targets[j]);
            else if (p !== q) blocked[cell] = 1;
          }
        }
        offsets[++cell] = count;
      }
    }
  }

  const start = startPairs(automaton, fromStates, tracksEqualStates, budget);
  const goal = Int32Array.from(automaton.states.keys(), (state) => pairNumber(state, state));
  return { placeCount, inputCount, offsets, successors: successors.subarray(0, count), blocked, start, goal };
}

/** The places that a token can be on after `depth` or more inputs, ascending. */
export function placesFrom(system: TokenSystem, depth: number, budget: Budget): Int32Array {
  const { placeCount, inputCount, offsets, successors } = system;
  let places = system.start;
  for (let step = 0; step <= depth; step++) {
    budget.check();
    const closing = step === depth;
    const seen = new Uint8Array(placeCount);
    const reached = new Int32Array(placeCount);
    let count = 0;
    const reach = (place: number): void => {
      if (!seen[place]) reached[count++] = place;
      seen[place] = 1;
    };
    const follow = (place: number): void => {
      for (let at = offsets[place * inputCount]; at < offsets[(place + 1) * inputCount]; at++) reach(successors[at]);
    };
    places.forEach(closing ? reach : follow);
    if (closing) for (let at = 0; at < count; at++) follow(reached[at]);
    places = reached.subarray(0, count);
  }
  return places.sort();
}

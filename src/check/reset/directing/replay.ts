// Replays a word under D1, D2 or D3. One pass forward finds the end states, and each pass backward finds, for 32 of
// them at once, the states with a run into them. The start states all have the same ends (D2) exactly when each reaches
// every end of any of them, and D1 also wants just one end. A common end (D3) must be among the ends of the first. The
// notions are those of Imreh and Steinby, "Directable Nondeterministic Automata".
import type { Budget } from "../../../logic/budget.js";
import type { Automaton } from "../../../model/automata/automaton.js";
import { quote } from "../../../model/errors.js";
import type { ResetInstance, Word } from "../../../model/instances.js";
import { NameTable } from "../../../model/names.js";
import { demand, Rejection } from "../../problem-checker.js";
import type { StatedWord } from "../../words/replay.js";
import { imageOf } from "./rules.js";

const LANES = 32;

class Replay {
  constructor(
    private readonly automaton: Automaton,
    private readonly word: Word,
    private readonly budget: Budget,
  ) {}

  name(state: number): string {
    return quote(this.automaton.states[state]);
  }

  /** The states that the word can take any of `starts` to. */
  forward(starts: readonly number[]): readonly number[] {
    return this.word.reduce((states, input) => {
      this.budget.check();
      return imageOf(this.automaton, states, input);
    }, starts);
  }

  /** For each state, the mask of the `ends` that the word can take it to. */
  backward(ends: readonly number[]): Int32Array {
    const { offsets, targets, inputs, states } = this.automaton;
    let masks = new Int32Array(states.length);
    let earlier = new Int32Array(states.length);
    for (const [lane, state] of ends.entries()) masks[state] = 1 << lane;
    for (const input of this.word.toReversed()) {
      this.budget.check();
      for (let state = 0, cell = input; state < states.length; state++, cell += inputs.length) {
        earlier[state] = 0;
        for (let at = offsets[cell]; at < offsets[cell + 1]; at++) earlier[state] |= masks[targets[at]];
      }
      [masks, earlier] = [earlier, masks];
    }
    return masks;
  }
}

/** Every start state reaches all of `ends`, which are all that any of them reaches. */
function demandSameEnds(replay: Replay, fromStates: readonly number[], ends: readonly number[]): void {
  for (let first = 0; first < ends.length; first += LANES) {
    const block = ends.slice(first, first + LANES);
    const masks = replay.backward(block);
    const lacking = fromStates.find((state) => masks[state] >>> 0 !== 2 ** block.length - 1);
    if (lacking === undefined) continue;
    const lane = block.findIndex((_, at) => !(masks[lacking] & (1 << at)));
    const end = block[lane];
    const other = fromStates[fromStates.findIndex((state) => masks[state] & (1 << lane))];
    throw new Rejection(
      `the word can take ${replay.name(other)} to ${replay.name(end)}, but it cannot take ${replay.name(lacking)} there`,
    );
  }
}

/** Every start state reaches one and the same of `ends`, which are those of the first start state. */
function demandCommonEnd(replay: Replay, fromStates: readonly number[], ends: readonly number[]): void {
  let spoiler = 0;
  for (let first = 0; first < ends.length; first += LANES) {
    const masks = replay.backward(ends.slice(first, first + LANES));
    let common = -1;
    const at = fromStates.findIndex((state) => {
      common &= masks[state];
      return common === 0;
    });
    if (at < 0) return;
    spoiler = Math.max(spoiler, at);
  }
  const others = spoiler === 1 ? replay.name(fromStates[0]) : "all the start states before it";
  throw new Rejection(`the word takes ${replay.name(fromStates[spoiler])} to no state that it can take ${others} to`);
}

export function replayDirecting(instance: ResetInstance, { word }: StatedWord, budget: Budget): number {
  const { automaton, fromStates, notion } = instance;
  const inputs = new NameTable(automaton.inputs);
  const indices = word.map((name) => {
    const input = inputs.find(name);
    if (input === undefined) throw new Rejection(`the word holds ${quote(name)}, which is not an input`);
    return input;
  });
  const replay = new Replay(automaton, indices, budget);
  const ends = replay.forward(notion === "D3" ? [fromStates[0]] : fromStates);
  demand(ends.length > 0, `the word has no run from ${replay.name(fromStates[0])}`);
  if (notion === "D1" && ends.length > 1) {
    throw new Rejection(
      `after the word, the states ${replay.name(ends[0])} and ${replay.name(ends[1])} are both possible`,
    );
  }
  (notion === "D3" ? demandCommonEnd : demandSameEnds)(replay, fromStates, ends);
  return word.length;
}

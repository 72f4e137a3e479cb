// A homing sequence for a machine of any size: always the input that leaves the fewest pairs of states confused. Where
// no input helps in a deterministic machine, it takes a shortest word that merges or separates some pair, as the
// textbook construction does. In such a machine no input adds a confused pair, so that word is progress wherever it can
// be applied. The word is offered only when no pair is left, and giving up proves nothing unless pair-walk.ts finds a
// closed set.
import { isDeterministic } from "../../model/automata/automaton.js";
import type { HomingInstance, Word } from "../../model/instances.js";
import { type Run, SEARCH } from "../problem.js";
import { refuteByClosedPairs } from "../words/closed-pairs.js";
import { closedPairsAfter, walkPairs } from "./pair-walk.js";
import { Position, Splitter } from "./positions.js";

/** The steps that may pass without a new record. */
const PATIENCE = 64;
/** The blocks of a nondeterministic machine can multiply without end. This bounds their items, for each state. */
const MAX_ITEMS = 512;

interface Extension {
  readonly inputs: Word;
  readonly position: Position;
}

function bestInput(splitter: Splitter, from: Position, visited: ReadonlySet<number>): Extension | undefined {
  let best: Extension | undefined;
  let child = new Position();
  for (let input = 0; input < splitter.inputCount; input++) {
    if (!splitter.apply(from, input, child, (best?.position.pairs ?? Infinity) - 1)) continue;
    if (child.pairs > 0 && visited.has(child.hash())) continue;
    const spare = best?.position ?? new Position();
    best = { inputs: [input], position: child };
    child = spare;
  }
  return best;
}

/** It decides a complete deterministic machine from all states, unless a walk over pairs grows too large. */
export function homeGreedily(instance: HomingInstance, { findings, budget }: Run<Word>): void {
  const { automaton } = instance;
  const deterministic = isDeterministic(automaton);
  const splitter = new Splitter(automaton, budget);
  const visited = new Set<number>();
  const word: number[] = [];
  let position = Position.start(instance);
  let record = position.pairs;
  for (let idle = 0; position.pairs > 0 && idle < PATIENCE; idle++) {
    if (position.length > MAX_ITEMS * automaton.states.length) break;
    visited.add(position.hash());
    let step = bestInput(splitter, position, visited);
    if (deterministic && !(step && step.position.pairs < position.pairs)) {
      const inputs = walkPairs(automaton, position.blocks(), budget).word;
      if (!inputs) break;
      const reached = splitter.after(position, inputs);
      if (reached) step = { inputs, position: reached };
    }
    if (!step) break;
    for (const input of step.inputs) word.push(input);
    position = step.position;
    if (position.pairs < record) {
      record = position.pairs;
      idle = 0;
    }
  }

  if (position.pairs === 0) findings.offer(word, word.length, SEARCH);
  const closed = position.pairs > 0 && deterministic && closedPairsAfter(instance, word, budget);
  if (closed) refuteByClosedPairs(findings, closed);
}

// Automata for experiments. States and inputs are named by their numbers, and a seed gives the same one on every run.

import { IntList } from "../../logic/int-list.js";
import { limitExceeded } from "../errors.js";
import { numberedNames } from "../names.js";
import { Random } from "../random.js";
import { requireWithinLimit } from "../size-limits.js";
import {
  type Automaton,
  automatonFromTable,
  createAutomaton,
  NO_OUTPUT,
  requireTableWithinLimits,
  type Signature,
} from "./automaton.js";

const MAX_OUTPUTS = 65_536;

interface Shape {
  readonly states: number;
  readonly inputs: number;
  readonly seed: number;
}

export function numberedSignature(states: number, inputs: number): Signature {
  requireTableWithinLimits(states, inputs);
  const names = { states: numberedNames(states), inputs: numberedNames(inputs), outputs: [] };
  return { ...names, initialStates: [], acceptingStates: [] };
}

/** A complete DFA whose every target is uniform. */
export function randomDfa({ states, inputs, seed }: Shape): Automaton {
  const signature = numberedSignature(states, inputs);
  const random = new Random(seed);
  return automatonFromTable(
    signature,
    new Int32Array(states * inputs).map(() => random.below(states)),
  );
}

/** Input 0 turns the cycle, and input 1 takes state 0 to state 1. Its shortest reset word has (states - 1)² inputs. */
export function cernyAutomaton(states: number): Automaton {
  const signature = numberedSignature(states, 2);
  const targets = new Int32Array(2 * states);
  for (let state = 0; state < states; state++) targets.set([(state + 1) % states, (state || 1) % states], 2 * state);
  return automatonFromTable(signature, targets);
}

/** One step of a shuffle: a uniform item that is none of the `drawn` before it. */
function drawDistinct(items: Int32Array, drawn: number, random: Random): number {
  const pick = drawn + random.below(items.length - drawn);
  const item = items[pick];
  items[pick] = items[drawn];
  items[drawn] = item;
  return item;
}

/** For each state and input, a number of targets is drawn, and then a uniform set of that size. */
function randomNfa({ states, inputs, seed }: Shape, meanSize: number, drawSize: (random: Random) => number): Automaton {
  const signature = numberedSignature(states, inputs);
  requireWithinLimit("transitions", Math.round(states * inputs * meanSize));
  const random = new Random(seed);
  const shuffled = Int32Array.from(signature.states.keys());
  const transitions = new IntList();
  for (let cell = 0; cell < states * inputs; cell++) {
    for (let at = 0, size = drawSize(random); at < size; at++) {
      const target = drawDistinct(shuffled, at, random);
      transitions.push(Math.floor(cell / inputs));
      transitions.push(cell % inputs);
      transitions.push(NO_OUTPUT);
      transitions.push(target);
    }
  }
  return createAutomaton(signature, transitions.view());
}

/** The number of targets is uniform from 0 to `states`. */
export function uniformNfa(shape: Shape): Automaton {
  return randomNfa(shape, shape.states / 2, (random) => random.below(shape.states + 1));
}

/** The number of targets is Poisson with the mean `lambda`, cut off at `states`. */
export function poissonNfa({ lambda, ...shape }: Shape & { readonly lambda: number }): Automaton {
  return randomNfa(shape, Math.min(lambda, shape.states), (random) => {
    // Counts the arrivals of a Poisson process, as exp(-lambda) would underflow for a large mean.
    let size = 0;
    for (let time = 0; size < shape.states; size++) {
      time -= Math.log(1 - random.fraction());
      if (time >= lambda) break;
    }
    return size;
  });
}

interface MealyShape extends Shape {
  readonly outputs: number;
  readonly degree: number;
  readonly observable: boolean;
}

/**
 * A complete Mealy machine with 1 to `degree` transitions for each state and input. In an observable one their outputs
 * differ, so there are at most `outputs` of them. Otherwise they are drawn independently, and equal ones count once.
 */
export function randomMealy({ states, inputs, outputs, degree, observable, seed }: MealyShape): Automaton {
  const signature = numberedSignature(states, inputs);
  const most = observable ? Math.min(degree, outputs) : degree;
  requireWithinLimit("transitions", Math.round((states * inputs * (most + 1)) / 2));
  if (outputs > MAX_OUTPUTS) throw limitExceeded(`too many outputs: ${outputs}, where the limit is ${MAX_OUTPUTS}`);
  const random = new Random(seed);
  const shuffled = new Int32Array(outputs).map((_, output) => output);
  const transitions = new IntList();
  for (let cell = 0; cell < states * inputs; cell++) {
    for (let at = 0, size = 1 + random.below(most); at < size; at++) {
      transitions.push(Math.floor(cell / inputs));
      transitions.push(cell % inputs);
      transitions.push(observable ? drawDistinct(shuffled, at, random) : random.below(outputs));
      transitions.push(random.below(states));
    }
  }
  return createAutomaton({ ...signature, outputs: numberedNames(outputs) }, transitions.view());
}

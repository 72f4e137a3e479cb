// The path that a drawing and a table highlight.
import type { Model, Transition } from "../client/types.js";
import { groupedBy } from "./graph.js";

const MAX_STEPS = 2000;

export interface PathStep extends Pick<Transition, "from" | "to"> {
  input?: string;
  /** In place of the input: it stands for itself, with or without a guard. */
  event?: string;
  /** From 1. */
  number: number;
}

/** What the answer asks the model to show: a word from its initial state, or a run that is given in full. */
export type Trail = { title: string } & ({ word: string[] } | { steps: PathStep[] });

/** All runs on the word, as far as they go. */
export function runOf({ transitions }: Model, start: string, word: string[]): PathStep[] {
  const moves = groupedBy(word.length > 0 ? transitions : [], ({ from, input }) => JSON.stringify([from, input]));
  const steps: PathStep[] = [];
  let states = [start];
  for (let at = 0; at < word.length && states.length > 0 && steps.length < MAX_STEPS; at++) {
    const taken = states.flatMap((state) => moves.get(JSON.stringify([state, word[at]])) ?? []);
    steps.push(...taken.map((transition) => ({ ...transition, number: at + 1 })));
    states = [...new Set(taken.map(({ to }) => to))];
  }
  return steps;
}

/** Gives the numbers of the steps that take one of some transitions between the same two states. */
export function stepFinder(path: PathStep[]): (transitions: Transition[]) => number[] {
  const byPair = groupedBy(path, ({ from, to }) => JSON.stringify([from, to]));
  return (transitions) => {
    const steps = byPair.size > 0 ? byPair.get(JSON.stringify([transitions[0]?.from, transitions[0]?.to])) : undefined;
    const taken = steps?.filter(({ input, event }) =>
      transitions.some((each) =>
        event === undefined ? each.input === input : `${each.input} [`.startsWith(`${event} [`),
      ),
    );
    return [...new Set(taken?.map(({ number }) => number))];
  };
}

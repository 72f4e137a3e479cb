// Two places are apart when the tests have one word after both, with outputs that differ. A system that passes is in
// different states there. The term is that of Vaandrager, Garhewal, Rot and Wißmann, "A New Approach for Active
// Automata Learning Based on Apartness".
import type { Word } from "../../model/instances.js";
import { type Observations, type Place, stateAt } from "./observations.js";

/** The position of one of the others from which the place is not apart, or -1. Short words are tried first. */
export function firstNotApart(seen: Observations, place: Place, others: readonly Place[]): number {
  const { machine } = seen;
  const { targets, width } = machine;
  const stateOutput = machine.stateOutputOf(stateAt(place));
  const isApart = others.map((other) => machine.stateOutputOf(stateAt(other)) !== stateOutput);
  const indices = [...others.keys()].filter((index) => !isApart[index]);
  let left = indices.length;
  const open = [{ here: place, indices, places: indices.map((index) => others[index]) }];
  for (let next = 0; next < open.length && left > 0; next++) {
    const { here, indices, places } = open[next];
    for (const input of seen.inputsAfter(here)) {
      const onward = seen.after(here, input);
      if (onward === undefined) continue;
      const own = stateAt(here) * width + input;
      const following: (typeof open)[number] = { here: onward, indices: [], places: [] };
      for (let at = 0; at < indices.length; at++) {
        const there = isApart[indices[at]] ? undefined : seen.after(places[at], input);
        if (there === undefined) continue;
        const theirs = stateAt(places[at]) * width + input;
        if (machine.outputsDiffer(own, theirs)) {
          isApart[indices[at]] = true;
          left--;
        } else if (targets[theirs] !== targets[own]) {
          following.indices.push(indices[at]);
          following.places.push(there);
        }
      }
      if (following.indices.length > 0) open.push(following);
    }
  }
  return isApart.indexOf(false);
}

const END_OF_WORD = -1;
const END_OF_ALL = -2;

/**
 * For each state, the states that its identifier may fail to tell from it, itself among them. The tests have every
 * identifier after its state. A block of states is split
 * for as long as all its members go on with the same input, so a shortcut is only taken where it is plainly right.
 */
export function blocksByIdentifiers(seen: Observations, identifiers: readonly (readonly Word[])[]): number[][] {
  const { machine } = seen;
  const symbols = identifiers.map((words) => words.flatMap((word) => [...word, END_OF_WORD]));
  const states = [...identifiers.keys()];
  const reached = [...states];
  const blocks: number[][] = [];
  const splitBy = (members: number[], keyOf: (state: number) => number | undefined): number[][] => {
    const parts = new Map<number | undefined, number[]>();
    for (const state of members) if (!parts.get(keyOf(state))?.push(state)) parts.set(keyOf(state), [state]);
    return [...parts.values()];
  };
  const open = splitBy(states, (state) => machine.stateOutputOf(state)).map((members) => ({ members, at: 0 }));
  for (let block = open.pop(); block; block = open.pop()) {
    const { members, at } = block;
    const symbol = symbols[members[0]][at] ?? END_OF_ALL;
    const transitionOf = (state: number): number => reached[state] * machine.width + symbol;
    let parts = symbol !== END_OF_ALL && members.every((state) => symbols[state][at] === symbol) ? [members] : [];
    if (parts.length > 0 && symbol >= 0) {
      parts = splitBy(members, (state) => machine.outputOf(transitionOf(state)));
      if (!machine.allDiffer(parts.map(([state]) => transitionOf(state)))) parts = [];
    }
    for (const state of members) {
      if (parts.length === 0) blocks[state] = members;
      else reached[state] = symbol === END_OF_WORD ? state : machine.targets[transitionOf(state)];
    }
    for (const part of parts) open.push({ members: part, at: at + 1 });
  }
  return blocks;
}

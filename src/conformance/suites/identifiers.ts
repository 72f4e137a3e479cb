// Picks the words with which classic.ts tells states apart, from the separating words of splitting-tree.ts. The words
// refine a partition of the states, one after another, and a word that splits a block goes to every state of that
// block. Any two states stay in one block until some word parts them, so both get that word: the identifiers are
// harmonised.
import type { Budget } from "../../logic/budget.js";
import type { Word } from "../../model/instances.js";
import { cellsAlong, type Table } from "../table.js";
import { groupBy } from "./splitting-tree.js";

export interface Identifiers {
  /** The characterising set W: every two states answer differently to one of its words. */
  readonly characterising: readonly Word[];
  /** For each state a part of W. They are harmonised: every two share a word that parts their states. */
  readonly ofState: readonly (readonly Word[])[];
}

/**
 * For a complete machine. Long words come first, since they tend to part many states at once and leave the short ones
 * nothing to do.
 */
export function identifiersFromWords(machine: Table, separatingWords: readonly Word[], budget: Budget): Identifiers {
  const { states, stateOutputs } = machine;
  // The output of a state is seen on the way there, so that asks for no input.
  const withoutInput = (): Word[] => (stateOutputs || states.length === 1 ? [[]] : []);
  const characterising = withoutInput();
  const ofState = states.map(withoutInput);
  let blocks = groupBy([...states.keys()], (state) => stateOutputs?.[state]);
  for (const word of new Map(separatingWords.map((each) => [each.join(), each] as const).reverse()).values()) {
    const answer = (state: number): string => {
      budget.check();
      return cellsAlong(machine, state, word)
        .map((cell) => machine.emissions[cell])
        .join();
    };
    blocks = blocks.flatMap((block) => {
      const parts = groupBy(block, answer);
      if (parts.length === 1) return parts;
      if (characterising.at(-1) !== word) characterising.push(word);
      for (const state of block) ofState[state].push(word);
      return parts.filter((part) => part.length > 1);
    });
  }
  return { characterising, ofState };
}

/** For any machine, from harmonised words for each state. */
export function identifiersFromFamilies(families: readonly (readonly Word[])[]): Identifiers {
  const ofState = families.map((words) => (words.length > 0 ? words : [[]]));
  return { ofState, characterising: [...new Map(ofState.flat().map((word) => [word.join(), word])).values()] };
}

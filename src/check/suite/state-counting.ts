// Checks the argument by state counting. Take a shortest way from a word of the cover to a fault. It meets no pair of a
// state of the specification and one of the system twice, nor a pair of the cover. So its places in a clique, and the
// cover's, are all different states of the system: by that where the specification's state is the same, and else
// because they are apart. The tests must follow every word until those are more than the system has.
import type { Budget } from "../../logic/budget.js";
import { type CountingArgument, MAX_COUNTED_DEPTH } from "../../model/proofs/completeness.js";
import { demand } from "../problem-checker.js";
import { firstNotApart } from "./apartness.js";
import { type Observations, type Place, stateAt } from "./observations.js";

/** The places in a clique so far, which are pairwise different states of the system. */
type Count = readonly Place[];

export function checkStateCounting(
  seen: Observations,
  { cliques }: CountingArgument,
  maxStates: number,
  budget: Budget,
): void {
  const { machine } = seen;
  const isNew = (place: Place, count: Count): boolean =>
    firstNotApart(
      seen,
      place,
      count.filter((other) => stateAt(other) !== stateAt(place)),
    ) < 0;
  const members = cliques.map((clique) => new Set(clique));
  for (const [index, clique] of cliques.entries()) {
    budget.check();
    const areStates = members[index].size === clique.length && clique.every((state) => state < machine.stateCount);
    demand(
      areStates && clique.every((state) => isNew(state, clique)),
      `the tests do not tell apart the states of clique ${index + 1}`,
    );
  }

  function follow(first: number, word: number[], place: Place | undefined, before: readonly Count[]): void {
    budget.check();
    if (place === undefined || word.length > MAX_COUNTED_DEPTH)
      demand(false, `the tests do not go on to the end of ${machine.describe(first, word)}`);
    const counts = before.map((count, index) =>
      members[index].has(stateAt(place)) && isNew(place, count) ? [...count, place] : count,
    );
    if (counts.some(({ length }) => length > maxStates)) return;
    for (const input of machine.inputsAt(stateAt(place)))
      follow(first, [...word, input], seen.after(place, input), counts);
  }

  for (let state = 0; state < machine.stateCount; state++) {
    for (const input of machine.inputsAt(state)) {
      const place = seen.after(state, input);
      if (typeof place !== "number") follow(state * machine.width + input, [], place, cliques);
    }
  }
}

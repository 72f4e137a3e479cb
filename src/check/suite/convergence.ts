// Checks the argument by convergence. The words of the cover are pairwise apart, so they reach as many states of the
// system. Suppose that a transition and the cover's word to its target lead to states that behave differently, and take
// a shortest word that shows it. If the tests have all words of up to e inputs after both, it is longer than e, and
// along it lie e + 1 pairs of states of which none follows from the earlier ones. Where the places of different states
// are apart, each pair adds a state to those of the cover, which is one too many.
import type { Budget } from "../../logic/budget.js";
import type { ConvergenceArgument } from "../../model/proofs/completeness.js";
import { demand } from "../problem-checker.js";
import { blocksByIdentifiers, firstNotApart } from "./apartness.js";
import { type Branch, type Observations, type Place, stateAt } from "./observations.js";

export function checkConvergence(
  seen: Observations,
  { order, identifiers: given }: ConvergenceArgument,
  extraStates: number,
  budget: Budget,
): void {
  const { machine } = seen;
  const states = Array.from({ length: machine.stateCount }, (_, state) => state);
  const identifiers = states.map((state) => (given?.[state] ?? []).filter((word) => seen.has(state, word)));
  const blocks = blocksByIdentifiers(seen, identifiers);
  const hasIdentifier = (place: Place): boolean => identifiers[stateAt(place)].every((word) => seen.has(place, word));

  /** A state that the place could be beside its own. */
  function rivalOf(place: Place): number | undefined {
    const state = stateAt(place);
    const rivals = (hasIdentifier(place) ? blocks[state] : states).filter((other) => other !== state);
    return rivals.length === 0 ? undefined : rivals[firstNotApart(seen, place, rivals)];
  }

  for (const state of states) {
    budget.check();
    const rival = rivalOf(state);
    if (rival !== undefined)
      demand(false, `the tests do not tell the states ${machine.nameOf(state)} and ${machine.nameOf(rival)} apart`);
  }

  function demandApart(place: Branch, above: readonly Branch[], where: () => string): void {
    const rival = place.isIdentified ? undefined : rivalOf(place);
    if (rival !== undefined) demand(false, `the tests do not tell ${where()} from the state ${machine.nameOf(rival)}`);
    place.isIdentified = true;
    const others = above.filter(({ state }) => state !== place.state);
    if (others.length > 0 && firstNotApart(seen, place, others) >= 0)
      demand(false, `the tests do not tell ${where()} from a state on the way there`);
  }

  function verify(transition: number, word: number[], pair: (Place | undefined)[], above: readonly Branch[]): void {
    const where = (): string => `the end of ${machine.describe(transition, word)}`;
    const [own, known] = pair;
    if (own === undefined || known === undefined) demand(false, `the tests do not go on to ${where()}`);
    const branches = [own, known].filter((place) => typeof place !== "number");
    for (const branch of branches) demandApart(branch, above, where);
    if (word.length === extraStates) return;
    budget.check();
    for (const input of machine.inputsAt(stateAt(own))) {
      verify(transition, [...word, input], [seen.after(own, input), seen.after(known, input)], [...above, ...branches]);
    }
  }

  for (const transition of order) {
    if ((seen.stage & 0x3f) === 0) budget.check();
    const own = seen.after(Math.floor(transition / machine.width), transition % machine.width);
    verify(transition, [], [own, machine.targets[transition]], []);
    seen.forget(transition);
    seen.stage++;
  }
}

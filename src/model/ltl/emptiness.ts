// Whether a generalised Büchi automaton accepts some run from a node, after Couvreur, "On-the-fly Verification of
// Linear Temporal Logic". A depth-first search joins the nodes of each cycle that it closes into one component, and
// stops at the first in which no "until" is put off on every arc.
import { letterCount, letterHas, type Vocabulary } from "../machines/fsm.js";
import { atomsOf, type Formula } from "./formula.js";
import type { Claims, Limits, Move } from "./tableau.js";

export type Arc = Pick<Move, "to" | "postponed">;

const EVERYTHING = -1n;

/**
 * A component that is still open: its first node's place among the open ones, and the arc by which that was entered.
 */
interface Root {
  readonly place: number;
  readonly entering: bigint;
  postponed: bigint;
}

export class Emptiness {
  private readonly verdicts = new Map<number, boolean>();

  constructor(
    private readonly arcsOf: (node: number) => Iterable<Arc>,
    private readonly limits: Limits,
  ) {}

  acceptsFrom(start: number): boolean {
    const { verdicts } = this;
    const open: number[] = [];
    const places = new Map<number, number>();
    const roots: Root[] = [];
    const path: { place: number; arcs: Iterator<Arc> }[] = [];
    const enter = ({ to, postponed }: Arc): void => {
      this.limits.check();
      const place = open.push(to) - 1;
      places.set(to, place);
      roots.push({ place, entering: postponed, postponed: EVERYTHING });
      path.push({ place, arcs: this.arcsOf(to)[Symbol.iterator]() });
    };
    if (!verdicts.has(start)) enter({ to: start, postponed: EVERYTHING });
    for (let last = path.at(-1); last; last = path.at(-1)) {
      const { done, value: arc } = last.arcs.next();
      if (done) {
        path.pop();
        if (roots[roots.length - 1].place !== last.place) continue;
        roots.pop();
        for (const node of open.splice(last.place)) verdicts.set(node, false);
      } else if (!verdicts.has(arc.to) && !places.has(arc.to)) {
        enter(arc);
      } else if (verdicts.get(arc.to) ?? closesAcceptingCycle(roots, places.get(arc.to) ?? 0, arc)) {
        for (const node of open) verdicts.set(node, true);
        break;
      }
    }
    return verdicts.get(start) === true;
  }
}

function closesAcceptingCycle(roots: Root[], place: number, { postponed }: Arc): boolean {
  let always = postponed;
  while (roots[roots.length - 1].place > place) {
    const root = roots.pop() as Root;
    always &= root.postponed & root.entering;
  }
  roots[roots.length - 1].postponed &= always;
  return roots[roots.length - 1].postponed === 0n;
}

/** One letter for each way in which the formulas can see a letter. */
export function lettersSeenBy(formulas: readonly Formula[], vocabulary: Vocabulary): number[] {
  const atoms = (["event", "variable"] as const).flatMap((kind) =>
    [...new Set(formulas.flatMap((formula) => atomsOf(formula, kind)))].map((index) => [kind, index] as const),
  );
  const byTruthValues = new Map<string, number>();
  for (let letter = letterCount(vocabulary) - 1; letter >= 0; letter--)
    byTruthValues.set(
      atoms.map(([kind, index]) => Number(letterHas(vocabulary, letter, kind, index))).join(""),
      letter,
    );
  return [...byTruthValues.values()].reverse();
}

/** Says which claims some run over these letters meets. */
export function satisfiability(claims: Claims, letters: readonly number[], limits: Limits): Emptiness {
  return new Emptiness(function* (claim): Generator<Arc> {
    for (const letter of letters) yield* claims.movesOf(claim, letter);
  }, limits);
}

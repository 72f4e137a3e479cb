// A formula's automaton with one set of accepting steps, by the usual counter over its "untils".
import { INITIAL, type Move, type Tableau, VIOLATED } from "../../model/ltl/tableau.js";
import type { Task } from "./task.js";

export interface Arc {
  readonly letter: number;
  readonly move: Move;
  readonly to: number;
  readonly accepting: boolean;
}

/** A bit for each "until" that some move can put off. */
function untilsOf(tableau: Tableau, { letters, budget }: Task): bigint[] {
  let postponed = 0n;
  const claims = new Set([INITIAL]);
  for (const claim of claims) {
    budget.check();
    for (let letter = 0; letter < letters; letter++) {
      for (const move of tableau.movesOf(claim, letter)) {
        postponed |= move.postponed;
        claims.add(move.to);
      }
    }
  }
  const untils: bigint[] = [];
  for (; postponed !== 0n; postponed &= postponed - 1n) untils.push(postponed & -postponed);
  return untils;
}

/**
 * The arcs of each node. A node is a claim that waits for one "until" after another; a step that ends the round
 * accepts.
 */
export function buchiAutomaton(tableau: Tableau, task: Task): Arc[][] {
  const untils = untilsOf(tableau, task);
  const nodes = [{ claim: INITIAL, awaited: 0 }];
  const numbers = new Map([[`${INITIAL} 0`, 0]]);
  const arcs: Arc[][] = [];
  for (const { claim, awaited } of nodes) {
    task.budget.check();
    const arcOf = (letter: number, move: Move): Arc => {
      const waiting = untils.findIndex((until, at) => at >= awaited && (move.postponed & until) !== 0n);
      const next = { claim: move.to, awaited: Math.max(0, waiting) };
      const key = `${next.claim} ${next.awaited}`;
      const to = numbers.get(key) ?? nodes.push(next) - 1;
      numbers.set(key, to);
      return { letter, move, to, accepting: waiting < 0 };
    };
    const letters = Array.from({ length: claim === VIOLATED ? 0 : task.letters }, (_, letter) => letter);
    arcs.push(letters.flatMap((letter) => tableau.movesOf(claim, letter).map((move) => arcOf(letter, move))));
  }
  return arcs;
}

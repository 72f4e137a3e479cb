// Which nodes of the scenario tree cannot be one state. If two nodes are one state, the machine follows the future of
// each after the past of either. So they clash when a common future has different actions, which a deterministic
// machine cannot give, or when the past of one and a future of the other take a formula's automaton to "violated". If
// one lies below the other, the machine can also repeat the way between them for ever, and that run may violate a
// formula. The test may miss a clash, but reports none that is false. Both the search for a clique and the checker rest
// on it.

import { allows, INITIAL, type Tableau, VIOLATED } from "../../model/ltl/tableau.js";
import { actionsOfStates, sameActions } from "../../model/machines/fsm.js";
import type { ScenarioTree } from "../../model/machines/scenario-tree.js";
import type { Task } from "./task.js";

const MAX_LOOP_VISITS = 60;

/** Whether one sequence of letters leads from both nodes to edges with different actions. */
export function futuresDiffer(tree: ScenarioTree, one: number, other: number, maxPairs = Infinity): boolean {
  const pairs = new Set([one * tree.length + other]);
  for (const pair of pairs) {
    if (pairs.size > maxPairs) return false;
    const theirs = tree[pair % tree.length];
    let at = 0;
    for (const edge of tree[Math.floor(pair / tree.length)]) {
      while (at < theirs.length && theirs[at].letter < edge.letter) at++;
      if (theirs[at]?.letter !== edge.letter) continue;
      if (!sameActions(edge.actions, theirs[at].actions)) return true;
      pairs.add(edge.to * tree.length + theirs[at].to);
    }
  }
  return false;
}

export class Clashes {
  /** For each node, a bit for each state of a tableau that the way to it can lead to. */
  private readonly claims: bigint[];
  /** For each node, a bit for each such state from which its subtree leads on to a violation. */
  private readonly fatal: bigint[];
  /** In a Moore machine, what each node shows. */
  private readonly shown: (readonly number[] | undefined)[];
  /** For each formula and node, the states of the tableau that the way to the node can lead to. */
  private readonly reached: Set<number>[][] = [];
  private readonly loops = new Map<number, Set<number>>();

  constructor(private readonly task: Task) {
    this.claims = task.tree.map(() => 0n);
    this.fatal = task.tree.map(() => 0n);
    this.shown = actionsOfStates(task.tree, task);
    task.tableaux.reduce((firstBit, tableau) => this.follow(tableau, firstBit), 0);
  }

  /**
   * True when the future of one violates a formula after the past of the other, or a common future has different
   * actions.
   */
  between(one: number, other: number, maxPairs = Infinity): boolean {
    const { claims, fatal, shown } = this;
    if ((claims[one] & fatal[other]) !== 0n || (claims[other] & fatal[one]) !== 0n) return true;
    if (shown[one] && shown[other] && !sameActions(shown[one], shown[other])) return true;
    if (this.loopsFrom(Math.min(one, other)).has(Math.max(one, other))) return true;
    return futuresDiffer(this.task.tree, one, other, maxPairs);
  }

  /** The nodes below this one, as far as it looks, for which repeating the way down for ever violates a formula. */
  private loopsFrom(top: number): Set<number> {
    const known = this.loops.get(top);
    if (known) return known;
    const ends = new Set<number>();
    for (const [formula, tableau] of this.task.tableaux.entries()) {
      for (const start of this.reached[formula][top]) {
        const visits = new Map([["", { node: top, claim: start, postponed: -1n }]]);
        for (const { node, claim, postponed } of visits.values()) {
          if (claim === start && postponed === 0n) ends.add(node);
          for (const { letter, actions, to } of visits.size < MAX_LOOP_VISITS ? this.task.tree[node] : []) {
            for (const move of tableau.movesOf(claim, letter)) {
              const visit = { node: to, claim: move.to, postponed: postponed & move.postponed };
              if (allows(move, actions)) visits.set(`${to} ${visit.claim} ${visit.postponed}`, visit);
            }
          }
        }
      }
    }
    this.loops.set(top, ends);
    return ends;
  }

  /** Returns the first bit that is still free. */
  private follow(tableau: Tableau, firstBit: number): number {
    const { tree, budget } = this.task;
    const successors = (claim: number, node: number): [child: number, claim: number][] =>
      tree[node].flatMap(({ letter, actions, to }) =>
        tableau
          .movesOf(claim, letter)
          .flatMap((move): [number, number][] => (allows(move, actions) ? [[to, move.to]] : [])),
      );
    const reached = tree.map((_, node) => new Set(node === 0 ? [INITIAL] : []));
    for (const [node, claims] of reached.entries()) {
      budget.check();
      for (const claim of claims) for (const [child, next] of successors(claim, node)) reached[child].add(next);
    }

    this.reached.push(reached);
    const met = [...new Set(reached.flatMap((claims) => [...claims]))];
    const bitOf = new Map(met.map((claim, at) => [claim, 1n << BigInt(firstBit + at)]));
    for (let node = tree.length - 1; node >= 0; node--) {
      budget.check();
      for (const [claim, bit] of bitOf) {
        if (reached[node].has(claim)) this.claims[node] |= bit;
        const isFatal = ([child, next]: [number, number]): boolean =>
          next === VIOLATED || (this.fatal[child] & (bitOf.get(next) ?? 0n)) !== 0n;
        if (successors(claim, node).some(isFatal)) this.fatal[node] |= bit;
      }
    }
    return firstBit + met.length;
  }
}

// A lower bound: the usual clique bound of DFA identification, carried over to the scenario tree. Two nodes clash when
// a common future has different actions, or when the future of one violates a formula after the past of the other. No
// machine takes both to one state, so it has at least as many states as any clique has nodes, the largest or not.
import { Clashes } from "../../encodings/identification/clashes.js";
import type { Task } from "../../encodings/identification/task.js";

const MAX_CANDIDATES = 600;
const STARTS = 30;
const MAX_FOLLOWERS = 20;
/** Two futures are compared only so far. */
const MAX_PAIRS = 100;

export interface Clique {
  /** Nodes of the scenario tree that all need different states. */
  readonly nodes: readonly number[];
  /**
   * Nodes that are likely to need further states: in turns, one that clashes with most of the clique, and one near the
   * root.
   */
  readonly followers: readonly number[];
}

/** The best of a few greedy choices. */
export function findClique(task: Task): Clique {
  const clashes = new Clashes(task);
  const nodes = [...task.tree.keys()].slice(0, MAX_CANDIDATES);
  const neighbours = nodes.map(() => new Uint8Array(nodes.length));
  for (const one of nodes) {
    task.budget.check();
    for (let other = 0; other < one; other++)
      neighbours[one][other] = neighbours[other][one] = Number(clashes.between(one, other, MAX_PAIRS));
  }
  const byDegree = (among: number[]): number[] => {
    const degrees = new Map(
      among.map((node) => [node, among.reduce((sum, other) => sum + neighbours[node][other], 0)]),
    );
    return among.toSorted((a, b) => (degrees.get(b) ?? 0) - (degrees.get(a) ?? 0));
  };

  let best: number[] = [];
  for (const start of byDegree(nodes).slice(0, STARTS)) {
    task.budget.check();
    const clique: number[] = [];
    for (let next = start, left = nodes; next !== undefined; [next] = byDegree(left)) {
      clique.push(next);
      left = left.filter((node) => neighbours[next][node]);
    }
    if (clique.length > best.length) best = clique;
  }
  const clashesWith = (among: readonly number[], node: number): number =>
    among.reduce((sum, other) => sum + neighbours[node][other], 0);
  const followers: number[] = [];
  for (
    let left = byDegree(nodes).filter((node) => !best.includes(node));
    left.length > 0 && followers.length < MAX_FOLLOWERS;
  ) {
    const merit = (node: number): number => MAX_FOLLOWERS * clashesWith(best, node) + clashesWith(followers, node);
    const next = left.reduce((one, other) => (merit(other) > merit(one) ? other : one));
    followers.push(next);
    left = left.filter((node) => node !== next);
  }
  return { nodes: best, followers: followers.flatMap((node, shallow) => [node, shallow]) };
}

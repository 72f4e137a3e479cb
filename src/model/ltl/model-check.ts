// Looks for a run of a machine that violates a formula, in the product of the machine and the automaton of tableau.ts.
// There is one when the product reaches "violated", or a cycle on which each "until" has a step that does not put it
// off. One cycle can take all arcs of a strongly connected component, so it is enough to ask each component whether
// some "until" is put off on all its arcs. This is the standard emptiness test for generalised Büchi automata.
import type { Edge, Fsm } from "../machines/fsm.js";
import { componentsOf } from "./components.js";
import type { Trace } from "./evaluate.js";
import { allows, INITIAL, type Limits, type Tableau, VIOLATED } from "./tableau.js";

export interface Counterexample extends Trace {
  readonly steps: readonly Edge[];
}

interface Arc {
  readonly from: number;
  readonly to: number;
  readonly edge: Edge;
  readonly postponed: bigint;
}

function pathTo(last: Arc | undefined, arrival: (node: number) => Arc | undefined): Arc[] {
  const path: Arc[] = [];
  for (let arc = last; arc; arc = arrival(arc.from)) path.push(arc);
  return path.reverse();
}

/** A shortest path from a node that ends with an arc that passes the test. There is one. */
function shortestPath(arcs: readonly (readonly Arc[])[], from: number, test: (arc: Arc) => boolean): Arc[] {
  const arrivals = new Map<number, Arc | undefined>([[from, undefined]]);
  for (const node of arrivals.keys()) {
    for (const arc of arcs[node]) {
      if (test(arc)) return pathTo(arc, (earlier) => arrivals.get(earlier));
      if (!arrivals.has(arc.to)) arrivals.set(arc.to, arc);
    }
  }
  throw new Error("a strongly connected component is not connected");
}

/** A cycle through `start` that fulfils every "until" at some point. The arcs are those within components. */
function acceptingCycle(arcs: readonly (readonly Arc[])[], start: number): Arc[] {
  let cycle: Arc[] = [];
  let node = start;
  let pending = -1n;
  while (pending !== 0n || node !== start) {
    const wanted = pending;
    const path = shortestPath(arcs, node, (arc) =>
      wanted === 0n ? arc.to === start : (wanted & arc.postponed) !== wanted,
    );
    for (const arc of path) {
      node = arc.to;
      pending &= arc.postponed;
    }
    cycle = cycle.concat(path);
  }
  return cycle;
}

/** The same infinite run, with its loop cut to one period and entered as early as can be. */
function tightened(prefix: Edge[], cycle: Edge[]): Counterexample {
  const period =
    1 + cycle.findIndex((_, last) => cycle.every((edge, at) => edge === cycle[(at + last + 1) % cycle.length]));
  const steps = prefix.concat(cycle.slice(0, period));
  while (steps.length > period && steps[steps.length - 1] === steps[steps.length - 1 - period]) steps.pop();
  return { steps, loop: steps.length - period };
}

/**
 * A shortest finite violation where the formula shows one by itself, or else a looping one. In a machine with dead
 * ends, a finite violation counts even if it cannot be continued.
 */
export function findCounterexample(fsm: Fsm, tableau: Tableau, limits: Limits): Counterexample | undefined {
  const nodes: { state: number; claim: number; arrival?: Arc }[] = [{ state: 0, claim: INITIAL }];
  const numbers = new Map([[INITIAL * fsm.length, 0]]);
  const arcs: Arc[][] = [];
  const edgesTo = (arc: Arc | undefined): Edge[] => pathTo(arc, (node) => nodes[node].arrival).map(({ edge }) => edge);
  for (const [from, { state, claim }] of nodes.entries()) {
    if ((from & 0x3f) === 0) limits.check();
    arcs.push([]);
    for (const edge of fsm[state]) {
      for (const move of tableau.movesOf(claim, edge.letter)) {
        if (!allows(move, edge.actions)) continue;
        const key = move.to * fsm.length + edge.to;
        const arc = { from, to: numbers.get(key) ?? nodes.length, edge, postponed: move.postponed };
        if (move.to === VIOLATED) return { steps: edgesTo(arc), loop: null };
        if (arc.to === nodes.length) numbers.set(key, nodes.push({ state: edge.to, claim: move.to, arrival: arc }) - 1);
        arcs[from].push(arc);
      }
    }
  }

  const component = componentsOf(arcs);
  const inner = arcs.map((list) => list.filter(({ from, to }) => component[from] === component[to]));
  const alwaysPostponed = new Map<number, bigint>();
  for (const { from, postponed } of inner.flat())
    alwaysPostponed.set(component[from], (alwaysPostponed.get(component[from]) ?? -1n) & postponed);
  const start = component.findIndex((number) => alwaysPostponed.get(number) === 0n);
  if (start < 0) return undefined;
  return tightened(
    edgesTo(nodes[start].arrival),
    acceptingCycle(inner, start).map(({ edge }) => edge),
  );
}

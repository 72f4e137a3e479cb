// A shortest run of a machine after which a formula is false whatever follows. The automaton of the violations can be
// late to show that: `X(event(a) && event(b))` fails from the start, as no step has two events. So this follows the
// claims of the formula itself, breadth first, and drops each as soon as no run at all meets it.
import type { Edge, Fsm, Vocabulary } from "../machines/fsm.js";
import { lettersSeenBy, satisfiability } from "./emptiness.js";
import type { Formula } from "./formula.js";
import { Claims, type Limits } from "./tableau.js";

interface Visit {
  readonly state: number;
  readonly possible: readonly number[];
  readonly arrival?: { from: Visit; edge: Edge };
}

/** It has at least one step. */
export function shortestBadPrefix(
  fsm: Fsm,
  formula: Formula,
  vocabulary: Vocabulary,
  limits: Limits,
): Edge[] | undefined {
  const claims = new Claims(vocabulary, limits);
  const satisfiable = satisfiability(claims, lettersSeenBy([formula], vocabulary), limits);
  const visits = new Map<string, Visit>([["", { state: 0, possible: [claims.of(formula)] }]]);
  for (const from of visits.values()) {
    for (const edge of fsm[from.state]) {
      const possible = claims.after(from.possible, edge).filter((claim) => satisfiable.acceptsFrom(claim));
      const visit = { state: edge.to, possible, arrival: { from, edge } };
      if (possible.length === 0) return edgesTo(visit);
      const key = `${edge.to} ${possible}`;
      if (!visits.has(key)) visits.set(key, visit);
    }
  }
  return undefined;
}

function edgesTo(last: Visit): Edge[] {
  const edges: Edge[] = [];
  for (let { arrival } = last; arrival; { arrival } = arrival.from) edges.push(arrival.edge);
  return edges.reverse();
}

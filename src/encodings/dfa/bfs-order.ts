// Symmetry breaking for any deterministic machine with initial state 0: every state is reachable, and the states are
// numbered in the order in which a breadth-first search meets them. The aim and the size, O(states² symbols), are those
// of Zakirzyanov et al., "Efficient Symmetry Breaking for SAT-Based Minimum DFA Inference".
//
// Read the transition table row by row. That is the order in which the search takes the transitions, so the numbering
// is right exactly when each state q > 0 first occurs in a row before its own, and before q + 1 first occurs.
import type { Cnf } from "../../logic/cnf.js";

export interface TransitionVariables {
  readonly states: number;
  readonly symbols: number;
  /** The literal that says that `from` goes to `to` on `symbol`. */
  edge(from: number, symbol: number, to: number): number;
}

/** Variable `seen + p` says that the state occurs at place p of the table or earlier. */
interface Occurrences {
  readonly state: number;
  /** The places in the rows before the state's own. */
  readonly places: number;
  readonly seen: number;
}

function holds(table: TransitionVariables, place: number, state: number): number {
  return table.edge(Math.floor(place / table.symbols), place % table.symbols, state);
}

function defineSeen(cnf: Cnf, table: TransitionVariables, { state, places, seen }: Occurrences): void {
  for (let place = 0; place < places; place++) {
    const here = holds(table, place, state);
    cnf.add(-here, seen + place);
    if (place === 0) cnf.add(-seen, here);
    else {
      cnf.add(-(seen + place - 1), seen + place);
      cnf.add(-(seen + place), seen + place - 1, here);
    }
  }
}

function occursBeforeOwnRow(cnf: Cnf, { places, seen }: Occurrences): void {
  cnf.addClause(places > 0 ? [seen + places - 1] : []);
}

function occursBeforeSuccessor(cnf: Cnf, table: TransitionVariables, { state, places, seen }: Occurrences): void {
  for (let place = 0; place < places; place++) {
    const successorHere = holds(table, place, state + 1);
    if (place === 0) cnf.add(-successorHere);
    else cnf.add(-successorHere, seen + place - 1);
  }
}

export function requireBfsOrder(cnf: Cnf, table: TransitionVariables): void {
  for (let state = 1; state < table.states; state++) {
    const places = state * table.symbols;
    const occurrences = { state, places, seen: cnf.newVariables(places) };
    defineSeen(cnf, table, occurrences);
    occursBeforeOwnRow(cnf, occurrences);
    if (state + 1 < table.states) occursBeforeSuccessor(cnf, table, occurrences);
  }
}

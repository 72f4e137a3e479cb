// "A DFA of at most `bound` states agrees with the acceptor", put together from three parts. frame.ts fixes a number of
// states, all reachable; matching.ts says that the DFA agrees; order.ts keeps one numbering of its states. Any smaller
// DFA can be padded and renumbered to fit, so none is lost. Those files name their sources, and
// docs/certificates/dfa-encodings.md gives the variables and clauses in order.
import type { Budget } from "../../logic/budget.js";
import { Cnf } from "../../logic/cnf.js";
import type { Dfa } from "../../model/instances.js";
import type { Acceptor } from "../../model/samples/acceptor.js";
import type { Encoded } from "../encoding.js";
import { frameOf } from "./frame.js";
import { type MatchingVariables, requireMatching } from "./matching.js";
import type { OrderOptions } from "./options.js";
import { requireOrder } from "./order.js";

/**
 * The safety encoding, after Dell'Erba, Li and Schewe, whom matching.ts cites: no transition leads away from the label.
 */
function labelIsFinal(cnf: Cnf, v: MatchingVariables, label: number): void {
  const has = (state: number): number => (label ? v.accepts(state) : -v.accepts(state));
  for (let from = 0; from < v.states; from++) {
    for (let symbol = 0; symbol < v.symbols; symbol++)
      for (let to = 0; to < v.states; to++) if (to !== from) cnf.add(-has(from), -v.edge(from, symbol, to), has(to));
  }
}

/**
 * Satisfiable exactly when some DFA of at most `bound` states agrees with the acceptor, and never takes `finalLabel`
 * back.
 */
export function encodeAcceptor(
  given: Acceptor,
  bound: number,
  options: OrderOptions,
  budget: Budget,
  finalLabel?: number,
): Encoded<Dfa> {
  const { acceptor, states, decode } = frameOf(given, bound, finalLabel !== undefined);
  const cnf = new Cnf(budget);
  const v = requireMatching(cnf, acceptor, states, options.atMostOne);
  requireOrder(cnf, v, acceptor, options);
  if (finalLabel !== undefined) labelIsFinal(cnf, v, finalLabel);
  return { cnf, decode: (model): Dfa => decode(model.subarray(v.edge(0, 0, 0))) };
}

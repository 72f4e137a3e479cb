// From a request to its three-valued automaton.
import { type Automaton, isDeterministic } from "../../model/automata/automaton.js";
import { withListedInputs } from "../../model/automata/dont-care-inputs.js";
import { withInitialState } from "../../model/automata/initial-state.js";
import { statesNamed } from "../../model/automata/named-states.js";
import { badInput, quote } from "../../model/errors.js";
import { type Dfa, type DfaShape, FINAL_LABELS, type SeparationInstance } from "../../model/instances.js";
import {
  canonicalThreeValued,
  NO_STATE,
  statesMarkedRejecting,
  type ThreeValued,
} from "../../model/samples/three-valued.js";
import { type DfaFields, presentDfas } from "../dfa/describe.js";
import type { Prepared } from "../problem.js";
import { SEPARATION_BY_SAT } from "./by-sat.js";

interface Request {
  kind: SeparationInstance["kind"];
  automaton: Automaton;
  rejectingStates: readonly string[] | null;
  maxStates: number;
  shape: DfaShape;
}

/** Otherwise the states that can still come to the other label, and a sink, are such a DFA. */
function requireShapeIsPossible({ alphabet, next, labels }: ThreeValued, final: number, field: string): void {
  // A visit is twice a state, plus one if a word with the final label came before.
  const ways = new Map<number, { before: number; symbol: string } | undefined>([[0, undefined]]);
  for (const visit of ways.keys()) {
    const state = visit >> 1;
    if (visit & 1 && labels[state] === 1 - final) {
      const word: string[] = [];
      for (let way = ways.get(visit); way; way = ways.get(way.before)) word.push(way.symbol);
      const [later, earlier] = final ? ["rejected", "accepted"] : ["accepted", "rejected"];
      throw badInput(
        `no DFA has this shape: the word ${quote(word.reverse().join(" "))} is ${later}, but begins with one that is ${earlier}`,
        { field },
      );
    }
    for (const [at, symbol] of alphabet.entries()) {
      const target = next[state * alphabet.length + at];
      const successor = 2 * target + ((visit & 1) | Number(labels[state] === final));
      if (target !== NO_STATE && !ways.has(successor)) ways.set(successor, { before: visit, symbol });
    }
  }
}

export function prepare(
  { kind, automaton: read, rejectingStates, maxStates: maximum, shape }: Request,
  field: string,
): Prepared<SeparationInstance, Dfa, DfaFields> {
  const warnings: string[] = [];
  const given = withInitialState(withListedInputs(read, { field: `${field}.automaton` }), warnings);
  if (given.initialStates.length !== 1 || !isDeterministic(given)) {
    throw badInput("the automaton must be deterministic, with one initial state", { field: `${field}.automaton` });
  }
  const rejecting = rejectingStates
    ? statesNamed(given, rejectingStates, `${field}.rejectingStates`)
    : statesMarkedRejecting(given);
  if (!rejectingStates && rejecting.length === 0)
    throw badInput('is required, as no state of the automaton has the output "reject"', {
      field: `${field}.rejectingStates`,
    });
  const accepting = new Set(given.acceptingStates);
  const both = rejecting.find((state) => accepting.has(state));
  if (both !== undefined)
    throw badInput(`the state ${quote(given.states[both])} also accepts`, { field: `${field}.rejectingStates` });
  const automaton = canonicalThreeValued(given, rejecting);
  if (rejecting.length === 0)
    warnings.push("No state rejects, so the DFA that accepts every word agrees with the automaton.");
  if (shape !== "ANY") requireShapeIsPossible(automaton, FINAL_LABELS[shape], `${field}.shape`);
  return {
    instance: { kind, automaton, maximum, ...(shape !== "ANY" && { shape }) },
    ...(shape !== "ANY" && {
      onlyBy: { name: "SAT", ...SEPARATION_BY_SAT, reason: `only SAT takes the shape ${shape}` },
    }),
    warnings,
    present: (dfa): DfaFields => presentDfas(dfa, automaton.alphabet),
    explain: (): string => `Every DFA that agrees with the automaton has more states than the maximum of ${maximum}.`,
  };
}

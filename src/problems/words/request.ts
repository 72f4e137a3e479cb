// From a request for an experiment to its instance, and from a word back to the user's names.
import { type Automaton, canonicalAutomaton } from "../../model/automata/automaton.js";
import { overBitStrings } from "../../model/automata/dont-care-inputs.js";
import { possibleStates } from "../../model/automata/named-states.js";
import { asObserved, showingStateOutputs } from "../../model/automata/observation.js";
import { badInput } from "../../model/errors.js";
import {
  type BitStrings,
  isDistinguishing,
  type MachineInstance,
  namesOf,
  type Word,
  type WordInstance,
} from "../../model/instances.js";
import { NameTable } from "../../model/names.js";
import { reduced } from "../../model/reduction.js";
import type { WitnessFields, WordResult } from "../../model/results.js";
import type { Prepared } from "../problem.js";
import { BY_INPUT_BITS, needsInputBits } from "./by-input-bits.js";
import { whyNoWord } from "./explain.js";
import { finalStates } from "./final-states.js";

export type WordFields = WitnessFields<WordResult>;

export interface ExperimentRequest<Kind extends string> {
  kind: Kind;
  automaton: Automaton;
  fromStates: readonly string[] | null;
  maxLength: number;
}

/** Homing leaves acceptance aside: for a DFA it asks for a reset word. */
function asSeenBy(kind: string, automaton: Automaton): Automaton {
  const tellsByAcceptance = isDistinguishing({ kind }) && automaton.acceptingStates.length < automaton.states.length;
  return tellsByAcceptance ? asObserved(automaton) : showingStateOutputs(automaton);
}

/** The problem as its certificate states it. */
export function experimentFrom<Kind extends string>(
  { kind, automaton: given, fromStates, maxLength }: ExperimentRequest<Kind>,
  field: string,
  { keepOutputs } = { keepOutputs: true },
): MachineInstance<Kind> {
  if (given.states.length === 0) throw badInput("the automaton has no states", { field: `${field}.automaton` });
  const automaton = canonicalAutomaton(keepOutputs ? asSeenBy(kind, given) : given, { keepOutputs });
  return {
    kind,
    automaton,
    fromStates: possibleStates(automaton, fromStates, `${field}.fromStates`),
    maximum: maxLength,
  };
}

function wordFields(instance: WordInstance, word: Word | BitStrings | undefined): WordFields {
  if (!word) return { word: null, finalStates: null };
  const names = namesOf(instance.automaton, word);
  const automaton = instance.automaton.dontCareInputs
    ? overBitStrings(instance.automaton, [...new Set(names)])
    : instance.automaton;
  const inputs = new NameTable(automaton.inputs);
  const ends = finalStates(
    { ...instance, automaton },
    names.map((name) => inputs.add(name)),
  );
  return { word: names, finalStates: ends.map((state) => automaton.states[state]) };
}

export function preparedWord<Of extends WordInstance>(
  stated: Of,
  field: string,
  warnings: string[] = [],
): Prepared<Of, Word | BitStrings, WordFields> {
  const bitwise = needsInputBits(stated);
  const instance = bitwise ? stated : reduced(stated, { field: `${field}.automaton` });
  return {
    instance,
    warnings,
    onlyBy: bitwise ? BY_INPUT_BITS : undefined,
    present: (word): WordFields => wordFields(instance, word),
    explain: (obstacle): string => whyNoWord(instance, obstacle),
  };
}

// The forms that a witness takes in a result. Each door presents a form once, for all the problems that have it.
import type {
  AnyResult,
  DecisionTreeResult,
  DecompositionResult,
  DfaResult,
  FsmResult,
  WitnessFields,
  WordResult,
} from "../../model/results.js";
import type { AutomatonDescription } from "../../model/shapes.js";

export type ResultType = "WordResult" | "DecisionTreeResult" | "DfaResult" | "DecompositionResult" | "FsmResult";

export interface WitnessAutomaton {
  automaton: AutomatonDescription;
  /** Where it has a better drawing than its transitions give. */
  dot?: string;
}

export interface Witness<Of extends AnyResult = AnyResult> {
  /** The name of the API's type. */
  readonly resultType: ResultType;
  /** What its value counts. */
  readonly measure: "length" | "height" | "states";
  /** Null without a witness. */
  value(result: WitnessFields<Of>): number | null;
  /** For a witness that consists of automata. */
  automata?(result: WitnessFields<Of>): WitnessAutomaton[];
  /** For witnesses of several parts: the sizes of the parts of each, ascending. */
  sizes?(result: WitnessFields<Of>): number[][];
}

export const word: Witness<WordResult> = {
  resultType: "WordResult",
  measure: "length",
  value: ({ word }) => word?.length ?? null,
};

export const decisionTree: Witness<DecisionTreeResult> = {
  resultType: "DecisionTreeResult",
  measure: "height",
  value: ({ height }) => height,
};

export const dfas: Witness<DfaResult> = {
  resultType: "DfaResult",
  measure: "states",
  value: ({ dfas }) => dfas[0]?.states.length ?? null,
  automata: ({ dfas }) => dfas.map((automaton) => ({ automaton })),
};

function sizes({ decompositions }: WitnessFields<DecompositionResult>): number[][] {
  return decompositions.map(({ dfas }) => dfas.map(({ states }) => states.length));
}

export const decompositions: Witness<DecompositionResult> = {
  resultType: "DecompositionResult",
  measure: "states",
  value(result): number | null {
    const totals = sizes(result).map((parts) => parts.reduce((total, size) => total + size, 0));
    return totals.length > 0 ? Math.min(...totals) : null;
  },
  automata: ({ decompositions }) => decompositions.flatMap(({ dfas }) => dfas.map((automaton) => ({ automaton }))),
  sizes,
};

export const machine: Witness<FsmResult> = {
  resultType: "FsmResult",
  measure: "states",
  value: ({ machine }) => machine?.states.length ?? null,
  automata: ({ machine, otherMachines = [] }) => (machine ? [machine, ...otherMachines] : []),
};

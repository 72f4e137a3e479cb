import type { DfaShape } from "../model/instances.js";
import type { Choice } from "./parts/choices.js";
import { defineProblem } from "./parts/definition.js";
import { automatonFile, type Given, oneOf, optionalNames } from "./parts/fields.js";
import { atMostOne, initialState, LEARNING, maxStates, symmetryBreaking, treeConstraints } from "./parts/shared.js";
import { dfas } from "./parts/witnesses.js";

const SHAPE: Choice<DfaShape> = {
  name: "DfaShape",
  description: "What more is demanded of the DFA. Any but ANY is solved by SAT.",
  values: {
    ANY: "Nothing.",
    SAFETY: "Once it rejects a word, it rejects all that begin so.",
    CO_SAFETY: "Once it accepts a word, it accepts all that begin so.",
  },
};

const input = {
  name: "SeparatingDfaInput",
  description: "Asks for a DFA with the fewest states that agrees with a three-valued automaton.",
  fields: {
    automaton: automatonFile(
      "Deterministic, with one initial state. The words that reach its accepting states must be accepted.",
      { parts: { initialState } },
    ),
    rejectingStates: optionalNames(
      "The states whose words must be rejected; when left out, those whose own output is `reject`. Other words may get either label.",
      {
        flag: "rejecting",
        placeholder: "states",
      },
    ),
    maxStates,
    shape: oneOf(SHAPE, "ANY"),
  },
};

export interface SeparatingDfaInput extends Given<typeof input> {}

export const separation = defineProblem({
  kind: "separatingDfa",
  command: "separate",
  group: LEARNING,
  example: "examples/three-valued.dot --rejecting one,three",
  title: "Smallest separating DFA",
  summary: "a smallest DFA that agrees with a three-valued automaton",
  subject: "automaton",
  sought: "DFA",
  boundedWitness: "a DFA that agrees with the automaton and whose number of states is",
  input,
  options: [symmetryBreaking, treeConstraints, atMostOne],
  methods: ["SEARCH", "SAT"],
  prover: "SEARCH",
  witness: dfas,
  load: () => import("../problems/separation/index.js"),
});

import { defineProblem } from "./parts/definition.js";
import { answerCount, type Given, optionalInteger } from "./parts/fields.js";
import { acceptor, atMostOne, LEARNING, maxStates, sample, symmetryBreaking, treeConstraints } from "./parts/shared.js";
import { dfas } from "./parts/witnesses.js";

const MAX_DFAS = 100_000;

const input = {
  name: "MinimalDfaInput",
  description: "Asks for a DFA with the fewest states that agrees with a sample.",
  fields: {
    sample,
    maxStates,
    maxErrors: optionalInteger("At most this many words may get the wrong label; a repeated word counts each time."),
    count: answerCount("How many non-isomorphic minimal DFAs to return at most.", MAX_DFAS),
  },
};

export interface MinimalDfaInput extends Given<typeof input> {}

export const dfa = defineProblem({
  kind: "minimalDfa",
  command: "learn",
  group: LEARNING,
  example: "examples/even-ones.abbadingo --to dot",
  title: "Smallest DFA for a sample",
  summary: "a smallest DFA that agrees with labelled words",
  subject: "sample",
  sought: "DFA",
  boundedWitness: "a DFA that agrees with the sample and whose number of states is",
  input,
  options: [acceptor, symmetryBreaking, treeConstraints, atMostOne],
  methods: ["SEARCH", "RPNI", "EDSM", "SAT", "SMT"],
  prover: "SEARCH",
  witness: dfas,
  load: () => import("../problems/dfa/index.js"),
});

// What several definitions have in common.
import { tuningOption } from "./choices.js";
import { automatonFile, type Given, maximum, optionalName, optionalNames, sampleFile } from "./fields.js";

export const EXPERIMENTS = "Bring a machine to a known state, or find out its state";
export const LEARNING = "Learn an automaton";
export const TESTING = "Test a system against a model";

export const initialState = optionalName("The initial state, where the file marks none or another.", {
  flag: "initial",
  placeholder: "state",
});

export const observed = optionalName("The field or column of the traces that holds what the system answered.");

export const experimentFields = {
  automaton: automatonFile("The automaton."),
  fromStates: optionalNames("The states that the automaton may be in at first; all of them when left out.", {
    flag: "from",
    placeholder: "states",
  }),
  maxLength: maximum("Only words up to this length, or trees up to this height, count.", 0),
};

export const machineInput = {
  name: "HomingInput",
  description: "A machine, for an experiment whose outputs tell its final or its initial state.",
  fields: experimentFields,
};

export interface HomingInput extends Given<typeof machineInput> {}

export const sample = sampleFile("The words to accept and to reject.");
export const maxStates = maximum("Only answers with at most this many states count.", 1);

export const symmetryBreaking = tuningOption("symmetryBreaking", {
  description: "How SAT or SMT avoids trying one DFA under many numberings of its states.",
  values: {
    NONE: "Every numbering is allowed.",
    BFS: "Breadth-first numbering, in the classic clauses, whose number is cubic in the states.",
    TIGHT_BFS: "Breadth-first numbering, in clauses whose number is quadratic in the states and linear in the symbols.",
  },
});

export const treeConstraints = tuningOption("treeConstraints", {
  description: "Redundant clauses about the DFA's breadth-first tree, for SAT or SMT with symmetry breaking.",
  values: {
    NONE: "No such clauses.",
    SHAPE: "The children of a state are consecutive, and at most as many as the symbols.",
    RANGE: "A transition cannot lead far beyond the first child of its state.",
    DISTANCE: "A word cannot reach a state that lies deeper than the word is long.",
    ALL: "SHAPE, RANGE and DISTANCE together.",
  },
});

export const acceptor = tuningOption("acceptor", {
  description: "The automaton that stands for the sample when SAT or SMT learns a DFA or a decomposition.",
  values: {
    PREFIX_TREE: "One node for each prefix of a word.",
    THREE_DFA: "The minimal three-valued DFA (3DFA): prefixes with the same labelled continuations share a node.",
    DOUBLE_DFA: "The double DFA (dDFA): a minimal DFA of the accepted words beside one of the rejected words.",
  },
});

export const atMostOne = tuningOption("atMostOne", {
  description:
    "How SAT says that a transition has at most one target, and a node of the prefix tree at most one state.",
  values: {
    PAIRWISE: "A clause for each two states, which makes the formula cubic in them.",
    LADDER: "A chain of further variables, which keeps the formula quadratic.",
  },
});

export const lengthSearch = tuningOption("lengthSearch", {
  description: "The order in which SAT or QBF tries the lengths of words.",
  values: {
    ONE_BY_ONE: "Each length in turn, from 0.",
    BISECTION: "The length doubles until there is a word, and then the gap is halved.",
  },
});

// Why a test suite is complete. docs/certificates/suites.md defines these.
import type { Automaton } from "../automata/automaton.js";
import type { SystemKind } from "../automata/unseen-start.js";
import type { WordList } from "../conformance/word-list.js";
import type { Word } from "../instances.js";

export const SUITE_KIND = "testSuite";
/** The checker follows each word beyond the cover by recursion. */
export const MAX_PROVED_EXTRA_STATES = 100;
export const MAX_COUNTED_DEPTH = 500;

/** States are those of the minimal machine, and a transition is `state * inputs.length + input`. */
interface CoveringArgument {
  /** The transition through which each state but the first is reached. */
  readonly cover: readonly number[];
}

export interface ConvergenceArgument extends CoveringArgument {
  readonly kind: "convergence";
  /** All other transitions, in an order in which they can be verified. */
  readonly order: readonly number[];
  /** For each state some words that the tests often have after it. They only speed up the check. */
  readonly identifiers?: readonly (readonly Word[])[];
}

export interface CountingArgument extends CoveringArgument {
  readonly kind: "state-counting";
  /** Sets of states that the tests tell apart. */
  readonly cliques: readonly (readonly number[])[];
}

export type Argument = ConvergenceArgument | CountingArgument;

export type CompletenessProof = Argument & {
  /** For each state of the specification, its state in the minimal machine; -1 if it cannot be reached. */
  readonly classes: readonly number[];
  /** With `systems`, the same for the machine of `withUnseenStart`. The argument is then about that one. */
  readonly unseenStartClasses?: readonly number[];
};

/** That every system of at most `stateCount + extraStates` states which passes the tests conforms. */
export interface CompletenessClaim {
  /** With one initial state, and with all that a tester sees in its outputs. */
  readonly specification: Automaton;
  readonly stateCount: number;
  readonly extraStates: number;
  /** Without it, a system passes only if it also shows the output of the initial state, where there is one. */
  readonly systems?: SystemKind;
  readonly tests: WordList;
}

// Suites, traces, verdicts and responses, in the user's names. An output is null where a transition gives none.
import type { Certificate } from "../results.js";
import type { AutomatonInput, Transition } from "../shapes.js";
import type { Noise } from "./noise.js";

export const DEFAULT_RESPONSES = 20;
export const MAX_RESPONSES = 10_000;

export const MAX_SUITE_STEPS = 100_000_000;
/** The most steps that are held as objects, or as one text. */
export const MAX_LISTED_STEPS = 5_000_000;
export const MAX_UNCOVERED = 1000;

export type ClassicMethod = "W" | "WP" | "HSI";
export type TestMethod = "AUTO" | ClassicMethod | "TOUR";
export type Guarantee = "COMPLETE" | "TRANSITIONS" | "PARTIAL";
export type Completion = "LOOP" | "SINK";
export type Chaining = "NONE" | "AUTO" | "RESET_WORD" | "HOMING";
export type SuiteFormat = "JSON" | "CSV";

export interface TestStep {
  input: string;
  output: string | null;
  /** The other outputs that may come. Only the tour of a nondeterministic machine has them. */
  alternatives?: (string | null)[];
}

export interface Test {
  name: string;
  /** What the system shows before any input. Only the tests of a Moore machine or a DFA have it. */
  initialOutput?: string | null;
  steps: TestStep[];
}

/** Takes a system from any state to the initial one: send `word`, and then the transfer for the outputs that came. */
export interface Preamble {
  word: string[];
  branches: { outputs: (string | null)[]; transfer: string[] }[];
}

/** All of a suite but its tests and its certificate. */
export interface SuiteFacts {
  method: TestMethod;
  guarantee: Guarantee;
  extraStates: number;
  /** Of the minimal specification; for a tour, of the reachable states. */
  stateCount: number;
  /** What else COMPLETE rests on, each as a clause that follows "if". Empty for the other guarantees. */
  assumptions: string[];
  testCount: number;
  stepCount: number;
  /** Never AUTO. */
  chaining: Chaining;
  /** Null unless the tests are chained. */
  preamble: Preamble | null;
  /** The first reachable transitions that no test is sure to take. Empty unless the guarantee is PARTIAL. */
  uncovered: Transition[];
  warnings: string[];
}

export interface CertifiedSuite extends SuiteFacts {
  /** Null unless the suite is proved complete. */
  certificate: Certificate | null;
  tests: Test[];
}

type Later = "guarantee" | "assumptions" | "testCount" | "uncovered" | "certificate";

/** Every suite of `testSuite` has all fields. `writeSuite` does without some. */
export interface TestSuite extends Omit<CertifiedSuite, Later>, Partial<Pick<CertifiedSuite, Later>> {}

/** Exactly one of `text` and `tests`. */
export interface TracesInput {
  text?: string | Uint8Array | null;
  tests?:
    | { name?: string | null; initialOutput?: string | null; steps: { input: string; output?: string | null }[] }[]
    | null;
  /** The field or column that holds what the system answered, where it has none of the usual names. */
  observed?: string | null;
}

export type SuiteInput = Omit<TracesInput, "observed">;

export interface Divergence {
  test: string;
  /** Counted from 1; 0 for the output before any input. */
  step: number;
  /** The inputs up to and including that step. */
  word: string[];
  /** The outputs that the specification allows; empty where it has no transition. */
  expected: (string | null)[];
  /** The one output that came; empty where the second model has no transition. */
  observed: (string | null)[];
  /** Set when the fault is that no trace plays this step of the suite. Both lists of outputs are then empty. */
  unplayed?: boolean;
  /** The specification's state before that step, where there is only one that it can be in. */
  state?: string;
}

/** A divergence that the runner has replayed and shrunk. */
export interface Failure extends Divergence {
  /** How many tests failed because of it. */
  count?: number;
  /** Set when a replay of the word passed. */
  flaky?: boolean;
  /** Set when the transition that the test is named for gave the right output, and seems to lead to a wrong state. */
  transfer?: boolean;
  /** How the system hung or died at this step. It ended the run, and `observed` is empty. */
  trouble?: string;
}

export interface Coverage {
  /** The transitions that the system was seen to take, with the right output. */
  covered: number;
  /** All those of the specification. */
  transitions: number;
}

export interface TestVerdict {
  name: string;
  /** Null when the test passed. */
  divergence: Divergence | null;
  /** How long the system took for it. Only the runner knows. */
  seconds?: number;
}

export interface Verdict {
  passed: boolean;
  /** That of the first test that failed. */
  divergence: Divergence | null;
  tests: TestVerdict[];
  /** Every verdict of `judge` has it. `writeJunit` does without. */
  coverage?: Coverage;
  warnings: string[];
}

export interface RunVerdict extends Required<Verdict> {
  /** The trouble that ended the run, or else the shortest failure. */
  divergence: Failure | null;
  /** One for each state and input that was tried, the failures first. */
  tests: (TestVerdict & { divergence: Failure | null })[];
  /** The names of the reachable states and inputs that were not tried. */
  skipped?: string[];
  /** Set when the run was ended from outside. It has then not passed, though it may have no failure. */
  interrupted?: boolean;
  /** All that was judged, with the replays of failures. */
  played: { tests: number; steps: number };
  /** With `randomSteps`: how many of the played steps were those of random walks. */
  randomSteps?: number;
  /** With a `journal`: how many of the played steps it answered in place of the system. */
  journalSteps?: number;
  /** With `repeats`: how many of the system's answers lost a vote, among all the `steps` that it answered. */
  noise?: Noise & { steps: number };
  /** The verdict and each failure, for a person to read. */
  summary: string;
}

export interface RunProgress {
  steps: number;
  /** Null against a nondeterministic model, where the inputs are chosen as the run goes. */
  total: number | null;
  failures: number;
}

export interface RunControl {
  /** Ends the run with what it has found so far. */
  signal?: AbortSignal | null;
  onProgress?: ((progress: RunProgress) => void) | null;
}

export interface ResponsesInput {
  automaton: AutomatonInput;
  fromStates?: string[] | null;
}

export interface Paging {
  first?: number | null;
  /** The `endCursor` of the page before. */
  after?: string | null;
}

export interface WordResponse {
  /** What the machine showed before any input. Only the responses of a Moore machine or a DFA have it. */
  initialOutput?: string | null;
  outputs: (string | null)[];
  initialStates: string[];
  finalStates: string[];
}

export interface ResponsePage {
  nodes: WordResponse[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  warnings: string[];
}

// What callers ask and what they get: the shapes that the API, the command line and the library share.
import type { CertificateCheck, Claim } from "../check/certificate.js";
import type { Limit } from "../logic/budget.js";
import { badInput } from "../model/errors.js";
import type { Notion, Objective } from "../model/instances.js";
import type { AutomatonDescription, AutomatonInput, FsmDefinition, SampleInput } from "../model/shapes.js";
import type { Method, Tuning } from "../problems/problem.js";

export type { CertificateCheck, Claim };

/** The most automata whose results are returned in one list. */
export const MOST_BATCH_RESULTS = 10_000;

/** The fields that hold the content of a file. */
export const TEXT_FIELDS = ["text", "document", "scenarios", "negativeScenarios", "ltl"];

export interface ResetWordInput {
  automaton: AutomatonInput;
  notion?: Notion | null;
  /** The states the automaton may be in; all of them when left out. */
  fromStates?: string[] | null;
  maxLength?: number | null;
}

export interface HomingInput {
  automaton: AutomatonInput;
  fromStates?: string[] | null;
  maxLength?: number | null;
}

export interface MinimalDfaInput {
  sample: SampleInput;
  maxStates?: number | null;
  /** How many non-isomorphic minimal DFAs to return at most. */
  count?: number | null;
}

export interface SeparatingDfaInput {
  /** Deterministic, with one initial state. A word that leads to no accepting or rejecting state may get either label. */
  automaton: AutomatonInput;
  rejectingStates: string[];
  maxStates?: number | null;
}

export interface DecompositionInput {
  sample: SampleInput;
  objective?: Objective | null;
  /** The exact number of DFAs. Required for PARETO. */
  parts?: number | null;
}

/** Bytes are decoded as a file would be. */
export interface IdentificationInput {
  /** Two lines a scenario: events with guards, then actions. */
  scenarios: string | Uint8Array;
  negativeScenarios?: string | Uint8Array | null;
  /** One formula a line. */
  ltl?: string | Uint8Array | null;
  /** Names beyond those that the scenarios and formulas use. */
  events?: string[] | null;
  actions?: string[] | null;
  variables?: string[] | null;
  complete?: boolean | null;
  maxStates?: number | null;
}

/** Exactly one field. */
export interface ProblemInput {
  resetWord?: ResetWordInput | null;
  homingSequence?: HomingInput | null;
  distinguishingSequence?: HomingInput | null;
  adaptiveHomingSequence?: HomingInput | null;
  adaptiveDistinguishingSequence?: HomingInput | null;
  minimalDfa?: MinimalDfaInput | null;
  separatingDfa?: SeparatingDfaInput | null;
  identifyFsm?: IdentificationInput | null;
  decomposeDfa?: DecompositionInput | null;
}

export function kindOf(problem: ProblemInput): keyof ProblemInput {
  const kinds = (Object.keys(problem) as (keyof ProblemInput)[]).filter((kind) => problem[kind]);
  if (kinds.length !== 1) throw badInput(`give exactly one problem, not ${kinds.length}`, { field: "problem" });
  return kinds[0];
}

export interface SolveOptions extends Tuning {
  backend?: string | null;
  method?: Method | "AUTO" | null;
  certify?: "WITNESS" | "FULL" | null;
  timeLimitSeconds?: number | null;
  memoryLimitMb?: number | null;
  threads?: number | null;
  seed?: number | null;
}

export type Status = "OPTIMAL" | "FEASIBLE" | "INFEASIBLE" | "UNKNOWN";

export interface Statistics {
  /** Wall time from parsed problem to answer, without the certificate check. */
  solveSeconds: number;
  /** The part of `solveSeconds` before and between solver calls. */
  encodeSeconds: number;
  checkSeconds: number;
  solverCalls: number;
  /** Of the largest formula that a solver was given. */
  variables: number;
  clauses: number;
  /** The nodes of the acceptor that a sample was encoded from. */
  acceptorSize: number | null;
}

/** Which backend did which part of the work; null where there was no such part. */
export interface Attribution {
  existence: string | null;
  witness: string | null;
  lowerBound: string | null;
  proof: string | null;
}

export interface Certificate {
  proves: Claim[];
  /** The JSON document; null when it is too large to inline. */
  document: string | null;
}

export interface Result {
  status: Status;
  /** Why there is no witness, for a person to read; null unless the status is INFEASIBLE. */
  reason: string | null;
  lowerBound: number;
  /** The limit that cut the work short. */
  limit: Limit | null;
  backend: string;
  method: Method;
  attribution: Attribution;
  statistics: Statistics;
  certificate: Certificate | null;
  warnings: string[];
}

export interface WordResult extends Result {
  word: string[] | null;
  /** The states that the word can end in. Under D3, those in which it can end from every start state. */
  finalStates: string[] | null;
}

export interface DfaResult extends Result {
  dfas: AutomatonDescription[];
}

export interface Decomposition {
  /** In ascending order of size. */
  dfas: AutomatonDescription[];
  entropy: number;
}

export interface DecompositionResult extends Result {
  /** One for FEWEST_STATES; one for each point of the frontier for PARETO. */
  decompositions: Decomposition[];
}

export interface DecisionNode {
  /** Null at a leaf. */
  input: string | null;
  /** `node` is a later position in the list of nodes. */
  branches: { output: string | null; node: number }[];
  /** At a leaf, the present state when homing, and the initial state when distinguishing. */
  state: string | null;
}

export interface DecisionTreeResult extends Result {
  /** The root comes first, and equal subtrees are shared. */
  nodes: DecisionNode[] | null;
  height: number | null;
}

export interface IdentifiedFsm extends Required<FsmDefinition> {
  /** With the valuations that behave alike merged into one guard. */
  dot: string;
  /** One input for each event and valuation, and the actions as one output. */
  automaton: AutomatonDescription;
}

export interface FsmResult extends Result {
  machine: IdentifiedFsm | null;
}

export type AnyResult = FsmResult | WordResult | DecisionTreeResult | DfaResult | DecompositionResult;

/** Either `result` or `error` is null. */
export interface ComparisonRun {
  result: AnyResult | null;
  error: string | null;
  /** Of the worker and its programs together. */
  peakMemoryMb: number | null;
  /** Of the backend that answered. */
  version: string | null;
}

export interface Comparison {
  consistent: boolean;
  contradictions: string[];
  runs: ComparisonRun[];
}

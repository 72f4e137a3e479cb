// What callers get: the shapes that the API, the command line and the library share.
import type { Limit } from "../logic/budget.js";
import type { ProblemKind } from "./instances.js";
import type { AutomatonDefinition, AutomatonDescription, FsmDefinition, FsmTransition } from "./shapes.js";
import type { Method } from "./solving.js";

export type Status = "OPTIMAL" | "FEASIBLE" | "INFEASIBLE" | "UNKNOWN";

export interface Statistics {
  /** Wall time from parsed problem to answer, without the certificate check. */
  solveSeconds: number;
  /** The part of `solveSeconds` before and between solver calls. */
  encodeSeconds: number;
  /** The part of `solveSeconds` after the answer was known, in which its proof was derived and written. */
  proofSeconds?: number | null;
  checkSeconds: number;
  solverCalls: number;
  /** Of the largest formula that a solver was given. */
  variables: number;
  clauses: number;
  /** The nodes of the acceptor that a sample was encoded from. */
  acceptorSize: number | null;
  /** The name of the encoding that the method SAT used. */
  encoding?: string | null;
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
  /** Only for a solve that a limit ended: it also proves that no witness has a smaller value. */
  lowerBound?: number | null;
  /** The JSON document; null when it is too large to inline. */
  document: string | null;
}

export interface Result {
  /** The problem that it answers. */
  kind: ProblemKind;
  status: Status;
  /** Why there is no witness, for a person to read; null unless the status is INFEASIBLE. */
  reason: string | null;
  /** The length, height or number of states of the witness; null without one. */
  value: number | null;
  /** No witness has a smaller value. */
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

/** A word to which a DFA gives another label than the sample does. */
export interface MislabelledWord {
  word: string[];
  /** The sample's label. */
  givenAsAccepted: boolean;
  /** How often the sample has it with that label. */
  count: number;
}

export interface DfaResult extends Result {
  dfas: AutomatonDescription[];
  /** Only with `maxErrors`, and a DFA. */
  mislabelled?: MislabelledWord[] | null;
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
  /** Null at a leaf, and at a root that branches on the output of the first state. */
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

/** Every automaton that a result holds is one of these. */
export type ResultAutomaton = AutomatonDefinition | IdentifiedFsm;

/** Why a transition is not known to be settled by the scenarios. */
export type Doubt = "NOT_TAKEN" | "OTHERS_DIFFER" | "UNDECIDED";

export interface UnsettledTransition extends FsmTransition {
  /** Its event and valuation as the machine's `automaton` names them. */
  input: string;
  reason: Doubt;
}

/** A step of a trace at which the machine has other actions. */
export interface NoisyStep {
  /** The trace's place in the file, and the step's in the trace, both counted from 1. */
  trace: number;
  step: number;
  /** A scenario has none. */
  traceName: string | null;
  event: string;
  /** What the trace has, and what the machine has. */
  givenActions: string[];
  actions: string[];
}

export interface FsmResult extends Result {
  machine: IdentifiedFsm | null;
  /** Only with a `count` above 1, and a machine that is known to be smallest. */
  otherMachines?: IdentifiedFsm[];
  /** Only with a machine, and without formulas or negative scenarios. All of its other transitions are settled. */
  unsettled?: UnsettledTransition[];
  /** Only with `maxErrors`, and a machine. */
  noise?: NoisyStep[];
}

/** The part of a result that shows its witness. */
export type WitnessFields<Of extends Result> = Omit<Of, keyof Result>;

export type AnyResult = FsmResult | WordResult | DecisionTreeResult | DfaResult | DecompositionResult;

/** Either `result` or `error` is null. */
export interface ComparisonRun {
  result: AnyResult | null;
  error: string | null;
  /** Of the worker and its programs together. */
  peakMemoryMb: number | null;
  /** Of the backend that answered. */
  version: string | null;
  /** The hardware and the software that it ran on. */
  machine?: string | null;
}

export interface Comparison {
  consistent: boolean;
  contradictions: string[];
  runs: ComparisonRun[];
}

/** UNKNOWN claims only a lower bound. */
export type ClaimedStatus = Status;

export type Claim = "WITNESS" | "OPTIMALITY" | "INFEASIBILITY" | "COMPLETENESS";

export interface CertificateCheck {
  valid: boolean;
  proves: Claim[];
  /** Why it is not valid. */
  reason: string | null;
  /** The kind of problem that it is about. This and the fields below are null when it is not valid. */
  problem: ProblemKind | "testSuite" | null;
  claim: ClaimedStatus | null;
  /** The length, height, states or steps of its witness, if it has one. */
  value: number | null;
  /** Only for a solve that a limit ended: it also proves that no witness has a smaller value. */
  lowerBound?: number | null;
  /** The problem's maxLength or maxStates, if it has one. INFEASIBLE then holds only up to it. */
  bound: number | null;
  /** All of this in one sentence. */
  summary: string | null;
}

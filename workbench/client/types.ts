// The parts of the API's types that operations.ts selects. The build generates those types from the schema.
import type * as api from "../generated/schema.js";

export type Transition = api.Transition;
export type Model = Pick<
  api.Automaton,
  | "states"
  | "inputs"
  | "outputs"
  | "initialStates"
  | "acceptingStates"
  | "stateOutputs"
  | "complete"
  | "deterministic"
  | "dontCareInputs"
  | "dontCareOutputs"
  | "transitions"
>;
export type Sample = Pick<api.Sample, "alphabet" | "accepted" | "rejected">;
export type DecisionNode = api.DecisionNode;
export type Machine = Pick<api.Fsm, "states" | "dot">;

export interface Result
  extends Omit<api.Result, "kind" | "attribution" | "statistics" | "certificate">,
    Partial<Pick<api.WordResult, "word"> & Pick<api.DecisionTreeResult, "nodes">> {
  dfas?: Machine[];
  decompositions?: { dfas: Machine[] }[];
  machine?: Machine | null;
  mislabelled?: Pick<api.MislabelledWord, "word">[] | null;
  attribution: Omit<api.Attribution, "proof">;
  statistics: Pick<api.Statistics, "encodeSeconds" | "solveSeconds" | "checkSeconds" | "variables" | "clauses">;
  certificate: Pick<api.Certificate, "proves" | "lowerBound" | "url"> | null;
}

export interface Suite
  extends Pick<
    api.TestSuite,
    "guarantee" | "assumptions" | "stateCount" | "extraStates" | "testCount" | "stepCount" | "warnings"
  > {
  preamble: Pick<api.Preamble, "word"> | null;
  certificate: Pick<api.Certificate, "proves" | "url"> | null;
}

export type Test = Pick<api.Test, "name" | "initialOutput"> & { steps: Pick<api.TestStep, "input" | "output">[] };
export type Verdict = Omit<api.Verdict, "junit" | "junitUrl">;
export type LtlCheck = api.LtlCheck;

export interface ComparisonRun extends Omit<api.ComparisonRun, "result" | "machine"> {
  result: Result | null;
}

export interface Comparison extends Omit<api.Comparison, "runs"> {
  runs: ComparisonRun[];
}

export interface Job extends Pick<api.Job, "id" | "state" | "progress" | "error" | "createdAt"> {
  result?: Result | null;
  comparison?: Comparison | null;
  testSuite?: Suite | null;
}

export interface Offers {
  backends: Pick<api.Backend, "name" | "available">[];
  routes: api.ProblemRoutes[];
}

export type Contender = Pick<api.Result, "method" | "backend">;
export type CertificateCheck = Pick<api.CertificateCheck, "valid" | "proves" | "lowerBound" | "reason" | "summary">;

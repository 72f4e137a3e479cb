// The parts of the API's types that operations.ts selects.
export interface Transition {
  from: string;
  input: string;
  output: string | null;
  to: string;
}

export interface Outline {
  states: string[];
  inputs: string[];
  outputs: string[];
  complete: boolean;
  deterministic: boolean;
  warnings: string[];
}

export interface Machine {
  states: string[];
  dot: string;
}

export interface DecisionNode {
  input: string | null;
  state: string | null;
  branches: { output: string | null; node: number }[];
}

/** A result's learned machines, wherever its type keeps them. */
export interface Learned<Item> {
  dfas?: Item[];
  decompositions?: { dfas: Item[] }[];
  machine?: Item | null;
}

export interface Result extends Learned<Machine> {
  status: "OPTIMAL" | "FEASIBLE" | "INFEASIBLE" | "UNKNOWN";
  limit: string | null;
  lowerBound: number;
  backend: string;
  method: string;
  reason: string | null;
  warnings: string[];
  attribution: Record<"existence" | "witness" | "lowerBound", string | null>;
  statistics: { encodeSeconds: number; solveSeconds: number; checkSeconds: number; variables: number; clauses: number };
  certificate: { proves: string[]; url: string | null } | null;
  word?: string[] | null;
  height?: number | null;
  nodes?: DecisionNode[] | null;
}

export interface ComparisonRun {
  result: Result | null;
  error: string | null;
  peakMemoryMb: number | null;
  version: string | null;
}

export interface Comparison {
  consistent: boolean;
  contradictions: string[];
  runs: ComparisonRun[];
}

export interface Job {
  id: string;
  state: "QUEUED" | "RUNNING" | "DONE" | "FAILED" | "CANCELLED";
  progress: { lowerBound: number; upperBound: number | null } | null;
  error: string | null;
  result: Result | null;
  comparison: Comparison | null;
}

export interface Offers {
  backends: { name: string; available: boolean }[];
  routes: { problem: string; methods: { method: string; backends: string[]; exact: boolean }[] }[];
}

export interface Contender {
  method: string;
  backend: string;
}

export interface Verdict {
  valid: boolean;
  proves: string[];
  reason: string | null;
  summary: string | null;
}

// What a folder of this directory gives the runtime. A problem's instances and witnesses only ever go back to that
// problem, so the functions here are declared as methods, which lets all problems fit one type.
import type { Budget } from "../logic/budget.js";
import type { Formula } from "../logic/formula-files.js";
import type { Solver } from "../logic/solver.js";
import type { ExplicitMethodName, Method, SolverMethodName, Tuning } from "../model/solving.js";
import type { Findings, Obstacle } from "./findings.js";

export { SEARCH } from "../model/solving.js";

export const LARGEST_FORMULA_BOUND = 1_000_000;

/** One run of one method. */
export interface Run<Witness> {
  readonly findings: Findings<Witness>;
  readonly budget: Budget;
  readonly seed: number;
  /** Whether refutations should come with proofs. */
  readonly prove: boolean;
  readonly tuning: Tuning;
  /** The request named neither a backend nor a method, so the search may do part of a solver's work. */
  readonly isAutomatic: boolean;
  /** It runs beside the lead of a portfolio, which does the first passes that all methods share. */
  readonly isRival?: boolean;
}

/** An algorithm of the `search` backend. It returns when it has done what it can, or throws LimitReached. */
export type ExplicitMethod<Instance, Witness> = {
  solve(instance: Instance, run: Run<Witness>): void | Promise<void>;
}["solve"];

/** An algorithm that hands formulas to any solver backend. */
export type SolverMethod<Instance, Witness> = {
  solve(instance: Instance, run: Run<Witness>, solver: Solver): Promise<void>;
}["solve"];

export type Methods<Instance, Witness> = Record<ExplicitMethodName, ExplicitMethod<Instance, Witness>> &
  Record<SolverMethodName, SolverMethod<Instance, Witness>>;

/**
 * What an exported formula asks: whether a witness has a value of at most `bound`, which is at least the least value.
 */
export interface Question extends Pick<Run<unknown>, "tuning" | "budget"> {
  readonly bound: number;
  /** For a decomposition: only these sizes count, which ascend and add up to the bound. */
  readonly sizes?: readonly number[];
}

/** Gives a formula, in the logic that its method names, that is true exactly when the answer is yes. */
export type FormulaMethod<Instance> = { encode(instance: Instance, question: Question): Formula }["encode"];

/** Takes the place of all methods, for an instance that they cannot take. */
export type OnlyMethod<Instance, Witness> = {
  /** It fits after "because". */
  readonly reason: string;
} & (
  | {
      readonly name: "SAT";
      readonly method: SolverMethod<Instance, Witness>;
      readonly formula: FormulaMethod<Instance>;
    }
  | { readonly name: "SEARCH"; readonly method: ExplicitMethod<Instance, Witness> }
);

/** One request, with all that the runtime needs to answer it. */
export interface Prepared<Instance, Witness, Fields> {
  readonly instance: Instance;
  /** `extend` and `present` may add to them. */
  readonly warnings: readonly string[];
  readonly onlyBy?: OnlyMethod<Instance, Witness>;
  /** Adds to an optimal witness, after its proof. It keeps within the budget without throwing. */
  extend?(optimal: Witness, budget: Budget): Promise<Witness>;
  /** The fields of the result that show the witness. The budget is what the check has left, which may be nothing. */
  present(witness: Witness | undefined, budget: Budget): Fields;
  /** Why there is no witness. */
  explain(obstacle: Obstacle | undefined): string;
  /** For a witness of several parts: checks the `sizes` that a formula is asked for, and sorts them. */
  allocation?(sizes: readonly number[]): number[];
}

/** The exports of a problem's index.ts. `Offered` are the methods that its definition lists. */
export interface Problem<Request, Instance, Witness, Fields, Offered extends Method = never> {
  /** The least value that a witness can have. */
  readonly leastValue: number;
  /** `field` is the path of the request, for errors. */
  prepare(request: Request, field: string): Prepared<Instance, Witness, Fields>;
  readonly methods: Pick<Methods<Instance, Witness>, Offered> & Partial<Methods<Instance, Witness>>;
  /** The solver methods that can put a whole question into one formula. */
  readonly formulas: Partial<Record<Method, FormulaMethod<Instance>>>;
  /** The methods of AUTO, the lead first. Without it they are SEARCH and SAT, as far as the problem has them. */
  portfolio?(instance: Instance): Method[];
  /**
   * Only where witnesses are ranked by more than their value, so that the methods report through `Findings.revise` and
   * `settle`. It says how good one is, for a person to read: every run on truthful backends ends with the same text.
   */
  rank?(witness: Witness): string;
}

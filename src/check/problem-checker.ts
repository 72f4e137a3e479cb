import type { Budget } from "../logic/budget.js";
import type { Proof } from "../model/proofs/proof.js";
import type { Terms } from "./summary.js";

/** The reason why a certificate is invalid. */
export class Rejection extends Error {}

export const ANOTHER_PROBLEM = "the certificate is about another problem";

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Rejection(reason);
}

export interface ProofOptions {
  /**
   * Lets the search's own kernels confirm a DFA's search tree. That is quicker, but a fault in them could mislead the
   * search and its check alike.
   */
  readonly trustsSearchKernels?: boolean;
}

/** Returns only when `proof` shows that no witness has a value up to `bound`, which may be Infinity. */
export type ProofChecker<Instance, Kind extends Proof = Proof> = {
  // Declared as a method, so that checkers of different kinds fit into one table.
  check(instance: Instance, bound: number, proof: Kind, budget: Budget, options?: ProofOptions): void;
}["check"];

/**
 * How one problem stands in a certificate, and how it is checked. What comes from a document has passed the JSON Schema
 * and is otherwise untrusted: every fault in it is a Rejection.
 */
export interface ProblemChecker<Instance, Witness, Statement, StatedWitness> {
  /** The least value that a witness can have. */
  readonly leastValue: number;
  terms(instance: Instance): Terms;
  /** The `problem` of a certificate. It holds the instance's `kind`. */
  stateProblem(instance: Instance): Statement;
  readProblem(statement: Statement, budget: Budget): Instance;
  /** The `witness` of a certificate. */
  stateWitness(instance: Instance, witness: Witness): StatedWitness;
  /** The `proof` of a certificate, where that is more than the method's own. */
  stateProof?(instance: Instance, proof: Proof): Proof;
  /** Replays the witness against the definition, and returns its value. */
  checkWitness(instance: Instance, witness: StatedWitness, budget: Budget): number;
  /** By the `kind` of proof. */
  readonly proofs: Readonly<Record<string, ProofChecker<Instance>>>;
  /** For a problem that ranks witnesses by more than their value: stands in for `proofs`, after `checkWitness`. */
  checkOptimality?(
    instance: Instance,
    witness: StatedWitness,
    proof: Proof,
    budget: Budget,
    options: ProofOptions,
  ): void;
}

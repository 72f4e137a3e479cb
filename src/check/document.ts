import type { Instance, ProblemKind } from "../model/instances.js";
import type { Proof } from "../model/proofs/proof.js";
import type { ClaimedStatus } from "../model/results.js";
import { adaptiveChecker } from "./adaptive/index.js";
import { inputsOfTree } from "./adaptive/tree.js";
import { decompositionChecker } from "./decomposition/index.js";
import { dfaChecker } from "./dfa/index.js";
import { distinguishingChecker } from "./distinguishing/index.js";
import { homingChecker } from "./homing/index.js";
import { fsmChecker } from "./identification/index.js";
import type { ProblemChecker } from "./problem-checker.js";
import { resetChecker } from "./reset/index.js";
import { separationChecker } from "./separation/index.js";
import { ofWords, withReductions } from "./words/reductions.js";

export const FORMAT = "certomata-certificate";
export const VERSION = 1;

export interface Statement {
  readonly kind: ProblemKind;
}

export interface CertificateDocument {
  readonly format: typeof FORMAT;
  readonly version: typeof VERSION;
  readonly problem: Statement;
  readonly claim: { readonly status: ClaimedStatus; readonly value?: number | null; readonly lowerBound?: number };
  readonly witness?: unknown;
  readonly proof?: Proof | null;
}

type AnyChecker = ProblemChecker<Instance, unknown, Statement, unknown>;

/** The checker's own list, so that nothing in the catalogue can change what a certificate means. */
const CHECKERS: Record<ProblemKind, AnyChecker> = {
  resetWord: ofWords(resetChecker),
  homingSequence: ofWords(homingChecker),
  distinguishingSequence: ofWords(distinguishingChecker),
  adaptiveHomingSequence: withReductions(adaptiveChecker, inputsOfTree),
  adaptiveDistinguishingSequence: withReductions(adaptiveChecker, inputsOfTree),
  minimalDfa: dfaChecker,
  separatingDfa: separationChecker,
  identifyFsm: fsmChecker,
  decomposeDfa: decompositionChecker,
};

export function checkerFor({ kind }: Statement): AnyChecker {
  return CHECKERS[kind];
}

/**
 * The document for a witness, a proof, or both. It claims as much as they are meant to show: all, unless `lowerBound`
 * is given.
 */
export function composeDocument(
  instance: Instance,
  best: { witness: unknown; value: number } | undefined,
  proof: Proof | undefined,
  lowerBound?: number,
): CertificateDocument {
  const checker = checkerFor(instance);
  const value = best?.value ?? null;
  return {
    format: FORMAT,
    version: VERSION,
    problem: checker.stateProblem(instance),
    claim:
      lowerBound === undefined
        ? { status: best ? (proof ? "OPTIMAL" : "FEASIBLE") : "INFEASIBLE", value }
        : { status: best ? "FEASIBLE" : "UNKNOWN", value, lowerBound },
    witness: best ? checker.stateWitness(instance, best.witness) : null,
    proof: proof ? (checker.stateProof?.(instance, proof) ?? proof) : null,
  };
}

// Checks that an allocation has no decomposition. Without cases, an LRAT proof refutes its formula. With cases, it
// shows that the parts before the last accept all rejected words of some case. The last part would have to reject them
// all, and the case's own proof shows that no DFA of its size does so while it accepts the accepted words.
import {
  type Acceptor,
  buildAcceptor,
  type DecompositionAcceptor,
  ENCODING_NAMES,
} from "../../encodings/decomposition/acceptor.js";
import {
  type Allocation,
  type AllocationsProof,
  type Refutation,
  showAllocation,
} from "../../encodings/decomposition/allocation.js";
import { ENCODING_VERSION, encodeAllocation } from "../../encodings/decomposition/formula.js";
import { remainder } from "../../encodings/decomposition/remainder.js";
import type { Budget } from "../../logic/budget.js";
import { quote } from "../../model/errors.js";
import { type LratProof, piecesOf } from "../../model/proofs/proof.js";
import type { Sample } from "../../model/samples/sample.js";
import { dfaChecker } from "../dfa/index.js";
import { checkLrat } from "../lrat.js";
import { demand, type ProofOptions } from "../problem-checker.js";

function checkCases(
  sample: Sample,
  acceptor: Acceptor,
  { sizes, cases = [] }: Refutation,
  budget: Budget,
  options?: ProofOptions,
): void {
  const lastSize = sizes[sizes.length - 1];
  for (const { rejected, proof } of cases) {
    const exist = rejected.every((word) => word < acceptor.rejected.length);
    demand(exist, "a case names a rejected word that the sample lacks");
    demand(Object.hasOwn(dfaChecker.proofs, proof.kind), `a proof of kind ${quote(proof.kind)} does not suit a case`);
    dfaChecker.proofs[proof.kind](remainder(sample, rejected, lastSize), lastSize, proof, budget, options);
  }
}

function kindOf({ name, version }: LratProof["encoding"]): DecompositionAcceptor {
  const [kind] = Object.entries(ENCODING_NAMES).find(([, known]) => known === name) ?? [];
  demand(kind && version === ENCODING_VERSION, `this problem has no encoding ${quote(name)} of version ${version}`);
  return kind as DecompositionAcceptor;
}

function checkFormula(acceptor: Acceptor, { sizes, cases, proof }: Refutation, budget: Budget): void {
  const groups = cases?.map(({ rejected }) => rejected);
  const { cnf } = encodeAllocation(acceptor, groups ? sizes.slice(0, -1) : sizes, budget, groups);
  checkLrat(cnf, piecesOf(proof.data), budget, [proof.encoding.name, ...sizes, ...(groups ? ["cases"] : [])].join("-"));
}

/** Returns the allocations that are shown to have no decomposition. */
export function checkRefutations(
  sample: Sample,
  { refutations }: AllocationsProof,
  budget: Budget,
  options?: ProofOptions,
): Allocation[] {
  let acceptor: Acceptor | undefined;
  return refutations.map((refutation) => {
    const { sizes } = refutation;
    const ascends = sizes.every((size, at) => at === 0 || sizes[at - 1] <= size);
    demand(ascends, `the sizes ${showAllocation(sizes)} of a refutation do not ascend`);
    const kind = kindOf(refutation.proof.encoding);
    if (acceptor?.kind !== kind) acceptor = buildAcceptor(sample, budget, kind);
    checkCases(sample, acceptor, refutation, budget, options);
    checkFormula(acceptor, refutation, budget);
    return sizes;
  });
}

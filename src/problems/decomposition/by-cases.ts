// The hardest allocations are (2, ..., 2, n), with nearly all states in one DFA. Over few symbols, the merge search is
// there far ahead of a solver, and DFAs of two states can reject only few different sets of words. So the solver
// proposes the small parts, and the search looks for a last part that rejects the words left over. If there is none,
// the small parts must from then on reject one of those words, until the solver has nothing left to propose. This is
// the usual refinement by counterexamples. It loses no decomposition, since small parts that leave all those words over
// have no last part either, and it ends, since each case rules out its own proposal.
import type { Acceptor } from "../../encodings/decomposition/acceptor.js";
import {
  type Allocation,
  MIN_SIZE,
  type Refutation,
  type WordGroup,
} from "../../encodings/decomposition/allocation.js";
import { encodeAllocation } from "../../encodings/decomposition/formula.js";
import { remainder } from "../../encodings/decomposition/remainder.js";
import type { Decomposition, Dfa } from "../../model/instances.js";
import { searchDfa } from "../dfa/search.js";
import { Findings, type ProofSource } from "../findings.js";
import { SEARCH } from "../problem.js";
import { type Feasibility, lratProof, type Prover, type Setting } from "./by-formula.js";

/** With a smaller last part the plain formula is easy, and there may be many cases. */
const MIN_SIZE_TO_SEARCH = 5;
/** Over more symbols the solver is ahead. */
const MAX_SYMBOLS_TO_SEARCH = 4;

export function suitsSearch(sizes: Allocation, { usedSymbols }: Acceptor): boolean {
  return (
    usedSymbols.length <= MAX_SYMBOLS_TO_SEARCH &&
    sizes.every((size, at) => (at < sizes.length - 1 ? size === MIN_SIZE : size >= MIN_SIZE_TO_SEARCH))
  );
}

interface Proposal {
  readonly dfas: Decomposition;
  readonly leftOver: WordGroup;
}

/** Improves the small parts until no others reject all that they do and more, so that one case covers many. */
async function rejectMore(start: Proposal, sizes: Allocation, { acceptor, run, solver }: Setting): Promise<Proposal> {
  for (let proposal = start; ; ) {
    const left = new Set(proposal.leftOver);
    const kept = acceptor.rejected.flatMap((_, word) => (left.has(word) ? [] : [[word]]));
    const { cnf, decode, leftOver } = encodeAllocation(acceptor, sizes, run.budget, [...kept, proposal.leftOver]);
    const answer = await solver.solveSat(cnf, { budget: run.budget, prove: false });
    if (!answer.satisfiable) return proposal;
    proposal = { dfas: decode(answer.model), leftOver: leftOver(answer.model) };
  }
}

async function searchLastPart(rejected: WordGroup, size: number, { sample, run }: Setting): Promise<Findings<Dfa>> {
  // Smaller sizes have been refuted before, so the search need not try them.
  const findings = new Findings<Dfa>(size, size);
  await searchDfa(remainder(sample, rejected, size), { ...run, findings });
  return findings;
}

export async function decideByCases(sizes: Allocation, setting: Setting): Promise<Feasibility> {
  const { acceptor, run, solver } = setting;
  const small = sizes.slice(0, -1);
  const groups: WordGroup[] = [];
  const sources: ProofSource[] = [];
  for (;;) {
    const { cnf, decode, leftOver } = encodeAllocation(acceptor, small, run.budget, groups);
    const answer = await solver.solveSat(cnf, { budget: run.budget, prove: run.prove });
    if (!answer.satisfiable) {
      const { refutation } = answer;
      if (!refutation || sources.length < groups.length) return { feasible: false };
      const prove: Prover = (budget): Refutation => ({
        sizes,
        proof: lratProof(acceptor, refutation(budget)),
        cases: groups.map((rejected, at) => ({ rejected, proof: sources[at](budget) })),
      });
      return { feasible: false, prove };
    }
    const proposal = await rejectMore({ dfas: decode(answer.model), leftOver: leftOver(answer.model) }, small, setting);
    const { known, proof } = await searchLastPart(proposal.leftOver, sizes[small.length], setting);
    if (known.best) return { feasible: true, decomposition: [...proposal.dfas, known.best.witness], by: SEARCH };
    groups.push(proposal.leftOver);
    if (proof) sources.push(proof.source);
  }
}

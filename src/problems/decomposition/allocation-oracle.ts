// Decides allocations for index.ts, and keeps the best decompositions and the refutations. A decomposition carries over
// to any allocation that its sizes fit into, by idle states and idle parts. So a refutation covers all that fit into
// it, and only the largest are kept for the proof. For the same reason, a solver that refutes an allocation into which
// a known decomposition fits is at fault.
import { type Acceptor, buildAcceptor } from "../../encodings/decomposition/acceptor.js";
import {
  type Allocation,
  type AllocationsProof,
  compareEvenness,
  fitsInto,
  MIN_SIZE,
  showAllocation,
  sizesOf,
  totalOf,
} from "../../encodings/decomposition/allocation.js";
import { SolverFault } from "../../logic/backend.js";
import type { Solver } from "../../logic/solver.js";
import type { Decomposition, DecompositionInstance } from "../../model/instances.js";
import type { ProofSource } from "../findings.js";
import { type Run, SEARCH } from "../problem.js";
import { decideByCases, suitsSearch } from "./by-cases.js";
import { decideByFormula, type Prover } from "./by-formula.js";
import { Probes, type Prospects } from "./probes.js";
import { joinLargest, offerFirstDecompositions } from "./shortcuts.js";

interface Refuted {
  readonly sizes: Allocation;
  readonly prove?: Prover;
}

/** The local search has decided the allocation that an exact method is at. */
class Attained extends Error {}

/** Fewer states first, then the more even. */
function compare(one: Allocation, other: Allocation): number {
  return totalOf(one) - totalOf(other) || compareEvenness(one, other);
}

function compareInDictionary(one: Allocation, other: Allocation): number {
  const at = one.findIndex((size, place) => size !== other[place]);
  return at < 0 ? 0 : one[at] - other[at];
}

/**
 * What a solver has said about the allocations of one instance: the best decompositions, and the largest refutations.
 */
export class AllocationOracle {
  private readonly acceptor: Acceptor;
  private best: Decomposition[] = [];
  private refuted: Refuted[] = [];
  private readonly isAsGood: (one: Allocation, other: Allocation) => boolean;
  /** Only where no backend or method was named. */
  private readonly probes?: Probes;

  constructor(
    private readonly instance: DecompositionInstance,
    private readonly run: Run<readonly Decomposition[]>,
    private readonly solver: Solver,
  ) {
    const { best } = run.findings.known;
    this.isAsGood = instance.objective === "PARETO" ? fitsInto : (one, other): boolean => compare(one, other) <= 0;
    if (best) {
      // Those of an earlier attempt.
      this.best = [...best.witness];
      run.findings.revise(this.best, best.value, best.by);
    }
    offerFirstDecompositions(instance, run, (decomposition) => this.offer(decomposition, SEARCH));
    const kind = run.tuning.acceptor ?? (run.isAutomatic ? "SUFFIXES" : "THREE_DFA");
    this.acceptor = buildAcceptor(instance.sample, run.budget, kind);
    run.findings.known.acceptorSize = this.acceptor.size;
    const prospects: Prospects = {
      improves: (sizes) => !this.isMatched(sizes),
      isRefuted: (sizes) => this.refuted.some((refuted) => fitsInto(sizes, refuted.sizes)),
      offer: (decomposition) => this.offer(decomposition, SEARCH),
    };
    if (run.isAutomatic) this.probes = new Probes(instance, prospects, run.seed);
  }

  /** A named solver is asked even where a shortcut tells the answer, which exposes one that would say no for ever. */
  async isFeasible(sizes: Allocation): Promise<boolean> {
    const { acceptor, instance, run, solver, probes } = this;
    if (probes && this.isMatched(sizes)) return true;
    const probe = (): void => {
      probes?.takeTurn(sizes);
      if (probes && this.isMatched(sizes)) throw new Attained();
    };
    const setting = { acceptor, sample: instance.sample, run: { ...run, budget: run.budget.calling(probe) }, solver };
    try {
      const verdict = await (probes && suitsSearch(sizes, acceptor) ? decideByCases : decideByFormula)(sizes, setting);
      if (verdict.feasible) this.offer(verdict.decomposition, verdict.by);
      else this.refute({ sizes, prove: verdict.prove });
      return verdict.feasible;
    } catch (error) {
      if (error instanceof Attained) return true;
      throw error;
    }
  }

  noneBelow(total: number): void {
    this.run.findings.refute(total - 1, this.solver.name, total > MIN_SIZE ? this.proofSource() : undefined);
  }

  /** Every allocation that would beat the best decompositions has been refuted. */
  settle(): void {
    this.run.findings.settle(this.solver.name, this.proofSource());
  }

  /** A decomposition replaces one that is just as good, so that the answer is the solver's own. */
  private offer(decomposition: Decomposition, by: string): void {
    const { isAsGood } = this;
    const sizes = sizesOf(decomposition);
    const others = this.best.filter((other) => !isAsGood(sizes, sizesOf(other)));
    if (others.some((other) => isAsGood(sizesOf(other), sizes))) return;
    this.best = [...others, decomposition].sort((a, b) => compareInDictionary(sizesOf(a), sizesOf(b)));
    this.run.findings.revise(this.best, Math.min(...this.best.map((dfas) => totalOf(sizesOf(dfas)))), by);
    if (this.instance.objective === "PARETO") this.offerProduct(decomposition);
  }

  private offerProduct(decomposition: Decomposition): void {
    const largest = Math.max(...this.best.flatMap(sizesOf));
    const joined = joinLargest(decomposition, this.instance.sample.alphabet.length, largest);
    if (joined) this.offer(joined, SEARCH);
  }

  private isAttained(sizes: Allocation): boolean {
    return this.best.some((known) => fitsInto(sizesOf(known), sizes));
  }

  /** Whether these sizes would be no better than those of a known decomposition. */
  private isMatched(sizes: Allocation): boolean {
    return this.best.some((known) => this.isAsGood(sizesOf(known), sizes));
  }

  private refute(refuted: Refuted): void {
    const { sizes } = refuted;
    if (this.isAttained(sizes)) {
      const claim = `claimed that no decomposition has the sizes ${showAllocation(sizes)}`;
      throw new SolverFault(this.solver.name, `${claim}, but one has`);
    }
    this.refuted = [...this.refuted.filter((earlier) => !fitsInto(earlier.sizes, sizes)), refuted];
  }

  private proofSource(): ProofSource | undefined {
    const provers = this.refuted.flatMap(({ prove }) => prove ?? []);
    if (provers.length < this.refuted.length) return undefined;
    return (budget): AllocationsProof => ({ kind: "allocations", refutations: provers.map((prove) => prove(budget)) });
  }
}

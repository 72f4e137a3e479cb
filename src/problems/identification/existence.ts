// Whether any machine exists, whatever its size. It is asked in turns with the sizes, for as long as they find none. A
// turn tries all demands together, and then small sets of them, since a few that clash have a much smaller automaton.
import type { ImpossibilityProof } from "../../encodings/identification/index.js";
import { type Demands, Residuals } from "../../encodings/identification/residuals.js";
import type { Task } from "../../encodings/identification/task.js";
import { type Budget, LimitReached } from "../../logic/budget.js";
import type { Fsm } from "../../model/machines/fsm.js";
import type { Findings } from "../findings.js";
import { SEARCH } from "../problem.js";
import { findCounterStrategy } from "./counter-strategy.js";

const FIRST_TURN_SECONDS = 0.02;
/** For making a clash smaller. */
const SHRINKING_SECONDS = 3;
const SHRINKING_SHARE = 0.3;

/** Demands that no machine meets, with their positions among the formulas and then the negative scenarios. */
interface Clash {
  readonly chosen: readonly number[];
  readonly proof: ImpossibilityProof;
}

function* subsets(count: number, size: number, first = 0): Generator<number[]> {
  if (size === 0) yield [];
  for (let at = first; size > 0 && at + size <= count; at++) {
    for (const rest of subsets(count, size - 1, at + 1)) yield [at, ...rest];
  }
}

/** Below the root, a scenario takes part. */
function sizeOf({ chosen, proof }: Clash): number {
  return chosen.length + Number(proof.node > 0);
}

export class Existence {
  private readonly residuals: Residuals;
  private readonly all: readonly number[];
  private budget: Budget;
  private readonly limits = { check: (): void => this.budget.check() };
  private turns = 0;
  private isOver: boolean;
  /** The searches for a strategy that found none within their bound. A longer one may exist. */
  private cutSearches = 0;
  private spent = 0;
  private readonly started = performance.now();

  constructor(
    private readonly task: Task,
    private readonly findings: Findings<Fsm>,
  ) {
    this.budget = task.budget;
    this.residuals = new Residuals(task, this.limits);
    this.all = [...task.formulas, ...task.negativeScenarios].map((_, at) => at);
    this.isOver = this.all.length === 0;
  }

  /** Until it has had as much time as the sizes. */
  catchUp(): void {
    const { findings } = this;
    const isDue = (): boolean => performance.now() - this.started > 2 * this.spent + 1000 * FIRST_TURN_SECONDS;
    while (!this.isOver && !findings.known.best && !findings.settled && isDue()) {
      const started = performance.now();
      const clash = this.takeTurn(FIRST_TURN_SECONDS * 2 ** this.turns++);
      if (clash) this.report(clash);
      else this.task.budget.check();
      this.spent += performance.now() - started;
    }
  }

  private takeTurn(seconds: number): Clash | undefined {
    let clash: Clash | undefined;
    const isDecided = this.within(seconds, () => {
      clash = this.clashOf(this.all);
    });
    // Only for a complete machine does the absence of a clash prove nothing.
    this.isOver = isDecided && !this.task.complete;
    if (this.isOver) this.findings.known.existenceBy = SEARCH;
    if (!isDecided) this.within(seconds, () => ([clash] = this.clashesBelow(() => this.all.length)));
    return clash;
  }

  private report(first: Clash): void {
    let best = first;
    const seconds = Math.min(SHRINKING_SECONDS, SHRINKING_SHARE * this.task.budget.remainingSeconds());
    // A smaller set may need a longer strategy.
    this.turns += 2;
    this.within(seconds, () => {
      for (const demand of first.chosen) {
        const clash = this.clashOf(best.chosen.filter((each) => each !== demand));
        if (clash) best = clash;
      }
    });
    this.cutSearches = 0;
    const triedAll = this.within(seconds, () => {
      for (const clash of this.clashesBelow(() => sizeOf(best))) if (sizeOf(clash) < sizeOf(best)) best = clash;
    });
    const isSmallest = sizeOf(best) === 1 || (triedAll && this.cutSearches === 0);
    const { proof } = best;
    this.findings.known.existenceBy = SEARCH;
    const { formulas, negativeScenarios, node, strategy } = proof;
    const obstacle = { formulas, negativeScenarios, node, isSmallest, needsStrategy: strategy !== null };
    this.findings.refute(
      Infinity,
      SEARCH,
      Object.assign((): ImpossibilityProof => proof, { obstacle }),
    );
  }

  /** The smallest sets first. */
  private *clashesBelow(size: () => number): Generator<Clash> {
    for (let count = 1; count < size(); count++) {
      for (const chosen of subsets(this.all.length, count)) {
        const clash = count < size() && this.clashOf(chosen);
        if (clash) yield clash;
      }
    }
  }

  private clashOf(chosen: readonly number[]): Clash | undefined {
    const { residuals, task } = this;
    const split = task.formulas.length;
    const demands: Demands = {
      formulas: chosen.filter((at) => at < split),
      negativeScenarios: chosen.flatMap((at) => (at < split ? [] : at - split)),
    };
    for (const [node, residual] of residuals.of(demands)) {
      if (residual.node !== node) continue;
      const runs = residuals.satisfiability(residual.letters);
      const isMet = residual.claims.some((claim) => runs.acceptsFrom(claim));
      const strategy = isMet
        ? task.complete && findCounterStrategy(residuals, residual, 2 ** this.turns, this.limits)
        : null;
      if (strategy || strategy === null)
        return { chosen, proof: { kind: "impossibility", ...demands, node, strategy } };
      if (task.complete) this.cutSearches++;
    }
    return undefined;
  }

  /** Returns whether the work ended in time. */
  private within(seconds: number, work: () => unknown): boolean {
    this.budget = this.task.budget.within(seconds);
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof LimitReached) || error.limit === "MEMORY") throw error;
      return false;
    }
  }
}

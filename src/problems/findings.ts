// The best witness and the best lower bound of a run, with the proof of that bound.
import type { Budget } from "../logic/budget.js";
import type { Proof } from "../model/proofs/proof.js";

/** Demands on a machine that none meets after a node of the scenario tree. */
export interface ClashingDemands {
  readonly formulas: readonly number[];
  readonly negativeScenarios: readonly number[];
  readonly node: number;
  readonly isSmallest: boolean;
  /** Whether they clash only because the machine must answer every event. */
  readonly needsStrategy: boolean;
}

/**
 * Why no witness of any value exists: two start states that no word resolves, a search that ran out of sets, or a
 * clash.
 */
export type Obstacle = { readonly states: readonly [number, number] } | "exhausted" | ClashingDemands;

/** What is known about a problem so far. It can be sent to another process. */
export interface Knowledge<Witness> {
  /** The best witness within the problem's maximum, with its length or size. */
  best?: { witness: Witness; value: number; by: string };
  /** No witness has a smaller value. */
  lowerBound: number;
  lowerBoundBy?: string;
  /** A better witness may exist even when the bounds meet, because the value alone does not rank witnesses. */
  contested?: boolean;
  /** No witness exists, within the problem's maximum if it has one. */
  infeasible: boolean;
  /** Set when no witness exists even beyond the maximum. */
  obstacle?: Obstacle;
  /** Who settled in a first pass whether any witness exists. */
  existenceBy?: string;
  /** The nodes of the acceptor that a sample was encoded from. */
  acceptorSize?: number;
  /** Why a method stopped short, for the user. */
  remark?: string;
}

/** Whether the answer is optimal or infeasible, so that nothing is left to do. */
export function isSettled({ best, lowerBound, infeasible, contested }: Knowledge<unknown>): boolean {
  return infeasible || (best !== undefined && lowerBound >= best.value && !contested);
}

/** A proof is often costly to write down, and only the last one is wanted. */
export type ProofSource = ((budget: Budget) => Proof) & {
  readonly obstacle?: Obstacle;
  readonly checkSeconds?: number;
};

/** Marks a proof that no word exists with the two start states that it is about, so that the result can name them. */
export function aboutStates(states: readonly [number, number], source: ProofSource): ProofSource {
  return Object.assign(source, { obstacle: { states } });
}

/** Marks a proof with about how long it takes to write and check, so that a time limit can leave room for that. */
export function checkedIn(checkSeconds: number, source: ProofSource): ProofSource {
  return Object.assign(source, { checkSeconds });
}

interface Listener<Witness> {
  onChange(known: Knowledge<Witness>): void;
}

/** Where methods report witnesses and bounds as they go, so that a limit leaves the best answer so far. */
export class Findings<Witness> {
  readonly known: Knowledge<Witness>;
  /** Proves the current lower bound, or infeasibility. */
  proof?: { source: ProofSource; by: string };

  constructor(
    leastValue: number,
    private readonly maximum: number,
    private readonly onChange: Listener<Witness>["onChange"] = (): void => {},
  ) {
    this.known = { lowerBound: leastValue, infeasible: leastValue > maximum };
  }

  /** The largest value that would still be an improvement. */
  get wanted(): number {
    return this.known.best ? this.known.best.value - 1 : this.maximum;
  }

  get settled(): boolean {
    return isSettled(this.known);
  }

  /** Keeps the witness if it is an improvement. */
  offer(witness: Witness, value: number, by: string): void {
    if (value > this.wanted) return;
    this.known.best = { witness, value, by };
    this.onChange(this.known);
  }

  /**
   * Replaces the best witness, for a method that ranks witnesses by more than their value. It must end with `settle`.
   */
  revise(witness: Witness, value: number, by: string): void {
    this.known.best = { witness, value, by };
    this.known.contested = true;
    this.onChange(this.known);
  }

  /** No witness outranks the revised one. */
  settle(by: string, source?: ProofSource): void {
    this.proof = source && { source, by };
    Object.assign(this.known, { contested: false, lowerBound: this.wanted + 1, lowerBoundBy: by });
    this.onChange(this.known);
  }

  /** No witness has a value up to `bound`, which is Infinity when none exists at all. */
  refute(bound: number, by: string, source?: ProofSource): void {
    const { known } = this;
    if (bound + 1 < known.lowerBound || (bound + 1 === known.lowerBound && (this.proof || !source))) return;
    this.proof = source && { source, by };
    if (bound + 1 === known.lowerBound) return;
    known.infeasible = bound >= this.maximum;
    if (bound === Infinity) known.obstacle ??= source?.obstacle ?? "exhausted";
    const lowerBound = Math.min(bound, this.maximum) + 1;
    if (lowerBound !== Infinity) known.lowerBound = lowerBound;
    known.lowerBoundBy = by;
    this.onChange(known);
  }
}

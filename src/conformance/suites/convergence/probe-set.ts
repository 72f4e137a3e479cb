// The probes of one state, and the price of ruling out a set of states with them: a weighted set cover, solved
// greedily.
import type { Probe } from "./probes.js";
import { countCommon, isEmpty, type StateSet, subtract } from "./state-sets.js";

/** Greed would else leave a last suspect too often. */
const FINISHING_BONUS = 2;
const MIN_PRICE = 0.5;

export interface Cover {
  readonly price: number;
  /** Positions among the probes. */
  readonly chosen: readonly number[];
}

export class ProbeSet {
  /** The cheapest cover that was found of all rivals, if every answer were known. */
  readonly ideal: Cover;
  private readonly prices: Float64Array;
  private readonly rest: StateSet;

  /** The probes rule out all rivals together. */
  constructor(
    readonly rivals: StateSet,
    readonly probes: readonly Probe[],
    priceOf: (probe: Probe) => number,
  ) {
    this.prices = Float64Array.from(probes, (probe) => Math.max(MIN_PRICE, priceOf(probe)));
    this.rest = rivals.slice();
    const all = probes.map(({ rulesOut }) => rulesOut);
    this.ideal = { price: isEmpty(rivals) ? 0 : Infinity, chosen: [] };
    for (const [first, rulesOut] of all.entries()) {
      const left = rivals.slice();
      const chosen = [first];
      subtract(left, rulesOut);
      const price = this.prices[first] + this.cover(left, all, chosen);
      if (price < this.ideal.price) this.ideal = { price, chosen };
    }
  }

  /** `rulesOut` stands for that of each probe. Returns the price. */
  cover(suspects: StateSet, rulesOut: readonly StateSet[], chosen?: number[]): number {
    const { rest, prices } = this;
    let total = 0;
    rest.set(suspects);
    for (let count = countCommon(rest, rest); count > 0; count = countCommon(rest, rest)) {
      let best = 0;
      let bestMerit = 0;
      for (let index = 0; index < prices.length; index++) {
        const common = countCommon(rest, rulesOut[index]);
        const merit = (common === count ? FINISHING_BONUS * common : common) / prices[index];
        if (merit <= bestMerit) continue;
        best = index;
        bestMerit = merit;
      }
      if (bestMerit === 0) throw new Error("no probe rules out a suspect");
      total += prices[best];
      chosen?.push(best);
      subtract(rest, rulesOut[best]);
    }
    return total;
  }
}

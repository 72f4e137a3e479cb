import type { Output, System } from "../system.js";

/** What a system has been sent. All its copies add to one tally. */
export interface Cost {
  steps: number;
  resets: number;
}

export class BudgetSpent extends Error {}

/** Counts each step and reset, and refuses the one that would make them more than the budget. */
export function metered(cost: Cost, budget: number, { reset, step, close }: System): System {
  function pay(kind: keyof Cost): void {
    if (cost.steps + cost.resets >= budget) throw new BudgetSpent();
    cost[kind]++;
  }

  return {
    reset:
      reset &&
      (async (isExpected): Promise<Output> => {
        pay("resets");
        return reset(isExpected);
      }),
    async step(input, isExpected): Promise<Output> {
      pay("steps");
      return step(input, isExpected);
    },
    close,
  };
}

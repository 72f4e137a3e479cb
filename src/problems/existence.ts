// The first pass of the solver methods for words and experiments: the exact search runs without the maximum, until it
// has any witness or its share of the time is spent. If it proves that there is none, that holds under every maximum.
// If it runs out of time, it claims nothing.
import { untilLimit } from "../logic/budget.js";
import { Findings } from "./findings.js";
import { type Run, SEARCH } from "./problem.js";

/** An exact search that may stop early, once `enough` holds. */
export type StoppableSearch<Instance, Witness> = (
  instance: Instance,
  run: Run<Witness>,
  enough?: () => boolean,
) => void;

const FIRST_PASS_SHARE = 0.25;
const FIRST_PASS_SECONDS_WHEN_BOUNDED = 1;

/**
 * A solver can refute each length but never all of them, so the search first looks for any witness at all. That one is
 * not used, so that the solver does its own work. Returns its length, by which the solver must have found one too.
 */
export async function decideExistence<Instance extends { readonly maximum: number }, Witness>(
  instance: Instance,
  run: Run<Witness>,
  search: StoppableSearch<Instance, Witness>,
): Promise<number> {
  if (run.isRival) return Infinity;
  const share = FIRST_PASS_SHARE * run.budget.remainingSeconds();
  const budget = run.budget.within(
    instance.maximum === Infinity ? share : Math.min(share, FIRST_PASS_SECONDS_WHEN_BOUNDED),
  );
  const findings = new Findings<Witness>(0, Infinity);
  const { known } = findings;
  await untilLimit(() =>
    search({ ...instance, maximum: Infinity }, { ...run, findings, budget }, () => known.best !== undefined),
  );
  if (known.best || known.infeasible) run.findings.known.existenceBy = SEARCH;
  if (known.infeasible) run.findings.refute(Infinity, SEARCH, findings.proof?.source);
  return known.best?.value ?? Infinity;
}

// Further answers of the least size, for a request with a `count`.
import { type Budget, untilLimit } from "../logic/budget.js";

const MAX_TRANSITIONS_OF_ALL = 1_000_000;
/** The rest of the time is for the check. */
const LISTING_SHARE = 0.7;

export interface Listing<Witness> {
  /** With the first answer. */
  readonly count: number;
  /** Such as "minimal DFAs". */
  readonly name: string;
  others(budget: Budget): Iterable<Witness>;
  transitionCount(witness: Witness): number;
}

/** There is a warning exactly when the list was cut short. */
export async function listOthers<Witness>(
  { count, name, others, transitionCount }: Listing<Witness>,
  budget: Budget,
): Promise<{ others: Witness[]; warnings: string[] }> {
  const warnings: string[] = [];
  const listed: Witness[] = [];
  const limit = await untilLimit(() => {
    for (const witness of others(budget.within(LISTING_SHARE * budget.remainingSeconds()))) {
      if ((listed.length + 2) * transitionCount(witness) > MAX_TRANSITIONS_OF_ALL) {
        warnings.push(`There are more ${name}, but a result holds at most ${MAX_TRANSITIONS_OF_ALL} transitions.`);
        return;
      }
      if (listed.push(witness) + 1 === count) return;
    }
  });
  if (limit)
    warnings.push(`The ${limit.toLowerCase()} limit was reached while listing the ${name}, so there may be more.`);
  return { others: listed, warnings };
}

// From a request to its instance, and from the first minimal DFA to as many as were asked for.
import type { Budget } from "../../logic/budget.js";
import { counted } from "../../model/counted.js";
import { badInput } from "../../model/errors.js";
import { type Dfa, type DfaInstance, dfaInstance, dfaInstanceWithErrors } from "../../model/instances.js";
import { LARGEST_INT, wholeNumber } from "../../model/numbers.js";
import { canonicalSample } from "../../model/samples/sample.js";
import { type GivenSample, withoutRepeats } from "../../model/samples/sample-builder.js";
import { type Listing, listOthers } from "../listing.js";
import type { Prepared } from "../problem.js";
import { type DfaFields, presentDfas } from "./describe.js";
import { otherMinimalDfas } from "./enumerate.js";

interface Request {
  sample: GivenSample;
  maxStates: number;
  maxErrors: number | null;
  count: number;
}

function instanceOf({ sample, maxStates, maxErrors, count }: Request, field: string): DfaInstance {
  const advice = "; --max-errors (maxErrors in the API) allows for wrong labels";
  if (maxErrors === null) return dfaInstance(canonicalSample(withoutRepeats(sample, advice)), maxStates);
  wholeNumber(maxErrors, 0, LARGEST_INT, `${field}.maxErrors`);
  if (count > 1) throw badInput("only one DFA is given where labels may be wrong", { field: `${field}.count` });
  return dfaInstanceWithErrors(canonicalSample(sample), maxErrors, maxStates);
}

function whyNoDfa({ errors, asked, maximum }: DfaInstance): string {
  if (!asked) return `Every DFA that agrees with the sample has more states than the maximum of ${maximum}.`;
  const allowed = errors?.allowed ?? 0;
  if (allowed < 0) return `The words that have both labels alone make ${counted(asked.maxErrors - allowed, "error")}.`;
  return `Every DFA with at most ${counted(asked.maxErrors, "error")} has more states than the maximum of ${maximum}.`;
}

export function prepare(request: Request, field: string): Prepared<DfaInstance, Dfa, DfaFields> {
  const instance = instanceOf(request, field);
  const { sample } = instance;
  const { count } = request;
  const warnings: string[] = [];

  async function addOthers(minimal: Dfa, budget: Budget): Promise<Dfa> {
    const listing: Listing<Dfa> = {
      count,
      name: "minimal DFAs",
      others: (share) => otherMinimalDfas(sample, minimal, share),
      transitionCount: ({ next }) => next.length,
    };
    const listed = await listOthers(listing, budget);
    warnings.push(...listed.warnings);
    return { ...minimal, others: listed.others };
  }

  return {
    instance,
    warnings,
    extend: count > 1 ? addOthers : undefined,
    present: (dfa): DfaFields => presentDfas(dfa, sample.alphabet, instance.asked?.sample),
    explain: (): string => whyNoDfa(instance),
  };
}

// From a request to its instance, and from decompositions back to the user's names.
import { entropy, MAX_PARTS, MIN_SIZE, sizesOf } from "../../encodings/decomposition/allocation.js";
import { badInput } from "../../model/errors.js";
import type { Decomposition, DecompositionInstance } from "../../model/instances.js";
import { wholeNumber } from "../../model/numbers.js";
import type { DecompositionResult, WitnessFields } from "../../model/results.js";
import { canonicalSample } from "../../model/samples/sample.js";
import { withoutRepeats } from "../../model/samples/sample-builder.js";
import { describeDfa } from "../dfa/describe.js";
import { LARGEST_FORMULA_BOUND, type Prepared } from "../problem.js";

type Fields = WitnessFields<DecompositionResult>;

function allocationFrom(sizes: readonly number[], parts: number | null): number[] {
  const field = "sizes";
  if (sizes.length === 0 || sizes.length > MAX_PARTS || sizes.length !== (parts ?? sizes.length)) {
    throw badInput(`give one for each of the ${parts ?? `1 to ${MAX_PARTS}`} parts, not ${sizes.length}`, { field });
  }
  return sizes.map((size) => wholeNumber(size, MIN_SIZE, LARGEST_FORMULA_BOUND, field)).sort((a, b) => a - b);
}

export function prepare(
  { kind, sample: given, objective, parts }: Omit<DecompositionInstance, "maximum">,
  field: string,
): Prepared<DecompositionInstance, readonly Decomposition[], Fields> {
  if (parts !== null) wholeNumber(parts, 1, MAX_PARTS, `${field}.parts`);
  else if (objective === "PARETO") throw badInput("is required for the objective PARETO", { field: `${field}.parts` });
  const sample = canonicalSample(withoutRepeats(given));
  return {
    instance: { kind, sample, objective, parts, maximum: Infinity },
    warnings: [],
    allocation: (sizes): number[] => allocationFrom(sizes, parts),
    present: (decompositions = []): Fields => ({
      decompositions: decompositions.map((dfas) => ({
        dfas: dfas.map((dfa) => describeDfa(dfa, sample.alphabet)),
        entropy: entropy(sizesOf(dfas)),
      })),
    }),
    explain(): never {
      throw new Error("every sample has a decomposition");
    },
  };
}

// Results that earlier releases stored lack some of today's fields.
import { definitionOf } from "../../catalogue/index.js";
import { asInt } from "../../model/numbers.js";
import type { AnyResult } from "../../model/results.js";

/** A result has all fields once it has its kind. */
export function isCurrent(result: Partial<AnyResult>): boolean {
  return result.kind !== undefined;
}

export function currentResult(kind: string, result: AnyResult): AnyResult {
  if (isCurrent(result)) return result;
  const definition = definitionOf(kind);
  return {
    ...result,
    kind: definition.kind,
    value: definition.witness.value(result),
    lowerBound: asInt(result.lowerBound),
    statistics: { ...result.statistics, encodeSeconds: result.statistics.encodeSeconds ?? 0 },
  };
}

// Who did the work of a result. The backend that was asked for gets no credit for what a first pass decided.
import type { Attribution, Result } from "../../model/results.js";

const PARTS: Record<keyof Attribution, string> = {
  existence: "existence",
  witness: "witness",
  lowerBound: "lower bound",
  proof: "proof",
};

export function describeAttribution({ backend, method, attribution, statistics }: Result): string {
  const partsOf = new Map<string, string[]>();
  for (const [part, words] of Object.entries(PARTS)) {
    const by = attribution[part as keyof Attribution];
    if (by) partsOf.set(by, [...(partsOf.get(by) ?? []), words]);
  }
  const time = `in ${statistics.solveSeconds.toFixed(3)} s`;
  const ran = backend === "search" || statistics.solverCalls > 0;
  if (ran && [...partsOf.keys()].every((by) => by === backend)) return `${backend} (${method}) ${time}`;
  const own = partsOf.get(backend);
  const others = [...partsOf].filter(([by]) => by !== backend).map(([by, parts]) => `${by} (${parts.join(", ")})`);
  if (ran && own) return `${[`${backend} (${method}: ${own.join(", ")})`, ...others].join(" and ")} ${time}`;
  return `${others.join(" and ") || "no solver"} ${time}; ${backend} ${ran ? "settled nothing" : "was not called"}`;
}

// The SEARCH method: quick bounds, and then the turns of ../merging/interleaved-search.ts. Short binary words get the
// exact search on suffix tables.
import { suitsTables } from "../../encodings/dfa/suffix-table.js";
import type { Dfa, DfaInstance } from "../../model/instances.js";
import { Heap } from "../../wasm/heap.js";
import { labelSurprises } from "../merging/evidence.js";
import { InterleavedSearch } from "../merging/interleaved-search.js";
import type { BoundedSearch } from "../merging/merge-search.js";
import type { Run } from "../problem.js";
import { firstBounds, offerDfa } from "./heuristics.js";
import { TableSearcher } from "./table-search.js";

export function searchDfa(instance: DfaInstance, run: Run<Dfa>): void {
  const { sample, errors } = instance;
  const begun = firstBounds(instance, run);
  if (!begun || run.findings.settled) return;
  const searchers = new Map<string, TableSearcher>();
  let heap: Heap | undefined;
  const searchFor = (side: string, bound: number): BoundedSearch | undefined => {
    if (errors || !suitsTables(sample, bound)) return undefined;
    heap ??= new Heap(run.budget);
    const searcher = searchers.get(side) ?? new TableSearcher(heap, sample, labelSurprises(begun.tree));
    searchers.set(side, searcher);
    return searcher.start(bound, run.prove);
  };
  const search = new InterleavedSearch<Dfa>(
    {
      ...begun,
      offer: (found): boolean => offerDfa(run, found),
      transitionsOf: ({ next }): Int32Array => next,
      searchFor,
    },
    run,
  );
  while (!run.findings.settled) search.takeTurn();
}

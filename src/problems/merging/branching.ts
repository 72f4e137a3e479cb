// Which frontier entry to decide next. Merging a heavy entry moves many words and so brings clashes early, and an entry
// with few options keeps the search tree narrow: the usual fail-first rule, with weights. An entry that has lately been
// a dead end counts for more, as in Boussemart et al., "Boosting Systematic Search by Weighting Constraints". The
// search of merge-search.ts tries every case of the entry, so the choice affects only the size of its tree.
import type { Folding } from "./folding.js";
import { heaviestEntry } from "./learners.js";

/** Only so many entries are weighed, so that a step stays cheap under a large alphabet. */
const WEIGHED_ENTRIES = 4096;
/** Each dead end counts this much more than the one before. */
const GROWTH = 1.001;
const LARGEST_INCREMENT = 1e100;
/** Where outputs may be wrong, so many entries are tried out, and an error is taken to shrink a case so much. */
const TRIED_ENTRIES = 32;
const SHRINKING_PER_ERROR = 1.3;

export class Branching {
  /** Each is a merit, with the entry in its lowest bits. */
  private readonly ranking = new Float64Array(WEIGHED_ENTRIES);
  /** By the entry's node in the tree. */
  private deadEnds?: Float64Array;
  private increment = 1;

  constructor(private readonly folding: Folding) {}

  /** The heaviest entry that clashes with every state, if there is one. */
  unmergeable(): number | undefined {
    for (let at = this.rank() - 1; at >= 0; at--) {
      if (this.countMerges(this.ranking[at] % WEIGHED_ENTRIES, 1) === 0) return this.ranking[at] % WEIGHED_ENTRIES;
    }
    return undefined;
  }

  /** An entry with at most one case, or else that with the fewest for its merit. The frontier is not empty. */
  choose(mayPromote: boolean): number {
    // While errors are allowed, nearly every merge is an option, so counting them does not pay.
    if (this.folding.slack > 0) return this.folding.hasNoise ? this.dearest(mayPromote) : heaviestEntry(this.folding);
    const promotions = Number(mayPromote);
    let best = 0;
    let bestCost = Infinity;
    for (let at = this.rank() - 1; at >= 0; at--) {
      const entry = this.ranking[at] % WEIGHED_ENTRIES;
      const worth = Math.sqrt(Math.sqrt(this.ranking[at]));
      const tooMany = Math.max(2 - promotions, bestCost * worth - promotions);
      const merges = this.countMerges(entry, tooMany);
      if (merges === 0) this.noteDeadEnd(entry);
      if (merges + promotions <= 1) return entry;
      if ((merges + promotions) / worth >= bestCost) continue;
      best = entry;
      bestCost = (merges + promotions) / worth;
    }
    return best;
  }

  /** The entry whose cases use up most of the allowance, and so leave the smallest search tree. */
  private dearest(mayPromote: boolean): number {
    const { folding } = this;
    const count = this.rank();
    let best = 0;
    let bestSize = Infinity;
    for (let at = count - 1; at >= Math.max(0, count - TRIED_ENTRIES); at--) {
      const entry = this.ranking[at] % WEIGHED_ENTRIES;
      let size = Number(mayPromote);
      for (let state = 0; state < folding.stateCount && size < bestSize; state++)
        size += SHRINKING_PER_ERROR ** -folding.addedErrors(entry, state);
      if (size >= bestSize) continue;
      best = entry;
      bestSize = size;
    }
    return best;
  }

  /** At most how many states the entry can be merged into. Counting stops at `enough`. */
  private countMerges(entry: number, enough: number): number {
    const { folding } = this;
    let merges = 0;
    for (let state = folding.stateCount - 1; state >= 0 && merges < enough; state--) {
      if (folding.mayMerge(entry, state)) merges++;
    }
    return merges;
  }

  private noteDeadEnd(entry: number): void {
    this.deadEnds ??= new Float64Array(this.folding.treeSize);
    this.deadEnds[this.folding.treeNodeOfEntry(entry)] += this.increment;
    this.increment *= GROWTH;
    if (this.increment < LARGEST_INCREMENT) return;
    this.deadEnds = this.deadEnds.map((count) => count / this.increment);
    this.increment = 1;
  }

  /** Lists the entries by ascending merit, and returns how many. */
  private rank(): number {
    const { folding, ranking, deadEnds, increment } = this;
    const count = Math.min(folding.frontierSize, WEIGHED_ENTRIES);
    for (let entry = 0; entry < count; entry++) {
      const recent = deadEnds ? deadEnds[folding.treeNodeOfEntry(entry)] / increment : 0;
      ranking[entry] = Math.ceil((1 + folding.weightOf(entry)) * (1 + recent)) * WEIGHED_ENTRIES + entry;
    }
    ranking.subarray(0, count).sort();
    folding.work += 2 * count;
    return count;
  }
}

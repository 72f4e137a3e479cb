// A probe rules a state out only if the convergence graph knows that state's answer to it. This keeps track of what
// each probe is good for so far, and asks for the missing answers where the later savings pay for them.
import { cellOf } from "../../../model/automata/automaton.js";
import type { Word } from "../../../model/instances.js";
import type { Differ } from "../../table.js";
import { type ConvergenceGraph, NONE } from "./graph.js";
import type { ProbeSet } from "./probe-set.js";
import type { Router } from "./router.js";
import { has, hashOf, insert, isEmpty, type StateSet } from "./state-sets.js";

/** The rest of what a missing answer costs would be spent later anyway, to verify the transitions that it takes. */
const SHARE_OF_PRICE = 0.5;

export class KnownAnswers {
  /** For each probe, the states that it rules out now. */
  readonly rulesOut: StateSet[];
  private incomplete: number[];
  private readonly estimates = new Map<number, number>();

  constructor(
    private readonly state: number,
    readonly set: ProbeSet,
    private readonly graph: ConvergenceGraph,
    private readonly differ: Differ,
  ) {
    const width = set.rivals.length;
    const all = new Int32Array(width * set.probes.length);
    this.rulesOut = set.probes.map((_, index) => all.subarray(index * width, (index + 1) * width));
    this.incomplete = [...set.probes.keys()];
  }

  /** What it would cost to rule these out. */
  estimate(suspects: StateSet): number {
    if (isEmpty(suspects)) return 0;
    const key = hashOf(suspects);
    let price = this.estimates.get(key);
    if (price === undefined) {
      price = this.set.cover(suspects, this.rulesOut);
      this.estimates.set(key, price);
      this.graph.work += 8 * this.rulesOut.length * suspects.length;
    }
    return price;
  }

  /** Looks again for the answers that were missing. */
  refresh(): void {
    this.incomplete = this.incomplete.filter((index) => {
      const { word, rulesOut } = this.set.probes[index];
      const known = this.rulesOut[index];
      let isMissing = false;
      for (let block = 0; block < known.length; block++) {
        for (let bits = rulesOut[block] & ~known[block]; bits !== 0; bits &= bits - 1) {
          const rival = 32 * block + 31 - Math.clz32(bits & -bits);
          if (this.lengthToDiffer(rival, word, true) === NONE) isMissing = true;
          else insert(known, rival);
          if (has(known, rival) && this.estimates.size > 0) this.estimates.clear();
        }
      }
      return isMissing;
    });
  }

  /** Adds the answers that the ideal cover lacks, if so many uses of it make up for them. */
  invest(uses: number, router: Router): void {
    const { rivals, probes, ideal } = this.set;
    let gain = uses * (this.estimate(rivals) - ideal.price);
    const missing = new Map<number, Word>();
    for (let rival = 0; rival < this.graph.stateCount && gain > 0; rival++) {
      if (!has(rivals, rival) || ideal.chosen.some((index) => has(this.rulesOut[index], rival))) continue;
      let least = Infinity;
      for (const { word, rulesOut } of ideal.chosen.map((index) => probes[index])) {
        if (!has(rulesOut, rival)) continue;
        const question = word.slice(0, this.lengthToDiffer(rival, word, false));
        const price = router.price(rival, [], question);
        if (price < least) missing.set(rival, question);
        least = Math.min(least, price);
      }
      gain -= SHARE_OF_PRICE * least;
    }
    if (gain <= 0 || missing.size === 0) return;
    for (const [rival, question] of missing) router.add(rival, [], question);
    this.refresh();
  }

  /** The word rules the rival out. With `inGraph`, NONE unless the graph has that much of it after the rival. */
  private lengthToDiffer(rival: number, word: Word, inGraph: boolean): number {
    const { graph } = this;
    const { targets, emissions } = graph.table;
    for (let node = rival, own = this.state, other = rival, at = 0; ; at++) {
      graph.work += 3;
      if (inGraph) node = graph.child(node, word[at]);
      if (node === NONE) return NONE;
      const left = cellOf(graph.table, own, word[at]);
      const right = cellOf(graph.table, other, word[at]);
      if (this.differ(emissions[left], emissions[right])) return at + 1;
      own = targets[left];
      other = targets[right];
    }
  }
}

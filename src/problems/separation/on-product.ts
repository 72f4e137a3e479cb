// Two searches on the product close in on the size: one refutes the lower bound, and one only seeks a smaller DFA than
// the best.
import type { Dfa } from "../../model/instances.js";
import { MAX_PRODUCT_STATES, type ProductTreeProof } from "../../model/proofs/dfa.js";
import { toChunks } from "../../model/proofs/proof.js";
import type { Lists } from "../../model/samples/apart-states.js";
import type { ThreeValued } from "../../model/samples/three-valued.js";
import { checkedIn } from "../findings.js";
import { type Run, SEARCH } from "../problem.js";
import { Product } from "./product.js";
import { ProductSearch } from "./product-search.js";

const SHORT_RUNS = { below: 30, above: Infinity };
/** The time of the search from above, beside that from below: while sizes lie between them, and once none does. */
const SHARE_ABOVE = { apart: 0.5, together: 0.05 };

type Side = keyof typeof SHORT_RUNS;

export class OnProduct {
  private readonly searches: { [side in Side]?: { search: ProductSearch; seconds: number } } = {};
  private readonly clocks = { below: 0, above: 0 };

  constructor(
    private readonly automaton: ThreeValued,
    private readonly apart: Lists,
    private readonly run: Run<Dfa>,
  ) {}

  get isOpen(): boolean {
    const { findings } = this.run;
    return !findings.settled && findings.known.lowerBound <= MAX_PRODUCT_STATES;
  }

  takeTurn(): void {
    const { clocks, searches } = this;
    const { findings, budget, prove } = this.run;
    const bounds = { below: findings.known.lowerBound, above: Math.min(findings.wanted, MAX_PRODUCT_STATES) };
    const side: Side = clocks.below <= clocks.above ? "below" : "above";
    const started = performance.now();
    let open = searches[side];
    if (open?.search.product.states !== bounds[side]) {
      const product = new Product(this.automaton, this.apart, bounds[side]);
      open = { search: new ProductSearch(product, SHORT_RUNS[side], budget), seconds: 0 };
      searches[side] = open;
    }
    const found = open.search.takeTurn();
    const seconds = (performance.now() - started) / 1000;
    const shareAbove = bounds.above > bounds.below ? SHARE_ABOVE.apart : SHARE_ABOVE.together;
    clocks[side] += side === "above" ? seconds / shareAbove : seconds;
    open.seconds += seconds;
    if (found) findings.offer(found, found.accepting.length, SEARCH);
    if (found !== null) return;
    const { tree } = open.search;
    const source = (): ProductTreeProof => ({ kind: "product-tree", data: toChunks(tree.bytes) });
    findings.refute(bounds[side], SEARCH, prove ? checkedIn(open.seconds, source) : undefined);
  }
}

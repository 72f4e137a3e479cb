// Shares the time among two exact searches (see merge-search.ts), the beams of beam.ts and the moves of improvement.ts.
// Only an exact search that has tried every case raises the lower bound, and any consistent automaton is an upper
// bound, so the shares affect only the time. One exact search always has a share, so the bounds meet in the end.
import { ByteWriter } from "../../logic/bytes.js";
import { END_OF_CASES, type SearchTreeProof } from "../../model/proofs/search-tree.js";
import { Random } from "../../model/random.js";
import type { ObservationTree } from "../../model/samples/prefix-tree.js";
import { checkedIn } from "../findings.js";
import { type Run, SEARCH } from "../problem.js";
import { searchBeam } from "./beam.js";
import { Branching } from "./branching.js";
import { EVIDENCE_PER_BIT } from "./evidence.js";
import { Folding, PROMOTE, type Quotient } from "./folding.js";
import { Improvement } from "./improvement.js";
import { type BoundedSearch, MergeSearch, searchTree } from "./merge-search.js";

// The shares of the work. The best automaton is probably minimal when it is convincing and the lower bound is near.
// Where that bound is distant, no exact search will close the gap.
const CONVINCED_SHARES = { below: 0.06, above: 1, beam: 0.03, improvement: 0.03 };
const HOPEFUL_SHARES = { below: 0.4, above: 0.4, beam: 0.1, improvement: 1 };
const DOUBTFUL_SHARES = { below: 1, above: 0, beam: 0.4, improvement: 0.6 };
const DISTANT_SHARES = { below: 0.5, above: 0, beam: 0.4, improvement: 1 };
/** Where outputs may be wrong, each further state makes the exact search far longer, so it goes up one at a time. */
const NOISY_SHARES = { below: 1, above: 0, beam: 0.15, improvement: 0.25 };
/** With one size left open, the exact search settles it either way, and the moves can only be lucky sooner. */
const LAST_SIZE_IMPROVEMENT_SHARE = 0.05;
/** An automaton that takes so many times fewer bits than the observations does not fit them by chance. */
const CONVINCING_COMPRESSION = 2;
// Ratios of the wanted size to the lower bound.
const NEAR = 1.25;
const DISTANT = 3;
/** An easy problem is solved before the moves begin. */
const WORK_BEFORE_MOVES = 5e6;
/** How many times more states than the lower bound a hopeful beam may use. */
const BEAM_SLACK = 2;
/** The time that the check of a search tree takes, beside that of the search. */
const CHECK_SHARE = 1;
const NARROWEST_BEAM = 4;
const WIDEST_BEAM = 1 << 14;

type Side = "below" | "above";
type Task = Side | "beam" | "improvement";

const TASKS: readonly Task[] = ["above", "below", "beam", "improvement"];

/** What a problem adds to the tree. */
export interface Merging<Witness> {
  readonly tree: ObservationTree;
  /** For the heuristics, which may be held to more than the tree. */
  readonly folding: Folding;
  /** Offers the witness that it makes. False when it makes none. */
  offer(found: Quotient): boolean;
  transitionsOf(witness: Witness): Int32Array;
  /** A quicker search than that on the folding, if there is one. */
  searchFor?(side: Side, bound: number): BoundedSearch | undefined;
}

/** A search, and the forced transitions that its tree starts after. */
interface OpenSearch {
  readonly search: BoundedSearch;
  readonly opening: readonly number[];
  seconds: number;
}

/** About the logarithm of the number of automata of this size, up to isomorphism. */
function automatonBits(states: number, symbolCount: number): number {
  return states * ((symbolCount - 1) * Math.log2(states) + 1 + Math.LOG2E);
}

/**
 * Closes the gap between the bounds. The search from below refutes one bound after another, ever wider beams and the
 * moves look for smaller automata, and the search from above tries to refute the size under the best one at once.
 */
export class InterleavedSearch<Witness> {
  /** Each task's work so far, divided by its share. The one that is furthest behind goes next. */
  private readonly clocks = { below: 0, above: 0, beam: 0, improvement: WORK_BEFORE_MOVES };
  private readonly searches: { [side in Side]?: OpenSearch } = {};
  /** For the exact searches. It has promoted the `forced` transitions. */
  private readonly exact: Folding;
  private readonly forced: number[] = [];
  private readonly improvement: Improvement;
  private considered?: Witness;
  private width = NARROWEST_BEAM;
  private beams = 0;
  /** The tree allows an automaton of this size that is no witness, so no exact search can refute it. */
  private ceiling = Infinity;

  constructor(
    private readonly merging: Merging<Witness>,
    private readonly run: Run<Witness>,
  ) {
    const { tree, folding } = merging;
    this.exact = new Folding(tree, run.budget);
    this.improvement = new Improvement(tree, folding, new Random(run.seed), (found) => merging.offer(found));
    this.promoteForced();
  }

  /** Returns its work. */
  takeTurn(): number {
    const { clocks } = this;
    const shares = this.shares();
    const tasks = TASKS.filter((task) => shares[task] > 0);
    const next = tasks.reduce((first, task) => (clocks[task] < clocks[first] ? task : first));
    for (const task of TASKS) clocks[task] = Math.max(clocks[task], clocks[next]);
    const { folding } = this.merging;
    const start = folding.work;
    if (next === "beam") this.runBeam();
    if (next === "improvement") this.improve();
    const work = next === "above" || next === "below" ? this.advance(next) : folding.work - start;
    clocks[next] += (1 + work) / shares[next];
    return work;
  }

  /**
   * No merge has been made yet, so an entry that clashes with every state needs its own in every consistent automaton.
   */
  private promoteForced(): void {
    const { exact, forced } = this;
    const { findings, prove } = this.run;
    const branching = new Branching(exact);
    while (!findings.settled) {
      const entry = branching.unmergeable();
      if (entry === undefined) break;
      const transition = exact.transitionOf(entry);
      const before = forced.length;
      const source = (): SearchTreeProof => {
        const deadEnd = new ByteWriter();
        deadEnd.write(transition);
        deadEnd.write(END_OF_CASES);
        return searchTree(forced.slice(0, before), deadEnd.bytes);
      };
      findings.refute(exact.stateCount, SEARCH, prove ? source : undefined);
      exact.decide(entry, PROMOTE);
      forced.push(transition);
    }
  }

  private shares(): Record<Task, number> {
    const { wanted, known } = this.run.findings;
    const improves = Number(known.best !== undefined);
    if (known.lowerBound >= this.ceiling) return { below: 0, above: 0, beam: 1, improvement: improves };
    if (wanted === known.lowerBound) {
      const isBegun = this.searches.above?.search.bound === wanted;
      return {
        below: Number(!isBegun),
        above: Number(isBegun),
        beam: 0,
        improvement: LAST_SIZE_IMPROVEMENT_SHARE * improves,
      };
    }
    const { symbolCount, surprise } = this.exact;
    const bits = automatonBits(known.best?.value ?? Infinity, symbolCount);
    const isConvincing = CONVINCING_COMPRESSION * EVIDENCE_PER_BIT * bits < surprise;
    const isNear = wanted <= (isConvincing ? NEAR : 1) * known.lowerBound + 1;
    let shares = improves && wanted > DISTANT * known.lowerBound ? DISTANT_SHARES : DOUBTFUL_SHARES;
    if ((isNear || isConvincing) && wanted < this.ceiling) shares = isNear ? CONVINCED_SHARES : HOPEFUL_SHARES;
    if (this.exact.hasNoise) shares = NOISY_SHARES;
    return { ...shares, improvement: improves * shares.improvement };
  }

  /** In turns, a beam hopes for a size near the lower bound, or only tries to spare states. */
  private runBeam(): void {
    const { wanted, known } = this.run.findings;
    const isHopeful = this.beams++ % 2 === 1;
    const bound = Math.min(wanted, isHopeful ? BEAM_SLACK * known.lowerBound : this.merging.tree.size);
    const promotion = (room: number): number => (isHopeful ? EVIDENCE_PER_BIT * Math.log2(room) : 0);
    const found = searchBeam(this.merging.folding, bound, this.width, promotion);
    if (found) this.merging.offer(found);
    else if (isHopeful) this.width = Math.min(2 * this.width, WIDEST_BEAM);
  }

  private improve(): void {
    const witness = this.run.findings.known.best?.witness;
    if (witness && witness !== this.considered) this.improvement.consider(this.merging.transitionsOf(witness));
    this.considered = witness;
    this.improvement.move();
  }

  private advance(side: Side): number {
    const { searches, run } = this;
    const bound = side === "below" ? run.findings.known.lowerBound : run.findings.wanted;
    const present = searches[side];
    const open = present?.search.bound === bound ? present : this.begin(side, bound);
    const { search, opening } = open;
    const started = performance.now();
    searches[side] = open;
    const { work, found, refutation } = search.advance();
    open.seconds += (performance.now() - started) / 1000;
    if (found) this.merging.offer(found);
    if (found && run.findings.wanted >= found.labels.length) this.ceiling = Math.min(this.ceiling, found.labels.length);
    const source = refutation && ((): SearchTreeProof => searchTree(opening, refutation()));
    if (source)
      run.findings.refute(bound, SEARCH, run.prove ? checkedIn(CHECK_SHARE * open.seconds, source) : undefined);
    return work;
  }

  private begin(side: Side, bound: number): OpenSearch {
    const search = this.merging.searchFor?.(side, bound);
    return search
      ? { search, opening: [], seconds: 0 }
      : { search: new MergeSearch(this.exact, bound, this.run), opening: this.forced, seconds: 0 };
  }
}

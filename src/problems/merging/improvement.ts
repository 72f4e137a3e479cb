// Makes an automaton smaller by a large neighbourhood search (Shaw, "Using Constraint Programming and Local Search
// Methods to Solve Vehicle Routing Problems"). A move takes back some states and transitions, mostly ones that few
// words use. It folds the tree by all the others, which cannot clash, and decides the rest anew with that evidence in
// place.
import type { Random } from "../../model/random.js";
import type { ObservationTree } from "../../model/samples/prefix-tree.js";
import { searchBeam } from "./beam.js";
import { EVIDENCE_PER_BIT } from "./evidence.js";
import { CLASH, type Folding, NONE, PROMOTE, type Quotient } from "./folding.js";
import { clearestFirst, heaviestEntry, learn, type Policy } from "./learners.js";

// A move is kept by its energy, in which a transition counts 1. Words that crowd into few states leave the others easy
// to drop.
const STATE_ENERGY = 10;
const SPREAD_ENERGY = 3;
const TEMPERATURE = 1.5;
const NOISE = 0.3;
const WIDEST_BEAM = 32;
/** Transitions that more nodes take than this are hardly ever taken back at random. */
const LIGHT_USE = 60;
/** The share of the moves that give a suspect transition a state of its own, and how far back they look for it. */
const SUSPICION = 0.6;
const MAX_STEPS_BACK = 4;
const MAX_ADDED_STATES = 2;

interface Candidate {
  readonly next: Int32Array;
  /** The state of each node of the tree, and the nodes that take each transition and are in each state. */
  readonly stateOf: Int32Array;
  readonly uses: Int32Array;
  readonly visits: Int32Array;
  readonly energy: number;
}

export class Improvement {
  private current?: Candidate;
  /** The ways to decide the rest. None is best on all data, so they get equal shares of the work. */
  private readonly repairs: ((bound: number) => Quotient | null)[] = [
    (bound): Quotient | null => learn(this.folding, this.noisyPolicy, bound),
    (bound): Quotient | null => learn(this.folding, clearestFirst, bound),
    (bound): Quotient | null => {
      const promotion = EVIDENCE_PER_BIT * (4 * this.random.fraction() - 3);
      return searchBeam(this.folding, bound, Math.ceil(WIDEST_BEAM ** this.random.fraction()), () => promotion);
    },
  ];
  private readonly repairWork = this.repairs.map(() => 0);

  /** Only the first state of the folding is promoted. `accepts` may refuse an automaton. */
  constructor(
    private readonly tree: ObservationTree,
    private readonly folding: Folding,
    private readonly random: Random,
    private readonly accepts: (found: Quotient) => boolean,
  ) {}

  /** It goes on from this automaton, if that has fewer states than the present one. */
  consider(next: Int32Array): void {
    if (next.length < (this.current?.next.length ?? Infinity) - this.tree.symbolCount) this.current = this.weigh(next);
  }

  move(): void {
    const { folding, random, current, repairWork } = this;
    if (!current) return;
    const { mark, work } = folding;
    const isDropped = this.lightStates(current);
    const isBack = this.lightTransitions(current, isDropped);
    const suspect = random.fraction() < SUSPICION ? this.suspectBefore(current, isDropped) : NONE;
    if (suspect !== NONE) isBack[suspect] = 1;
    const entry = this.keepAllBut(current, isBack).indexOf(suspect);
    if (entry >= 0) folding.decide(entry, PROMOTE);
    const repair = repairWork.indexOf(Math.min(...repairWork));
    const found = this.repairs[repair](current.visits.length + MAX_ADDED_STATES);
    folding.undo(mark);
    repairWork[repair] += folding.work - work;
    const candidate = found && this.weigh(found.next);
    if (!found || !candidate || candidate.energy > current.energy - TEMPERATURE * Math.log(random.fraction())) return;
    if (this.accepts(found)) this.current = candidate;
  }

  private readonly noisyPolicy: Policy = (folding) => {
    const entry = heaviestEntry(folding);
    let best = PROMOTE;
    let bestScore = 0;
    for (let state = 0; state < folding.stateCount; state++) {
      const evidence = folding.evidence(entry, state);
      const score = evidence === CLASH ? 0 : (evidence + EVIDENCE_PER_BIT / 2) * (1 + NOISE * this.random.fraction());
      if (score > bestScore) {
        best = state;
        bestScore = score;
      }
    }
    return [entry, best];
  };

  private weigh(next: Int32Array): Candidate {
    const { size, parent, symbol, symbolCount } = this.tree;
    const stateOf = new Int32Array(size);
    const uses = new Int32Array(next.length);
    const visits = new Int32Array(next.length / symbolCount);
    let energy = STATE_ENERGY * visits.length;
    for (let node = 1; node < size; node++) {
      const transition = stateOf[parent[node]] * symbolCount + symbol[node];
      if (uses[transition]++ === 0) energy++;
      stateOf[node] = next[transition];
      visits[stateOf[node]]++;
    }
    for (const count of visits) energy += SPREAD_ENERGY * Math.log1p(count);
    this.folding.work += size >> 2;
    return { next, stateOf, uses, visits, energy };
  }

  /** A flag for each state. */
  private lightStates({ visits }: Candidate): Uint8Array {
    const { random } = this;
    const isDropped = new Uint8Array(visits.length);
    for (let count = Math.floor(visits.length ** random.fraction()); count > 0; count--) {
      let lightest = random.below(visits.length);
      for (let tries = random.below(8); tries > 0; tries--) {
        const other = random.below(visits.length);
        if (visits[other] < visits[lightest]) lightest = other;
      }
      isDropped[lightest] = 1;
    }
    return isDropped;
  }

  /** A flag for each transition. */
  private lightTransitions({ next, uses }: Candidate, isDropped: Uint8Array): Uint8Array {
    const { random } = this;
    const share = random.fraction() ** 2;
    const light = LIGHT_USE ** random.fraction();
    const isBack = new Uint8Array(next.length);
    for (let at = 0; at < next.length; at++) {
      if (uses[at] > 0)
        isBack[at] = isDropped[next[at]] || Number(random.fraction() < share * Math.min(1, light / uses[at]));
    }
    return isBack;
  }

  /**
   * A state that few words need is often there to make up for a wrong merge shortly before. Returns a transition, or
   * NONE.
   */
  private suspectBefore({ stateOf }: Candidate, isDropped: Uint8Array): number {
    const { random } = this;
    const { size, parent, symbol, symbolCount } = this.tree;
    let node = random.below(size);
    for (let tries = 0; tries < size && !isDropped[stateOf[node]]; tries++) node = random.below(size);
    while (node > 0 && isDropped[stateOf[node]]) node = parent[node];
    for (let steps = random.below(MAX_STEPS_BACK + 1); steps > 0; steps--) node = parent[node];
    return node === 0 ? NONE : stateOf[parent[node]] * symbolCount + symbol[node];
  }

  /** Returns the transition of the candidate that each entry is left for. */
  private keepAllBut({ next, visits }: Candidate, isBack: Uint8Array): number[] {
    const { folding } = this;
    const { symbolCount } = folding;
    const renumbered = new Int32Array(visits.length).fill(NONE);
    const originals = [0];
    const left: number[] = [];
    renumbered[0] = 0;
    // A decision may move an entry that was passed to another place, but only where twins join it.
    for (let isDone = false; !isDone; ) {
      isDone = true;
      left.length = 0;
      while (left.length < folding.frontierSize) {
        const transition = folding.transitionOf(left.length);
        const original = originals[Math.floor(transition / symbolCount)] * symbolCount + (transition % symbolCount);
        const target = next[original];
        if (isBack[original]) left.push(original);
        else {
          folding.decide(left.length, renumbered[target] === NONE ? PROMOTE : renumbered[target]);
          if (renumbered[target] === NONE) renumbered[target] = originals.push(target) - 1;
          isDone = false;
        }
      }
    }
    return left;
  }
}

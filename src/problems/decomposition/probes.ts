// Gives the local search a share of the time, in turns with the exact methods. Half of it goes to the allocation that
// those are at, which is thus soon decided if it is feasible. The rest goes to others that would improve the answer, so
// that a limit leaves a good one.
import { type Allocation, MIN_SIZE } from "../../encodings/decomposition/allocation.js";
import type { Decomposition, DecompositionInstance } from "../../model/instances.js";
import { Random } from "../../model/random.js";
import { LocalSearch, Tape } from "./local-search.js";

/** Past these a step takes too long to get anywhere. */
const MAX_SYMBOLS = 100_000;
const LARGEST_PART = 24;
const MAX_PARTS = 12;
/** The share falls as the last success recedes, since that is usually the best. */
const FIRST_SHARE = 0.5;
const MIN_SHARE = 0.08;
const HALF_LIFE_MS = 1000;
const LONGEST_TURN_MS = 50;
const FIRST_STEPS = 100;
const STEPS_GROWTH = 1.05;
const TRIES_TO_GROW = 8;

export interface Prospects {
  /** Whether a decomposition of these sizes would be better than those that are known. */
  improves(sizes: Allocation): boolean;
  isRefuted(sizes: Allocation): boolean;
  offer(decomposition: Decomposition): void;
}

export class Probes {
  private readonly tape?: Tape;
  private readonly random: Random;
  private present?: LocalSearch;
  private other?: LocalSearch;
  private steps = FIRST_STEPS;
  private stepsLeft = 0;
  private lastTurn = performance.now();
  private lastSuccess = this.lastTurn;

  constructor(
    private readonly instance: DecompositionInstance,
    private readonly prospects: Prospects,
    seed: number,
  ) {
    this.random = new Random(seed);
    if (instance.sample.symbols.length <= MAX_SYMBOLS) this.tape = new Tape(instance.sample);
  }

  /** `sizes` is the allocation that the exact methods are at. */
  takeTurn(sizes: Allocation): void {
    const { tape, prospects } = this;
    const now = performance.now();
    if (!tape || sizes.length > MAX_PARTS || Math.max(...sizes) > LARGEST_PART) return;
    const share = Math.max(MIN_SHARE, FIRST_SHARE / (1 + (now - this.lastSuccess) / HALF_LIFE_MS));
    const end = now + Math.min(LONGEST_TURN_MS, ((now - this.lastTurn) * share) / (1 - share));
    if (this.present?.sizes !== sizes) this.present = new LocalSearch(tape, sizes, this.random);
    while (performance.now() < end && prospects.improves(sizes)) {
      this.advance(this.present);
      if (this.stepsLeft-- <= 0) this.drawOther(tape);
      if (this.other && this.advance(this.other)) {
        this.other = undefined;
        this.stepsLeft = 0;
      }
    }
    this.lastTurn = performance.now();
  }

  private advance(search: LocalSearch): boolean {
    const found = search.step();
    if (!found) return false;
    this.prospects.offer(found);
    this.lastSuccess = performance.now();
    return true;
  }

  /** Grows the least allocation at random for as long as it improves, since a larger one is easier. */
  private drawOther(tape: Tape): void {
    const { random, prospects } = this;
    const { parts } = this.instance;
    let sizes: Allocation = new Array(parts ?? Math.ceil(MAX_PARTS ** (random.fraction() ** 2))).fill(MIN_SIZE);
    for (let misses = 0; misses < TRIES_TO_GROW; misses++) {
      const at = random.below(sizes.length);
      const grown = sizes.with(at, sizes[at] + 1).sort((a, b) => a - b);
      if (sizes[at] < LARGEST_PART && prospects.improves(grown)) {
        sizes = grown;
        misses = 0;
      }
    }
    if (!prospects.improves(sizes) || prospects.isRefuted(sizes)) return;
    if (this.other) this.steps *= STEPS_GROWTH;
    this.other = new LocalSearch(tape, sizes, random);
    this.stepsLeft = this.steps;
  }
}

// The method AUTO: the cheapest of several constructions, each from another cover and other identifiers, and then a
// local search. It cuts some tests short and lets a construction add what the proof still needs; a result that is no
// dearer is kept. Effort is counted in work and not in time, so a seed gives the same suite on a slow machine too.
import type { Budget } from "../../../logic/budget.js";
import type { WordList } from "../../../model/conformance/word-list.js";
import { Random } from "../../../model/random.js";
import { coverStates, type StateCover, type Table, UNDEFINED } from "../../table.js";
import { adaptiveIdentifiers } from "../adaptive-identifiers.js";
import { convergenceArgument, type Draft } from "../draft.js";
import type { Pairs } from "../pairs.js";
import type { SizeLimit } from "../size-limit.js";
import { type Basis, Construction } from "./construction.js";
import { ProbeSet } from "./probe-set.js";
import { type Probe, probeOf, rivalsOf } from "./probes.js";
import { type ConvergenceRequest, type Setting, settingFor } from "./setting.js";

/** A million units of work take about 10 ms. */
const RESTART_WORK = 5e6;
const REPAIR_WORK = 1e7;
/** A suite that took more than this is not improved. */
const MAX_REPEATED_WORK = 1e8;
const MAX_ROUNDS = 1500;
const IDENTIFIER_TRIALS = 3;

interface Attempt {
  readonly basis: Basis;
  readonly tests: WordList;
  readonly order: readonly number[];
  readonly cost: number;
}

/** Another choice among the shortest words. */
function randomCover({ inputs, targets }: Table, { depth }: StateCover, random: Random): StateCover {
  const entry = new Int32Array(depth.length).fill(-1);
  const ties = new Int32Array(depth.length);
  for (const [cell, target] of targets.entries()) {
    if (target === UNDEFINED || depth[target] !== depth[Math.floor(cell / inputs.length)] + 1) continue;
    if (random.below(++ties[target]) === 0) entry[target] = cell;
  }
  return { entry, depth };
}

class Search {
  private work = 0;
  private readonly cover: StateCover;
  private readonly setting: Setting;

  constructor(
    pairs: Pairs,
    request: ConvergenceRequest,
    private readonly random: Random,
    private readonly limit: SizeLimit,
    private readonly budget: Budget,
  ) {
    this.cover = request.observed?.cover ?? coverStates(pairs.table);
    this.setting = settingFor(pairs, this.cover, request, random, budget);
  }

  run(): Attempt {
    let best = this.construct(this.newBasis(), []);
    const first = this.work;
    // A small machine has few choices.
    const rounds = Math.min(3 * best.tests.stepCount, MAX_ROUNDS);
    for (let round = 0; round < rounds / 20 && this.work < RESTART_WORK; round++) {
      const other = this.construct(this.newBasis(), []);
      if (other.cost < best.cost) best = other;
    }
    const allowed = this.work + (first > MAX_REPEATED_WORK ? 0 : Math.max(REPAIR_WORK, 2 * first));
    for (let round = 0; round < rounds && this.work < allowed; round++) {
      const other = this.construct(best.basis, this.cut(best.tests), this.moved(best.order));
      if (other.cost <= best.cost) best = other;
    }
    return best;
  }

  private construct(basis: Basis, given: Iterable<Uint16Array>, order?: readonly number[]): Attempt {
    const construction = new Construction(this.setting, basis, given, this.random, this.budget);
    construction.verifyAll(this.limit, order);
    const { graph } = construction;
    const tests = graph.tests().withoutPrefixes();
    this.work += graph.work + 20 * graph.stepCount + 100 * graph.identifications;
    return { basis, tests, order: construction.order, cost: tests.stepCount + this.setting.resetCost * tests.length };
  }

  private newBasis(): Basis {
    const { random, budget } = this;
    const { pairs, uses, overhead, worth, probes, observed } = this.setting;
    const candidates = Array.from({ length: IDENTIFIER_TRIALS }, () => {
      const aversions = { toMerging: 30 * random.fraction() ** 3, toLength: 2 * random.fraction() };
      const words = adaptiveIdentifiers(pairs, aversions, random, budget);
      const priceAt = (state: number): number => words[state].reduce((sum, word) => sum + overhead + word.length, 0);
      this.work += 100 * words.length * (words.length + pairs.inputs.length);
      return { words, price: uses.reduce((sum, count, state) => sum + count * priceAt(state), 0) };
    });
    const identifiers = candidates.reduce((one, other) => (other.price < one.price ? other : one)).words;
    const priceOf = ({ word, end }: Probe): number => overhead + word.length - worth[end];
    const probeSets = probes?.map((found, state) => {
      const harmonised = identifiers[state].map((word) => probeOf(pairs, state, word));
      this.work += 10 * found.length ** 2;
      return new ProbeSet(rivalsOf(pairs, state), [...harmonised, ...found], priceOf);
    });
    const cover = observed?.cover ?? randomCover(pairs.table, this.cover, random);
    return { cover, identifiers, probeSets };
  }

  /** Some of the tests lose their last steps, or any part of their end, or all. */
  private cut(tests: WordList): Uint16Array[] {
    const { random } = this;
    const words = [...tests];
    for (let cuts = 1 + random.below(4 + 0.3 * words.length); cuts > 0; cuts--) {
      const index = random.below(words.length);
      const { length } = words[index];
      const kept = random.below(2) ? length - 1 - random.below(4) : random.below(2) * random.below(length);
      words[index] = words[index].subarray(0, Math.max(0, kept));
    }
    return words;
  }

  /** Half the time, with one transition in another place. */
  private moved(order: readonly number[]): number[] {
    const { random } = this;
    const moved = [...order];
    if (random.below(2)) moved.splice(random.below(order.length), 0, ...moved.splice(random.below(order.length), 1));
    return moved;
  }
}

/** Every two states are separable. */
export function convergentSuite(
  pairs: Pairs,
  request: ConvergenceRequest & { seed: number },
  limit: SizeLimit,
  budget: Budget,
): Draft {
  const { basis, tests, order } = new Search(pairs, request, new Random(request.seed), limit, budget).run();
  const { cover, identifiers } = basis;
  return { tests, argument: convergenceArgument(cover, identifiers, order) };
}

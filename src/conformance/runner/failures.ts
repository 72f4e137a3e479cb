// Collects the misses of a run, and turns them into one failure for each transition that is to blame.
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import type { Miss } from "./session.js";
import { cellOfMiss, type Diagnosis, hopsAlong, type Shrinker } from "./shrinking.js";

/** A system that is wrong everywhere would else be replayed for longer than it was tested. */
const MAX_DIAGNOSES = 100;

export interface Group extends Diagnosis {
  count: number;
}

export class Failures {
  /** By the cell that is blamed. */
  readonly groups = new Map<number, Group>();
  /** They count as failures only once `settleDoubts` has said so. */
  doubts: Miss[] = [];
  /** The shortest miss at each cell that has not been looked into. */
  private readonly waiting = new Map<number, { miss: Miss; count: number }>();
  private readonly handled = new Set<number>();
  private diagnoses = 0;

  constructor(private readonly machine: Automaton) {}

  get count(): number {
    return this.groups.size + this.waiting.size;
  }

  /** A miss that only a replay met does not `count` as a test that failed. */
  report(miss: Miss, count = 1): void {
    if (miss.isDoubtful) {
      this.doubts.push(miss);
      return;
    }
    const cell = cellOfMiss(this.machine, miss);
    const known = this.groups.get(cell) ?? this.waiting.get(cell);
    if (known) known.count += count;
    const waiting = this.waiting.get(cell);
    if (waiting && miss.word.length < waiting.miss.word.length) waiting.miss = miss;
    if (!known && !this.handled.has(cell)) this.waiting.set(cell, { miss, count });
  }

  /** Those that may be noise stay in doubt, and the others become failures. */
  settleDoubts(mayBeNoise: (miss: Miss) => boolean): void {
    for (const miss of this.doubts) if (!mayBeNoise(miss)) this.report({ ...miss, isDoubtful: false });
    this.doubts = this.doubts.filter(mayBeNoise);
  }

  /** The shortest come first, so that the ways to the others can go around them. */
  async diagnose(diagnose: (miss: Miss) => Promise<Diagnosis>, shrinker?: Shrinker): Promise<void> {
    while (this.waiting.size > 0 && this.diagnoses < MAX_DIAGNOSES) {
      const [cell, waiting] = [...this.waiting].reduce((one, other) =>
        other[1].miss.word.length < one[1].miss.word.length ? other : one,
      );
      let { miss }: { miss: Miss | undefined } = waiting;
      const earlier = shrinker && this.wrongTurnIn(miss);
      if (earlier) miss = await shrinker.failsAlone(miss);
      if (miss) this.diagnoses++;
      const diagnosis = miss ? await diagnose(miss) : (earlier as Group);
      this.waiting.delete(cell);
      this.handled.add(cell);
      this.file(diagnosis, waiting.count);
    }
  }

  /** With the misses that have not been looked into, as they came. */
  all(): Group[] {
    for (const [cell, { miss, count }] of this.waiting) this.file({ miss, cell, flaky: false, transfer: false }, count);
    this.waiting.clear();
    return [...this.groups.values()].sort(
      (one, other) => +one.flaky - +other.flaky || one.miss.word.length - other.miss.word.length,
    );
  }

  private file(diagnosis: Diagnosis, count: number): void {
    const known = this.groups.get(diagnosis.cell);
    const isBetter =
      !known || (!diagnosis.flaky && (known.flaky || diagnosis.miss.word.length < known.miss.word.length));
    this.groups.set(diagnosis.cell, { ...(isBetter ? diagnosis : known), count: count + (known?.count ?? 0) });
  }

  /** A transition before the last step that is known to lead astray. */
  private wrongTurnIn({ word }: Miss): Group | undefined {
    const cells = hopsAlong(this.machine, word.slice(0, -1)).map(({ from, input }) =>
      cellOf(this.machine, from, input),
    );
    return cells.map((cell) => this.groups.get(cell)).find((group) => group?.transfer);
  }
}

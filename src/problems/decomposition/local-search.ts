// Seeks DFAs of given sizes by local search with weights, after Morris, "The Breakout Method for Escaping from Local
// Minima". A step takes a word that is judged wrongly, and makes the best single change on its way that mends it. Where
// none is a gain, the wrong words get heavier. Near the least feasible sizes that finds in milliseconds what takes a
// solver minutes. Finding nothing proves nothing.
import type { Allocation } from "../../encodings/decomposition/allocation.js";
import type { Decomposition, Dfa } from "../../model/instances.js";
import type { Random } from "../../model/random.js";
import type { Sample } from "../../model/samples/sample.js";

const NONE = -1;
const RAISE = 0.2;
/** After so many raises, all weights fall back toward 1. */
const RAISES_BETWEEN_SMOOTHINGS = 20;
const KEPT_SHARE = 0.7;
const NOISE = 0.01;
const MAX_TRIED_PLACES = 16;

/** The words one after another, each ended by a symbol of its own, whose "target" is the label of the state. */
export class Tape {
  readonly symbols: Int32Array;
  readonly wordAt: Int32Array;
  readonly starts: Int32Array;
  readonly end: number;

  constructor(readonly sample: Sample) {
    const { symbols, offsets, labels, alphabet } = sample;
    this.end = alphabet.length;
    this.starts = offsets.map((offset, word) => offset + word);
    this.symbols = new Int32Array(symbols.length + labels.length).fill(this.end);
    this.wordAt = new Int32Array(this.symbols.length);
    for (const word of labels.keys()) {
      this.symbols.set(symbols.subarray(offsets[word], offsets[word + 1]), this.starts[word]);
      this.wordAt.fill(word, this.starts[word], this.starts[word + 1]);
    }
  }
}

class Part {
  /** By state and symbol. A state is known by its first cell. */
  readonly cells: Int32Array;
  /** For each cell, the step until which it must stay. */
  readonly frozen: Float64Array;
  /** For each cell, a list of the places at which a word first takes it. */
  readonly firstUse: Int32Array;
  readonly nextUse: Int32Array;
  readonly verdicts: Uint8Array;
  readonly width: number;

  constructor(
    private readonly tape: Tape,
    readonly size: number,
    random: Random,
  ) {
    const width = tape.end + 1;
    this.width = width;
    this.cells = new Int32Array(size * width).map((_, cell) => this.anyValue(cell, random));
    this.frozen = new Float64Array(size * width);
    this.firstUse = new Int32Array(size * width);
    this.nextUse = new Int32Array(tape.symbols.length);
    this.verdicts = new Uint8Array(tape.sample.labels.length).fill(1);
  }

  anyValue(cell: number, random: Random): number {
    return cell % this.width === this.tape.end ? random.below(2) : this.width * random.below(this.size);
  }

  verdictFrom(state: number, place: number): number {
    const { cells } = this;
    const { symbols, end } = this.tape;
    let at = place;
    let cell = state + symbols[at];
    while (symbols[at] !== end) cell = cells[cell] + symbols[++at];
    return cells[cell];
  }

  /** Runs all words, and keeps the counts of the parts that reject them up to date. */
  run(rejections: Int32Array): void {
    const { cells, firstUse, nextUse, verdicts } = this;
    const { symbols, starts } = this.tape;
    firstUse.fill(NONE);
    for (let word = 0; word < verdicts.length; word++) {
      let state = 0;
      for (let at = starts[word]; at < starts[word + 1]; at++) {
        const cell = state + symbols[at];
        state = cells[cell];
        if (firstUse[cell] >= starts[word]) continue;
        nextUse[at] = firstUse[cell];
        firstUse[cell] = at;
      }
      rejections[word] += verdicts[word] - state;
      verdicts[word] = state;
    }
  }

  toDfa(): Dfa {
    const { cells, width } = this;
    return {
      next: cells.filter((_, cell) => cell % width < width - 1).map((target) => target / width),
      accepting: Uint8Array.from({ length: this.size }, (_, state) => cells[(state + 1) * width - 1]),
    };
  }
}

export class LocalSearch {
  private readonly parts: Part[];
  private readonly weights: Float64Array;
  private readonly rejections: Int32Array;
  private readonly wrong: number[] = [];
  private steps = 0;
  private raises = 0;
  /** The best change that the present step has met. */
  private readonly best = { gain: 0, ties: 0, part: 0, cell: 0, value: 0 };

  constructor(
    private readonly tape: Tape,
    readonly sizes: Allocation,
    private readonly random: Random,
  ) {
    const words = tape.sample.labels.length;
    this.weights = new Float64Array(words).fill(1);
    this.rejections = new Int32Array(words);
    this.parts = sizes.map((size) => new Part(tape, size, random));
    for (const part of this.parts) part.run(this.rejections);
  }

  /** Gives the decomposition, once no word is wrong. */
  step(): Decomposition | undefined {
    const { wrong, best, parts, random, rejections } = this;
    const { labels } = this.tape.sample;
    wrong.length = 0;
    for (let word = 0; word < labels.length; word++) if (rejections[word] > 0 === labels[word] > 0) wrong.push(word);
    if (wrong.length === 0) return parts.map((part) => part.toDfa());
    const word = wrong[random.below(wrong.length)];
    this.steps++;
    best.gain = -Infinity;
    for (let part = 0; part < parts.length; part++)
      if (parts[part].verdicts[word] !== labels[word]) this.tryChanges(part, word);
    if (best.gain <= 0) this.raiseWeights();
    if (best.gain === -Infinity || random.fraction() < NOISE) this.chooseAtRandom();
    parts[best.part].cells[best.cell] = best.value;
    parts[best.part].frozen[best.cell] = this.steps + 1 + random.below(2);
    parts[best.part].run(rejections);
    return undefined;
  }

  /** For a word that no single change mends, and now and then to break a cycle. */
  private chooseAtRandom(): void {
    const { random } = this;
    const part = random.below(this.parts.length);
    const cell = random.below(this.parts[part].cells.length);
    Object.assign(this.best, { part, cell, value: this.parts[part].anyValue(cell, random) });
  }

  private tryChanges(index: number, word: number): void {
    const { best, random } = this;
    const part = this.parts[index];
    const { cells, width } = part;
    const { symbols, starts, end, sample } = this.tape;
    const share = MAX_TRIED_PLACES / (starts[word + 1] - starts[word]);
    for (let at = starts[word], state = 0; at < starts[word + 1]; at++) {
      const cell = state + symbols[at];
      const old = cells[cell];
      const [stride, limit] = symbols[at] === end ? [1, 2] : [width, cells.length];
      const isTried = part.frozen[cell] < this.steps && (share >= 1 || random.fraction() < share);
      for (let value = 0; isTried && value < limit; value += stride) {
        cells[cell] = value;
        if (value === old || part.verdictFrom(0, starts[word]) !== sample.labels[word]) continue;
        const gain = this.gainAt(part, state, cell);
        if (gain > best.gain) best.ties = 0;
        if (gain >= best.gain && random.below(++best.ties) === 0)
          Object.assign(best, { gain, part: index, cell, value });
      }
      state = cells[cell] = old;
    }
  }

  /**
   * That of a cell which has been changed. An accepted word counts for each part, and a rejected one for all together.
   */
  private gainAt(part: Part, state: number, cell: number): number {
    const { weights, rejections } = this;
    const { nextUse, verdicts } = part;
    const { wordAt, sample } = this.tape;
    let gain = 0;
    for (let at = part.firstUse[cell]; at !== NONE; at = nextUse[at]) {
      const word = wordAt[at];
      const isAccepted = sample.labels[word] === 1;
      if (!isAccepted && rejections[word] + verdicts[word] > 1) continue;
      gain += (part.verdictFrom(state, at) - verdicts[word]) * (isAccepted ? weights[word] : -weights[word]);
    }
    return gain;
  }

  private raiseWeights(): void {
    const { weights } = this;
    for (const word of this.wrong) weights[word] += RAISE;
    if (++this.raises % RAISES_BETWEEN_SMOOTHINGS !== 0) return;
    for (let word = 0; word < weights.length; word++) weights[word] = 1 + KEPT_SHARE * (weights[word] - 1);
  }
}

// What is known after a word: for each sequence of outputs, the block of states that are then possible. This is the
// usual current-state uncertainty. An input splits each block by output and moves the parts to their targets, so two
// states share a block exactly when runs with equal outputs end in them. A word homes when no block holds two states.
import type { Budget } from "../../logic/budget.js";
import { type Automaton, isComplete, isObservable } from "../../model/automata/automaton.js";
import { type HomingInstance, startBlocks } from "../../model/instances.js";

const WORK_BETWEEN_CHECKS = 1 << 16;

function mix(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  return Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
}

export class Position {
  /** Each block as its size and then its states, up to `length`. */
  items = new Int32Array(0);
  length = 0;
  /** The pairs of distinct states within blocks. The word is homing when there are none. */
  pairs = 0;

  /** Before any input. */
  static start(instance: HomingInstance): Position {
    const blocks = startBlocks(instance);
    const position = new Position();
    position.items = Int32Array.from(blocks.flatMap((block) => [block.length].concat(block)));
    position.length = position.items.length;
    for (const { length } of blocks) position.pairs += (length * (length - 1)) / 2;
    return position;
  }

  *blocks(): Generator<Int32Array> {
    for (let at = 0; at < this.length; at += this.items[at] + 1) {
      yield this.items.subarray(at + 1, at + 1 + this.items[at]);
    }
  }

  /** A small integer that depends on no order. */
  hash(): number {
    const { items, length } = this;
    let hash = 0;
    for (let at = 0; at < length; ) {
      let sum = 0;
      for (const end = at + items[at++]; at <= end; at++) sum = (sum + mix(items[at] + 1)) | 0;
      hash = (hash + mix(sum)) | 0;
    }
    return hash >> 1;
  }

  /** Equal for two positions exactly when they have the same blocks. */
  key(): string {
    return [...new Set(Array.from(this.blocks(), (block) => block.toSorted().join()))].sort().join(";");
  }
}

/** Applies inputs to positions, in time linear in their size. */
export class Splitter {
  /** The items of all positions that were read. */
  work = 0;
  readonly inputCount: number;
  private nextCheck = 0;
  /** A block of one state matters only if it can split or meet an undefined input. */
  private readonly keepsSingles: boolean;
  private readonly degree: number = 0;
  /** The transitions of the block at hand, in one linked list for each output. */
  private readonly firstOf: Int32Array;
  private readonly nextOf: Int32Array;
  private readonly outputsSeen: Int32Array;
  private readonly inBlock: Float64Array;
  private readonly alone: Float64Array;
  private stamp = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly budget: Budget,
  ) {
    const { states, inputs, outputs, offsets, targets } = automaton;
    this.inputCount = inputs.length;
    this.keepsSingles = !(isComplete(automaton) && isObservable(automaton));
    for (let cell = 1; cell < offsets.length; cell++) {
      this.degree = Math.max(this.degree, offsets[cell] - offsets[cell - 1]);
    }
    this.firstOf = new Int32Array(outputs.length + 1).fill(-1);
    this.outputsSeen = new Int32Array(outputs.length + 1);
    this.nextOf = new Int32Array(targets.length);
    this.inBlock = new Float64Array(states.length);
    this.alone = new Float64Array(states.length);
  }

  /** Writes the child, and returns true, unless the input is undefined somewhere or leaves over `maxPairs` pairs. */
  apply(parent: Position, input: number, child: Position, maxPairs = Infinity): boolean {
    const { offsets, targets, emissions } = this.automaton;
    const { inputCount, firstOf, nextOf, outputsSeen, inBlock, alone, keepsSingles } = this;
    const { items, length } = parent;
    const childStamp = ++this.stamp;
    let at = 0;
    let end = 0;
    let pairs = 0;
    let defined = true;
    while (at < length && defined && pairs <= maxPairs) {
      const size = items[at++];
      const out = this.withRoom(child, end + 2 * Math.min(size * this.degree, targets.length));
      let outputCount = 0;
      for (const blockEnd = at + size; at < blockEnd; at++) {
        // `cellOf` is measurably slower in this loop.
        const cell = items[at] * inputCount + input;
        if (offsets[cell] === offsets[cell + 1]) defined = false;
        for (let transition = offsets[cell]; transition < offsets[cell + 1]; transition++) {
          const output = emissions[transition] + 1;
          if (firstOf[output] < 0) outputsSeen[outputCount++] = output;
          nextOf[transition] = firstOf[output];
          firstOf[output] = transition;
        }
      }
      while (outputCount > 0) {
        const output = outputsSeen[--outputCount];
        let transition = firstOf[output];
        firstOf[output] = -1;
        if (!keepsSingles && nextOf[transition] < 0) continue;
        const stamp = ++this.stamp;
        let count = 0;
        for (; transition >= 0; transition = nextOf[transition]) {
          const target = targets[transition];
          if (inBlock[target] !== stamp) out[end + ++count] = target;
          inBlock[target] = stamp;
        }
        if (count === 1) {
          if (!keepsSingles || alone[out[end + 1]] === childStamp) continue;
          alone[out[end + 1]] = childStamp;
        }
        out[end] = count;
        end += count + 1;
        pairs += (count * (count - 1)) / 2;
      }
    }
    child.length = end;
    child.pairs = pairs;
    this.spend(at + 1);
    return defined && pairs <= maxPairs;
  }

  /** The position after a word, unless one of its inputs is undefined. */
  after(start: Position, word: readonly number[]): Position | undefined {
    const buffers = [new Position(), new Position()];
    let position = start;
    for (const [step, input] of word.entries()) {
      if (!this.apply(position, input, buffers[step & 1])) return undefined;
      position = buffers[step & 1];
    }
    return position;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextCheck) return;
    this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
    this.budget.check();
  }

  private withRoom(position: Position, needed: number): Int32Array {
    if (needed > position.items.length) {
      this.budget.reserve(8 * needed);
      const larger = new Int32Array(2 * needed);
      larger.set(position.items);
      position.items = larger;
    }
    return position.items;
  }
}

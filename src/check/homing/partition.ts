// The possible states of a deterministic machine, in one block for each sequence of outputs. An input splits each block
// by output and moves its states to their targets. So a block holds just the states that an observer of its outputs
// cannot rule out, and a word homes when it leaves no block of two. These are the textbook's current-state
// uncertainties.
import type { Budget } from "../../logic/budget.js";
import { type Automaton, isComplete } from "../../model/automata/automaton.js";
import { startBlocks, type Word, type WordInstance } from "../../model/instances.js";

const STATES_BETWEEN_CHECKS = 1 << 16;

export class Partition {
  /** The blocks one after another. The last state q of each stands as ~q. */
  readonly members: Int32Array;
  size = 0;
  /** Whether some block holds two states. */
  confused = false;

  constructor(capacity: number) {
    this.members = new Int32Array(capacity);
  }

  /** Before any input. */
  static start(instance: WordInstance): Partition {
    const partition = new Partition(instance.fromStates.length);
    for (const block of startBlocks(instance)) {
      partition.members.set(block, partition.size);
      partition.size += block.length;
      partition.members[partition.size - 1] ^= -1;
      partition.confused ||= block.length > 1;
    }
    return partition;
  }

  blockNames(): Set<string> {
    const names = new Set<string>();
    let block: number[] = [];
    for (const member of this.members.subarray(0, this.size)) {
      block.push(member < 0 ? ~member : member);
      if (member >= 0) continue;
      names.add(block.sort((p, q) => p - q).join());
      block = [];
    }
    return names;
  }
}

export class Refiner {
  private readonly complete: boolean;
  /** For each output, the last member of the block at hand that gives it; for each member, the one before. */
  private readonly latest: Int32Array;
  private readonly earlier: Int32Array;
  private readonly taken: Int32Array;
  private readonly lastBlockOf: Float64Array;
  private blockCount = 0;
  private untilCheck = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly budget: Budget,
  ) {
    const { states, outputs } = automaton;
    this.complete = isComplete(automaton);
    this.latest = new Int32Array(outputs.length + 1).fill(-1);
    this.earlier = new Int32Array(states.length);
    this.taken = new Int32Array(states.length);
    this.lastBlockOf = new Float64Array(states.length);
  }

  /**
   * Writes the child, or returns false on meeting a state where the input is undefined. A complete machine has no use
   * for blocks of one state. With `untilConfused`, it stops once the child has a block of two.
   */
  refine({ members, size }: Partition, input: number, child: Partition, untilConfused = false): boolean {
    const { inputs, offsets, emissions } = this.automaton;
    const { latest, earlier, taken } = this;
    this.untilCheck -= size + 1;
    if (this.untilCheck < 0) {
      this.untilCheck = STATES_BETWEEN_CHECKS;
      this.budget.check();
    }
    child.size = 0;
    child.confused = false;
    for (let at = 0, first = 0; at < size; at++) {
      const member = members[at];
      // `cellOf` is measurably slower in this loop.
      const cell = (member < 0 ? ~member : member) * inputs.length + input;
      if (offsets[cell] === offsets[cell + 1]) return false;
      taken[at] = offsets[cell];
      if (member >= 0) continue;
      for (let index = first; index <= at; index++) {
        const output = emissions[taken[index]] + 1;
        earlier[index] = latest[output];
        latest[output] = index;
      }
      for (; first <= at; first++) if (earlier[first] < 0) this.addBlock(child, emissions[taken[first]] + 1);
      if (untilConfused && child.confused) break;
    }
    return true;
  }

  /** The partition after a word, unless one of its inputs is undefined. */
  after(start: Partition, word: Word): Partition | undefined {
    const buffers = [new Partition(start.size), new Partition(start.size)];
    let partition = start;
    for (const [step, input] of word.entries()) {
      if (!this.refine(partition, input, buffers[step % 2])) return undefined;
      partition = buffers[step % 2];
    }
    return partition;
  }

  private addBlock(child: Partition, output: number): void {
    const { latest, earlier, taken, lastBlockOf } = this;
    const block = ++this.blockCount;
    let end = child.size;
    for (let index = latest[output]; index >= 0; index = earlier[index]) {
      const target = this.automaton.targets[taken[index]];
      if (lastBlockOf[target] !== block) child.members[end++] = target;
      lastBlockOf[target] = block;
    }
    latest[output] = -1;
    if (end - child.size > 1) child.confused = true;
    else if (this.complete) return;
    child.members[end - 1] ^= -1;
    child.size = end;
  }
}

// Replays a homing sequence or a careful reset word by the definition. It keeps a block of the possible states for each
// sequence of outputs, and demands that each input is defined in all of them. The word is homing when no block of two
// states is left. A careful reset word is the same without outputs, so it has a single block.
import type { Budget } from "../../logic/budget.js";
import { type Automaton, cellOf, isComplete, isDeterministic, isObservable } from "../../model/automata/automaton.js";
import { quote } from "../../model/errors.js";
import { startBlocks, type Word, type WordInstance } from "../../model/instances.js";
import { NameTable } from "../../model/names.js";
import { Partition, Refiner } from "../homing/partition.js";
import { demand, Rejection } from "../problem-checker.js";

export interface StatedWord {
  word: readonly string[];
}

/** The states that are possible after one sequence of outputs. */
type Block = readonly number[];

function splitByOutput(automaton: Automaton, block: Block, input: number, step: number): Block[] {
  const { states, inputs, offsets, targets, emissions } = automaton;
  const byOutput = new Map<number, Set<number>>();
  for (const state of block) {
    const cell = cellOf(automaton, state, input);
    if (offsets[cell] === offsets[cell + 1]) {
      throw new Rejection(
        `input ${step + 1} of the word, ${quote(inputs[input])}, is undefined in state ${quote(states[state])}`,
      );
    }
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
      byOutput.set(emissions[at], (byOutput.get(emissions[at]) ?? new Set<number>()).add(targets[at]));
    }
  }
  return Array.from(byOutput.values(), (reached) => [...reached]);
}

function distinct(blocks: Block[]): Block[] {
  if (blocks.length === 1) return blocks;
  return [...new Map(blocks.map((block) => [block.toSorted((a, b) => a - b).join(), block])).values()];
}

/** Blocks can multiply without end. Their pairs say as much, since it takes only two runs to spoil a word. */
function asPairs(blocks: Block[], stateCount: number, budget: Budget): Block[] {
  const pairs = new Map<number, Block>();
  for (const block of blocks) {
    budget.check();
    for (const p of block) {
      for (const q of block) {
        const key = p * stateCount + q;
        if ((p < q || block.length === 1) && !pairs.has(key)) pairs.set(key, p === q ? [p] : [p, q]);
      }
    }
  }
  return [...pairs.values()];
}

/** A block of several states that the word leaves. */
function confusedBlock(instance: WordInstance, word: Word, budget: Budget): Block | undefined {
  const { automaton } = instance;
  const stateCount = automaton.states.length;
  // Where a single state can neither split nor meet an undefined input, it need not be followed.
  const smallest = isComplete(automaton) && isObservable(automaton) ? 2 : 1;
  let blocks: Block[] = startBlocks(instance);
  for (const [step, input] of word.entries()) {
    blocks = distinct(
      blocks.flatMap((block, index) => {
        if ((index & 0xff) === 0) budget.check();
        return splitByOutput(automaton, block, input, step).filter(({ length }) => length >= smallest);
      }),
    );
    if (blocks.length > stateCount ** 2 / 2) blocks = asPairs(blocks, stateCount, budget);
  }
  return blocks.find((block) => block.length > 1);
}

/** Far quicker, but only for a deterministic machine, and it does not say what is wrong. */
function homesByPartitions(instance: WordInstance, word: Word, budget: Budget): boolean {
  const refiner = new Refiner(instance.automaton, budget);
  return refiner.after(Partition.start(instance), word)?.confused === false;
}

export function replayWord(instance: WordInstance, { word: names }: StatedWord, budget: Budget): number {
  const { automaton } = instance;
  const inputs = new NameTable(automaton.inputs);
  const word = names.map((name) => {
    const input = inputs.find(name);
    if (input === undefined) throw new Rejection(`the word holds ${quote(name)}, which is not an input`);
    return input;
  });
  if (isDeterministic(automaton) && homesByPartitions(instance, word, budget)) return word.length;
  const [p, q] = confusedBlock(instance, word, budget)?.map((state) => quote(automaton.states[state])) ?? [];
  demand(!q, `after the word, the states ${p} and ${q} are both possible`);
  return word.length;
}

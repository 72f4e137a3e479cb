// Checks a `partitions` proof: a tree of words that leaves none out, and of which none homes. A word may be cut off
// only where its last input is undefined, or where its partition has all the blocks of a node that is no deeper.
// Whatever homes after that word also homes after the node, so a shortest homing sequence within the bound would show
// in the tree or one input past its leaves. It is the textbook homing tree; docs/certificates/homing.md gives the
// format and the full argument.
import type { Budget } from "../../logic/budget.js";
import { ByteReader } from "../../logic/bytes.js";
import { IntList } from "../../logic/int-list.js";
import { isDeterministic } from "../../model/automata/automaton.js";
import type { HomingInstance } from "../../model/instances.js";
import {
  DEEPEST_PARTITION_TREE,
  EQUAL_TO_NODE,
  NEW_NODE,
  type PartitionsProof,
  UNDEFINED_INPUT,
} from "../../model/proofs/homing.js";
import { piecesOf } from "../../model/proofs/proof.js";
import { demand } from "../problem-checker.js";
import { Partition, Refiner } from "./partition.js";

const HOMES = "a word of the proof is a homing sequence";

class WordTree {
  /** The child of a node under an input is `node * inputCount + input`. */
  readonly fates = new IntList();
  /** For each child, its number if it is a node. */
  readonly nodes = new IntList();
  /** The depth of the leaves. */
  readonly depth: number = 0;
  readonly hasLeaves: boolean;
  /** For each node but the root, which child it is. */
  private readonly origins = new IntList();

  constructor(
    reader: ByteReader,
    private readonly inputCount: number,
  ) {
    const { fates, nodes, origins } = this;
    origins.push(-1);
    for (; reader.remaining > 0; this.depth++) {
      const layerEnd = origins.length * inputCount;
      demand(fates.length < layerEnd && this.depth < DEEPEST_PARTITION_TREE, "the tree of the proof goes on too long");
      while (fates.length < layerEnd) {
        const fate = reader.read();
        if (fate >= EQUAL_TO_NODE + origins.length)
          demand(false, "the proof refers to a node that is not an earlier one");
        nodes.push(origins.length);
        if (fate === NEW_NODE) origins.push(fates.length);
        fates.push(fate);
      }
    }
    this.hasLeaves = fates.length < origins.length * inputCount;
  }

  wordTo(node: number): number[] {
    const word: number[] = [];
    for (let at = node; at > 0; at = Math.floor(this.origins.items[at] / this.inputCount)) {
      word.push(this.origins.items[at] % this.inputCount);
    }
    return word.reverse();
  }
}

export function checkPartitions(instance: HomingInstance, bound: number, proof: PartitionsProof, budget: Budget): void {
  const { automaton } = instance;
  demand(isDeterministic(automaton), "a proof by partitions needs a deterministic machine");
  const inputCount = automaton.inputs.length;
  const tree = new WordTree(new ByteReader(piecesOf(proof.children)), inputCount);
  demand(!tree.hasLeaves || tree.depth + 1 >= bound, `the tree of the proof reaches only the length ${tree.depth + 1}`);
  const refiner = new Refiner(automaton, budget);
  const root = Partition.start(instance);
  budget.reserve(4 * root.size * (tree.depth + 1));
  const buffers = Array.from({ length: tree.depth + 1 }, () => new Partition(root.size));

  function holdsBlocksOf(node: number, partition: Partition): boolean {
    const names = partition.blockNames();
    const other = refiner.after(root, tree.wordTo(node));
    return other !== undefined && [...other.blockNames()].every((name) => names.has(name));
  }

  function visit(node: number, depth: number, partition: Partition): void {
    demand(partition.confused, HOMES);
    const child = buffers[depth];
    const isLeaf = depth === tree.depth;
    if (isLeaf && depth >= bound) return;
    for (let input = 0, at = node * inputCount; input < inputCount; input++, at++) {
      const defined = refiner.refine(partition, input, child, isLeaf);
      if (isLeaf) {
        demand(!defined || child.confused, HOMES);
        continue;
      }
      const fate = tree.fates.items[at];
      demand(defined === (fate !== UNDEFINED_INPUT), "the proof is wrong about where an input is defined");
      if (fate === NEW_NODE) visit(tree.nodes.items[at], depth + 1, child);
      else if (defined) demand(holdsBlocksOf(fate - EQUAL_TO_NODE, child), "the proof equates different partitions");
    }
  }

  visit(0, 0, root);
}

// The exact search for deterministic machines: breadth first over positions, without duplicates. The position alone
// decides which continuations home, so a repeated one adds nothing, and the first word found is a shortest. This is the
// usual homing tree; see Sandberg, "Homing and Synchronizing Sequences". Only the tree of words is stored. Each layer
// walks it again, depth first, which keeps the positions in the cache and memory small.
import { ByteWriter } from "../../logic/bytes.js";
import { IntList } from "../../logic/int-list.js";
import type { HomingInstance, Word } from "../../model/instances.js";
import {
  DEEPEST_PARTITION_TREE,
  EQUAL_TO_NODE,
  NEW_NODE,
  type PartitionsProof,
  UNDEFINED_INPUT,
} from "../../model/proofs/homing.js";
import { toChunks } from "../../model/proofs/proof.js";
import { type Run, SEARCH } from "../problem.js";
import { Position, Splitter } from "./positions.js";

const MAX_CHILDREN = 1 << 24;
/** What it costs to store a node, and to compare an item of two positions, in items read. */
const NODE_WORK = 32;
const COMPARISON_WORK = 32;

class PartitionSearch {
  private readonly splitter: Splitter;
  /** The depth of the leaves. */
  depth = 0;
  /** The child of a node under an input is `node * inputCount + input`. */
  private readonly fates = new IntList();
  /** For each node but the root, which child it is. */
  private readonly origins = new IntList();
  /** For each inner node, the number of its first child that is a node. */
  private readonly firstChildren = new IntList();
  private readonly nodeByHash = new Map<number, number>();
  /** The positions on the way from the root to the node at hand. */
  private readonly path: Position[];
  private readonly probe = new Position();

  constructor(
    instance: HomingInstance,
    private readonly run: Run<Word>,
    private readonly maxWork: number,
  ) {
    this.splitter = new Splitter(instance.automaton, run.budget);
    this.path = [Position.start(instance)];
    this.origins.push(-1);
    this.nodeByHash.set(this.path[0].hash(), 0);
  }

  /** Whether no input homes from this node. */
  staysConfused(node: number, position: Position): boolean {
    for (let input = 0; input < this.splitter.inputCount; input++) {
      if (!this.splitter.apply(position, input, this.probe, 0)) continue;
      const word = [...this.wordTo(node), input];
      this.run.findings.offer(word, word.length, SEARCH);
      return false;
    }
    return true;
  }

  /** Returns false if it stopped early, at a word or for the work. */
  addLayer(): boolean {
    this.path.push(new Position());
    const whole = this.visit(0, 0);
    this.depth++;
    return whole;
  }

  refute(bound: number): void {
    const { fates } = this;
    const count = fates.length;
    const closed = this.firstChildren.length === this.origins.length;
    this.run.findings.refute(closed ? Infinity : bound, SEARCH, (budget): PartitionsProof => {
      const writer = new ByteWriter(budget);
      for (let child = 0; child < count; child++) writer.write(fates.items[child]);
      return { kind: "partitions", children: toChunks(writer.bytes) };
    });
  }

  private visit(node: number, depth: number): boolean {
    const { splitter, fates, path } = this;
    if (depth === this.depth) return this.expand(node, path[depth], path[depth + 1]);
    for (let input = 0, child = this.firstChildren.items[node]; input < splitter.inputCount; input++) {
      if (fates.items[node * splitter.inputCount + input] !== NEW_NODE) continue;
      splitter.apply(path[depth], input, path[depth + 1]);
      if (!this.visit(child++, depth + 1)) return false;
    }
    return true;
  }

  private expand(node: number, position: Position, child: Position): boolean {
    const { splitter, fates, origins } = this;
    this.firstChildren.push(origins.length);
    for (let input = 0; input < splitter.inputCount; input++) {
      const fate = splitter.apply(position, input, child) ? this.classify(child) : UNDEFINED_INPUT;
      fates.push(fate);
      if (fate !== NEW_NODE) continue;
      origins.push(node * splitter.inputCount + input);
      if (!this.staysConfused(origins.length - 1, child)) return false;
    }
    return splitter.work < this.maxWork && fates.length + splitter.inputCount < MAX_CHILDREN;
  }

  private classify(position: Position): number {
    const { splitter, nodeByHash } = this;
    const hash = position.hash();
    const twin = nodeByHash.get(hash);
    splitter.spend(twin === undefined ? NODE_WORK : COMPARISON_WORK * position.length);
    if (twin === undefined) nodeByHash.set(hash, this.origins.length);
    else if (splitter.after(this.path[0], this.wordTo(twin))?.key() === position.key()) return EQUAL_TO_NODE + twin;
    return NEW_NODE;
  }

  private wordTo(node: number): number[] {
    const { inputCount } = this.splitter;
    const { items } = this.origins;
    const word: number[] = [];
    for (let at = node; at > 0; at = Math.floor(items[at] / inputCount)) word.push(items[at] % inputCount);
    return word.reverse();
  }
}

/**
 * For a start that is not homed already. It gives up after reading `maxWork` items of positions, or when the tree is
 * too large.
 */
export function searchPartitions(instance: HomingInstance, run: Run<Word>, maxWork: number): void {
  const { findings } = run;
  const search = new PartitionSearch(instance, run, maxWork);
  search.refute(0);
  if (!search.staysConfused(0, Position.start(instance))) return;
  do search.refute(search.depth + 1);
  while (!findings.settled && search.depth < DEEPEST_PARTITION_TREE && search.addLayer());
}

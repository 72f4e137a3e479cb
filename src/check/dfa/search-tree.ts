// Checks a `search-tree` proof, which splits all DFAs into cases and shows each case contradictory. At every step some
// nodes are fixed: they lead to different states. A transition of theirs leads to one of those states or, if the bound
// leaves room, to a new one. Each such case must be contradictory or have a step of its own. So a consistent DFA within
// the bound would lead from every step to a deeper one, which a finite tree does not allow. docs/certificates/dfa.md
// gives the format.
import type { Budget } from "../../logic/budget.js";
import { ByteReader } from "../../logic/bytes.js";
import type { DfaInstance } from "../../model/instances.js";
import { fromChunks } from "../../model/proofs/proof.js";
import { END_OF_CASES, NEW_STATE, SAME_AS, type SearchTreeProof } from "../../model/proofs/search-tree.js";
import { type ObservationTree, treeOfSample } from "../../model/samples/prefix-tree.js";
import { demand, type ProofOptions, Rejection } from "../problem-checker.js";
import { Partition } from "./partition.js";
import { holdsOnTables } from "./table-check.js";

/** A shorter proof is checked in less time than loading the kernel takes. */
const MIN_BYTES_FOR_TABLES = 256;

interface CaseSplit {
  readonly transition: number;
  /** A node that the transition leads to. */
  readonly node: number;
  readonly mark: number;
  readonly fixedCount: number;
  /** The cases that have a step of their own, as the proof writes them. */
  readonly listed: number[];
}

class SearchTreeChecker {
  private readonly fixed = [0];
  private readonly steps: CaseSplit[] = [];
  /** For each case, the last time that it was listed by a step that ended. */
  private readonly listedAt: Float64Array;
  private time = 0;

  constructor(
    private readonly partition: Partition,
    nodeCount: number,
    private readonly symbolCount: number,
    private readonly bound: number,
    private readonly reader: ByteReader,
  ) {
    this.listedAt = new Float64Array(SAME_AS + nodeCount);
  }

  check(): void {
    const { partition, fixed, steps, reader } = this;
    partition.fix(0);
    this.openStep();
    while (steps.length > 0) {
      const step = steps[steps.length - 1];
      partition.undo(step.mark);
      while (fixed.length > step.fixedCount) fixed.pop();
      const code = reader.read();
      if (code === END_OF_CASES) this.closeStep(step);
      else {
        this.assumeCase(step, code);
        this.openStep();
      }
    }
    demand(reader.remaining === 0, "the search tree goes on after its end");
  }

  private openStep(): void {
    const { partition, fixed, symbolCount } = this;
    const transition = this.reader.read();
    if (transition >= fixed.length * symbolCount) this.reject(`names transition ${transition}, which no state has yet`);
    const node = partition.childOf(fixed[Math.floor(transition / symbolCount)], transition % symbolCount);
    if (node === 0) this.reject(`splits on transition ${transition}, which no word takes`);
    if (partition.isFixed(node)) this.reject(`splits on transition ${transition}, whose target is already fixed`);
    this.steps.push({ transition, node, mark: partition.mark, fixedCount: fixed.length, listed: [] });
  }

  private assumeCase({ transition, node, listed }: CaseSplit, code: number): void {
    listed.push(code);
    if (code === NEW_STATE) {
      this.partition.fix(node);
      this.fixed.push(node);
      return;
    }
    const state = code - SAME_AS;
    if (state >= this.fixed.length) this.reject(`names state ${state}, which is not fixed yet`);
    if (this.partition.unite(this.fixed[state], node)) return;
    this.reject(`lists the contradictory case that transition ${transition} leads to state ${state}`);
  }

  /** Every case that the step did not list must be contradictory as it stands. */
  private closeStep({ transition, node, mark, listed }: CaseSplit): void {
    const { partition, fixed, listedAt } = this;
    const now = ++this.time;
    for (const code of listed) listedAt[code] = now;
    if (fixed.length < this.bound && listedAt[NEW_STATE] !== now) {
      this.reject(`leaves out the case that transition ${transition} leads to a new state`);
    }
    for (let state = 0; state < fixed.length; state++) {
      if (listedAt[SAME_AS + state] === now || partition.toldApart(fixed[state], node)) continue;
      if (partition.unite(fixed[state], node)) {
        this.reject(`leaves out the case that transition ${transition} leads to state ${state}`);
      }
      partition.undo(mark);
    }
    this.steps.pop();
  }

  private reject(fault: string): never {
    throw new Rejection(`the search tree ${fault} (at byte ${this.reader.position})`);
  }
}

/** The check for any tree, which also tells what is wrong. */
export function checkOnPartition(tree: ObservationTree, bound: number, bytes: Uint8Array, budget: Budget): void {
  new SearchTreeChecker(new Partition(tree, budget), tree.size, tree.symbolCount, bound, new ByteReader(bytes)).check();
}

export function checkSearchTree(
  instance: DfaInstance,
  bound: number,
  proof: SearchTreeProof,
  budget: Budget,
  { trustsSearchKernels }: ProofOptions = {},
): void {
  const bytes = fromChunks(proof.data);
  const triesTables = trustsSearchKernels && !instance.errors && bytes.length >= MIN_BYTES_FOR_TABLES;
  if (triesTables && holdsOnTables(instance.sample, bound, bytes, budget)) return;
  checkOnPartition(treeOfSample(instance), bound, bytes, budget);
}

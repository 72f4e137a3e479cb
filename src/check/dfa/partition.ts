// The assumptions of a case in search-tree.ts, as classes of the prefix tree's nodes. Two classes are joined only when
// the case says so, or when they follow one class on one symbol, so every DFA that meets the case leads a whole class
// to one state. A class with two labels, two outputs for one symbol or two fixed nodes therefore rules the case out.
// This is standard congruence closure by union-find. Paths are not compressed, which keeps the trail of changes short.
import type { Budget } from "../../logic/budget.js";
import type { OutputTallies } from "../../model/samples/errors.js";
import { childLists, type ObservationTree, UNLABELLED } from "../../model/samples/prefix-tree.js";

const WORK_BETWEEN_CHECKS = 50_000;
const SUFFIX_SEARCH_STEPS = 1000;

// The fields of a node. All but the last three count only at the leader of a class.
const FIELDS = 8;
const LEADER = 0;
const SIZE = 1;
const LABEL = 2;
const FIXED = 3;
/** A class lists one child for each symbol, ascending by symbol; 0 ends the list. */
const FIRST_CHILD = 4;
const NEXT_SIBLING = 5;
const SYMBOL = 6;
/** On the way into the node. */
const OUTPUT = 7;

// The fields of a tally: how often an output was seen on the way into a listed child. 0 ends a list of them.
const TALLY_FIELDS = 3;
const NEXT_TALLY = 0;
const SEEN = 1;
const COUNT = 2;

/**
 * What is assumed of a DFA: the nodes in one class lead to the same state, and fixed classes lead to different states.
 * It is a union-find structure, closed under "equal states have equal successors", whose changes can be undone.
 */
export class Partition {
  private readonly fields: Int32Array;
  private readonly pairs: Int32Array;
  private pairCount = 0;
  private readonly trail: number[] = [];
  /** A point to which `undo` can return. */
  mark = 0;
  private work = 0;
  /**
   * Where words may be mislabelled: the field of the errors that are still allowed, after which each node has the costs
   * of its two labels.
   */
  private readonly slack: number = 0;
  /** Where outputs may be wrong, the fields after the slack are instead each node's first tally, and the tallies. */
  private readonly hasTallies: boolean;

  constructor(
    tree: ObservationTree,
    private readonly budget: Budget,
  ) {
    budget.reserve((FIELDS + 6) * tree.size * Int32Array.BYTES_PER_ELEMENT);
    const { firstChild, nextSibling } = childLists(tree);
    const tallyFields = tree.noise ? tree.size + TALLY_FIELDS * tree.noise.counts.length : 0;
    const fields = new Int32Array((FIELDS + (tree.errors ? 2 : 0)) * tree.size + 1 + tallyFields);
    const allowed = (tree.errors ?? tree.noise)?.allowed;
    if (allowed !== undefined) {
      this.slack = FIELDS * tree.size;
      fields[this.slack] = allowed;
    }
    for (let node = 0, at = 0; node < tree.size; node++, at += FIELDS) {
      fields[at + LEADER] = at;
      fields[at + SIZE] = 1;
      fields[at + LABEL] = tree.errors ? UNLABELLED : tree.label[node];
      if (tree.errors && tree.label[node] !== UNLABELLED)
        fields[this.costsOf(at) + tree.label[node]] = tree.errors.cost[node];
      fields[at + OUTPUT] = tree.output?.[node] ?? 0;
      fields[at + FIRST_CHILD] = FIELDS * firstChild[node];
      fields[at + NEXT_SIBLING] = FIELDS * nextSibling[node];
      fields[at + SYMBOL] = tree.symbol[node];
    }
    this.fields = fields;
    this.hasTallies = tree.noise !== undefined;
    if (tree.noise) this.listTallies(tree.noise, tree.size);
    // In `unite`, each pair but the first takes a node off the lists of children for good.
    this.pairs = new Int32Array(2 * (tree.size + SUFFIX_SEARCH_STEPS + tree.symbolCount));
    for (const [node, twin] of tree.twin?.entries() ?? []) if (twin !== node) this.unite(twin, node);
  }

  /** A child on `symbol` of some node in the class, or 0. */
  childOf(node: number, symbol: number): number {
    const { fields } = this;
    let child = fields[this.leader(FIELDS * node) + FIRST_CHILD];
    for (; child !== 0 && fields[child + SYMBOL] !== symbol; this.work++) child = fields[child + NEXT_SIBLING];
    return child / FIELDS;
  }

  isFixed(node: number): boolean {
    return this.fields[this.leader(FIELDS * node) + FIXED] === 1;
  }

  fix(node: number): void {
    this.set(this.leader(FIELDS * node) + FIXED, 1);
  }

  /** Assumes that two nodes lead to one state. False when that is contradictory; the caller must then undo. */
  unite(one: number, other: number): boolean {
    const { fields, pairs } = this;
    pairs[0] = FIELDS * one;
    pairs[1] = FIELDS * other;
    for (this.pairCount = 2; this.pairCount > 0; ) {
      if (++this.work > WORK_BETWEEN_CHECKS) this.checkBudget();
      const left = this.leader(pairs[--this.pairCount]);
      const right = this.leader(pairs[--this.pairCount]);
      if (left === right) continue;
      const consistent =
        fields[left + SIZE] > fields[right + SIZE] ? this.absorb(left, right) : this.absorb(right, left);
      if (!consistent) return false;
    }
    return true;
  }

  /**
   * Whether a short search finds a suffix that gives the two nodes different labels or outputs. That is the usual
   * reason why they cannot be united, and is much quicker to find than by trying.
   */
  toldApart(one: number, other: number): boolean {
    const { fields, pairs } = this;
    pairs[0] = FIELDS * one;
    pairs[1] = FIELDS * other;
    let count = this.slack === 0 ? 2 : 0;
    if (++this.work > WORK_BETWEEN_CHECKS) this.checkBudget();
    for (const lastWork = this.work + SUFFIX_SEARCH_STEPS; count > 0 && this.work < lastWork; ) {
      const left = this.leader(pairs[--count]);
      const right = this.leader(pairs[--count]);
      const label = fields[left + LABEL];
      if (label !== fields[right + LABEL] && Math.min(label, fields[right + LABEL]) !== UNLABELLED) return true;
      let leftChild = fields[left + FIRST_CHILD];
      let rightChild = fields[right + FIRST_CHILD];
      for (; leftChild !== 0 && rightChild !== 0 && this.work < lastWork; this.work++) {
        const order = fields[leftChild + SYMBOL] - fields[rightChild + SYMBOL];
        if (order === 0) {
          if (fields[leftChild + OUTPUT] !== fields[rightChild + OUTPUT]) return true;
          pairs[count++] = rightChild;
          pairs[count++] = leftChild;
        }
        if (order <= 0) leftChild = fields[leftChild + NEXT_SIBLING];
        if (order >= 0) rightChild = fields[rightChild + NEXT_SIBLING];
      }
    }
    return false;
  }

  undo(mark: number): void {
    const { fields, trail } = this;
    for (let at = this.mark; at > mark; at -= 2) fields[trail[at - 2]] = trail[at - 1];
    this.mark = mark;
  }

  private absorb(kept: number, lost: number): boolean {
    const { fields } = this;
    const label = fields[lost + LABEL];
    if (label !== UNLABELLED && label !== fields[kept + LABEL]) {
      if (fields[kept + LABEL] !== UNLABELLED) return false;
      this.set(kept + LABEL, label);
    }
    if (fields[lost + FIXED] === 1) {
      if (fields[kept + FIXED] === 1) return false;
      this.set(kept + FIXED, 1);
    }
    if (this.slack !== 0 && !this.hasTallies && !this.addCosts(kept, lost)) return false;
    this.set(lost + LEADER, kept);
    this.set(kept + SIZE, fields[kept + SIZE] + fields[lost + SIZE]);
    return this.mergeChildren(kept, lost);
  }

  private costsOf(node: number): number {
    return this.slack + 1 + (2 * node) / FIELDS;
  }

  /** A class makes at least the errors of its cheaper label. */
  private addCosts(kept: number, lost: number): boolean {
    const { fields } = this;
    const to = this.costsOf(kept);
    const from = this.costsOf(lost);
    if (fields[from] + fields[from + 1] === 0) return true;
    const before = Math.min(fields[to], fields[to + 1]) + Math.min(fields[from], fields[from + 1]);
    for (let label = 0; label < 2; label++)
      if (fields[from + label] > 0) this.set(to + label, fields[to + label] + fields[from + label]);
    const added = Math.min(fields[to], fields[to + 1]) - before;
    if (added > 0) this.set(this.slack, fields[this.slack] - added);
    return fields[this.slack] >= 0;
  }

  private talliesOf(node: number): number {
    return this.slack + 1 + node / FIELDS;
  }

  private listTallies({ offsets, outputs, counts }: OutputTallies, size: number): void {
    const { fields } = this;
    for (let node = 0, tally = this.talliesOf(FIELDS * size); node < size; node++) {
      const list = this.talliesOf(FIELDS * node);
      for (let at = offsets[node]; at < offsets[node + 1]; at++, tally += TALLY_FIELDS) {
        fields.set([fields[list], outputs[at], counts[at]], tally);
        fields[list] = tally;
      }
    }
  }

  private largestCount(child: number): number {
    const { fields } = this;
    let largest = 0;
    for (let tally = fields[this.talliesOf(child)]; tally !== 0; tally = fields[tally + NEXT_TALLY])
      largest = Math.max(largest, fields[tally + COUNT]);
    return largest;
  }

  /** A transition has one output, so at most the steps of its largest tally are right. */
  private addTallies(kept: number, lost: number): boolean {
    const { fields } = this;
    const list = this.talliesOf(kept);
    const rightApart = this.largestCount(kept) + this.largestCount(lost);
    for (let tally = fields[this.talliesOf(lost)]; tally !== 0; ) {
      const following = fields[tally + NEXT_TALLY];
      let same = fields[list];
      while (same !== 0 && fields[same + SEEN] !== fields[tally + SEEN]) same = fields[same + NEXT_TALLY];
      if (same === 0) {
        this.set(tally + NEXT_TALLY, fields[list]);
        this.set(list, tally);
      } else this.set(same + COUNT, fields[same + COUNT] + fields[tally + COUNT]);
      tally = following;
    }
    const added = rightApart - this.largestCount(kept);
    if (added > 0) this.set(this.slack, fields[this.slack] - added);
    return fields[this.slack] >= 0;
  }

  /** Merges two sorted lists. Two children on the same symbol need the same output, and have to be united in turn. */
  private mergeChildren(kept: number, lost: number): boolean {
    const { fields, pairs } = this;
    let link = kept + FIRST_CHILD;
    for (let child = fields[lost + FIRST_CHILD]; child !== 0; ) {
      const present = fields[link];
      if (present === 0) {
        this.set(link, child);
        return true;
      }
      if (fields[present + SYMBOL] < fields[child + SYMBOL]) {
        link = present + NEXT_SIBLING;
        this.work++;
        continue;
      }
      const following = fields[child + NEXT_SIBLING];
      if (fields[present + SYMBOL] === fields[child + SYMBOL]) {
        const fits = this.hasTallies
          ? this.addTallies(present, child)
          : fields[present + OUTPUT] === fields[child + OUTPUT];
        if (!fits) return false;
        pairs[this.pairCount++] = present;
        pairs[this.pairCount++] = child;
      } else {
        this.set(child + NEXT_SIBLING, present);
        this.set(link, child);
      }
      child = following;
    }
    return true;
  }

  private leader(member: number): number {
    let at = member;
    while (this.fields[at + LEADER] !== at) at = this.fields[at + LEADER];
    return at;
  }

  private set(field: number, value: number): void {
    this.trail[this.mark++] = field;
    this.trail[this.mark++] = this.fields[field];
    this.fields[field] = value;
  }

  private checkBudget(): void {
    this.work = 0;
    this.budget.check();
  }
}

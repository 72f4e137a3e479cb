// Checks a `product-tree` proof, which splits all DFAs within the bound into cases by the targets of their transitions.
// Three rules draw the consequences of a case, and each holds for every DFA that agrees with the automaton:
//   a node that meets a state carries its successor along a transition that has one target left;
//   two nodes that are apart never meet one state;
//   so a transition has no target that its nodes' successors may not meet.
// A case without a contradiction must be split again, which a finite tree cannot do for ever. States that no case has
// named are alike, so the first of them stands for all. docs/certificates/separation.md gives the format.
import { lowestBit } from "../../logic/bits.js";
import type { Budget } from "../../logic/budget.js";
import { ByteReader } from "../../logic/bytes.js";
import type { SeparationInstance } from "../../model/instances.js";
import { MAX_PRODUCT_STATES, type ProductTreeProof } from "../../model/proofs/dfa.js";
import { piecesOf } from "../../model/proofs/proof.js";
import { apartStates, type Lists, sourcesOf } from "../../model/samples/apart-states.js";
import { NO_STATE, type ThreeValued } from "../../model/samples/three-valued.js";
import { demand, Rejection } from "../problem-checker.js";

/** A growing set of pairs of a state and a subject, which is a node or a transition. */
class Relation {
  /** For each subject, a mask of its states. */
  readonly statesOf: Int32Array;
  /** For each state, a set of subjects: its word w stands at `32 * w + state`. */
  readonly subjectsOf: Int32Array;
  /** `32 * subject + state`, in the order of their coming. */
  readonly pairs: Int32Array;
  size = 0;

  constructor(subjects: number, states: number) {
    this.statesOf = new Int32Array(subjects);
    this.subjectsOf = new Int32Array(subjects + 32);
    this.pairs = new Int32Array(subjects * states);
  }

  /** The pair must be new. */
  add(subject: number, state: number): void {
    this.statesOf[subject] |= 1 << state;
    this.subjectsOf[(subject & ~31) + state] |= 1 << (subject & 31);
    this.pairs[this.size++] = (subject << 5) | state;
  }

  shrinkTo(size: number): void {
    const { statesOf, subjectsOf, pairs } = this;
    for (let at = size; at < this.size; at++) {
      const subject = pairs[at] >> 5;
      const state = pairs[at] & 31;
      statesOf[subject] ^= 1 << state;
      subjectsOf[(subject & ~31) + state] ^= 1 << (subject & 31);
    }
    this.size = size;
  }
}

type Sizes = readonly [meets: number, avoids: number, lacks: number];

/** What holds in a case: that a node meets a state, that it avoids one, and that a transition lacks one as a target. */
class Facts {
  private readonly meets: Relation;
  private readonly avoids: Relation;
  private readonly lacks: Relation;
  private readonly next: Int32Array;
  private readonly sources: Lists;
  private readonly symbols: number;
  private readonly all: number;
  /** The meetings whose successors have not been carried on yet. */
  private readonly stack: Int32Array;
  private height = 0;

  constructor(
    automaton: ThreeValued,
    private readonly apart: Lists,
    states: number,
  ) {
    const nodes = automaton.labels.length;
    this.next = automaton.next;
    this.symbols = automaton.alphabet.length;
    this.all = 2 ** states - 1;
    this.sources = sourcesOf(automaton);
    this.meets = new Relation(nodes, states);
    this.avoids = new Relation(nodes, states);
    this.lacks = new Relation(states * this.symbols, states);
    this.stack = new Int32Array(nodes * states);
  }

  get sizes(): Sizes {
    return [this.meets.size, this.avoids.size, this.lacks.size];
  }

  isMet(state: number): boolean {
    const { subjectsOf } = this.meets;
    for (let at = state; state < 32 && at < subjectsOf.length; at += 32) if (subjectsOf[at] !== 0) return true;
    return false;
  }

  /** Like `assume`, for the fact that the initial states meet. */
  begin(): boolean {
    return this.meet(0, 0) && this.close([0, 0, 0]);
  }

  /**
   * Goes back to the facts that there were `before`, and adds one with all its consequences. False on a contradiction.
   */
  assume(transition: number, target: number, before: Sizes): boolean {
    this.meets.shrinkTo(before[0]);
    this.avoids.shrinkTo(before[1]);
    this.lacks.shrinkTo(before[2]);
    this.height = 0;
    return this.lack(transition, ~(1 << target)) && this.close(before);
  }

  private close([meeting, avoidance, lack]: Sizes): boolean {
    const { meets, avoids, lacks } = this;
    for (let holds = true; holds; ) {
      if (this.height > 0) holds = this.spread(this.stack[--this.height]);
      else if (lack < lacks.size) {
        const transition = lacks.pairs[lack++] >> 5;
        if (lack === lacks.size || lacks.pairs[lack] >> 5 !== transition) holds = this.carry(transition);
      } else if (avoidance < avoids.size) holds = this.divert(avoids.pairs[avoidance++]);
      else if (meeting < meets.size) this.repel(meets.pairs[meeting++]);
      else return true;
    }
    return false;
  }

  private meet(node: number, state: number): boolean {
    const { meets } = this;
    if ((meets.statesOf[node] >> state) & 1) return true;
    const { starts, items } = this.apart;
    for (let at = starts[node], end = starts[node + 1]; at < end; at += 2)
      if (items[at + 1] & meets.subjectsOf[32 * items[at] + state]) return false;
    meets.add(node, state);
    this.stack[this.height++] = (node << 5) | state;
    return true;
  }

  private lack(transition: number, states: number): boolean {
    const { lacks, all } = this;
    const known = lacks.statesOf[transition];
    if (((known | states) & all) === all) return false;
    for (let rest = states & all & ~known; rest !== 0; rest &= rest - 1) lacks.add(transition, lowestBit(rest));
    return true;
  }

  /** The only target of a transition, if it has no other. */
  private targetOf(transition: number): number {
    const targets = this.all & ~this.lacks.statesOf[transition];
    return targets & (targets - 1) ? NO_STATE : 31 - Math.clz32(targets);
  }

  private spread(meeting: number): boolean {
    const { symbols, next } = this;
    for (let symbol = 0; symbol < symbols; symbol++) {
      const successor = next[(meeting >> 5) * symbols + symbol];
      if (successor === NO_STATE) continue;
      const transition = (meeting & 31) * symbols + symbol;
      const target = this.targetOf(transition);
      if (
        !(target === NO_STATE ? this.lack(transition, this.avoids.statesOf[successor]) : this.meet(successor, target))
      )
        return false;
    }
    return true;
  }

  private carry(transition: number): boolean {
    const { symbols, next } = this;
    const { subjectsOf } = this.meets;
    const target = this.targetOf(transition);
    const state = (transition / symbols) | 0;
    const symbol = transition % symbols;
    for (let at = state; target !== NO_STATE && at < subjectsOf.length; at += 32) {
      for (let nodes = subjectsOf[at]; nodes !== 0; nodes &= nodes - 1) {
        const successor = next[(at - state + lowestBit(nodes)) * symbols + symbol];
        if (successor !== NO_STATE && !this.meet(successor, target)) return false;
      }
    }
    return true;
  }

  private repel(meeting: number): void {
    const { avoids } = this;
    const { starts, items } = this.apart;
    const state = meeting & 31;
    for (let at = starts[meeting >> 5], end = starts[(meeting >> 5) + 1]; at < end; at += 2) {
      const first = 32 * items[at];
      for (let nodes = items[at + 1] & ~avoids.subjectsOf[first + state]; nodes !== 0; nodes &= nodes - 1)
        avoids.add(first + lowestBit(nodes), state);
    }
  }

  private divert(avoidance: number): boolean {
    const { symbols, meets } = this;
    const { starts, items } = this.sources;
    for (let list = (avoidance >> 5) * symbols, symbol = 0; symbol < symbols; list++, symbol++) {
      let states = 0;
      for (let at = starts[list]; at < starts[list + 1]; at++) states |= meets.statesOf[items[at]];
      for (; states !== 0; states &= states - 1)
        if (!this.lack(lowestBit(states) * symbols + symbol, 1 << (avoidance & 31))) return false;
    }
    return true;
  }
}

interface Split {
  readonly transition: number;
  readonly before: Sizes;
  /** How many states the cases above it have named. */
  readonly named: number;
  target: number;
}

export function checkProductTree(
  { automaton }: SeparationInstance,
  bound: number,
  { data }: ProductTreeProof,
  budget: Budget,
): void {
  const apart = apartStates(automaton, budget);
  if (!apart || bound < 1 || bound > MAX_PRODUCT_STATES)
    throw new Rejection("a product tree cannot prove this bound for this automaton");
  const facts = new Facts(automaton, apart, bound);
  const reader = new ByteReader(piecesOf(data));
  const splits: Split[] = [];

  function split(named: number): void {
    budget.check();
    const transition = reader.read();
    const state = Math.floor(transition / automaton.alphabet.length);
    if (!facts.isMet(state))
      throw new Rejection(`the product tree splits on a state that no word reaches yet (at byte ${reader.position})`);
    splits.push({ transition, before: facts.sizes, named, target: 0 });
  }

  if (facts.begin()) split(1);
  for (let last = splits.at(-1); last; last = splits.at(-1)) {
    const { transition, before, named } = last;
    const target = last.target++;
    if (target > named || target === bound) splits.pop();
    else if (facts.assume(transition, target, before)) split(Math.max(named, target + 1));
  }
  demand(reader.remaining === 0, "the product tree goes on after its end");
}

// A DFA whose transitions are still open, and its product with the three-valued automaton, whose states are called
// nodes here. A node meets a state when one word leads to both. That bans the state for every node that is apart from
// it, and a transition loses each target that is banned for a node that it would carry there. Sets of states are bit
// masks.
import { lowestBit } from "../../logic/bits.js";
import type { Dfa } from "../../model/instances.js";
import { type Lists, sourcesOf } from "../../model/samples/apart-states.js";
import { NO_STATE, type ThreeValued } from "../../model/samples/three-valued.js";

export const NO_TRANSITION = -1;
/** A pair of a node and a state is `node << STATE_BITS | state`. */
const STATE_BITS = 5;
const STATE_MASK = (1 << STATE_BITS) - 1;

/** How many meetings, bans and narrowings there were. */
export type Mark = readonly [number, number, number];

export class Product {
  readonly symbols: number;
  /** For each transition, the states that it may still lead to. */
  readonly targets: Int32Array;
  /** The transition that ran out of targets in the last clash, if one did. */
  culprit = NO_TRANSITION;
  private readonly next: Int32Array;
  private readonly sources: Lists;
  private readonly met: Int32Array;
  private readonly banned: Int32Array;
  /** The same two, as a set of nodes for each state: the word w of a state stands at `w * states + state`. */
  private readonly metNodes: Int32Array;
  private readonly bannedNodes: Int32Array;
  /** For each state, the nodes that meet it. */
  private readonly members: Int32Array;
  private readonly memberCounts: Int32Array;
  // All changes in their order, which serve both to draw consequences and to undo. A narrowing is a transition and its
  // former targets.
  private readonly meetings: Int32Array;
  private readonly bans: Int32Array;
  private readonly narrowings: Int32Array;
  /** A stack of the meetings whose successors are still to be carried on. */
  private readonly unfollowed: Int32Array;
  private unfollowedCount = 0;
  private meetingCount = 0;
  private banCount = 0;
  private narrowingCount = 0;

  constructor(
    private readonly automaton: ThreeValued,
    private readonly apart: Lists,
    readonly states: number,
  ) {
    const nodes = automaton.labels.length;
    this.next = automaton.next;
    this.symbols = automaton.alphabet.length;
    this.sources = sourcesOf(automaton);
    this.targets = new Int32Array(states * this.symbols).fill(2 ** states - 1);
    this.met = new Int32Array(nodes);
    this.banned = new Int32Array(nodes);
    this.metNodes = new Int32Array(states * Math.ceil(nodes / 32));
    this.unfollowed = new Int32Array(states * nodes);
    this.bannedNodes = new Int32Array(states * Math.ceil(nodes / 32));
    this.members = new Int32Array(states * nodes);
    this.memberCounts = new Int32Array(states);
    this.meetings = new Int32Array(states * nodes);
    this.bans = new Int32Array(states * nodes);
    this.narrowings = new Int32Array(2 * states * this.targets.length);
  }

  get mark(): Mark {
    return [this.meetingCount, this.banCount, this.narrowingCount];
  }

  /** States come into use in the order of their numbers. */
  get statesInUse(): number {
    const unused = this.memberCounts.indexOf(0);
    return unused < 0 ? this.states : unused;
  }

  /** Lets the two initial states meet. False on a clash. */
  begin(): boolean {
    return this.meet(0, 0) && this.propagate(0, 0, 0);
  }

  /** False on a clash. */
  decide(transition: number, target: number): boolean {
    const { meetingCount, banCount, narrowingCount } = this;
    this.culprit = NO_TRANSITION;
    return this.narrow(transition, 1 << target) && this.propagate(meetingCount, banCount, narrowingCount);
  }

  undo([meetingCount, banCount, narrowingCount]: Mark): void {
    const { meetings, bans, narrowings, met, banned, metNodes, bannedNodes, memberCounts, targets, states } = this;
    for (let at = meetingCount; at < this.meetingCount; at++) {
      const node = meetings[at] >> STATE_BITS;
      const state = meetings[at] & STATE_MASK;
      met[node] ^= 1 << state;
      metNodes[(node >> 5) * states + state] ^= 1 << (node & 31);
      memberCounts[state]--;
    }
    for (let at = banCount; at < this.banCount; at++) {
      const node = bans[at] >> STATE_BITS;
      const state = bans[at] & STATE_MASK;
      banned[node] ^= 1 << state;
      bannedNodes[(node >> 5) * states + state] ^= 1 << (node & 31);
    }
    for (let at = this.narrowingCount - 2; at >= narrowingCount; at -= 2) targets[narrowings[at]] = narrowings[at + 1];
    this.unfollowedCount = 0;
    this.meetingCount = meetingCount;
    this.banCount = banCount;
    this.narrowingCount = narrowingCount;
  }

  /** Whether the automaton has a word that takes this transition. */
  isTaken(transition: number): boolean {
    const { symbols, members, next } = this;
    const state = Math.floor(transition / symbols);
    const first = state * this.met.length;
    for (let at = first; at < first + this.memberCounts[state]; at++)
      if (next[members[at] * symbols + (transition % symbols)] !== NO_STATE) return true;
    return false;
  }

  /** Once every transition that is taken has one target. */
  dfa(): Dfa {
    const size = this.statesInUse;
    const accepts = this.met.reduce((all, states, node) => (this.automaton.labels[node] === 1 ? all | states : all), 0);
    return {
      next: this.targets.slice(0, size * this.symbols).map(lowestBit),
      accepting: Uint8Array.from({ length: size }, (_, state) => (accepts >> state) & 1),
    };
  }

  private meet(node: number, state: number): boolean {
    const bit = 1 << state;
    if (this.met[node] & bit) return true;
    if (this.banned[node] & bit) return false;
    const { metNodes, states } = this;
    const { starts, items } = this.apart;
    for (let at = starts[node], end = starts[node + 1]; at < end; at += 2)
      if (items[at + 1] & metNodes[items[at] * states + state]) return false;
    this.met[node] |= bit;
    metNodes[(node >> 5) * states + state] |= 1 << (node & 31);
    this.unfollowed[this.unfollowedCount++] = (node << STATE_BITS) | state;
    this.members[state * this.met.length + this.memberCounts[state]++] = node;
    this.meetings[this.meetingCount++] = (node << STATE_BITS) | state;
    return true;
  }

  private narrow(transition: number, allowed: number): boolean {
    const former = this.targets[transition];
    if ((former & ~allowed) === 0) return true;
    if ((former & allowed) === 0) {
      this.culprit = transition;
      return false;
    }
    this.narrowings[this.narrowingCount++] = transition;
    this.narrowings[this.narrowingCount++] = former;
    this.targets[transition] = former & allowed;
    return true;
  }

  /**
   * Draws the consequences of the changes from these places on. Most cases clash depth first, before any ban is
   * written.
   */
  private propagate(firstMeeting: number, firstBan: number, firstNarrowing: number): boolean {
    for (let meeting = firstMeeting, ban = firstBan, narrowing = firstNarrowing; ; ) {
      if (this.unfollowedCount > 0) {
        if (!this.follow(this.unfollowed[--this.unfollowedCount])) return false;
      } else if (narrowing < this.narrowingCount) {
        if (!this.afterNarrowing(this.narrowings[narrowing])) return false;
        narrowing += 2;
      } else if (ban < this.banCount) {
        if (!this.afterBan(this.bans[ban++])) return false;
      } else if (meeting < this.meetingCount) this.banFor(this.meetings[meeting++]);
      else return true;
    }
  }

  private follow(pair: number): boolean {
    const { banned, next, symbols, targets } = this;
    const edges = (pair >> STATE_BITS) * symbols;
    const transitions = (pair & STATE_MASK) * symbols;
    for (let symbol = 0; symbol < symbols; symbol++) {
      const successor = next[edges + symbol];
      if (successor === NO_STATE) continue;
      const left = targets[transitions + symbol];
      if ((left & (left - 1)) === 0) {
        if (!this.meet(successor, 31 - Math.clz32(left))) return false;
      } else if (left & banned[successor] && !this.narrow(transitions + symbol, ~banned[successor])) return false;
    }
    return true;
  }

  private banFor(pair: number): void {
    const { banned, bannedNodes, bans, states } = this;
    const { starts, items } = this.apart;
    const node = pair >> STATE_BITS;
    const state = pair & STATE_MASK;
    for (let at = starts[node], end = starts[node + 1]; at < end; at += 2) {
      const word = items[at] * states + state;
      for (let fresh = items[at + 1] & ~bannedNodes[word]; fresh !== 0; fresh &= fresh - 1) {
        const other = 32 * items[at] + lowestBit(fresh);
        banned[other] |= 1 << state;
        bans[this.banCount++] = (other << STATE_BITS) | state;
      }
      bannedNodes[word] |= items[at + 1];
    }
  }

  private afterNarrowing(transition: number): boolean {
    const { symbols, members, next } = this;
    const left = this.targets[transition];
    if (left & (left - 1)) return true;
    const state = (transition / symbols) | 0;
    const symbol = transition - state * symbols;
    const target = lowestBit(left);
    const first = state * this.met.length;
    for (let at = first, end = first + this.memberCounts[state]; at < end; at++) {
      const successor = next[members[at] * symbols + symbol];
      if (successor !== NO_STATE && !this.meet(successor, target)) return false;
    }
    return true;
  }

  private afterBan(pair: number): boolean {
    const { symbols, met } = this;
    const { starts, items } = this.sources;
    const first = (pair >> STATE_BITS) * symbols;
    const allowed = ~(1 << (pair & STATE_MASK));
    for (let symbol = 0; symbol < symbols; symbol++) {
      let states = 0;
      for (let at = starts[first + symbol], end = starts[first + symbol + 1]; at < end; at++) states |= met[items[at]];
      for (; states !== 0; states &= states - 1)
        if (!this.narrow(lowestBit(states) * symbols + symbol, allowed)) return false;
    }
    return true;
  }
}

// A tree whose nodes are folded, one at a time, into a growing set of states: the red-blue scheme, as in Lang,
// Pearlmutter and Price, "Results of the Abbadingo One DFA Learning Competition and a New Evidence-Driven State Merging
// Algorithm". The states are the red nodes, and the frontier is the blue ones. A merge lays what hangs off a blue node
// over what follows a state. It joins only nodes that determinism forces together, so a clash of labels or outputs
// rules the merge out. Without one, every word still leads to what was observed, and an empty frontier leaves a
// consistent automaton.
import type { Budget } from "../../logic/budget.js";
import type { ObservationTree } from "../../model/samples/prefix-tree.js";
import { Frontier } from "./frontier.js";
import { LabelErrors } from "./label-errors.js";
import { HEADER, NODE, NodeCells, nodeOf, treeNodeOf } from "./node-cells.js";
import { OutputErrors } from "./output-errors.js";

/** Below every evidence. */
export const CLASH = -(2 ** 30);
/** The choice that makes an entry a state of its own. */
export const PROMOTE = -1;
export const NONE = -1;

/** The states of a folding without a frontier. A transition is `state * symbolCount + symbol`. */
export interface Quotient {
  /** For each transition its target, and the output of the tree; NONE where no word takes it. */
  readonly next: Int32Array;
  readonly outputs: Int32Array;
  /** For each state; NONE where no word ends. */
  readonly labels: Int32Array;
}

const { STATE_COUNT } = HEADER;
const { FIRST_EDGE, LABEL, WEIGHT, ROW, NEXT_EDGE, SYMBOL, TARGET, OUTPUT } = NODE;

const WORK_BETWEEN_CHECKS = 100_000;

export class Folding {
  /** The number of nodes visited so far: a clock that is the same on every machine. */
  work = 0;
  /** A further condition on merges, asked with the merge in place. Once it is false, no further merge makes it true. */
  admits?: () => boolean;
  readonly symbolCount: number;
  /** That of all observations. */
  readonly surprise: number;
  /** For walking the folding as it is, from `start`. */
  readonly nodes: NodeCells;
  private nextCheck = 0;
  private readonly frontier: Frontier;
  /** Only where words may be mislabelled. */
  private readonly errors: LabelErrors | undefined;
  /** Only where outputs may be wrong. */
  private readonly noise: OutputErrors | undefined;
  /** Whether only a fold can tell that a merge clashes. */
  private readonly mustFold: boolean;
  /** With twins, what hangs off the states is no forest, and a node may be met again after it was merged. */
  private readonly hasTwins: boolean;
  private readonly states: Int32Array;
  private readonly pending: Int32Array;

  constructor(
    tree: ObservationTree,
    private readonly budget: Budget,
  ) {
    const { size, symbolCount, errors, noise } = tree;
    budget.reserve(4 * size * Int32Array.BYTES_PER_ELEMENT);
    this.symbolCount = symbolCount;
    this.hasTwins = tree.twin !== undefined;
    this.states = new Int32Array(size);
    // Each waiting pair has taken an edge out of use.
    this.pending = new Int32Array(2 * size + 2);
    this.nodes = new NodeCells(tree, size + LabelErrors.cellsFor(tree) + OutputErrors.cellsFor(tree), budget);
    this.frontier = new Frontier(this.nodes, tree);
    this.errors = errors && new LabelErrors(this.nodes, tree, errors);
    this.noise = noise && new OutputErrors(this.nodes, tree, noise);
    this.mustFold = this.hasTwins || errors !== undefined || noise !== undefined;
    this.surprise = this.nodes.cells[nodeOf(0) + WEIGHT];
    this.addState(nodeOf(0));
  }

  get start(): number {
    return this.states[0];
  }

  get stateCount(): number {
    return this.nodes.cells[STATE_COUNT];
  }

  /** The frontier lists the loose children of the states. Its entries are numbered from 0. */
  get frontierSize(): number {
    return this.frontier.size;
  }

  get treeSize(): number {
    return this.states.length;
  }

  get hasNoise(): boolean {
    return this.noise !== undefined;
  }

  /** How many more errors are allowed. */
  get slack(): number {
    return (this.errors ?? this.noise)?.slack ?? 0;
  }

  /** A point to which `undo` can return. */
  get mark(): number {
    return this.nodes.mark;
  }

  undo(mark: number): void {
    this.nodes.undo(mark);
  }

  /** The transition that leads to the entry. */
  transitionOf(entry: number): number {
    return this.frontier.transitionOf(entry);
  }

  treeNodeOfEntry(entry: number): number {
    return treeNodeOf(this.frontier.edgeOf(entry));
  }

  treeNodeOfState(state: number): number {
    return treeNodeOf(this.states[state]);
  }

  /** Whether the edge has its present output in every automaton that further decisions can lead to. */
  keepsOutput(edge: number): boolean {
    return this.noise === undefined || this.noise.leadOf(edge) > this.noise.slack;
  }

  weightOf(entry: number): number {
    return this.nodes.cells[this.placeOf(entry) + WEIGHT];
  }

  /** How surprising all is that would meet its equal if the entry were merged into the state; or CLASH. */
  evidence(entry: number, state: number): number {
    const { nodes, frontier } = this;
    if (frontier.isKnownClash(entry, state)) return CLASH;
    const { mark } = nodes;
    const edge = frontier.edgeOf(entry);
    const mayFit = this.mustFold || this.agrees(edge, this.states[state]);
    let evidence = mayFit ? this.fold(edge, this.states[state], false) : CLASH;
    if (evidence !== CLASH && this.admits?.() === false) evidence = CLASH;
    nodes.undo(mark);
    if (evidence === CLASH) frontier.rememberClash(entry, state);
    return evidence;
  }

  /** How many errors it would add to merge the entry into the state; Infinity for a clash. */
  addedErrors(entry: number, state: number): number {
    const { nodes, frontier, slack } = this;
    if (frontier.isKnownClash(entry, state)) return Infinity;
    const { mark } = nodes;
    const fits = this.fold(frontier.edgeOf(entry), this.states[state], false) !== CLASH;
    const added = fits ? slack - this.slack : Infinity;
    nodes.undo(mark);
    if (!fits) frontier.rememberClash(entry, state);
    return added;
  }

  /** A quicker test, which may miss the clashes between two words that both pass through the entry. */
  mayMerge(entry: number, state: number): boolean {
    if (this.mustFold) return this.evidence(entry, state) !== CLASH;
    const { frontier } = this;
    if (frontier.isKnownClash(entry, state)) return false;
    const agrees = this.agrees(frontier.edgeOf(entry), this.states[state]);
    if (!agrees) frontier.rememberClash(entry, state);
    return agrees;
  }

  /** Merges the entry into the state `choice`, with which it must not clash, or promotes it. */
  decide(entry: number, choice: number): void {
    const { nodes, frontier } = this;
    const edge = frontier.edgeOf(entry);
    frontier.drop(entry);
    if (choice === PROMOTE) this.addState(nodes.placeAfter(edge));
    else this.fold(edge, this.states[choice], true);
    if (!this.hasTwins) return;
    for (let other = frontier.size - 1; other >= 0; other--) {
      if (nodes.cells[this.placeOf(other) + ROW] > 0) frontier.drop(other);
    }
  }

  /** The frontier is empty. */
  quotient(): Quotient {
    const { nodes, symbolCount, stateCount } = this;
    const { cells } = nodes;
    this.budget.reserve(2 * stateCount * symbolCount * Int32Array.BYTES_PER_ELEMENT);
    const next = new Int32Array(stateCount * symbolCount).fill(NONE);
    const outputs = next.slice();
    const labels = this.states.slice(0, stateCount).map((node) => cells[node + LABEL] - 1);
    for (let state = 0, transition = 0; state < stateCount; state++) {
      for (let symbol = 0; symbol < symbolCount; symbol++, transition++) {
        const edge = nodes.edgeFrom(this.states[state], symbol);
        if (edge === 0) continue;
        next[transition] = cells[cells[nodes.placeAfter(edge) + ROW] - 1];
        outputs[transition] = nodes.outputOf(edge);
      }
    }
    return { next, outputs, labels };
  }

  /** Compares the tree at the edge with what follows `state`, and writes nothing down. */
  private agrees(edge: number, state: number): boolean {
    const { pending } = this;
    const { cells } = this.nodes;
    if (this.work >= this.nextCheck) this.checkBudget();
    let source = edge;
    let target = state;
    let waiting = 0;
    let visits = 1;
    let agrees = false;
    cells[edge + TARGET] = state;
    walk: for (; ; visits++) {
      const label = cells[source + LABEL];
      const held = cells[target + LABEL];
      // One branch, which is hardly ever taken.
      if (((0 - label) & (0 - held) & (0 - (label ^ held))) < 0) break;
      const row = cells[target + ROW];
      let listed = cells[target + FIRST_EDGE];
      for (let own = cells[source + FIRST_EDGE]; own !== 0; own = cells[own + NEXT_EDGE]) {
        const symbol = cells[own + SYMBOL];
        let other = 0;
        if (row !== 0) other = cells[row + symbol];
        else {
          while (listed !== 0 && cells[listed + SYMBOL] < symbol) listed = cells[listed + NEXT_EDGE];
          if (cells[listed + SYMBOL] === symbol) other = listed;
        }
        if (other === 0) continue;
        if (cells[own + OUTPUT] !== cells[other + OUTPUT]) break walk;
        pending[waiting++] = cells[other + TARGET];
        pending[waiting++] = own;
      }
      agrees = waiting === 0;
      if (agrees) break;
      source = pending[--waiting];
      target = pending[--waiting];
    }
    cells[edge + TARGET] = edge;
    this.work += visits;
    return agrees;
  }

  /** Turns the edge to `state`, and lays what hung there over what follows `state`. */
  private fold(edge: number, state: number, lasting: boolean): number {
    const { nodes, pending, errors, noise } = this;
    if (this.work >= this.nextCheck) this.checkBudget();
    pending[0] = state;
    pending[1] = nodes.cells[edge + TARGET];
    nodes.set(edge + TARGET, state);
    let evidence = 0;
    for (let waiting = 2; waiting > 0; this.work++) {
      let { cells } = nodes;
      let source = pending[--waiting];
      let target = pending[--waiting];
      if (this.hasTwins) {
        source = nodes.standIn(source);
        target = nodes.standIn(target);
        if (source === target) continue;
        if (cells[source + ROW] > 0) [source, target] = [target, source];
        if (cells[source + ROW] > 0) return CLASH;
        nodes.set(source + ROW, -target);
      }
      const label = cells[source + LABEL];
      if (label !== 0 && errors !== undefined) {
        evidence += errors.join(source, target);
        if (errors.slack < 0) return CLASH;
      } else if (label !== 0) {
        if (cells[target + LABEL] === 0) nodes.set(target + LABEL, label);
        else if (cells[target + LABEL] === label) evidence += nodes.labelSurprise[label];
        else return CLASH;
      }
      const row = cells[target + ROW];
      if (lasting && row === 0) nodes.set(target + WEIGHT, cells[target + WEIGHT] + cells[source + WEIGHT]);
      let link = target + FIRST_EDGE;
      for (let own = cells[source + FIRST_EDGE], following = 0; own !== 0; own = following) {
        const symbol = cells[own + SYMBOL];
        following = cells[own + NEXT_EDGE];
        if (row !== 0) link = row + symbol;
        else while (cells[link] !== 0 && cells[cells[link] + SYMBOL] < symbol) link = cells[link] + NEXT_EDGE;
        const other = cells[link];
        if (other !== 0 && cells[other + SYMBOL] === symbol) {
          if (noise !== undefined) {
            evidence += noise.join(own, other);
            if (noise.slack < 0) return CLASH;
          } else if (cells[own + OUTPUT] !== cells[other + OUTPUT]) return CLASH;
          else if (cells[own + OUTPUT] !== 0) evidence += nodes.outputSurprise[treeNodeOf(own)];
          pending[waiting++] = cells[other + TARGET];
          pending[waiting++] = cells[own + TARGET];
          continue;
        }
        nodes.set(link, own);
        if (row === 0 && following !== other) nodes.set(own + NEXT_EDGE, other);
        if (row === 0 || !lasting) continue;
        this.addEntry(own, cells[row - 1]);
        ({ cells } = nodes);
      }
    }
    return Math.max(CLASH + 1, evidence);
  }

  private addState(node: number): void {
    const { nodes, stateCount: state } = this;
    const row = nodes.allocate(1 + this.symbolCount) + 1;
    nodes.cells[row - 1] = state;
    this.states[state] = node;
    nodes.set(STATE_COUNT, state + 1);
    nodes.set(node + ROW, row);
    for (let edge = nodes.cells[node + FIRST_EDGE]; edge !== 0; edge = nodes.cells[edge + NEXT_EDGE]) {
      nodes.cells[row + nodes.cells[edge + SYMBOL]] = edge;
      this.addEntry(edge, state);
    }
  }

  private addEntry(edge: number, state: number): void {
    this.frontier.add(edge, state * this.symbolCount + this.nodes.cells[edge + SYMBOL]);
  }

  private placeOf(entry: number): number {
    return this.nodes.placeAfter(this.frontier.edgeOf(entry));
  }

  private checkBudget(): void {
    this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
    this.budget.check();
  }
}

// Which transition to verify next. The best is one whose test has been begun, since verifying it also frees the tests
// that wait behind it, or one that starts near the end of a test. Only a few candidates are compared.
import type { Random } from "../../../model/random.js";
import { UNDEFINED } from "../../table.js";
import { type ConvergenceGraph, NONE } from "./graph.js";
import type { Router } from "./router.js";

/** How many candidates there are of each kind. */
const BEGUN = 8;
const NEAR_ENDS = 2;
const OTHERS = 2;
/** The steps that it is worth to have been begun. */
const HEAD_START = 3;
const MAX_COUNTED_NODES = 120;

export class Schedule {
  /** For each state its transitions that may be unverified, and the states that have some, the shallowest last. */
  private readonly open: number[][];
  private readonly states: number[];

  constructor(
    private readonly graph: ConvergenceGraph,
    private readonly router: Router,
    private readonly random: Random,
  ) {
    this.open = graph.table.states.map((): number[] => []);
    for (const [cell, target] of graph.table.targets.entries()) {
      if (target === UNDEFINED) continue;
      const cells = this.open[Math.floor(cell / graph.inputCount)];
      const at = random.below(cells.push(cell));
      [cells[at], cells[cells.length - 1]] = [cell, cells[at]];
    }
    this.states = [...this.open.keys()].reverse();
  }

  /** NONE once all are verified. */
  next(): number {
    const { graph, router, random } = this;
    let best = NONE;
    let bestScore = -Infinity;
    for (const cell of this.candidates()) {
      const node = graph.rows[cell];
      const head = node === NONE ? 0 : HEAD_START + this.endsBelow(node);
      const score = head - router.approach(Math.floor(cell / graph.inputCount)) + random.fraction();
      if (score > bestScore) {
        best = cell;
        bestScore = score;
      }
    }
    return best;
  }

  private candidates(): Set<number> {
    const cells = new Set([...this.someBegun(), ...this.nearEnds(), ...this.others()]);
    cells.delete(NONE);
    return cells;
  }

  private someBegun(): number[] {
    const { begun } = this.graph;
    const cells: number[] = [];
    while (cells.length < Math.min(BEGUN, begun.length)) {
      const at = begun.length <= BEGUN ? cells.length : this.random.below(begun.length);
      if (this.isVerified(begun[at])) {
        begun[at] = begun[begun.length - 1];
        begun.pop();
      } else cells.push(begun[at]);
    }
    return cells;
  }

  private nearEnds(): number[] {
    const { arrivals, firstTest } = this.graph;
    const isOpen = (state: number): boolean => this.openAt(state) !== NONE;
    const cells: number[] = [];
    for (let at = arrivals.length - 1; at >= 0 && cells.length < NEAR_ENDS; at--) {
      const state = firstTest[arrivals[at]] === NONE ? NONE : this.router.nearest(arrivals[at], isOpen);
      if (state === NONE) arrivals.splice(at, 1);
      else cells.push(this.openAt(state));
    }
    return cells;
  }

  /** The first is never NONE while there is work left. */
  private others(): number[] {
    const { states, random } = this;
    while (states.length > 0 && this.openAt(states[states.length - 1]) === NONE) states.pop();
    return Array.from({ length: Math.min(OTHERS, states.length) }, (_, count) =>
      this.openAt(states[count === 0 ? states.length - 1 : random.below(states.length)]),
    );
  }

  private isVerified(cell: number): boolean {
    return this.graph.isState(this.graph.rows[cell]);
  }

  private openAt(state: number): number {
    const cells = this.open[state];
    while (cells.length > 0 && this.isVerified(cells[cells.length - 1])) cells.pop();
    return cells.at(-1) ?? NONE;
  }

  private endsBelow(root: number): number {
    const { graph } = this;
    const nodes = [root];
    let ends = 0;
    for (let at = 0; at < nodes.length && at < MAX_COUNTED_NODES; at++) {
      if (graph.firstTest[nodes[at]] !== NONE) ends++;
      for (let child = graph.firstChild[nodes[at]]; child !== NONE; child = graph.sibling[child]) nodes.push(child);
    }
    graph.work += 2 * nodes.length;
    return ends;
  }
}

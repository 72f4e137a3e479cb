// Finds the states that a node of the convergence graph could still be: those that answer alike to every word that the
// graph has after both.

import { resized } from "../../../logic/int-list.js";
import { cellOf } from "../../../model/automata/automaton.js";
import type { Word } from "../../../model/instances.js";
import type { Differ } from "../../table.js";
import { type ConvergenceGraph, NONE } from "./graph.js";
import { has, remove, type StateSet } from "./state-sets.js";

const MAX_ENDS = 8;
/** What lies deeper is overlooked, which only keeps a suspect. */
const MAX_DEPTH = 500;

/** A test that ends below the node, with the suspects that have come to a known state by then. */
export interface OpenEnd {
  readonly word: Word;
  readonly state: number;
  readonly suspects: readonly number[];
  readonly places: readonly number[];
}

export class SuspectSearch {
  ends: OpenEnd[] = [];
  private readonly trail: number[] = [];
  /** For each depth a list of suspects, each with its node and its state. */
  private stack: Int32Array;

  constructor(
    private readonly graph: ConvergenceGraph,
    private readonly differ: Differ,
  ) {
    this.stack = new Int32Array(12 * graph.stateCount);
  }

  /** Removes the states that are ruled out. `state` is the node's own. */
  narrow(suspects: StateSet, node: number, state: number): void {
    this.ends.length = 0;
    if (node === NONE) return;
    let end = 0;
    for (let rival = 0; rival < this.graph.stateCount; rival++) {
      if (has(suspects, rival)) this.stack[end++] = this.stack[end++] = this.stack[end++] = rival;
    }
    this.follow(suspects, node, state, 0, end);
  }

  private follow(suspects: StateSet, node: number, state: number, start: number, end: number): void {
    const { graph, trail, differ } = this;
    const { targets, emissions } = graph.table;
    if (graph.firstTest[node] !== NONE && trail.length > 0) this.noteEnd(state, start, end);
    if (this.stack.length < 2 * end) this.stack = resized(this.stack, 4 * end);
    for (let child = graph.firstChild[node]; child !== NONE; child = graph.sibling[child]) {
      const { stack } = this;
      const input = graph.inputTo[child];
      const cell = cellOf(graph.table, state, input);
      let top = end;
      graph.work += end - start;
      for (let at = start; at < end; at += 3) {
        if (!has(suspects, stack[at])) continue;
        const next = graph.child(stack[at + 1], input);
        if (next === NONE) continue;
        const other = cellOf(graph.table, stack[at + 2], input);
        if (differ(emissions[cell], emissions[other])) remove(suspects, stack[at]);
        else if (targets[other] !== targets[cell]) {
          stack[top++] = stack[at];
          stack[top++] = next;
          stack[top++] = targets[other];
        }
      }
      if (top === end || trail.length === MAX_DEPTH) continue;
      trail.push(input);
      this.follow(suspects, child, targets[cell], end, top);
      trail.pop();
    }
  }

  private noteEnd(state: number, start: number, end: number): void {
    if (this.ends.length === MAX_ENDS) return;
    const suspects: number[] = [];
    const places: number[] = [];
    for (let at = start; at < end; at += 3) {
      if (!this.graph.isState(this.stack[at + 1])) continue;
      suspects.push(this.stack[at]);
      places.push(this.stack[at + 1]);
    }
    if (suspects.length > 0) this.ends.push({ word: [...this.trail], state, suspects, places });
  }
}

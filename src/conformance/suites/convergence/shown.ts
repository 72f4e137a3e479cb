// What the graph proves as it is, without a further test. Verifying a transition only adds to what is known of the
// others, so taking whichever can be verified, until none is left, finds an order wherever there is one.
import { stateAfter } from "../../table.js";
import { type ConvergenceGraph, NONE } from "./graph.js";
import { rivalsOf } from "./probes.js";
import { onward, type Separation, type Way } from "./separation.js";
import type { Setting } from "./setting.js";
import { isEmpty } from "./state-sets.js";
import { SuspectSearch } from "./suspects.js";

export class Shown {
  private readonly search: SuspectSearch;

  constructor(
    private readonly setting: Setting,
    private readonly graph: ConvergenceGraph,
    private readonly separation: Separation,
  ) {
    this.search = new SuspectSearch(graph, setting.pairs.differ);
  }

  /** Whether a transition leads where the way `known` does, by the conditions of construction.ts. */
  converges(own: Way, known: Way): boolean {
    const { extraStates } = this.setting;
    // Most transitions lack a word, which is the quickest to see.
    return this.hasAllWords(own, known, extraStates) && this.isToldApart([], own, known, extraStates);
  }

  private inputsAfter({ from, path }: Way, depth: number): readonly number[] {
    return depth === 0 ? [] : this.setting.inputsAt[stateAfter(this.graph.table, from, path)];
  }

  private nodeOf({ from, path }: Way): number {
    return this.graph.find(from, path);
  }

  private hasAllWords(own: Way, known: Way, depth: number): boolean {
    if (this.nodeOf(own) === NONE || this.nodeOf(known) === NONE) return false;
    return this.inputsAfter(own, depth).every((input) =>
      this.hasAllWords(onward(own, input), onward(known, input), depth - 1),
    );
  }

  private isToldApart(above: readonly Way[], own: Way, known: Way, depth: number): boolean {
    const here = [own, known].filter((way) => !this.graph.isState(this.nodeOf(way)));
    return (
      here.every((way) => this.isIdentified(way) && above.every((each) => this.separation.areSeparated(way, each))) &&
      this.inputsAfter(own, depth).every((input) =>
        this.isToldApart([...above, ...here], onward(own, input), onward(known, input), depth - 1),
      )
    );
  }

  private isIdentified(way: Way): boolean {
    const { graph } = this;
    const node = this.nodeOf(way);
    if (graph.isIdentified[node]) return true;
    const state = stateAfter(graph.table, way.from, way.path);
    const suspects = rivalsOf(this.setting.pairs, state);
    this.search.narrow(suspects, node, state);
    graph.isIdentified[node] = Number(isEmpty(suspects));
    return graph.isIdentified[node] === 1;
  }
}

// "A machine of at most `states` states follows the scenarios", after Ulyantsev, Buzhinsky and Shalyto, "Exact
// Finite-State Machine Identification from Scenarios and Temporal Properties". Each node of the scenario tree is
// coloured with one state, and each of its edges must be a transition with the same actions. So a model is a machine
// that follows the scenarios. Conversely, such a machine colours the tree, and a smaller one can have states split
// until there are enough. The order only picks a numbering: nodes that clash are in different states anyway.
import { Cnf } from "../../logic/cnf.js";
import {
  type Edge,
  eventOf,
  type Fsm,
  freshSequence,
  reachablePart,
  type ScenarioStep,
} from "../../model/machines/fsm.js";
import { requireBfsOrder } from "../dfa/bfs-order.js";
import { MooreOutputs } from "./moore.js";
import type { Task } from "./task.js";

/** How the states are numbered: breadth first, freely, or beginning with those of some tree nodes that all clash. */
export type Order = "bfs" | "none" | readonly number[];

export class MachineFormula {
  readonly cnf: Cnf;
  readonly stateList: readonly number[];
  private readonly first: Record<"colour" | "edge" | "defined" | "action", number>;
  /** For each event, the sequences of actions that scenarios name, with the first of their variables. */
  private readonly sequences: Map<string, { actions: readonly number[]; first: number }>[];
  private readonly moore?: MooreOutputs;

  constructor(
    readonly task: Task,
    readonly states: number,
    order: Order,
  ) {
    const { tree, letters, vocabulary, budget } = task;
    const cnf = new Cnf(budget);
    this.cnf = cnf;
    this.stateList = Array.from({ length: states }, (_, state) => state);
    this.first = {
      colour: cnf.newVariables(tree.length * states),
      edge: cnf.newVariables(states * letters * states),
      defined: cnf.newVariables(states * letters),
      action: cnf.newVariables(states * letters * vocabulary.actions.length),
    };
    this.sequences = vocabulary.events.map(() => new Map());
    for (const step of [...task.scenarios, ...task.negativeScenarios].flat()) this.declareSequence(step);
    for (const state of this.stateList) {
      for (let letter = 0; letter < letters; letter++) {
        this.transitionIsDeterministic(state, letter);
        this.sequencesFixActions(
          this.sequencesOf(eventOf(vocabulary, letter)),
          (actions) => this.emits(state, letter, actions),
          (action) => this.action(state, letter, action),
        );
      }
      this.stateHasTransitions(state);
    }
    for (const node of tree.keys()) this.nodeFollowsMachine(node);
    this.statesAreOrdered(order);
    this.moore = task.moore && new MooreOutputs(this);
  }

  /** The tree node is reached in this state. */
  colour(node: number, state: number): number {
    return this.first.colour + node * this.states + state;
  }

  edge(from: number, letter: number, to: number): number {
    return this.first.edge + (from * this.task.letters + letter) * this.states + to;
  }

  defined(from: number, letter: number): number {
    return this.first.defined + from * this.task.letters + letter;
  }

  action(from: number, letter: number, action: number): number {
    return this.first.action + (from * this.task.letters + letter) * this.task.vocabulary.actions.length + action;
  }

  /** The transition has exactly this sequence of actions, which a scenario has for its event. */
  emits(from: number, letter: number, actions: readonly number[]): number {
    const { vocabulary } = this.task;
    const first = this.sequences[eventOf(vocabulary, letter)].get(`${actions}`)?.first ?? 0;
    return first + (from << vocabulary.variables.length) + (letter % 2 ** vocabulary.variables.length);
  }

  decode(model: ArrayLike<number>): Fsm {
    const { task, stateList } = this;
    const edgeAt = (from: number, letter: number): Edge[] => {
      const to = stateList.find((state) => model[this.edge(from, letter, state)]);
      if (to === undefined) return [];
      if (this.moore) return [{ letter, actions: this.moore.decode(model, to), to }];
      const named = this.sequencesOf(eventOf(task.vocabulary, letter)).find(
        (actions) => model[this.emits(from, letter, actions)],
      );
      const present = [...task.vocabulary.actions.keys()].filter((action) => model[this.action(from, letter, action)]);
      return [{ letter, actions: named ?? freshSequence(task, present), to }];
    };
    const all = stateList.map((from) =>
      Array.from({ length: task.letters }, (_, letter) => edgeAt(from, letter)).flat(),
    );
    return reachablePart(
      all,
      stateList.findIndex((state) => model[this.colour(0, state)]),
    );
  }

  sequencesOf(event: number): (readonly number[])[] {
    return Array.from(this.sequences[event].values(), ({ actions }) => actions);
  }

  private declareSequence({ letters, actions }: ScenarioStep): void {
    const { vocabulary } = this.task;
    const known = this.sequences[eventOf(vocabulary, letters[0])];
    if (!known.has(`${actions}`))
      known.set(`${actions}`, { actions, first: this.cnf.newVariables(this.states << vocabulary.variables.length) });
  }

  private atMostOne(literals: readonly number[]): void {
    for (let later = 1; later < literals.length; later++) {
      for (let earlier = 0; earlier < later; earlier++) this.cnf.add(-literals[earlier], -literals[later]);
    }
  }

  private transitionIsDeterministic(from: number, letter: number): void {
    const edges = this.stateList.map((to) => this.edge(from, letter, to));
    this.atMostOne(edges);
    this.cnf.add(-this.defined(from, letter), ...edges);
    for (const edge of edges) this.cnf.add(-edge, this.defined(from, letter));
  }

  /** A non-empty set of actions has other sequences besides the named ones, but the empty set has only one. */
  sequencesFixActions(
    sequences: readonly (readonly number[])[],
    ofSequence: (actions: readonly number[]) => number,
    ofAction: (action: number) => number,
  ): void {
    const all = Array.from(this.task.vocabulary.actions.keys(), ofAction);
    this.atMostOne(sequences.map(ofSequence));
    for (const actions of sequences) {
      const emits = ofSequence(actions);
      for (const [action, variable] of all.entries())
        this.cnf.add(-emits, actions.includes(action) ? variable : -variable);
      if (actions.length === 0) this.cnf.add(emits, ...all);
    }
  }

  private stateHasTransitions(from: number): void {
    const defined = Array.from({ length: this.task.letters }, (_, letter) => this.defined(from, letter));
    this.cnf.addClause(defined);
    if (this.task.complete) for (const variable of defined) this.cnf.add(variable);
  }

  private nodeFollowsMachine(node: number): void {
    const { cnf, stateList } = this;
    const colours = stateList.map((state) => this.colour(node, state));
    cnf.addClause(colours);
    this.atMostOne(colours);
    for (const { letter, actions, to: child } of this.task.tree[node]) {
      for (const from of stateList) {
        cnf.add(-colours[from], this.defined(from, letter));
        cnf.add(-colours[from], this.emits(from, letter, actions));
        for (const to of stateList) {
          cnf.add(-colours[from], -this.colour(child, to), this.edge(from, letter, to));
          cnf.add(-colours[from], -this.edge(from, letter, to), this.colour(child, to));
        }
      }
    }
  }

  private statesAreOrdered(order: Order): void {
    const pinned = typeof order === "string" || order.length === 0 ? [0] : order;
    for (const [state, node] of pinned.slice(0, this.states).entries()) this.cnf.add(this.colour(node, state));
    if (order !== "bfs") return;
    requireBfsOrder(this.cnf, {
      states: this.states,
      symbols: this.task.letters,
      edge: (from, letter, to) => this.edge(from, letter, to),
    });
  }
}

/** About how many clauses the formula has. */
export function machineClauses({ tree, letters, vocabulary, moore }: Task, states: number): number {
  const edges = tree.reduce((count, list) => count + list.length, 0);
  return (
    states * states * (2 * edges + tree.length / 2 + letters * (states / 2 + 1)) +
    states * letters * vocabulary.actions.length * (moore ? 2 * states : 1)
  );
}

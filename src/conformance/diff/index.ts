// Every difference of two deterministic models, each by a shortest word, and grouped by its likely cause.
import type { Budget } from "../../logic/budget.js";
import type { Automaton } from "../../model/automata/automaton.js";
import type { Difference, ModelDiff, Move, Parting } from "../../model/conformance/diff.js";
import { counted } from "../../model/counted.js";
import { quote } from "../../model/errors.js";
import { stateOutputOf } from "../outputs.js";
import type { JointStep, Pair } from "../product.js";
import { type Matching, matchCounterparts } from "./counterparts.js";
import { type Disagreement, NONE, outputOn, type PairGraph, pairGraphOf } from "./pair-graph.js";
import { findPartings, type PairEdge, type Partings } from "./partings.js";

export interface Findings extends Omit<ModelDiff, "drawing"> {
  /** The name of the left model's state that a state of the right one stands for, by its name. */
  counterpartOf(right: string): string | null;
}

/** A word, and the states that it leads to. They may be twins of those that stand for their pair in the graph. */
interface Position {
  readonly word: string[];
  readonly states: Pair;
}

function positionOf({ product }: PairGraph, pair: number): Position {
  return { word: product.wordTo(pair), states: product.pairs[pair] };
}

function stepOn({ product, offsets }: PairGraph, states: Pair, { pair, edge }: PairEdge): JointStep {
  return product.stepsAt(states)[edge - offsets[pair]];
}

function moveOf(model: Automaton, state: number, transition: number | undefined): Move {
  if (transition === undefined) return { state: model.states[state], output: null, target: null };
  const target = model.states[model.targets[transition]];
  return { state: model.states[state], output: outputOn(model, transition), target };
}

function movesOn(graph: PairGraph, { word, states }: Position, edge: PairEdge): Omit<Difference, "kind" | "parting"> {
  const { input, left, right } = stepOn(graph, states, edge);
  return {
    word: [...word, input],
    input,
    left: moveOf(graph.product.left, states.left, left),
    right: moveOf(graph.product.right, states.right, right),
  };
}

function differenceAt(graph: PairGraph, position: Position, found: Disagreement, cause: number): Difference {
  const { kind } = found;
  const parting = cause === NONE ? null : cause;
  if (kind !== "STATE_OUTPUT") return { kind, ...movesOn(graph, position, found), parting };
  const [left, right] = (["left", "right"] as const).map((side): Move => {
    const model = graph.product[side];
    const state = position.states[side];
    return { state: model.states[state], output: stateOutputOf(model, state), target: null };
  });
  return { kind, word: position.word, input: null, left, right, parting };
}

function exampleOf(graph: PairGraph, partings: Partings, index: number): Difference {
  const { edges, end } = partings.wayOn(partings.edges[index]);
  let { word, states } = positionOf(graph, edges[0].pair);
  for (const edge of edges) {
    const step = stepOn(graph, states, edge);
    word.push(step.input);
    states = graph.product.after(step) as Pair;
  }
  return differenceAt(graph, { word, states }, end, index);
}

function counterpartsIn({ product, classes }: PairGraph, matching: Matching): Findings["counterpartOf"] {
  const matched = product.pairs.filter((_, pair) => matching[pair]);
  const ofClass = new Map(matched.map(({ left, right }) => [classes.right[right], product.left.states[left]]));
  const ofName = new Map(product.right.states.map((name, state) => [name, ofClass.get(classes.right[state])]));
  return (name) => ofName.get(name) ?? null;
}

function warningsOn({ product, classes, size }: PairGraph): string[] {
  const warnings = (["left", "right"] as const).flatMap((side) => {
    const firstOfClass = new Map<number, string>();
    for (const [state, name] of product[side].states.entries()) {
      const twin = firstOfClass.get(classes[side][state]);
      if (twin !== undefined)
        return `States of the ${side} model that behave alike count as one, such as ${quote(twin)} and ${quote(name)}.`;
      if (classes[side][state] >= 0) firstOfClass.set(classes[side][state], name);
    }
    return [];
  });
  if (size === product.pairs.length) return warnings;
  const depth = product.wordTo(size).length;
  return [
    ...warnings,
    `Too many pairs of states meet, so differences whose words have ${depth} inputs or more may be missing.`,
  ];
}

/** Causes come first, and then what follows from each parting in turn. */
export function diffAutomata(left: Automaton, right: Automaton, most: number, budget: Budget): Findings {
  const graph = pairGraphOf(left, right, budget);
  const matching = matchCounterparts(graph, budget);
  const partings = findPartings(graph, matching);
  const counterpartOf = counterpartsIn(graph, matching);

  const causes: Disagreement[] = [];
  const consequences = partings.edges.map((): Disagreement[] => []);
  for (const found of graph.disagreements) {
    const cause = partings.causeOf(found);
    (cause === NONE ? causes : consequences[cause]).push(found);
  }
  const listed = [causes, ...consequences].flat().slice(0, most);
  const differences = listed.map((found) => {
    budget.check();
    return differenceAt(graph, positionOf(graph, found.pair), found, partings.causeOf(found));
  });

  const described = partings.edges.slice(0, most).map((edge, index): Parting => {
    budget.check();
    const moves = movesOn(graph, positionOf(graph, edge.pair), edge) as Pick<
      Parting,
      "word" | "input" | "left" | "right"
    >;
    return {
      ...moves,
      counterpart: counterpartOf(moves.right.target),
      example: exampleOf(graph, partings, index),
      differenceCount: consequences[index].length,
    };
  });

  const differenceCount = graph.disagreements.length;
  const isWhole = Math.max(differenceCount, partings.edges.length) <= most;
  const advice = "--max-differences (maxDifferences in the API) allows more";
  const cut = `The lists were cut after ${counted(most, "item")}; ${advice}.`;
  return {
    equivalent: differenceCount === 0,
    differenceCount,
    complete: isWhole && graph.size === graph.product.pairs.length,
    differences,
    partings: described,
    counterpartOf,
    warnings: [...(differenceCount > 0 ? warningsOn(graph) : []), ...(isWhole ? [] : [cut])],
  };
}

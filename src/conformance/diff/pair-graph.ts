// The product of two models as a graph, with the places at which they disagree. States of one model that behave alike
// count as one, so the graph is that of the minimal models. Inputs are tried in the order of their names. So nothing
// depends on the names or the order of the states, nor on which model is the left one.
import type { Budget } from "../../logic/budget.js";
import { IntList } from "../../logic/int-list.js";
import { type Automaton, inputsAt } from "../../model/automata/automaton.js";
import { leastIn } from "../../model/automata/cubes.js";
import { showingStateOutputs } from "../../model/automata/observation.js";
import type { DifferenceKind } from "../../model/conformance/diff.js";
import { limitExceeded } from "../../model/errors.js";
import { compareNames } from "../../model/names.js";
import { stateOutputOf } from "../outputs.js";
import { bitStringsAt, type InputsAt, type JointStep, namedInputs, type Pair, Product } from "../product.js";
import { reachableStates, specificationFrom } from "../specification.js";

/** Beyond the models' own transitions. It keeps a walk to a few seconds and a few hundred MB. */
const MAX_EXTRA_EDGES = 2_000_000;

/** In place of a pair or an edge. */
export const NONE = -1;

export interface Disagreement {
  readonly kind: DifferenceKind;
  readonly pair: number;
  /** NONE for STATE_OUTPUT. */
  readonly edge: number;
}

export interface PairGraph {
  readonly product: Product;
  /** For each state of each model, the number that it shares with those that behave alike. */
  readonly classes: { readonly left: readonly number[]; readonly right: readonly number[] };
  /** The pairs before this one were visited. That is all of them, unless the product is too large. */
  readonly size: number;
  /** The edges of a pair are its steps, in their order, from `offsets[pair]` to just before `offsets[pair + 1]`. */
  readonly offsets: Int32Array;
  /** The pair that each edge leads to; NONE if only one model takes it, or if that pair was not visited. */
  readonly targets: Int32Array;
  /** In the order of their pairs. */
  readonly disagreements: readonly Disagreement[];
}

/** What a transition gives besides the output of the state that it enters. */
export function outputOn({ outputs, emissions, targets, stateOutputs }: Automaton, transition: number): string | null {
  const output = emissions[transition];
  return output === stateOutputs?.[targets[transition]] ? null : (outputs[output] ?? null);
}

function usedInputs(model: Automaton): Set<string> {
  const used = new Set<string>();
  for (const state of reachableStates(model)) for (const input of inputsAt(model, state)) used.add(model.inputs[input]);
  return used;
}

/** One input for each two rows that overlap, though their cubes may have been cut into several parts. */
function rowsAt(left: Automaton, right: Automaton): InputsAt {
  const partsAt = bitStringsAt(left, right, leastIn);
  return (...states): ReturnType<InputsAt> => {
    const seen = new Set<string>();
    return partsAt(...states).filter((part) => seen.size < seen.add(`${part.left} ${part.right}`).size);
  };
}

/** The inputs to try, and those that one model never takes. */
function inputsOf(left: Automaton, right: Automaton): { inputsAt: InputsAt; unshared: Set<string> } {
  if (left.dontCareInputs || right.dontCareInputs) return { inputsAt: rowsAt(left, right), unshared: new Set() };
  const [ofLeft, ofRight] = [usedInputs(left), usedInputs(right)];
  const names = [...new Set([...ofLeft, ...ofRight])].sort(compareNames);
  const unshared = new Set(names.filter((name) => !ofLeft.has(name) || !ofRight.has(name)));
  return { inputsAt: namedInputs(left, right, names), unshared };
}

export function pairGraphOf(left: Automaton, right: Automaton, budget: Budget): PairGraph {
  const classesOf = (model: Automaton): readonly number[] =>
    specificationFrom(showingStateOutputs(model), budget).classes;
  const classes = { left: classesOf(left), right: classesOf(right) };
  const keyOf = (pair: Pair): number => classes.left[pair.left] * right.states.length + classes.right[pair.right];
  const indices = new Map<number, number>();
  const { inputsAt, unshared } = inputsOf(left, right);
  const product = new Product(left, right, inputsAt, (leftState, rightState) => {
    const key = keyOf({ left: leftState, right: rightState });
    if (indices.has(key)) return false;
    indices.set(key, indices.size);
    return true;
  });

  const unlisted = new Set(unshared);
  const kindOf = (step: JointStep): DifferenceKind | undefined => {
    if (unshared.has(step.input)) return unlisted.delete(step.input) ? "INPUT" : undefined;
    if (step.left === undefined || step.right === undefined) return "TRANSITION";
    return outputOn(left, step.left) === outputOn(right, step.right) ? undefined : "OUTPUT";
  };

  const offsets = new IntList(budget);
  const targets = new IntList(budget);
  const disagreements: Disagreement[] = [];
  const maxEdges = MAX_EXTRA_EDGES + left.targets.length + right.targets.length;
  offsets.push(0);
  for (const [pair, steps] of product.walk(budget)) {
    const states = product.pairs[pair];
    if (stateOutputOf(left, states.left) !== stateOutputOf(right, states.right))
      disagreements.push({ kind: "STATE_OUTPUT", pair, edge: NONE });
    for (const step of steps) {
      const kind = kindOf(step);
      const next = product.after(step);
      if (kind) disagreements.push({ kind, pair, edge: targets.length });
      targets.push(next ? (indices.get(keyOf(next)) ?? NONE) : NONE);
    }
    offsets.push(targets.length);
    if (targets.length > maxEdges) break;
  }

  const size = offsets.length - 1;
  if (size < product.pairs.length && disagreements.length === 0)
    throw limitExceeded(`the first ${size} pairs of states show no difference, and more cannot be listed; try judge`);
  const visited = targets.view().map((target) => (target < size ? target : NONE));
  return { product, classes, size, offsets: offsets.view(), targets: visited, disagreements };
}

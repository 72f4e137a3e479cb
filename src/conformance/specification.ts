// A specification as the methods for complete suites need it: reachable, deterministic and minimal. A machine with a
// choice in a reachable state is refused. The rest is the usual minimisation: unreachable states are dropped, and those
// that define the same words and answer them alike are merged.
import type { Budget } from "../logic/budget.js";
import { IntList } from "../logic/int-list.js";
import { type Automaton, cellOf, createAutomaton, forEachTransition } from "../model/automata/automaton.js";
import { badInput, quote } from "../model/errors.js";
import type { Word } from "../model/instances.js";
import { splitStates } from "./suites/splitting-tree.js";
import { type Table, tableOf } from "./table.js";

export interface Specification {
  /** States are numbered breadth first, from the initial state 0. */
  readonly machine: Automaton;
  readonly table: Table;
  /** For each state that was given, its state here; -1 if it cannot be reached. */
  readonly classes: readonly number[];
  /** Every two states differ on one of these, in its outputs or in how far they define it. */
  readonly separatingWords: readonly Word[];
  readonly warnings: string[];
}

export function requireOutputs({ outputs }: Automaton, field: string): void {
  if (outputs.length > 0) return;
  const advice = "if the system shows its state, say so with --observe-states (observeStates in the API)";
  throw badInput(`the machine has no outputs and no accepting states, so a test could observe nothing; ${advice}`, {
    field,
  });
}

/** Breadth first. */
export function reachableStates(automaton: Automaton): number[] {
  const { initialStates, offsets, targets } = automaton;
  const reached = new Set(initialStates);
  for (const state of reached) {
    for (let at = offsets[cellOf(automaton, state, 0)]; at < offsets[cellOf(automaton, state + 1, 0)]; at++)
      reached.add(targets[at]);
  }
  return [...reached];
}

/** Why the machine is not deterministic in the states that it can reach, if it is not. */
export function firstChoice(automaton: Automaton): string | undefined {
  const { states, inputs, initialStates, offsets } = automaton;
  if (initialStates.length > 1) {
    const [first, second] = initialStates.map((state) => quote(states[state]));
    return `exactly one state must be initial, but ${first} and ${second} both are`;
  }
  for (const state of reachableStates(automaton)) {
    for (let input = 0, cell = cellOf(automaton, state, 0); input < inputs.length; input++, cell++) {
      const count = offsets[cell + 1] - offsets[cell];
      if (count <= 1) continue;
      const cause = `the state ${quote(states[state])} has ${count} transitions on the input ${quote(inputs[input])}`;
      return `the machine must be deterministic, but ${cause}`;
    }
  }
  return undefined;
}

export function requireDeterministic(automaton: Automaton, field: string, advice = ""): void {
  const cause = firstChoice(automaton);
  if (cause) throw badInput(cause + advice, { field });
}

/** A system without a reset can start the next test only if every state has a way back. */
export function requireWayBack(automaton: Automaton, field: string): void {
  const { states, initialStates } = automaton;
  const sources = states.map((): number[] => []);
  forEachTransition(automaton, (from, _input, _output, to) => sources[to].push(from));
  const returning = new Set(initialStates);
  for (const state of returning) for (const source of sources[state]) returning.add(source);
  const trapped = reachableStates(automaton).find((state) => !returning.has(state));
  if (trapped === undefined) return;
  const cause = `no word leads from the state ${quote(states[trapped])} back to the initial state ${quote(states[initialStates[0]])}`;
  const advice = "so neither a reset word nor homing can start the next test; the system needs a reset";
  throw badInput(`the tests cannot be chained: ${cause}, ${advice}`, { field });
}

/** Keeps the first of `members` in each class, in their order. Returns the new number of each state too. */
function quotient(
  automaton: Automaton,
  members: readonly number[],
  classOf: (state: number) => number,
): [Automaton, number[]] {
  const { states, inputs, outputs, offsets, targets, emissions, stateOutputs, dontCareOutputs } = automaton;
  const numberOfClass = new Map<number, number>();
  const kept: number[] = [];
  for (const state of members) {
    if (!numberOfClass.has(classOf(state))) numberOfClass.set(classOf(state), kept.push(state) - 1);
  }
  const numbers = states.map((_, state) => numberOfClass.get(classOf(state)) ?? -1);
  const transitions = new IntList();
  for (const [from, state] of kept.entries()) {
    for (let input = 0, cell = cellOf(automaton, state, 0); input < inputs.length; input++, cell++) {
      const at = offsets[cell];
      if (at < offsets[cell + 1])
        for (const index of [from, input, emissions[at], numbers[targets[at]]]) transitions.push(index);
    }
  }
  const names = { states: kept.map((state) => states[state]), inputs, outputs };
  const extras = { stateOutputs: stateOutputs && kept.map((state) => stateOutputs[state]), dontCareOutputs };
  return [
    createAutomaton({ ...names, ...extras, initialStates: [0], acceptingStates: [] }, transitions.view()),
    numbers,
  ];
}

export function unreachableWarnings({ states }: Automaton, reached: readonly number[]): string[] {
  const isReached = new Set(reached);
  const unreached = states.filter((_, state) => !isReached.has(state));
  return unreached.length > 0
    ? [`Unreachable states were dropped: ${unreached.length}, such as ${quote(unreached[0])}.`]
    : [];
}

/** The machine is deterministic. */
export function specificationFrom(given: Automaton, budget: Budget): Specification {
  const reached = reachableStates(given);
  const warnings = unreachableWarnings(given, reached);
  const [reachable, renumbered] = quotient(given, reached, (state) => state);
  const { classes, words } = splitStates(tableOf(reachable), budget);
  const [machine, merged] = quotient(reachable, [...classes.keys()], (state) => classes[state]);
  if (machine.states.length < reached.length) {
    const twin = merged.findIndex((number, state) => number !== state);
    const pair = [machine.states[merged[twin]], reachable.states[twin]].map(quote);
    const sizes = `from ${reached.length} states to ${machine.states.length}`;
    warnings.push(`The specification was minimised ${sizes}: ${pair.join(" and ")}, for one, behave alike.`);
  }
  const classOf = (state: number): number => merged[state] ?? -1;
  return { machine, table: tableOf(machine), classes: renumbered.map(classOf), separatingWords: words, warnings };
}

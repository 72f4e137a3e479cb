// A statechart as a Mealy machine. Its states are the innermost ones in which the chart can rest, and the output of a
// step is the list of its actions. Which guards an event depends on shows only when its steps are run, so they are run
// again until no new guard turns up.
import { type Automaton, isComplete } from "../../model/automata/automaton.js";
import { AutomatonBuilder } from "../../model/automata/automaton-builder.js";
import { badInput, type Place, quote } from "../../model/errors.js";
import { requireWithinLimit } from "../../model/size-limits.js";
import { type Case, drawnCases, howGuardsAreKept, independentCases } from "../common/guards.js";
import type { Warnings } from "../common/warnings.js";
import { type Chart, type ChartState, doneEvent } from "./chart.js";
import { enabledIn, type Guards, type Rest, restsAfter, restsAtStart } from "./step.js";

interface ChartTransition extends Rest {
  readonly from: ChartState;
  readonly input: string;
}

interface ChartEvent {
  readonly place: Place;
  isAlsoBare: boolean;
}

function eventsOf(states: readonly ChartState[]): Map<string, ChartEvent> {
  const internal = new Set(states.filter(({ parent, children }) => parent && children.length > 0).map(doneEvent));
  const found = new Map<string, ChartEvent>();
  for (const { events, guard, place } of states.flatMap(({ transitions }) => transitions)) {
    for (const name of events.filter((event) => !internal.has(event))) {
      const event = found.get(name) ?? { place, isAlsoBare: false };
      event.isAlsoBare ||= guard === undefined;
      found.set(name, event);
    }
  }
  return found;
}

function inAllCases<Outcome>(
  casesOf: (guards: string[]) => Case[],
  run: (input: string, holds: Guards) => Outcome[],
): { outcomes: Outcome[]; guards: Map<string, Place>; cases: Case[] } {
  const guards = new Map<string, Place>();
  for (;;) {
    const known = [...guards.keys()];
    const cases = casesOf(known);
    const outcomes = cases.flatMap(({ input, holds }) =>
      run(input, (guard, place) => {
        if (!guards.has(guard)) guards.set(guard, place);
        return known.includes(guard) && holds(guard);
      }),
    );
    if (guards.size === known.length) return { outcomes, guards, cases };
  }
}

function stepsOn(
  chart: Chart,
  leaves: ChartState[],
  name: string,
  event: ChartEvent,
  warnings: Warnings,
): ChartTransition[] {
  const casesOf = (guards: string[]): Case[] => {
    const isAlsoBare = event.isAlsoBare || guards.length === 0;
    const cases = chart.interpreter
      ? independentCases(name, guards, event.place)
      : drawnCases(name, { guards, isAlsoBare }, event.place);
    requireWithinLimit("pairs of a state and an input", cases.length * leaves.length, event.place);
    return cases;
  };
  const { outcomes, guards, cases } = inAllCases(casesOf, (input, holds) =>
    leaves.flatMap((from) =>
      restsAfter(chart, from, name, holds).map(({ state, outputs }) => ({ from, input, state, outputs })),
    ),
  );
  for (const [guard, place] of guards) {
    warnings.add("guard", howGuardsAreKept(guard, (cases.find(({ holds }) => holds(guard)) ?? cases[0]).input), place);
  }
  return outcomes;
}

function startsOf(chart: Chart, warnings: Warnings): Rest[] {
  const casesOf = (guards: string[]): Case[] => independentCases("start", guards, chart.root.place);
  const { outcomes, guards } = inAllCases(casesOf, (_, holds) => restsAtStart(chart, holds));
  for (const [guard, place] of guards) {
    warnings.add(
      "start",
      `the guard ${quote(guard)} decides where the machine starts, so each outcome is an initial state`,
      place,
    );
  }
  const acting = outcomes.find(({ outputs }) => outputs.length > 0);
  if (acting) {
    const doubt = `what the machine does before any input, ${quote(acting.outputs.join(", "))}, is the output of no transition`;
    warnings.add("first actions", doubt, acting.state.place);
  }
  return outcomes;
}

function completeInitials(states: readonly ChartState[], warnings: Warnings): void {
  for (const { name, parent, children, initial, place } of states) {
    if (!parent || children.length === 0 || initial.length === 1) continue;
    if (initial.length > 1) throw badInput(`the state ${quote(name)} has several initial states`, place);
    warnings.add(
      "inner initial",
      `the state ${quote(name)} marks no initial state, so ${quote(children[0].name)} is taken`,
      place,
    );
    initial.push({ target: children[0], actions: [] });
  }
}

/** Whether the chart goes on from it at once, even when no guard holds. */
function isPassedThrough(chart: Chart, state: ChartState): boolean {
  const goesOn = (event?: string): boolean =>
    enabledIn(chart, state, event, () => false).some(({ transition }) => transition.target);
  return goesOn() || (state.isFinal && state.parent !== undefined && goesOn(doneEvent(state.parent)));
}

export function flatten(chart: Chart, warnings: Warnings): Automaton {
  const all = chart.root.subtree();
  requireWithinLimit("states", all.length - 1);
  completeInitials(all, warnings);
  const leaves = all.filter(({ parent, children }) => parent && children.length === 0);
  const events = eventsOf(all);
  requireWithinLimit("pairs of a state and an input", events.size * leaves.length);
  const starts = startsOf(chart, warnings);
  const steps: ChartTransition[] = [];
  for (const [name, event] of events) {
    for (const step of stepsOn(chart, leaves, name, event, warnings)) steps.push(step);
    requireWithinLimit("transitions", steps.length, event.place);
  }

  const reached = new Set([...starts, ...steps].map(({ state }) => state));
  const resting = new Set(leaves.filter((state) => reached.has(state) || !isPassedThrough(chart, state)));
  const builder = new AutomatonBuilder();
  for (const state of leaves) {
    const { name, place } = state;
    const output = state.lineage().find((outer) => outer.output !== undefined)?.output;
    if (!resting.has(state)) {
      if (!state.isFinal)
        warnings.add(
          "passed",
          `the state ${quote(name)} is left at once, so it is part of the steps that pass it`,
          place,
        );
      continue;
    }
    if (builder.states.find(name) !== undefined) throw badInput(`a second state is named ${quote(name)}`, place);
    const index = builder.state(name, place);
    if (state.lineage().some(({ accepts }) => accepts)) builder.acceptingStates.add(index);
    if (output !== undefined) builder.stateOutputs.set(index, output);
  }
  for (const { state } of starts) builder.initialStates.add(builder.state(state.name, state.place));
  for (const { from, input, outputs, state } of steps) {
    const output = outputs.length > 0 ? outputs.join(", ") : null;
    if (resting.has(from)) builder.add({ from: from.name, input, output, to: state.name }, from.place);
  }
  const automaton = builder.build();
  if (chart.interpreter && !isComplete(automaton)) {
    warnings.add(
      "partial",
      `an event for which a state has no transition is undefined there, where ${chart.interpreter} ignores it`,
    );
  }
  return automaton;
}

// The runs that are possible at a point of an adaptive experiment, straight from the definition: an input continues
// each run in every way, and the output sorts the results. The search has its own code for this.

import { cellOf } from "../../model/automata/automaton.js";
import { groupedByOutput } from "../../model/automata/observation.js";
import { type AdaptiveInstance, isDistinguishing } from "../../model/instances.js";

/** Each run as `initial * stateCount + current`. When homing, the initial state is left at 0. */
export type Runs = ReadonlySet<number>;

export function initialRuns({ kind, automaton, fromStates }: AdaptiveInstance): Runs {
  return new Set(
    fromStates.map((state) => (isDistinguishing({ kind }) ? state * automaton.states.length + state : state)),
  );
}

/** By the output of the first state, which the tester sees before any input. */
export function runsByInitialOutput(instance: AdaptiveInstance): Map<number, Runs> {
  const groups = groupedByOutput(instance.automaton, instance.fromStates);
  return new Map(groups.map(([output, fromStates]) => [output, initialRuns({ ...instance, fromStates })]));
}

/** The states that the experiment could still name. */
export function answers({ kind, automaton }: AdaptiveInstance, runs: Runs): Runs {
  return isDistinguishing({ kind })
    ? new Set(Array.from(runs, (run) => Math.floor(run / automaton.states.length)))
    : runs;
}

/** By output. Undefined when the input is undefined in a possible state. */
export function runsAfter({ automaton }: AdaptiveInstance, runs: Runs, input: number): Map<number, Runs> | undefined {
  const { states, offsets, targets, emissions } = automaton;
  const byOutput = new Map<number, Set<number>>();
  for (const run of runs) {
    const current = run % states.length;
    const cell = cellOf(automaton, current, input);
    if (offsets[cell] === offsets[cell + 1]) return undefined;
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
      byOutput.set(emissions[at], (byOutput.get(emissions[at]) ?? new Set<number>()).add(run - current + targets[at]));
    }
  }
  return byOutput;
}

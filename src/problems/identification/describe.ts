// From a machine back to the user's names, with what the scenarios leave open of it and the steps that it gets wrong.
import { taskOf } from "../../encodings/identification/task.js";
import { writeDot } from "../../formats/dot/writer.js";
import { automatonFromDefinition } from "../../formats/index.js";
import {
  asMealy,
  describeFsm,
  guardedEvent,
  mergedEdges,
  nameTransition,
  stateName,
} from "../../formats/scenarios/fsm-writer.js";
import type { NamedScenario } from "../../formats/scenarios/reader.js";
import type { Budget } from "../../logic/budget.js";
import { describeAutomaton } from "../../model/automata/describe.js";
import type { FsmInstance } from "../../model/instances.js";
import { type Edge, type Fsm, type Fsms, hasOnlyScenarios, sameActions } from "../../model/machines/fsm.js";
import type { Doubt, FsmResult, IdentifiedFsm, NoisyStep, WitnessFields } from "../../model/results.js";
import { doubtsAbout } from "./unsettled.js";

export type FsmFields = WitnessFields<FsmResult>;

export function areTraces(written: readonly NamedScenario[]): boolean {
  return written.some(({ line }) => line === undefined);
}

const STYLES = { OTHERS_DIFFER: "dashed", NOT_TAKEN: "dashed", UNDECIDED: "dotted" } as const;

/** A trace has no output where a scenario has the empty list of actions. */
function presentFsm(fsm: Fsm, instance: FsmInstance, silence: "" | null, doubts?: Map<Edge, Doubt>): IdentifiedFsm {
  const { vocabulary } = instance;
  const styleOf = (edge: Edge): (typeof STYLES)[Doubt] | undefined => {
    const doubt = doubts?.get(edge);
    return doubt && STYLES[doubt];
  };
  const [merged, plain] = [styleOf, ({ letter }: Edge): number => letter].map((kindOf) =>
    automatonFromDefinition(asMealy(fsm, instance, { kindOf, silence }), "machine"),
  );
  const styles = new Map<string, ReturnType<typeof styleOf>>();
  for (const [from, edges] of fsm.entries()) {
    for (const group of mergedEdges(vocabulary, edges.filter(styleOf), styleOf)) {
      const letters = group.map(({ letter }) => letter);
      styles.set(`${stateName(from)} ${guardedEvent(vocabulary, letters)}`, styleOf(group[0]));
    }
  }
  const hasGuards = silence === "" || vocabulary.variables.length > 0;
  const dot = writeDot(merged, { hasGuards, styleOf: (from, input) => styles.get(`${from} ${input}`) });
  return { ...describeFsm(fsm, vocabulary), dot, automaton: describeAutomaton(plain) };
}

function noisySteps(fsm: Fsm, { scenarios, vocabulary }: FsmInstance, written: readonly NamedScenario[]): NoisyStep[] {
  const noise: NoisyStep[] = [];
  for (const [trace, scenario] of scenarios.entries()) {
    let state = 0;
    for (const [step, { letters, actions }] of scenario.entries()) {
      const edge = fsm[state].find(({ letter }) => letter === letters[0]);
      state = edge?.to ?? 0;
      if (!edge || sameActions(edge.actions, actions)) continue;
      const { name = null, steps } = written[trace];
      noise.push({
        trace: trace + 1,
        step: step + 1,
        traceName: name,
        event: steps[step].event,
        givenActions: [...steps[step].actions],
        actions: edge.actions.map((action) => vocabulary.actions[action]),
      });
    }
  }
  return noise;
}

/** `written` are the instance's scenarios as the user gave them. */
export function presentMachines(
  fsm: Fsms,
  instance: FsmInstance,
  written: readonly NamedScenario[],
  budget: Budget,
): FsmFields {
  const { vocabulary } = instance;
  const silence = areTraces(written) ? null : "";
  const doubts = hasOnlyScenarios(instance) ? doubtsAbout(taskOf(instance, budget), fsm) : undefined;
  const unsettled = fsm.flatMap((edges, from) =>
    edges.flatMap((edge) => {
      const reason = doubts?.get(edge);
      if (!reason) return [];
      return { ...nameTransition(vocabulary, from, edge), input: guardedEvent(vocabulary, [edge.letter]), reason };
    }),
  );
  return {
    machine: presentFsm(fsm, instance, silence, doubts),
    ...(fsm.others && { otherMachines: fsm.others.map((other) => presentFsm(other, instance, silence)) }),
    ...(doubts && { unsettled }),
    ...(instance.maxErrors !== undefined && { noise: noisySteps(fsm, instance, written) }),
  };
}

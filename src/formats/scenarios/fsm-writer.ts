// An identified machine by name: in full, with merged guards, and as a plain Mealy machine.
import {
  actionsOfStates,
  type Edge,
  eventOf,
  type Fsm,
  letterHas,
  type Specification,
  type Vocabulary,
} from "../../model/machines/fsm.js";
import type { AutomatonDefinition, FsmDefinition, FsmTransition } from "../../model/shapes.js";

/** For each variable "1", "0", or "-" for either. */
type Cube = string;

function covers(cube: Cube, valuation: number): boolean {
  return [...cube].every((value, variable) => value === "-" || Number(value) === ((valuation >> variable) & 1));
}

/** Widens each valuation as far as it stays within the set, and then drops the cubes that others make needless. */
function cubesOf(valuations: readonly number[], variableCount: number): Cube[] {
  const size = (cube: Cube): number => 2 ** (cube.split("-").length - 1);
  const cubes: Cube[] = [];
  for (const valuation of valuations) {
    if (cubes.some((cube) => covers(cube, valuation))) continue;
    let cube = Array.from({ length: variableCount }, (_, variable) => (valuation >> variable) & 1).join("");
    for (let variable = 0; variable < variableCount; variable++) {
      const wider = `${cube.slice(0, variable)}-${cube.slice(variable + 1)}`;
      if (valuations.filter((other) => covers(wider, other)).length === size(wider)) cube = wider;
    }
    cubes.push(cube);
  }
  return cubes.reduce((kept, cube) => {
    const others = kept.filter((other) => other !== cube);
    return valuations.every((valuation) => others.some((other) => covers(other, valuation))) ? others : kept;
  }, cubes);
}

/** Such as `coin [x & !y | z]`, or the bare event when every valuation is there. */
export function guardedEvent(vocabulary: Vocabulary, letters: readonly number[]): string {
  const { events, variables } = vocabulary;
  const literals = (cube: Cube): string =>
    variables.flatMap((name, at) => (cube[at] === "-" ? [] : `${cube[at] === "0" ? "!" : ""}${name}`)).join(" & ");
  const guard = cubesOf(
    letters.map((letter) => letter % 2 ** variables.length),
    variables.length,
  )
    .map(literals)
    .join(" | ");
  return `${events[eventOf(vocabulary, letters[0])]}${guard && ` [${guard}]`}`;
}

export function stateName(state: number): string {
  return `s${state}`;
}

export function nameEdge(
  vocabulary: Vocabulary,
  { letter, actions }: Edge,
): { event: string; trueVariables: string[]; actions: string[] } {
  return {
    event: vocabulary.events[eventOf(vocabulary, letter)],
    trueVariables: vocabulary.variables.filter((_, variable) => letterHas(vocabulary, letter, "variable", variable)),
    actions: actions.map((action) => vocabulary.actions[action]),
  };
}

export function nameTransition(vocabulary: Vocabulary, from: number, edge: Edge): FsmTransition {
  return { from: stateName(from), ...nameEdge(vocabulary, edge), to: stateName(edge.to) };
}

export function describeFsm(fsm: Fsm, vocabulary: Vocabulary): Required<FsmDefinition> {
  const transitions = fsm.flatMap((edges, from) => edges.map((edge) => nameTransition(vocabulary, from, edge)));
  return {
    states: fsm.map((_, state) => stateName(state)),
    initialState: stateName(0),
    variables: [...vocabulary.variables],
    transitions,
  };
}

/** The edges of one state, with the valuations that behave alike together, unless `kindOf` tells them apart. */
export function mergedEdges(vocabulary: Vocabulary, edges: readonly Edge[], kindOf: (edge: Edge) => unknown): Edge[][] {
  const groups = new Map<string, Edge[]>();
  for (const edge of edges) {
    const key = `${eventOf(vocabulary, edge.letter)} ${edge.actions} ${edge.to} ${kindOf(edge)}`;
    groups.set(key, [...(groups.get(key) ?? []), edge]);
  }
  return [...groups.values()];
}

/**
 * Inputs are guarded events, and outputs lists of actions, or `silence` for none. `kindOf` is that of
 * `mergedEdges`.
 */
export function asMealy(
  fsm: Fsm,
  specification: Specification,
  { kindOf, silence }: { kindOf(edge: Edge): unknown; silence: "" | null },
): AutomatonDefinition {
  const { vocabulary, moore } = specification;
  const outputOf = (actions: readonly number[]): string | null =>
    actions.map((action) => vocabulary.actions[action]).join(", ") || silence;
  const transitions = fsm.flatMap((edges, from) =>
    mergedEdges(vocabulary, edges, kindOf).map((group) => ({
      from: stateName(from),
      input: guardedEvent(
        vocabulary,
        group.map(({ letter }) => letter),
      ),
      output: outputOf(group[0].actions),
      to: stateName(group[0].to),
    })),
  );
  const stateOutputs = actionsOfStates(fsm, specification).flatMap((actions = [], state) => {
    const output = outputOf(actions);
    return output === null ? [] : { state: stateName(state), output };
  });
  const states = fsm.map((_, state) => stateName(state));
  return { states, initialStates: [stateName(0)], transitions, ...(moore && { stateOutputs }) };
}

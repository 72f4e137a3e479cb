// Machines with events, guards and actions. A *letter* is an event with a valuation of the variables.
import { limitExceeded } from "../errors.js";
import type { Formula } from "../ltl/formula.js";
import { SIZE_LIMITS } from "../size-limits.js";

export const FSM_LIMITS = {
  variables: 10,
  letters: SIZE_LIMITS.inputs,
  actions: 100_000,
  states: SIZE_LIMITS.states,
} as const;

/** Each list is in canonical order. */
export interface Vocabulary {
  readonly events: readonly string[];
  readonly variables: readonly string[];
  readonly actions: readonly string[];
}

export function letterCount({ events, variables }: Vocabulary): number {
  return events.length << variables.length;
}

export function requireSmallVocabulary({ events, variables, actions }: Vocabulary): void {
  const counts = [
    ["variables", variables.length, FSM_LIMITS.variables],
    ["actions", actions.length, FSM_LIMITS.actions],
    ["pairs of an event and a valuation", events.length * 2 ** variables.length, FSM_LIMITS.letters],
  ] as const;
  for (const [what, count, limit] of counts)
    if (count > limit) throw limitExceeded(`too many ${what}: ${count}, where the limit is ${limit}`);
}

/** Bit i of a valuation is variable i. */
export function letterOf({ variables }: Vocabulary, event: number, valuation: number): number {
  return (event << variables.length) | valuation;
}

export function eventOf({ variables }: Vocabulary, letter: number): number {
  return letter >> variables.length;
}

/** The truth of an atom that is not an action. */
export function letterHas(vocabulary: Vocabulary, letter: number, kind: "event" | "variable", index: number): boolean {
  return kind === "event" ? eventOf(vocabulary, letter) === index : ((letter >> index) & 1) === 1;
}

export interface ScenarioStep {
  /** Those of one event that satisfy the guard, ascending, and never none. */
  readonly letters: readonly number[];
  readonly actions: readonly number[];
}

export type Scenario = readonly ScenarioStep[];

export interface Specification {
  readonly vocabulary: Vocabulary;
  readonly scenarios: readonly Scenario[];
  readonly negativeScenarios: readonly Scenario[];
  readonly formulas: readonly Formula[];
  readonly complete: boolean;
  /**
   * For a Moore machine: all transitions into a state have the same actions, and those of the initial state may be
   * given.
   */
  readonly moore?: { readonly initialActions: readonly number[] | null };
  /**
   * So many steps of the scenarios may have other actions than the machine. There are then no variables, negative
   * scenarios or formulas, and it is no Moore machine.
   */
  readonly maxErrors?: number;
}

export function hasOnlyScenarios({
  formulas,
  negativeScenarios,
}: Pick<Specification, "formulas" | "negativeScenarios">): boolean {
  return formulas.length + negativeScenarios.length === 0;
}

export interface Edge {
  readonly letter: number;
  readonly actions: readonly number[];
  readonly to: number;
}

/** For each state its transitions. State 0 is initial. */
export type Fsm = readonly (readonly Edge[])[];

/** A machine, with further ones of its size where more than one is asked for. */
export type Fsms = Fsm & {
  readonly others?: readonly Fsm[];
  /** The search for others ran to its end, and found none. */
  readonly isOnlyOne?: boolean;
};

export function sameActions(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((action, at) => action === b[at]);
}

/** For each state of a Moore machine what it shows, as far as that is known. */
export function actionsOfStates(fsm: Fsm, { moore }: Specification): (readonly number[] | undefined)[] {
  const shown = fsm.map((_, state) => (state === 0 ? (moore?.initialActions ?? undefined) : undefined));
  for (const edges of moore ? fsm : []) for (const { actions, to } of edges) shown[to] ??= actions;
  return shown;
}

/** The states that some run along the scenario ends in, whichever valuations it takes. */
export function endsOf(fsm: Fsm, scenario: Scenario): Set<number> {
  let states = new Set([0]);
  for (const { letters, actions } of scenario) {
    const edges = [...states].flatMap((state) => fsm[state]);
    states = new Set(
      edges.filter((edge) => letters.includes(edge.letter) && sameActions(edge.actions, actions)).map(({ to }) => to),
    );
  }
  return states;
}

/** The part that `initial` reaches, numbered breadth first. */
export function reachablePart(fsm: Fsm, initial: number): Fsm {
  const numbers = new Map([[initial, 0]]);
  for (const state of numbers.keys())
    for (const { to } of fsm[state]) if (!numbers.has(to)) numbers.set(to, numbers.size);
  return Array.from(numbers.keys(), (state) => fsm[state].map((edge) => ({ ...edge, to: numbers.get(edge.to) ?? 0 })));
}

/** A sequence of just these actions that no negative scenario has, as long as there is one action to repeat. */
export function freshSequence({ negativeScenarios }: Specification, actions: readonly number[]): number[] {
  const sequence = [...actions];
  const isTaken = (): boolean =>
    negativeScenarios.some((steps) => steps.some((step) => sameActions(step.actions, sequence)));
  while (sequence.length > 0 && isTaken()) sequence.push(actions[0]);
  return sequence;
}

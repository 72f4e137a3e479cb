// Checks a machine against its specification: it is deterministic, has enough transitions, follows each scenario and no
// negative one, and has no run that violates a formula. The last rests on model/ltl/model-check.ts, which the methods
// use too. No state is a dead end, so a finite violation always extends to an infinite run.
import type { Budget } from "../../logic/budget.js";
import { counted } from "../../model/counted.js";
import type { FsmInstance } from "../../model/instances.js";
import { findCounterexample } from "../../model/ltl/model-check.js";
import { Tableau } from "../../model/ltl/tableau.js";
import {
  actionsOfStates,
  endsOf,
  type Fsm,
  type Fsms,
  letterCount,
  type Scenario,
  sameActions,
} from "../../model/machines/fsm.js";
import { demand } from "../problem-checker.js";
import { demandKnown } from "./statement.js";

export interface StatedFsm {
  transitions: Fsm;
  others?: { transitions: Fsm }[];
}

export function stateWitness(_: FsmInstance, fsm: Fsms): StatedFsm {
  const others = fsm.others?.map((transitions) => ({ transitions }));
  return { transitions: [...fsm], ...(others && { others }) };
}

/** The steps at which the machine has other actions, or Infinity if it cannot take them all. */
function errorsOn(fsm: Fsm, scenario: Scenario): number {
  let state = 0;
  let errors = 0;
  for (const { letters, actions } of scenario) {
    const edges = letters.map((letter) => fsm[state].find((edge) => edge.letter === letter));
    state = edges[0]?.to ?? 0;
    if (edges.some((edge) => edge?.to !== state)) return Infinity;
    if (!edges.every((edge) => edge && sameActions(edge.actions, actions))) errors++;
  }
  return errors;
}

function demandFollowed({ scenarios, maxErrors }: FsmInstance, fsm: Fsm, budget: Budget): void {
  let total = 0;
  for (const [at, scenario] of scenarios.entries()) {
    budget.check();
    const errors = errorsOn(fsm, scenario);
    demand(
      maxErrors === undefined ? errors === 0 : errors < Infinity,
      `the machine does not follow scenario ${at + 1}`,
    );
    total += errors;
  }
  demand(total <= (maxErrors ?? 0), `the machine gets ${counted(total, "step")} wrong, and only ${maxErrors} may be`);
}

export function checkWitness(instance: FsmInstance, { transitions, others = [] }: StatedFsm, budget: Budget): number {
  const size = checkMachine(instance, transitions, budget);
  for (const other of others)
    demand(checkMachine(instance, other.transitions, budget) === size, "the machines differ in size");
  return size;
}

function checkMachine(instance: FsmInstance, fsm: Fsm, budget: Budget): number {
  const { vocabulary, complete } = instance;
  for (const [state, edges] of fsm.entries()) {
    demand(edges.length >= (complete ? Math.max(1, letterCount(vocabulary)) : 1), `state ${state} lacks a transition`);
    demand(
      new Set(edges.map(({ letter }) => letter)).size === edges.length,
      `state ${state} has two transitions for one letter`,
    );
    for (const { letter, actions, to } of edges) {
      demandKnown(vocabulary, letter, actions);
      demand(to < fsm.length, `state ${state} has a transition to no state`);
    }
  }
  const shown = actionsOfStates(fsm, instance);
  for (const { actions, to } of instance.moore ? fsm.flat() : [])
    demand(
      sameActions(actions, shown[to] ?? []),
      `state ${to} of a Moore machine is entered with other actions than it shows`,
    );
  demandFollowed(instance, fsm, budget);
  for (const [at, scenario] of instance.negativeScenarios.entries()) {
    budget.check();
    demand(endsOf(fsm, scenario).size === 0, `the machine follows negative scenario ${at + 1}`);
  }
  for (const [at, formula] of instance.formulas.entries()) {
    demand(
      !findCounterexample(fsm, new Tableau(formula, vocabulary, budget), budget),
      `the machine violates formula ${at + 1}`,
    );
  }
  return fsm.length;
}

// The encoding of identified machines, put together from its parts, and the shapes of its proofs.
import type { Chunks, Proof } from "../../model/proofs/proof.js";
import { futuresDiffer } from "./clashes.js";
import { forbidCycles } from "./cycles.js";
import { MachineFormula, type Order } from "./machine-formula.js";
import { addMonitors } from "./monitors.js";
import { NegativeTree, type Violation } from "./negative-tree.js";
import { requirePrecedence } from "./precedence.js";
import type { Demands } from "./residuals.js";
import type { Task } from "./task.js";

export const FSM_ENCODING = { name: "fsm", version: 1 } as const;

export interface Shape {
  readonly order: Order;
  /** Only after a clique: nodes that put the other states in order. */
  readonly precedence?: readonly number[];
  /** Whether nodes whose futures differ are kept apart by clauses of their own, which only speed a solver up. */
  readonly apart?: boolean;
  readonly monitors: boolean;
  readonly cycles?: boolean;
  readonly counterexamples: readonly Violation[];
}

function keepApart(machine: MachineFormula): void {
  const { tree, budget } = machine.task;
  for (const one of tree.keys()) {
    budget.check();
    for (let other = 0; other < one; other++) {
      for (const state of futuresDiffer(tree, one, other) ? machine.stateList : [])
        machine.cnf.add(-machine.colour(one, state), -machine.colour(other, state));
    }
  }
}

/**
 * Satisfiable whenever a machine of at most `states` states meets the specification. More counterexamples may be added.
 */
export function encodeFsm(
  task: Task,
  states: number,
  shape: Shape,
): { machine: MachineFormula; forbidden: NegativeTree } {
  const machine = new MachineFormula(task, states, shape.order);
  if (shape.precedence && typeof shape.order !== "string")
    requirePrecedence(machine, Math.max(1, shape.order.length), shape.precedence);
  if (shape.apart) keepApart(machine);
  if (shape.monitors) addMonitors(machine);
  if (shape.cycles) forbidCycles(machine);
  const forbidden = new NegativeTree(machine);
  for (const counterexample of shape.counterexamples) forbidden.forbid(counterexample);
  return { machine, forbidden };
}

// The proofs. docs/certificates/fsm.md defines them.

export interface RefinementProof extends Proof, Shape {
  readonly kind: "refinement";
  readonly encoding: { readonly name: string; readonly version: number };
  readonly data: Chunks;
}

export interface NodeCliqueProof extends Proof {
  readonly kind: "clique";
  readonly nodes: readonly number[];
}

export interface ViolationProof extends Proof {
  readonly kind: "violation";
  readonly counterexample: Violation;
}

/**
 * A list of `[letter, next]`, which sends the letter, and of `[action, ifAbsent, ifPresent]`, which asks about the
 * answer.
 */
export type Strategy = readonly (readonly number[])[];

export interface ImpossibilityProof extends Proof, Demands {
  readonly kind: "impossibility";
  readonly node: number;
  readonly strategy: Strategy | null;
}

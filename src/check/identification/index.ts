// The checker of identified machines, with its proofs. A `violation` is a finite run that the scenarios force on
// every machine, and that breaks a formula however it goes on. A `clique` has more nodes than the bound, no two of
// which can be one state. A `refinement` refutes the encoding with some runs forbidden. Each of those is first shown to
// break its formula, so forbidding it loses no machine. docs/certificates/fsm.md gives the formats.
import { Clashes } from "../../encodings/identification/clashes.js";
import {
  encodeFsm,
  FSM_ENCODING,
  type NodeCliqueProof,
  type RefinementProof,
  type ViolationProof,
} from "../../encodings/identification/index.js";
import { machineClauses } from "../../encodings/identification/machine-formula.js";
import type { Violation } from "../../encodings/identification/negative-tree.js";
import { observationsOf } from "../../encodings/identification/observations.js";
import { type Task, taskOf } from "../../encodings/identification/task.js";
import type { Budget } from "../../logic/budget.js";
import { counted } from "../../model/counted.js";
import type { FsmInstance } from "../../model/instances.js";
import { isViolatedBy } from "../../model/ltl/evaluate.js";
import { atomsOf } from "../../model/ltl/formula.js";
import { FSM_LIMITS, type Fsms } from "../../model/machines/fsm.js";
import { fromChunks, type Proof, piecesOf } from "../../model/proofs/proof.js";
import type { SearchTreeProof } from "../../model/proofs/search-tree.js";
import { checkOnPartition } from "../dfa/search-tree.js";
import { checkLrat } from "../lrat.js";
import { demand, type ProblemChecker, type ProofChecker } from "../problem-checker.js";
import type { Terms } from "../summary.js";
import { checkImpossibility } from "./impossibility.js";
import { demandKnown, type FsmStatement, readProblem, stateProblem } from "./statement.js";
import { checkWitness, type StatedFsm, stateWitness } from "./witness.js";

const BYTES_PER_CLAUSE = 12;

/** By the meaning of the formula on that one run, and not by its automaton. */
function demandViolation({ formulas, vocabulary, budget }: Task, violation: Violation, name: string): void {
  const { formula, steps, loop } = violation;
  budget.check();
  demand(formula < formulas.length && (loop ?? -1) < steps.length, `${name} has an index that is out of range`);
  for (const { letter, actions } of steps) demandKnown(vocabulary, letter, actions);
  demand(isViolatedBy(formulas[formula], violation, vocabulary), `${name} does not violate formula ${formula + 1}`);
}

function demandClique(task: Task, nodes: readonly number[]): void {
  const clashes = new Clashes(task);
  for (const [at, node] of nodes.entries()) {
    task.budget.check();
    demand(node < task.tree.length, "the clique names a node that the scenario tree does not have");
    for (const other of nodes.slice(0, at))
      demand(node !== other && clashes.between(node, other), `the nodes ${other} and ${node} do not clash`);
  }
}

function checkClique(instance: FsmInstance, bound: number, { nodes }: NodeCliqueProof, budget: Budget): void {
  demand(nodes.length > bound, `the clique has only ${nodes.length} members`);
  demandClique(taskOf(instance, budget), nodes);
}

function checkViolation(
  instance: FsmInstance,
  _bound: number,
  { counterexample }: ViolationProof,
  budget: Budget,
): void {
  const task = taskOf(instance, budget);
  demandViolation(task, counterexample, "the counterexample");
  const watched = atomsOf(task.formulas[counterexample.formula], "action");
  let node = 0;
  for (const { letter, actions } of counterexample.steps) {
    const edge = task.tree[node].find((candidate) => candidate.letter === letter);
    const agrees = edge && watched.every((action) => actions.includes(action) === edge.actions.includes(action));
    demand(agrees && counterexample.loop === null, "the scenarios do not demand the counterexample");
    node = edge.to;
  }
}

function checkRefinement(instance: FsmInstance, bound: number, proof: RefinementProof, budget: Budget): void {
  const { encoding, order, counterexamples } = proof;
  demand(
    encoding.name === FSM_ENCODING.name && encoding.version === FSM_ENCODING.version,
    "this problem has no such encoding",
  );
  demand(bound <= FSM_LIMITS.states, `a refutation covers at most ${FSM_LIMITS.states} states`);
  const task = taskOf(instance, budget);
  if (typeof order !== "string") demandClique(task, order);
  demand(
    (proof.precedence ?? []).every((node) => node < task.tree.length),
    "proof.precedence names a node that the scenario tree does not have",
  );
  for (const [at, violation] of counterexamples.entries()) demandViolation(task, violation, `counterexample ${at + 1}`);
  budget.reserve(machineClauses(task, bound) * BYTES_PER_CLAUSE);
  checkLrat(encodeFsm(task, bound, proof).machine.cnf, piecesOf(proof.data), budget, `${FSM_ENCODING.name}-${bound}`);
}

/** About the scenarios alone, which a machine must follow whatever else is demanded of it. */
function checkSearchTree(instance: FsmInstance, bound: number, { data }: SearchTreeProof, budget: Budget): void {
  checkOnPartition(observationsOf(taskOf(instance, budget)), bound, fromChunks(data), budget);
}

function checkContradictions(instance: FsmInstance, _bound: number, _proof: Proof, budget: Budget): void {
  const { noise } = observationsOf(taskOf(instance, budget));
  demand(noise && noise.allowed < 0, "the steps that contradict each other do not make too many errors");
}

/** For the proofs that take every step of the scenarios to be right. */
function withoutErrors(check: ProofChecker<FsmInstance>): ProofChecker<FsmInstance> {
  return (instance, bound, proof, budget): void => {
    demand(instance.maxErrors === undefined, `a proof of the kind ${proof.kind} does not allow for wrong steps`);
    check(instance, bound, proof, budget);
  };
}

export const fsmChecker: ProblemChecker<FsmInstance, Fsms, FsmStatement, StatedFsm> = {
  leastValue: 1,
  terms: ({ scenarios, negativeScenarios, formulas, complete, moore, maxErrors }): Terms => ({
    witness: `${complete ? "complete " : ""}${moore ? "Moore " : ""}machine`,
    measure: "states",
    subject:
      maxErrors === undefined
        ? `${counted(scenarios.length, "scenario")}, ${counted(negativeScenarios.length, "negative scenario")} and ${counted(formulas.length, "formula")}`
        : `${counted(scenarios.length, "scenario")} with at most ${counted(maxErrors, "wrong step")}`,
  }),
  stateProblem,
  readProblem,
  stateWitness,
  checkWitness,
  proofs: {
    clique: withoutErrors(checkClique),
    violation: withoutErrors(checkViolation),
    refinement: withoutErrors(checkRefinement),
    "search-tree": checkSearchTree,
    impossibility: withoutErrors(checkImpossibility),
    contradictions: checkContradictions,
  },
};

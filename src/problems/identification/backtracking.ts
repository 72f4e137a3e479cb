// The backtracking method of Ulyantsev, Buzhinsky and Shalyto, "Exact Finite-State Machine Identification from
// Scenarios and Temporal Properties": one transition at a time, first for the frontier of the scenario tree and then to
// complete the machine. A branch ends at a clash with the tree, or at a negative scenario or violation that the partial
// machine has already. More transitions only add runs, so no extension could mend those. Each step tries every way to
// fill a gap that the specification can tell apart, so a search that fails refutes its size.
import type { Task } from "../../encodings/identification/task.js";
import { atomsOf } from "../../model/ltl/formula.js";
import {
  actionsOfStates,
  type Edge,
  endsOf,
  type Fsm,
  freshSequence,
  hasOnlyScenarios,
  sameActions,
} from "../../model/machines/fsm.js";
import type { SizeAnswer } from "./sizes.js";
import { violationsOf } from "./violations.js";

/** A transition that is missing, with what the tree demands of it, if anything. */
interface Gap {
  readonly from: number;
  readonly letter: number;
  readonly actions?: readonly number[];
}

const UNREACHED = -1;
const STEPS_PER_GAP = 30;

/**
 * Runs the scenario tree through the machine. Gives its first missing transition, or says that there is none or a
 * clash.
 */
function frontierOf({ tree }: Task, fsm: Fsm): Gap | "empty" | "clash" {
  const stateOf = new Int32Array(tree.length).fill(UNREACHED, 1);
  const demands = new Map<string, Required<Gap>>();
  for (const [node, edges] of tree.entries()) {
    const from = stateOf[node];
    for (const { letter, actions, to: child } of from === UNREACHED ? [] : edges) {
      const edge = fsm[from].find((candidate) => candidate.letter === letter);
      const promised = edge ?? demands.get(`${from} ${letter}`);
      if (promised && !sameActions(promised.actions, actions)) return "clash";
      if (edge && stateOf[child] !== UNREACHED && stateOf[child] !== edge.to) return "clash";
      if (edge) stateOf[child] = edge.to;
      else demands.set(`${from} ${letter}`, { from, letter, actions });
    }
  }
  const [first] = demands.values();
  return first ?? "empty";
}

function* actionChoices(task: Task): Generator<number[]> {
  const watched = [...new Set(task.formulas.flatMap((formula) => atomsOf(formula, "action")))].sort((a, b) => a - b);
  for (let subset = 0; subset < 2 ** watched.length; subset++) {
    yield freshSequence(
      task,
      watched.filter((_, at) => Math.floor(subset / 2 ** at) % 2),
    );
  }
  // An action that no formula sees can still keep a transition out of a negative scenario.
  const unwatched = task.vocabulary.actions.findIndex((_, action) => !watched.includes(action));
  if (unwatched >= 0 && task.negativeScenarios.length > 0) yield freshSequence(task, [unwatched]);
}

/** The transitions of which the machine must have one. None when it is finished. */
function gapsOf(task: Task, fsm: Fsm, frontier: Gap | "empty"): Gap[] {
  if (frontier !== "empty") return [frontier];
  const from = fsm.findIndex((edges) => edges.length < (task.complete ? task.letters : 1));
  const gaps = Array.from({ length: from < 0 ? 0 : task.letters }, (_, letter) => ({ from, letter }));
  return task.complete
    ? gaps.filter(({ letter }) => !fsm[from].some((edge) => edge.letter === letter)).slice(0, 1)
    : gaps;
}

function* extensions(task: Task, fsm: Fsm, gaps: readonly Gap[], states: number): Generator<Fsm> {
  const shown = actionsOfStates(fsm, task);
  for (const { from, letter, actions: demanded } of gaps) {
    // New states are all alike, so only the next one is tried.
    for (let to = 0; to < Math.min(states, fsm.length + 1); to++) {
      const fixed = demanded ?? shown[to];
      if (fixed && !sameActions(fixed, shown[to] ?? fixed)) continue;
      for (const actions of fixed ? [fixed] : actionChoices(task)) {
        const edges: Edge[] = [...fsm[from], { letter, actions, to }].sort((a, b) => a.letter - b.letter);
        yield [...fsm.with(from, edges), ...(to === fsm.length ? [[]] : [])];
      }
    }
  }
}

/** Unless `followsTree`, the start may still lack transitions that the tree takes. */
function* machinesFrom(
  task: Task,
  start: Fsm,
  states: number,
  { followsTree = false, maxSteps = Infinity } = {},
): Generator<Fsm, undefined> {
  const stack: Iterator<Fsm>[] = [[start].values()];
  for (let steps = 0; stack.length > 0 && steps < maxSteps; steps++) {
    task.budget.check();
    const { value: fsm, done } = stack[stack.length - 1].next();
    if (done) {
      stack.pop();
      continue;
    }
    const frontier = followsTree ? "empty" : frontierOf(task, fsm);
    if (frontier === "clash" || task.negativeScenarios.some((scenario) => endsOf(fsm, scenario).size > 0)) continue;
    if (!violationsOf(task, fsm).next().done) continue;
    const gaps = gapsOf(task, fsm, frontier);
    if (gaps.length === 0) yield fsm;
    else stack.push(extensions(task, fsm, gaps, states));
  }
}

/** Those of at most so many states without a transition to spare, and with one choice of the unwatched actions. */
export function allMachines(task: Task, states: number): Generator<Fsm, undefined> {
  return machinesFrom(task, [[]], states);
}

export function backtrack(task: Task, states: number): SizeAnswer {
  return { fsm: allMachines(task, states).next().value };
}

/** Gives a machine that follows the scenarios the transitions that it must still have, if that is easy. */
export function withGapsFilled(task: Task, fsm: Fsm, states: number): Fsm | undefined {
  const wanted = task.complete ? task.letters : 1;
  const gaps = fsm.reduce((count, { length }) => count + Math.max(0, wanted - length), 0);
  if (!hasOnlyScenarios(task))
    return machinesFrom(task, fsm, states, { followsTree: true, maxSteps: STEPS_PER_GAP * (1 + gaps) }).next().value;
  const shown = actionsOfStates(fsm, task);
  return fsm.map((edges, state) => {
    if (edges.length >= wanted) return edges;
    const own = new Map(edges.map((edge) => [edge.letter, edge]));
    return Array.from(
      { length: wanted },
      (_, letter) => own.get(letter) ?? { letter, actions: shown[state] ?? [], to: state },
    );
  });
}

// Which transitions the scenarios settle. Each state is named by one word that leads to it, over transitions that the
// scenarios take often. A transition is *settled* when every machine of no more states that fits them takes it too: on
// its letter and with its actions, from where the one name leads to where the other does. By induction, a run that
// keeps to settled transitions then has the same actions in all those machines.
//
// The search goes through those machines, and marks what each has differently. It passes over a branch that already has
// all unmarked transitions, so it need not try the combinations of independent doubts.
import { type Observations, observationsOf } from "../../encodings/identification/observations.js";
import type { Task } from "../../encodings/identification/task.js";
import { LimitReached } from "../../logic/budget.js";
import { type Edge, type Fsm, type Fsms, sameActions } from "../../model/machines/fsm.js";
import type { Doubt } from "../../model/results.js";
import { foldings, towards } from "../merging/enumeration.js";
import { Folding } from "../merging/folding.js";
import { statesOfNodes, targetsOf } from "./tables.js";

/** In the units of `Folding.work`: a fraction of a second, and some folds of the whole tree however large it is. */
const FIXED_WORK = 5e6;
const WORK_PER_NODE = 20;

interface Transition {
  readonly from: number;
  readonly edge: Edge;
  /** By so many steps of the scenarios. */
  readonly uses: number;
}

function transitionsOf({ scenarios, letters }: Task, fsm: Fsm): Transition[][] {
  const next = targetsOf(fsm, letters);
  const uses = new Int32Array(next.length);
  for (const scenario of scenarios) {
    let state = 0;
    for (const step of scenario) {
      for (const letter of step.letters) uses[state * letters + letter]++;
      state = next[state * letters + step.letters[0]];
    }
  }
  return fsm.map((edges, from) => edges.map((edge) => ({ from, edge, uses: uses[from * letters + edge.letter] })));
}

/**
 * The last transition of each name, after that of the state that it leaves. It goes breadth first over the transitions
 * with at least so many uses, and halves that number until it is 1.
 */
function namingOf(transitions: readonly Transition[][]): Transition[] {
  const naming: Transition[] = [];
  const named = new Set([0]);
  for (let least = 2 ** 30; least >= 1; least /= 2) {
    for (const state of named) {
      for (const transition of transitions[state]) {
        if (transition.uses < least || named.has(transition.edge.to)) continue;
        named.add(transition.edge.to);
        naming.push(transition);
      }
    }
  }
  return naming;
}

/** Tells of a transition whether the folding, as it stands, has it for good. */
function heldBy(folding: Folding, tree: Observations, naming: readonly Transition[]): (one: Transition) => boolean {
  const { nodes } = folding;
  const places = [folding.start];
  const edgeFor = ({ from, edge }: Transition): number =>
    places[from] ? nodes.edgeFrom(places[from], edge.letter) : 0;
  for (const transition of naming) {
    const edge = edgeFor(transition);
    places[transition.edge.to] = edge && nodes.placeAfter(edge);
  }
  folding.work += naming.length;
  return (transition): boolean => {
    const edge = edgeFor(transition);
    folding.work++;
    if (edge === 0 || nodes.placeAfter(edge) !== places[transition.edge.to]) return false;
    return sameActions(tree.sequences[nodes.outputOf(edge)], transition.edge.actions) && folding.keepsOutput(edge);
  };
}

/** Takes out of `doubts` what it shows to be settled, and notes there where another machine differs. */
function decide(task: Task, fsm: Fsm, transitions: Transition[][], doubts: Map<Edge, Doubt>, maxWork?: number): void {
  task.budget.check();
  const tree = observationsOf(task);
  const folding = new Folding(tree, task.budget);
  const naming = namingOf(transitions);
  const taken = transitions.flat().filter(({ uses }) => uses > 0);
  let open = taken;
  const search = foldings(folding, fsm.length, {
    firstChoice: towards(folding, statesOfNodes(targetsOf(fsm, task.letters), tree)),
    skips: () => open.length < taken.length && open.every(heldBy(folding, tree, naming)),
    maxWork: maxWork ?? FIXED_WORK + WORK_PER_NODE * tree.size,
  });
  let found = search.next();
  for (; !found.done; found = search.next()) {
    const isHeld = heldBy(folding, tree, naming);
    for (const transition of open) if (!isHeld(transition)) doubts.set(transition.edge, "OTHERS_DIFFER");
    open = open.filter(({ edge }) => doubts.get(edge) === "UNDECIDED");
  }
  const isExhausted = found.value;
  for (const { edge } of isExhausted ? open : open.filter(heldBy(folding, tree, naming))) doubts.delete(edge);
}

/** The machine's edges that are not shown to be settled. The task has only scenarios. A limit only leaves more. */
export function doubtsAbout(task: Task, fsm: Fsms, maxWork?: number): Map<Edge, Doubt> {
  const transitions = transitionsOf(task, fsm);
  const doubts = new Map<Edge, Doubt>();
  for (const { edge, uses } of transitions.flat()) {
    if (uses === 0) doubts.set(edge, "NOT_TAKEN");
    else if (!fsm.isOnlyOne) doubts.set(edge, "UNDECIDED");
  }
  try {
    if (!fsm.isOnlyOne) decide(task, fsm, transitions, doubts, maxWork);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
  }
  return doubts;
}

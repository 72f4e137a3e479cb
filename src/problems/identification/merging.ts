// Machines by merging the nodes of the scenario tree. The tree alone is a relaxation, so the lower bounds of the exact
// search hold. The heuristics are also held to the negative scenarios, and to each counterexample that one of their
// machines has shown: a merge is refused if it makes such a run. So the formulas cost nothing while the machines
// satisfy them anyway.
import type { Violation } from "../../encodings/identification/negative-tree.js";
import { type Observations, observationsOf } from "../../encodings/identification/observations.js";
import type { Task } from "../../encodings/identification/task.js";
import { atomsOf } from "../../model/ltl/formula.js";
import { FSM_LIMITS, type Fsm, sameActions } from "../../model/machines/fsm.js";
import { Folding, type Quotient } from "../merging/folding.js";
import type { Merging } from "../merging/interleaved-search.js";
import { edsm, heaviestFirst, learn } from "../merging/learners.js";
import { type Run, SEARCH } from "../problem.js";
import { withGapsFilled } from "./backtracking.js";
import { machineOf, targetsOf } from "./tables.js";
import { violationsOf } from "./violations.js";

/** As a first bound, a learner may visit each node of the tree this many times, over all its tries. */
const VISITS_PER_NODE = 200;
const MAX_FIRST_TRIES = 30;
/** The oldest are forgotten, as each is followed after every merge. */
const MAX_COUNTEREXAMPLES = 300;

interface ForbiddenStep {
  readonly letters: readonly number[];
  matches(actions: readonly number[]): boolean;
}

interface ForbiddenRun {
  readonly steps: readonly ForbiddenStep[];
  readonly loop: number | null;
}

export class MachineMerging implements Merging<Fsm> {
  readonly folding: Folding;
  private readonly forbidden: ForbiddenRun[];

  constructor(
    private readonly task: Task,
    protected readonly run: Run<Fsm>,
    readonly tree: Observations = observationsOf(task),
  ) {
    this.folding = new Folding(this.tree, task.budget);
    this.forbidden = task.negativeScenarios.map((steps) => ({
      steps: steps.map(({ letters, actions }) => ({ letters, matches: (own): boolean => sameActions(own, actions) })),
      loop: null,
    }));
    if (task.formulas.length + this.forbidden.length > 0)
      this.folding.admits = (): boolean => !this.forbidden.some(this.has);
  }

  /** Quick machines, so that a limit finds one in hand. */
  offerFirstMachines(): void {
    const { folding, tree } = this;
    const { findings } = this.run;
    for (const policy of [heaviestFirst, edsm(tree)]) {
      const lastWork = folding.work + VISITS_PER_NODE * tree.size;
      for (let tries = 0; tries < MAX_FIRST_TRIES && !findings.settled; tries++) {
        const maxWork = findings.known.best || tries > 0 ? lastWork - folding.work : Infinity;
        const found = learn(folding, policy, Math.min(findings.wanted, FSM_LIMITS.states), maxWork);
        if (!found || this.offer(found)) break;
      }
    }
  }

  offer(found: Quotient): boolean {
    const { task, forbidden } = this;
    const { findings } = this.run;
    const partial = machineOf(found, this.tree);
    const violations = [...violationsOf(task, partial)];
    for (const violation of violations) forbidden.push(this.runOf(violation));
    forbidden.splice(
      task.negativeScenarios.length,
      Math.max(0, forbidden.length - task.negativeScenarios.length - MAX_COUNTEREXAMPLES),
    );
    if (violations.length > 0 || partial.length > findings.wanted) return violations.length === 0;
    const fsm = withGapsFilled(task, partial, findings.wanted);
    if (fsm) findings.offer(fsm, fsm.length, SEARCH);
    return fsm !== undefined;
  }

  transitionsOf(fsm: Fsm): Int32Array {
    return targetsOf(fsm, this.task.letters);
  }

  private runOf({ formula, steps, loop }: Violation): ForbiddenRun {
    const watched = atomsOf(this.task.formulas[formula], "action");
    const stepOf = ({ letter, actions }: Violation["steps"][number]): ForbiddenStep => ({
      letters: [letter],
      matches: (own) => watched.every((action) => own.includes(action) === actions.includes(action)),
    });
    return { steps: steps.map(stepOf), loop };
  }

  /** Whether the folding has the run. One with a loop has one letter a step. */
  private readonly has = ({ steps, loop }: ForbiddenRun): boolean => {
    const { folding } = this;
    let places = [folding.start];
    let loopStart = 0;
    for (let at = 0; at < steps.length && places.length > 0; at++) {
      if (at === loop) [loopStart] = places;
      const following: number[] = [];
      for (const place of places) {
        for (const letter of steps[at].letters) {
          const edge = folding.nodes.edgeFrom(place, letter);
          const isTaken = edge !== 0 && steps[at].matches(this.tree.sequences[folding.nodes.outputOf(edge)]);
          if (isTaken && !following.includes(folding.nodes.placeAfter(edge)))
            following.push(folding.nodes.placeAfter(edge));
        }
      }
      folding.work += 2;
      places = following;
    }
    return places.length > 0 && (loop === null || places[0] === loopStart);
  };
}

// The SEARCH method where steps may be wrong. The merge search counts the errors of each folding, so it stays exact and
// gives the proofs. It takes turns with the local search of rewiring.ts, which finds the small machines much sooner.

import { type Observations, observationsOf } from "../../encodings/identification/observations.js";
import type { Task } from "../../encodings/identification/task.js";
import { taskOf } from "../../encodings/identification/task.js";
import type { FsmInstance } from "../../model/instances.js";
import type { Fsm } from "../../model/machines/fsm.js";
import { CONTRADICTIONS_PROOF } from "../../model/proofs/dfa.js";
import { Random } from "../../model/random.js";
import type { Noise } from "../../model/samples/errors.js";
import { towards } from "../merging/enumeration.js";
import { Folding, type Quotient } from "../merging/folding.js";
import { InterleavedSearch } from "../merging/interleaved-search.js";
import { learn } from "../merging/learners.js";
import { type Run, SEARCH } from "../problem.js";
import { MachineMerging } from "./merging.js";
import { Rewiring } from "./rewiring.js";
import { statesOfNodes } from "./tables.js";

/** Of the work of the merge search. Small machines come early, and the proof needs the rest of the time. */
const REWIRING_SHARE = 0.6;

/** It mends each machine before it offers it. */
class NoisyMerging extends MachineMerging {
  readonly rewiring: Rewiring;
  /** For `offerTargets`, so that its work is not charged to the heuristics. */
  private readonly spare: Folding;

  constructor(task: Task, run: Run<Fsm>, tree: Observations, noise: Noise) {
    super(task, run, tree);
    this.rewiring = new Rewiring(tree, noise, new Random(run.seed), task.budget);
    this.spare = new Folding(tree, task.budget);
  }

  override offer(found: Quotient): boolean {
    if (found.labels.length > this.run.findings.wanted) return true;
    const next = found.next.map((target) => Math.max(0, target));
    this.rewiring.mend(next);
    this.offerTargets(next);
    return true;
  }

  /** The table keeps the allowance. Folding by it finds the outputs, and drops what the traces do not take. */
  offerTargets(next: Int32Array): void {
    const { spare, tree } = this;
    const choiceFor = towards(spare, statesOfNodes(next, tree));
    const found = learn(spare, () => [0, choiceFor(0)], Infinity);
    if (found) super.offer(found);
  }
}

export function identifyWithErrors(instance: FsmInstance, run: Run<Fsm>): void {
  const { findings } = run;
  const task = taskOf(instance, run.budget);
  const tree = observationsOf(task);
  if (!tree.noise || tree.noise.allowed < 0) {
    findings.known.existenceBy = SEARCH;
    findings.refute(Infinity, SEARCH, () => CONTRADICTIONS_PROOF);
    return;
  }
  const merging = new NoisyMerging(task, run, tree, tree.noise);
  merging.offerFirstMachines();
  const search = new InterleavedSearch(merging, run);
  const { rewiring } = merging;
  const steps = rewiring.search(
    () => findings.wanted,
    (next) => merging.offerTargets(next),
  );
  while (!findings.settled) {
    const lastWork = rewiring.work + REWIRING_SHARE * search.takeTurn();
    while (!findings.settled && rewiring.work < lastWork) steps.next();
  }
}

// The SEARCH method where steps may be wrong. The merge search counts the errors of each folding, so it stays exact and
// gives the proofs. It takes turns with the local search of rewiring.ts, which finds the small machines much sooner.
import { type Observations, observationsOf } from "../../encodings/identification/observations.js";
import { type Task, taskOf } from "../../encodings/identification/task.js";
import type { FsmInstance } from "../../model/instances.js";
import type { Fsm } from "../../model/machines/fsm.js";
import { CONTRADICTIONS_PROOF } from "../../model/proofs/dfa.js";
import { Random } from "../../model/random.js";
import type { OutputTallies } from "../../model/samples/errors.js";
import { towards } from "../merging/enumeration.js";
import { Folding, type Quotient } from "../merging/folding.js";
import { InterleavedSearch } from "../merging/interleaved-search.js";
import { learn } from "../merging/learners.js";
import { type Run, SEARCH } from "../problem.js";
import { MachineMerging } from "./merging.js";
import { mend, rewire } from "./rewiring.js";
import { statesOfNodes } from "./tables.js";
import { Wiring } from "./wiring.js";

/** Of the work of the merge search. Once the bounds are near each other, the proof needs most of the time. */
const REWIRING_SHARES = { near: 0.6, distant: 5 };
/** The ratio of the wanted size to the lower bound. */
const DISTANT = 3;
/** A larger machine would not get through one round of changes. */
const MAX_STATES_TO_MEND = 30;

/** It mends a small machine before it offers it. */
class NoisyMerging extends MachineMerging {
  private readonly wiring: Wiring;
  private readonly random: Random;
  /** For `offerTargets`, so that its work is not charged to the heuristics. */
  private readonly spare: Folding;

  constructor(task: Task, run: Run<Fsm>, tree: Observations, noise: OutputTallies) {
    super(task, run, tree);
    this.wiring = new Wiring(tree, noise, task.budget);
    this.random = new Random(run.seed);
    this.spare = new Folding(tree, task.budget);
  }

  override offer(found: Quotient): boolean {
    if (found.labels.length > this.run.findings.wanted) return true;
    if (found.labels.length > MAX_STATES_TO_MEND) return super.offer(found);
    const { wiring, random } = this;
    wiring.load(found.next.map((target) => Math.max(0, target)));
    mend(wiring, random);
    this.offerTargets(wiring.next);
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
  const wiring = new Wiring(tree, tree.noise, run.budget);
  wiring.load(new Int32Array(tree.symbolCount));
  const steps = rewire(
    wiring,
    new Random(run.seed),
    () => findings.wanted,
    (next) => merging.offerTargets(next),
  );
  const share = (): number =>
    findings.wanted > DISTANT * findings.known.lowerBound ? REWIRING_SHARES.distant : REWIRING_SHARES.near;
  // The first machines were the merge search's first turn.
  for (let { work } = merging.folding; !findings.settled; ) {
    const start = wiring.work;
    while (!findings.settled && wiring.work - start < share() * work) steps.next();
    if (!findings.settled) work = search.takeTurn();
  }
}

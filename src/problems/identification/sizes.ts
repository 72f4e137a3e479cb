// What all methods share: the first pass, and the order in which sizes are tried. Every machine has the runs of the
// scenario tree, so a violation within the tree rules out all sizes. An attempt asks for at most so many states, so a
// refutation covers the smaller sizes too, and sizes can be tried in any order. An attempt that runs out of time claims
// nothing.
import type { NodeCliqueProof, Shape, ViolationProof } from "../../encodings/identification/index.js";
import { type Task, taskOf } from "../../encodings/identification/task.js";
import { type Budget, LimitReached, untilLimit } from "../../logic/budget.js";
import type { FsmInstance } from "../../model/instances.js";
import { FSM_LIMITS, type Fsm, reachablePart } from "../../model/machines/fsm.js";
import type { Tuning } from "../../model/solving.js";
import type { ProofSource } from "../findings.js";
import { type Run, SEARCH } from "../problem.js";
import { type Clique, findClique } from "./clique.js";
import { Existence } from "./existence.js";
import { violationsOf } from "./violations.js";

export type Numbering = Pick<Shape, "order" | "precedence">;

/** A machine, or else perhaps the proof that there is none. */
export interface SizeAnswer {
  fsm?: Fsm;
  proof?: ProofSource;
}

/** Decides whether a machine of at most `states` states exists. The task's budget is for this one attempt. */
export type Attempt = (task: Task, states: number, numbering: Numbering) => SizeAnswer | Promise<SizeAnswer>;

const FIRST_SLICE_SECONDS = 1;
/** Each round gets so many times the time of the last, so that the attempts that were given up cost little in all. */
const SLICE_GROWTH = 4;
/** Of a slice, for a larger size. Proving the least size is the main work. */
const PROBE_SHARE = 0.25;
const BYTES_PER_CLAUSE = 100;
/** It holds where no memory limit is set. */
const LARGEST_FORMULA_BYTES = 2 ** 35;

/** Stops before a formula is built that would not fit, and says so. */
export function requireRoom(clauses: number, what: string, budget: Budget, { findings }: Run<Fsm>): void {
  if (clauses * BYTES_PER_CLAUSE <= Math.min(budget.remainingBytes(), LARGEST_FORMULA_BYTES)) return;
  const size = `about ${Math.ceil((clauses * BYTES_PER_CLAUSE) / 2 ** 20).toLocaleString("en")} MB`;
  findings.known.remark = `${what} would take ${size}, which outgrows the memory limit, so it was not built.`;
  throw new LimitReached("MEMORY");
}

/**
 * A solver may add transitions that nothing asks for. A machine with fewer runs meets the specification all the more.
 */
function withoutSpareTransitions({ tree, complete }: Task, fsm: Fsm): Fsm {
  if (complete) return fsm;
  const stateOf = new Int32Array(tree.length);
  const demanded = fsm.map(() => new Set<number>());
  for (const [node, edges] of tree.entries()) {
    for (const { letter, to } of edges) {
      demanded[stateOf[node]].add(letter);
      stateOf[to] = fsm[stateOf[node]].find((edge) => edge.letter === letter)?.to ?? 0;
    }
  }
  const needed = fsm.map((edges, state) =>
    edges.filter(({ letter }, at) => (demanded[state].size > 0 ? demanded[state].has(letter) : at === 0)),
  );
  return reachablePart(needed, 0);
}

/** Undefined when nothing is left to do. */
export function firstPass(instance: FsmInstance, { findings, budget, isRival }: Run<Fsm>): Task | undefined {
  const task = taskOf(instance, budget);
  const [counterexample] = isRival ? [] : violationsOf(task, task.tree);
  if (counterexample) {
    findings.known.existenceBy = SEARCH;
    findings.refute(Infinity, SEARCH, (): ViolationProof => ({ kind: "violation", counterexample }));
  }
  return findings.settled ? undefined : task;
}

export function numberingFor({ symmetryBreaking }: Tuning, { nodes, followers }: Clique): Numbering {
  if (symmetryBreaking) return { order: symmetryBreaking === "NONE" ? "none" : "bfs" };
  return nodes.length > 2 ? { order: nodes, precedence: followers } : { order: "bfs" };
}

/** How a method goes through the sizes. */
export interface Sizes {
  readonly by: string;
  readonly attempt: Attempt;
  /** Whether the sizes below the clique are passed over. */
  readonly startsAtClique: boolean;
  /** Other work, which gets its turn after each attempt. */
  beside?(): void;
}

/**
 * Tries the least size that is still open. When that takes long, larger sizes get a share of the time, so that a limit
 * finds a machine in hand.
 */
export async function trySizes(
  task: Task,
  run: Run<Fsm>,
  { by, attempt, startsAtClique, beside }: Sizes,
): Promise<void> {
  const { findings, budget, tuning } = run;
  if (findings.settled) return;
  const existence = run.isRival ? undefined : new Existence(task, findings);
  const clique = findClique(task);
  if (startsAtClique)
    findings.refute(clique.nodes.length - 1, SEARCH, (): NodeCliqueProof => ({ kind: "clique", nodes: clique.nodes }));
  const numbering = numberingFor(tuning, clique);

  /** Returns whether the size was decided in time. */
  async function decide(states: number, seconds: number): Promise<boolean> {
    const limit = await untilLimit(async () => {
      const answer = await attempt({ ...task, budget: budget.within(seconds) }, states, numbering);
      const fsm = answer.fsm && withoutSpareTransitions(task, answer.fsm);
      if (fsm) findings.offer(fsm, fsm.length, by);
      else findings.refute(states, by, answer.proof);
    });
    if (limit === "MEMORY" && states === findings.known.lowerBound) throw new LimitReached(limit);
    budget.check();
    existence?.catchUp();
    beside?.();
    return limit === undefined;
  }

  let slice = FIRST_SLICE_SECONDS;
  let gap = 1;
  while (!findings.settled) {
    const { lowerBound } = findings.known;
    if (lowerBound > FSM_LIMITS.states) {
      findings.known.remark = `No machine of up to ${FSM_LIMITS.states} states exists, and larger ones are not looked for.`;
      return;
    }
    if (await decide(lowerBound, lowerBound === findings.wanted && !beside ? Infinity : slice)) continue;
    for (let found = true; found && !findings.settled && findings.wanted > findings.known.lowerBound; ) {
      const probe = findings.known.best
        ? findings.wanted
        : Math.min(findings.wanted, FSM_LIMITS.states, lowerBound + gap);
      found =
        (await decide(probe, Math.max(FIRST_SLICE_SECONDS, PROBE_SHARE * slice))) && findings.known.best !== undefined;
    }
    slice *= SLICE_GROWTH;
    gap *= 2;
  }
}

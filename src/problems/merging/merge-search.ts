// Backtracking over state merges, in the red-blue scheme of folding.ts. In any consistent automaton, a frontier entry
// either shares its state with one of the states fixed so far or has a new one. A step tries all those cases, so a
// search that ends without an automaton refutes its bound, and its tree is the proof. States are numbered as they are
// promoted, so no automaton is visited again under another numbering.
import type { Budget } from "../../logic/budget.js";
import { ByteWriter } from "../../logic/bytes.js";
import { toChunks } from "../../model/proofs/proof.js";
import { END_OF_CASES, NEW_STATE, SAME_AS, type SearchTreeProof } from "../../model/proofs/search-tree.js";
import { Branching } from "./branching.js";
import { EVIDENCE_PER_BIT } from "./evidence.js";
import { CLASH, type Folding, PROMOTE, type Quotient } from "./folding.js";

/** How a turn of a search ended. It is unfinished when it has neither an automaton nor a refutation. */
export interface Outcome {
  /** How long the turn took, in the units of `Folding.work`. */
  readonly work: number;
  readonly found?: Quotient;
  /** Gives the search tree, if one was asked for. */
  readonly refutation?: () => Uint8Array;
}

/** A search for an automaton of at most `bound` states, which runs a turn at a time. */
export interface BoundedSearch {
  readonly bound: number;
  advance(): Outcome;
}

const MIN_TURN = 1_000_000;
/** A turn is this many times longer than finding the place where the last one ended. */
const TURN_PER_REPLAY = 20;

/** A step of the search. The objects are kept and reused, one for each depth. */
class ChoicePoint {
  entry = 0;
  mark = 0;
  /** How many cases are left. The likeliest is the last, and the present one follows it. */
  left = 0;
  readonly choices: number[] = [];
  private readonly scores: number[] = [];

  add(choice: number, score: number): void {
    const { choices, scores } = this;
    let at = this.left++;
    for (; at > 0 && scores[at - 1] >= score; at--) {
      choices[at] = choices[at - 1];
      scores[at] = scores[at - 1];
    }
    choices[at] = choice;
    scores[at] = score;
  }
}

function open(step: ChoicePoint, folding: Folding, branching: Branching, bound: number): void {
  const room = bound - folding.stateCount;
  step.entry = branching.choose(room > 0);
  for (let state = 0; state < folding.stateCount; state++) {
    const evidence = folding.evidence(step.entry, state);
    if (evidence !== CLASH) step.add(state, evidence);
  }
  if (room > 0) step.add(PROMOTE, EVIDENCE_PER_BIT * Math.log2(room));
  step.mark = folding.mark;
}

/** The search for any sample. Between its turns the folding is as it was, so others may use it. */
export class MergeSearch implements BoundedSearch {
  private readonly branching: Branching;
  private readonly proof?: ByteWriter;
  private readonly steps: ChoicePoint[] = [];
  private depth = -1;

  constructor(
    private readonly folding: Folding,
    readonly bound: number,
    { budget, prove }: { budget: Budget; prove: boolean },
  ) {
    this.branching = new Branching(folding);
    if (prove) this.proof = new ByteWriter(budget);
  }

  advance(): Outcome {
    const { folding } = this;
    const { mark, work } = folding;
    for (const step of this.steps.slice(0, this.depth + 1)) {
      step.mark = folding.mark;
      folding.decide(step.entry, step.choices[step.left]);
    }
    const lastWork = folding.work + Math.max(MIN_TURN, TURN_PER_REPLAY * (folding.work - work));
    let isOpen = true;
    while (isOpen && folding.frontierSize > 0 && folding.work < lastWork) isOpen = this.takeStep();
    const found = isOpen && folding.frontierSize === 0 ? folding.quotient() : undefined;
    folding.undo(mark);
    const refutation = isOpen ? undefined : (): Uint8Array => this.proof?.bytes ?? new Uint8Array();
    return { work: folding.work - work, found, refutation };
  }

  /** Opens a step, and enters the next case of the tree. False when none is left. */
  private takeStep(): boolean {
    const { folding, steps, proof } = this;
    if (++this.depth === steps.length) steps.push(new ChoicePoint());
    let step = steps[this.depth];
    open(step, folding, this.branching, this.bound);
    proof?.write(folding.transitionOf(step.entry));
    while (step.left === 0) {
      proof?.write(END_OF_CASES);
      if (this.depth === 0) return false;
      step = steps[--this.depth];
    }
    folding.undo(step.mark);
    const choice = step.choices[--step.left];
    proof?.write(choice === PROMOTE ? NEW_STATE : SAME_AS + choice);
    folding.decide(step.entry, choice);
    return true;
  }
}

/** The proof that gives each of the `forced` transitions a new state, and goes on with the step in `rest`. */
export function searchTree(forced: readonly number[], rest: Uint8Array): SearchTreeProof {
  const opening = new ByteWriter();
  for (const transition of forced) {
    opening.write(transition);
    opening.write(NEW_STATE);
  }
  const closing = new Uint8Array(forced.length).fill(END_OF_CASES);
  return { kind: "search-tree", data: toChunks(Buffer.concat([opening.bytes, rest, closing])) };
}

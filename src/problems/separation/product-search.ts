// Backtracking over the transitions of a DFA, on its product with the automaton (see product.ts), so that no word is
// listed. States that are not in use yet are alike, and only the first of them is tried. The transition to split on is
// the one with the most recent clashes for each target that it has left, as in Boussemart, Hemery, Lecoutre and Sais,
// "Boosting Systematic Search by Weighting Constraints". Short runs from the start come first: they find most DFAs, and
// teach the weights.
import { bitCount, lowestBit } from "../../logic/bits.js";
import type { Budget } from "../../logic/budget.js";
import { ByteWriter } from "../../logic/bytes.js";
import type { Dfa } from "../../model/instances.js";
import { type Mark, NO_TRANSITION, type Product } from "./product.js";

const STEPS_IN_TURN = 200;
/** Each clash weighs so much more than the one before. */
const GROWTH = 1.001;
const MIN_WEIGHT = 1e-3;
const LARGEST_WEIGHT = 1e100;

interface ProductSplit {
  readonly transition: number;
  readonly mark: Mark;
  /** The targets that are still to be tried. */
  left: number;
}

export class ProductSearch {
  /** The transitions that were split on, in preorder. */
  readonly tree: ByteWriter;
  private readonly weights: Float64Array;
  private readonly steps: ProductSplit[] = [];
  private readonly start?: Mark;
  private clashWeight = 1;

  /** After `shortRuns` turns it goes on to the end. */
  constructor(
    readonly product: Product,
    private shortRuns: number,
    private readonly budget: Budget,
  ) {
    this.tree = new ByteWriter(budget);
    this.weights = new Float64Array(product.targets.length);
    if (product.begin()) this.start = product.mark;
  }

  /** A DFA; or null when there is none, and `tree` proves it; or undefined when it needs more turns. */
  takeTurn(): Dfa | null | undefined {
    const { product, steps, tree, start } = this;
    if (!start) return null;
    if (this.shortRuns-- >= 0) {
      product.undo(start);
      steps.length = tree.length = 0;
    }
    for (let count = 0; count < STEPS_IN_TURN; count++) {
      if ((count & 7) === 0) this.budget.check();
      const left = 2 ** Math.min(product.statesInUse + 1, product.states) - 1;
      const transition = this.choose(left);
      if (transition === NO_TRANSITION) return product.dfa();
      tree.write(transition);
      steps.push({ transition, mark: product.mark, left: left & product.targets[transition] });
      if (!this.enterNextCase()) return null;
    }
    return undefined;
  }

  private choose(tried: number): number {
    const { product, weights, clashWeight } = this;
    const { targets } = product;
    let chosen = NO_TRANSITION;
    let best = 0;
    for (let transition = 0, end = product.statesInUse * product.symbols; transition < end; transition++) {
      const left = targets[transition];
      if ((left & (left - 1)) === 0) continue;
      const score = (weights[transition] + MIN_WEIGHT * clashWeight) / bitCount(left & tried);
      if (score <= best || !product.isTaken(transition)) continue;
      chosen = transition;
      best = score;
    }
    return chosen;
  }

  /** False when none is left. */
  private enterNextCase(): boolean {
    const { product, steps } = this;
    for (let step = steps.at(-1); step; step = steps.at(-1)) {
      if (step.left === 0) {
        steps.pop();
        continue;
      }
      product.undo(step.mark);
      const target = lowestBit(step.left);
      step.left &= step.left - 1;
      if (product.decide(step.transition, target)) return true;
      this.weighClash(step.transition);
    }
    return false;
  }

  private weighClash(transition: number): void {
    const { weights, product } = this;
    weights[transition] += this.clashWeight;
    if (product.culprit !== NO_TRANSITION) weights[product.culprit] += this.clashWeight;
    this.clashWeight *= GROWTH;
    if (this.clashWeight < LARGEST_WEIGHT) return;
    for (let at = 0; at < weights.length; at++) weights[at] /= this.clashWeight;
    this.clashWeight = 1;
  }
}

// What a method for complete suites gives.

import type { SystemKind } from "../../model/automata/unseen-start.js";
import type { WordList } from "../../model/conformance/word-list.js";
import type { Word } from "../../model/instances.js";
import type { Argument, CompletenessProof, ConvergenceArgument } from "../../model/proofs/completeness.js";
import type { StateCover } from "../table.js";
import type { SizeLimit } from "./size-limit.js";

export interface Draft {
  readonly tests: WordList;
  /** Why they are complete. */
  readonly argument: Argument;
}

/** Tests for a specification, with all that their certificate needs. */
export interface CompleteTests {
  readonly tests: WordList;
  /** Missing if the extra states are more than the checker follows. */
  readonly argument?: Argument & Pick<CompletenessProof, "unseenStartClasses">;
  readonly systems?: SystemKind;
}

/** Makes the tests of one specification, for any number of extra states. */
export interface TestMaker {
  /** The names of two states that no test can tell apart, if there are any. */
  readonly inseparable: readonly string[] | undefined;
  readonly warnings: readonly string[];
  complete(extraStates: number, limit: SizeLimit): CompleteTests;
  /** Takes every transition, and tells its target from all states that any test could tell it from. */
  identifyingTargets(limit: SizeLimit): WordList;
}

export function coverCells({ entry }: StateCover): number[] {
  return [...entry.subarray(1)];
}

export function convergenceArgument(
  cover: StateCover,
  identifiers: readonly (readonly Word[])[],
  order: readonly number[],
): ConvergenceArgument {
  return { kind: "convergence", cover: coverCells(cover), identifiers, order };
}

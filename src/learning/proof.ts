// The tests that turn a hypothesis into a theorem. They are the complete suite of the method AUTO, less all that the
// observations show already.
import { convergentSuite } from "../conformance/suites/convergence/index.js";
import { countUses } from "../conformance/suites/convergence/setting.js";
import type { Draft } from "../conformance/suites/draft.js";
import { Pairs } from "../conformance/suites/pairs.js";
import { SizeLimit } from "../conformance/suites/size-limit.js";
import type { Budget } from "../logic/budget.js";
import type { WordList } from "../model/conformance/word-list.js";
import type { Hypothesis } from "./hypothesis.js";

/** With its tests, the `words` prove the argument. It has none if they do so alone. */
export function missingTests(
  { table, cover }: Hypothesis,
  words: WordList,
  { extraStates, seed }: { extraStates: number; seed: number },
  budget: Budget,
): Draft {
  const limit = new SizeLimit("try fewer extra states");
  limit.require(countUses(table, cover, extraStates).reduce((sum, count) => sum + count));
  const pairs = new Pairs(table, [...table.inputs.keys()], budget);
  return convergentSuite(pairs, { extraStates, resetCost: 1, seed, observed: { words, cover } }, limit, budget);
}

// Shortest homing sequences. The search takes a greedy word as its upper bound, or else looks for a closed set of
// pairs. Large deterministic machines then go to partitions.ts, and whatever is still open goes to
// ../words/bidirectional.ts. There a token marks two states that runs with equal outputs can be in, so a word homes
// exactly when it leaves tokens only on pairs of equal states.
import { pairNumber, type TokenSystem, tokenSystem } from "../../encodings/words/token-system.js";
import { isDeterministic } from "../../model/automata/automaton.js";
import type { BitStrings, HomingInstance, Word } from "../../model/instances.js";
import type { Prepared, Run } from "../problem.js";
import { searchBothWays } from "../words/bidirectional.js";
import { byTokenEncoding, tokenFormula } from "../words/by-solver.js";
import { findClosedPairs, refuteByClosedPairs } from "../words/closed-pairs.js";
import { type ExperimentRequest, experimentFrom, preparedWord, type WordFields } from "../words/request.js";
import { homingByQbf, homingFormula } from "./by-qbf.js";
import { homeGreedily } from "./greedy.js";
import { searchPartitions } from "./partitions.js";

/** Smaller pair systems are searched at once, from both ends. */
const MIN_STATES_FOR_PARTITIONS = 48;
/** Partitions get about the time of a few steps over the pairs, for each pair and input. */
const PARTITION_WORK = 64;
/** With more pairs and inputs than this, the pair search would not get far. */
const MAX_PAIR_CELLS = 1 << 21;
/** With more than this, the table of pairs is too large even to look for a closed set in. */
const MAX_TABULATED_CELLS = 1 << 25;

export function searchHomingSequence(instance: HomingInstance, run: Run<Word>, enough = (): boolean => false): void {
  const { automaton } = instance;
  const { findings, budget } = run;
  const finished = (): boolean => findings.settled || enough();
  const cells = pairNumber(0, automaton.states.length) * automaton.inputs.length;
  const partitions = automaton.states.length >= MIN_STATES_FOR_PARTITIONS && isDeterministic(automaton);
  homeGreedily(instance, run);
  if (finished()) return;

  let system: TokenSystem | undefined;
  if (!findings.known.best && !(partitions && cells > MAX_TABULATED_CELLS)) {
    system = tokenSystem(instance, budget);
    const closed = findClosedPairs(system, budget);
    if (closed) refuteByClosedPairs(findings, closed);
  }
  if (partitions && !finished()) {
    searchPartitions(instance, run, cells > MAX_PAIR_CELLS ? Infinity : PARTITION_WORK * cells);
  }
  if (!finished()) searchBothWays(system ?? tokenSystem(instance, budget), run, enough);
}

export function prepare(
  request: ExperimentRequest<HomingInstance["kind"]>,
  field: string,
): Prepared<HomingInstance, Word | BitStrings, WordFields> {
  const instance = experimentFrom(request, field);
  const isBlind = instance.automaton.outputs.length === 0 && instance.fromStates.length > 1;
  return preparedWord(
    instance,
    field,
    isBlind ? ["The automaton has no outputs, so a homing sequence has to be a reset word."] : [],
  );
}

export const leastValue = 0;
export const methods = {
  SEARCH: searchHomingSequence,
  GREEDY: homeGreedily,
  SAT: byTokenEncoding(searchHomingSequence),
  QBF: homingByQbf(searchHomingSequence),
};
export const formulas = { SAT: tokenFormula, QBF: homingFormula };

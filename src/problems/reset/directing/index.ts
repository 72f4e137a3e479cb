// Shortest words under the notions D1, D2 and D3 of Imreh and Steinby, "Directable Nondeterministic Automata". Exact
// searches (see exploration.ts), beams and a test on pairs take turns by the work that they have done. Each is sound by
// itself, so the turns affect only the time. The SAT method tries one length after another; its named tokens are the
// encoding of Shabana and Volkov, "Using SAT solvers for synchronization issues in non-deterministic automata".

import { NAMED_TOKENS } from "../../../encodings/reset/directing/named-tokens.js";
import type { ApartPairsProof } from "../../../encodings/reset/directing/proofs.js";
import { RUNS } from "../../../encodings/reset/directing/runs.js";
import type { Cnf } from "../../../logic/cnf.js";
import { CertomataError } from "../../../model/errors.js";
import type { ResetInstance, Word } from "../../../model/instances.js";
import type { Tuning } from "../../../model/solving.js";
import { ascendBySat } from "../../ascend.js";
import { aboutStates } from "../../findings.js";
import { type Question, type Run, SEARCH, type SolverMethod } from "../../problem.js";
import { decideExistence, type WordSearch } from "../../words/by-solver.js";
import { findApartPair } from "./apart-pairs.js";
import { BackwardGame } from "./backward-game.js";
import { Exploration } from "./exploration.js";
import { ForwardGame } from "./forward-game.js";
import type { Game } from "./game.js";

/** Where there is a backward game, the forward one is there for the automata that allow few words. */
const BACKWARD_SHARE = 64;
const FIRST_BEAM_WORK = 1 << 12;
const BEAM_ELONGATION = 8;
const MAX_STATES_FOR_PAIRS = 1 << 13;

/** Settles one more length. */
function deepen(exploration: Exploration, { findings }: Run<Word>): void {
  const word = exploration.expand();
  if (word) {
    findings.offer(word, word.length, SEARCH);
    return;
  }
  findings.refute(exploration.depth + 1, SEARCH, exploration.proof());
  if (findings.settled) return;
  exploration.select();
  if (exploration.exhausted) findings.refute(Infinity, SEARCH, exploration.proof());
}

function searchBeam(game: Game, work: number, { findings, budget }: Run<Word>): void {
  const beam = new Exploration(game, budget, false);
  const parents = work / (game.child.length * game.inputCount);
  // Until a word shows how far to go, later beams are both wider and longer.
  const steps = findings.known.best ? findings.wanted : Math.min(findings.wanted, BEAM_ELONGATION * Math.sqrt(parents));
  const width = Math.ceil(parents / steps);
  const maxWork = beam.workAhead + 2 * work;
  while (beam.depth < findings.wanted && !beam.exhausted && beam.work < maxWork) {
    const word = beam.expand();
    if (word) findings.offer(word, word.length, SEARCH);
    else beam.select(width);
  }
}

function tryPairs(instance: ResetInstance, { findings, budget }: Run<Word>): void {
  if (findings.known.best || instance.automaton.states.length > MAX_STATES_FOR_PAIRS) return;
  const states = findApartPair(instance, budget);
  if (states)
    findings.refute(
      Infinity,
      SEARCH,
      aboutStates(states, (): ApartPairsProof => ({ kind: "apart-pairs", states })),
    );
}

export const searchDirecting: WordSearch<ResetInstance> = (instance, run, enough = (): boolean => false): void => {
  const { findings, budget, prove } = run;
  const finished = (): boolean => findings.settled || enough();
  if (instance.fromStates.length === 1) findings.offer([], 0, SEARCH);
  if (finished()) return;
  const forward = new Exploration(new ForwardGame(instance, budget), budget, prove);
  findings.refute(0, SEARCH, forward.proof());
  if (!finished()) deepen(forward, run);
  if (finished()) return;

  const newGame = (): Game => new (instance.notion === "D2" ? ForwardGame : BackwardGame)(instance, budget);
  const main = instance.notion === "D2" ? forward : new Exploration(newGame(), budget, prove);
  let beamWork = FIRST_BEAM_WORK;
  let pairWork = instance.automaton.states.length ** 2;
  while (!finished()) {
    if (main.workAhead >= beamWork) {
      searchBeam(newGame(), main.workAhead, run);
      beamWork = 4 * main.workAhead;
    } else if (main.workAhead >= pairWork) {
      tryPairs(instance, run);
      pairWork = Infinity;
    } else {
      deepen(BACKWARD_SHARE * forward.workAhead < main.workAhead ? forward : main, run);
    }
  }
};

function encodingFor({ notion }: ResetInstance, { directingEncoding }: Tuning): typeof RUNS {
  const own = notion === "D2" ? "NAMED_TOKENS" : "RUNS";
  const chosen = directingEncoding ?? own;
  if (notion !== "D3" && chosen !== own)
    throw new CertomataError("UNSUPPORTED", `${notion} takes only the directingEncoding ${own}`);
  return { RUNS, NAMED_TOKENS }[chosen];
}

export const directingBySat: SolverMethod<ResetInstance, Word> = async (instance, run, solver): Promise<void> => {
  const encoding = encodingFor(instance, run.tuning);
  const attainable = await decideExistence(instance, run, searchDirecting);
  await ascendBySat(instance, encoding, run, solver, attainable, ({ length }) => length);
};

export function directingFormula(instance: ResetInstance, { bound, tuning, budget }: Question): Cnf {
  return encodingFor(instance, tuning).encode(instance, bound, budget).cnf;
}

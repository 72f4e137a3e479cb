// Active learning from equivalence queries alone, as in Dell'Erba, Li and Schewe, "DFAMiner": each hypothesis is a
// smallest DFA for the counterexamples so far, so the one that the teacher accepts is minimal.
import { badInput } from "../model/errors.js";
import type { AutomatonDescription } from "../model/shapes.js";
import type { MinimalDfaInput, Teacher } from "./types/problems.js";
import type { ByStatus, DfaResult, LearningResult } from "./types/results.js";

type Counterexample = readonly string[] | null | undefined;

/** A Teacher whose lists may be readonly. */
export interface FrozenTeacher extends Pick<Teacher, "maxStates"> {
  readonly alphabet: readonly string[];
  findCounterexample(hypothesis: AutomatonDescription): Counterexample | Promise<Counterexample>;
}

function accepts({ transitions, initialStates, acceptingStates }: AutomatonDescription, word: unknown): boolean {
  if (!Array.isArray(word)) throw badInput("must return a list of symbols, or null", { field: "findCounterexample" });
  let [state] = initialStates;
  for (const symbol of word) {
    const step = transitions.find(({ from, input }) => from === state && input === symbol);
    if (!step)
      throw badInput(`returned ${JSON.stringify(symbol)}, which is not in the alphabet`, {
        field: "findCounterexample",
      });
    state = step.to;
  }
  return acceptingStates.includes(state);
}

/** A teacher that contradicts itself ends the loop with the error for a contradictory sample. */
export async function learnByEquivalence(
  teacher: FrozenTeacher,
  solve: (input: MinimalDfaInput) => Promise<ByStatus<DfaResult>>,
): Promise<ByStatus<LearningResult>> {
  if (!Array.isArray(teacher?.alphabet) || typeof teacher.findCounterexample !== "function") {
    throw badInput("must have an alphabet and the function findCounterexample", { field: "teacher" });
  }
  const sample: LearningResult["sample"] = { alphabet: [...teacher.alphabet], accepted: [], rejected: [] };
  for (let equivalenceQueries = 0; ; equivalenceQueries++) {
    const result = await solve({ sample, maxStates: teacher.maxStates });
    const [hypothesis] = result.dfas;
    if (!hypothesis) return { ...result, sample, equivalenceQueries };
    const word = await teacher.findCounterexample(hypothesis);
    if (word === null || word === undefined) return { ...result, sample, equivalenceQueries: equivalenceQueries + 1 };
    (accepts(hypothesis, word) ? sample.rejected : sample.accepted).push([...word]);
  }
}

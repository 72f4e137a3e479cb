// A specification together with its scenario tree and the automata of its formulas.
import type { Budget } from "../../logic/budget.js";
import { badInput } from "../../model/errors.js";
import { Tableau } from "../../model/ltl/tableau.js";
import { letterCount, type Specification } from "../../model/machines/fsm.js";
import { type ScenarioTree, scenarioTree } from "../../model/machines/scenario-tree.js";

/** A specification with what every method and the checker derive from it. */
export interface Task extends Specification {
  readonly letters: number;
  readonly tree: ScenarioTree;
  /** One for each formula. */
  readonly tableaux: readonly Tableau[];
  readonly budget: Budget;
}

export function taskOf(specification: Specification, budget: Budget): Task {
  const { vocabulary, formulas } = specification;
  const tree = scenarioTree(specification);
  if ("step" in tree) throw badInput("two scenarios contradict each other");
  const tableaux = formulas.map((formula) => new Tableau(formula, vocabulary, budget));
  return { ...specification, letters: letterCount(vocabulary), tree, tableaux, budget };
}

// Turns the names of scenarios, formulas and machines into indices.
import { badInput } from "../../model/errors.js";
import { isViolatedBy } from "../../model/ltl/evaluate.js";
import { type Atom, atomsOf, type Formula, isAtom } from "../../model/ltl/formula.js";
import { letterOf, requireSmallVocabulary, type ScenarioStep, type Vocabulary } from "../../model/machines/fsm.js";
import { compareNames, NameTable } from "../../model/names.js";
import type { NamedStep } from "./reader.js";

export class Lexicon {
  readonly vocabulary: Vocabulary;
  private readonly tables: Record<Atom, NameTable>;
  private readonly valuations = new Map<string, number[]>();
  private readonly steps = new Map<NamedStep, ScenarioStep>();

  constructor(steps: readonly NamedStep[], formulas: readonly Formula<string>[], more: Partial<Vocabulary>) {
    const all = [...formulas, ...steps.map(({ guard }) => guard)];
    const table = (kind: Atom, ...lists: (readonly string[] | undefined)[]): NameTable =>
      new NameTable(
        [
          ...new Set([...lists.flatMap((list) => list ?? []), ...all.flatMap((formula) => atomsOf(formula, kind))]),
        ].sort(compareNames),
      );
    const event = table(
      "event",
      more.events,
      steps.map((step) => step.event),
    );
    const action = table(
      "action",
      more.actions,
      steps.flatMap((step) => step.actions),
    );
    const variable = table("variable", more.variables);
    this.tables = { event, action, variable };
    this.vocabulary = { events: event.names, actions: action.names, variables: variable.names };
    requireSmallVocabulary(this.vocabulary);
  }

  formula(named: Formula<string>): Formula {
    return named.map((node) => (isAtom(node) ? [node[0], this.tables[node[0]].add(node[1])] : node));
  }

  actions(names: readonly string[]): number[] {
    return names.map((action) => this.tables.action.add(action));
  }

  step(named: NamedStep): ScenarioStep {
    const step = this.steps.get(named) ?? this.newStep(named);
    this.steps.set(named, step);
    return step;
  }

  private newStep({ event, guard, actions, place }: NamedStep): ScenarioStep {
    const { vocabulary, tables } = this;
    const key = JSON.stringify(guard);
    const valuations = this.valuations.get(key) ?? this.satisfying(this.formula(guard));
    this.valuations.set(key, valuations);
    if (valuations.length === 0) throw badInput("no values of the variables satisfy the guard", place);
    const letters = valuations.map((valuation) => letterOf(vocabulary, tables.event.add(event), valuation));
    return { letters, actions: this.actions(actions) };
  }

  private satisfying(guard: Formula): number[] {
    const all = Array.from({ length: 2 ** this.vocabulary.variables.length }, (_, valuation) => valuation);
    return all.filter((letter) => !isViolatedBy(guard, { steps: [{ letter, actions: [] }], loop: 0 }, this.vocabulary));
  }
}

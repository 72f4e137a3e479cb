// How a specification stands in a certificate, and what is demanded of one that is read from there.
import type { FsmInstance } from "../../model/instances.js";
import { countFixpoints, FORMULA_LIMITS, type Formula, isAtom } from "../../model/ltl/formula.js";
import {
  eventOf,
  hasOnlyScenarios,
  letterCount,
  requireSmallVocabulary,
  type Scenario,
  type Vocabulary,
} from "../../model/machines/fsm.js";
import { demand } from "../problem-checker.js";

export interface FsmStatement extends Vocabulary {
  kind: "identifyFsm";
  scenarios: readonly Scenario[];
  negativeScenarios: readonly Scenario[];
  formulas: readonly Formula[];
  complete: boolean;
  moore?: FsmInstance["moore"];
  maxStates: number | null;
  maxErrors?: number;
}

export function stateProblem({
  kind,
  vocabulary,
  scenarios,
  negativeScenarios,
  formulas,
  complete,
  moore,
  maximum,
  maxErrors,
}: FsmInstance): FsmStatement {
  return {
    kind,
    ...vocabulary,
    scenarios,
    negativeScenarios,
    formulas,
    complete,
    ...(moore && { moore }),
    maxStates: maximum === Infinity ? null : maximum,
    ...(maxErrors !== undefined && { maxErrors }),
  };
}

export function demandKnown(vocabulary: Vocabulary, letter: number, actions: readonly number[]): void {
  demand(
    letter < letterCount(vocabulary) && actions.every((action) => action < vocabulary.actions.length),
    "a letter or an action is out of range",
  );
}

function demandFormula(formula: Formula, { events, actions, variables }: Vocabulary): void {
  demand(countFixpoints(formula) <= FORMULA_LIMITS.fixpoints, "a formula has too many temporal operators");
  const names = { event: events, action: actions, variable: variables };
  for (const [at, node] of formula.entries()) {
    const [, ...operands] = node;
    demand(
      operands.every((index) => index < (isAtom(node) ? names[node[0]].length : at)),
      "a formula has an index that is out of range",
    );
  }
}

export function readProblem({ kind, events, variables, actions, maxStates, ...rest }: FsmStatement): FsmInstance {
  const vocabulary = { events, variables, actions };
  requireSmallVocabulary(vocabulary);
  for (const step of [...rest.scenarios, ...rest.negativeScenarios].flat()) {
    for (const letter of step.letters) {
      demandKnown(vocabulary, letter, step.actions);
      demand(eventOf(vocabulary, letter) === eventOf(vocabulary, step.letters[0]), "a step has letters of two events");
    }
  }
  demand(
    rest.maxErrors === undefined || (variables.length === 0 && !rest.moore && hasOnlyScenarios(rest)),
    "maxErrors does not go with variables, negative scenarios, formulas or a Moore machine",
  );
  if (rest.moore) demandKnown(vocabulary, 0, rest.moore.initialActions ?? []);
  for (const formula of rest.formulas) demandFormula(formula, vocabulary);
  return { kind, vocabulary, ...rest, maximum: maxStates ?? Infinity };
}

// What the machine shows before any event. Plant scenarios of EFSM-tools may begin in several ways, and their formulas
// speak of that beginning too. Both are had with one more state, from which an event for each way leads to where the
// plant begins.
import { type NamedScenario, NO_GUARD } from "../../formats/scenarios/reader.js";
import { badInput, quote } from "../../model/errors.js";

export interface Scenarios {
  readonly positives: readonly NamedScenario[];
  readonly negatives: readonly NamedScenario[];
  /** Undefined where no scenario says it. */
  readonly initialActions?: readonly string[];
  readonly warnings: readonly string[];
}

const START = "(start)";

function keyOf({ initialActions }: NamedScenario): string {
  return JSON.stringify(initialActions);
}

function withStartEvent(scenario: NamedScenario, field: string): NamedScenario {
  const { initialActions: actions, steps, line } = scenario;
  if (!actions)
    throw badInput('the other scenarios are those of a plant, so this one must begin with ";" too', { field, line });
  const event = `(start: ${actions.join(", ")})`;
  return { ...scenario, steps: [{ event, guard: NO_GUARD, actions, place: { field, line } }, ...steps] };
}

export function withOneStart(
  { positives, negatives }: Pick<Scenarios, "positives" | "negatives">,
  { hasFormulas, complete }: { hasFormulas: boolean; complete: boolean },
  field: string,
): Scenarios {
  const [first, ...others] = positives.filter(({ initialActions }) => initialActions);
  const other = others.find((scenario) => keyOf(scenario) !== keyOf(first));
  const isPlant = first?.line !== undefined;
  if (isPlant && (other || hasFormulas)) {
    const why = other ? "begins in several ways" : "has formulas, which speak of its beginning too";
    if (complete)
      throw badInput(`the plant ${why}, so it cannot be asked to be complete`, { field: `${field}.complete` });
    return {
      positives: positives.map((scenario) => withStartEvent(scenario, `${field}.scenarios`)),
      negatives: negatives.map((scenario) => withStartEvent(scenario, `${field}.negativeScenarios`)),
      initialActions: [START],
      warnings: [
        `The plant ${why}. So the machine has one more state, which shows ${quote(START)} and leads to where the plant begins.`,
      ],
    };
  }
  if (other) {
    const [one, two] = [first, other].map(
      ({ title, initialActions = [] }) => `${quote(initialActions.join(", "))} in ${title}`,
    );
    throw badInput(`before any input, the system shows ${one}, but ${two}`, { field: `${field}.scenarios` });
  }
  const unsure = negatives.find(({ initialActions }) => initialActions && !first);
  if (unsure)
    throw badInput(`${unsure.title} has an output before any event, and no scenario to follow has`, {
      field: `${field}.negativeScenarios`,
    });
  const mayBeFollowed = (negative: NamedScenario): boolean =>
    !negative.initialActions || keyOf(negative) === keyOf(first);
  return { positives, negatives: negatives.filter(mayBeFollowed), initialActions: first?.initialActions, warnings: [] };
}

// Finds the field of a trace that holds what the system answered. A suite's `output` holds what was expected, so taking
// that one by mistake would judge the specification against itself, and pass any system.
import { badInput, type Place, quote } from "../../model/errors.js";
import type { Warnings } from "../common/warnings.js";

// The names are matched in lower case, with their letters alone.
const SEEN = "(observed|actual|got|received|seen|real|measured|returned|obtained)";
const ANSWER = "(out|output|outputsymbol|response|reply|answer|result|value)";
const OBSERVED_NAMES = new RegExp(`^(${SEEN}${ANSWER}?|${ANSWER}${SEEN}|sut${ANSWER})$`);
const OUTPUT_NAMES = /^(out|output|outputsymbol|response)$/;
const EXPECTED_NAMES = new RegExp(`^((expected|expect|wanted|want)${ANSWER}?|${ANSWER}expected)$`);
/** These may equal an output by chance, as a duration of 1 does in a machine that answers 0 and 1. */
const REMARK_NAMES = /^(id|index|step|ms|millis|seconds|timestamp|(time|duration|elapsed|latency)(ms|s|seconds)?)$/;
const MAX_NAMED = 5;

/** A field or column other than the name of the test, the number of the step and the input. */
export interface TraceField {
  readonly name: string;
  /** Whether steps have it, and not a whole test or the whole file. */
  readonly ofSteps: boolean;
  /** All its values in order, with those nested in them. */
  values(): Iterable<string | null>;
}

interface Observing {
  /** The name that the user gave. */
  readonly observed?: string | null;
  /** The outputs of the specification. */
  readonly outputs: readonly string[];
}

function letters({ name }: Pick<TraceField, "name">): string {
  return name.toLowerCase().replace(/[^a-z]/g, "");
}

/** Whether it is the field in which a suite has its outputs. */
export function holdsSuiteOutputs(name: string): boolean {
  return OUTPUT_NAMES.test(letters({ name }));
}

export function holdsOutputs(name: string): boolean {
  return holdsSuiteOutputs(name) || OBSERVED_NAMES.test(letters({ name }));
}

function folded(text: string): string {
  return text.trim().toLowerCase();
}

function listed(fields: readonly TraceField[]): string {
  const names = fields.slice(0, MAX_NAMED).map(({ name }) => quote(name));
  return names.join(", ") + (fields.length > MAX_NAMED ? ` and ${fields.length - MAX_NAMED} more` : "");
}

function howToName(name: string): string {
  return `--observed ${quote(name)} (traces.observed in the API)`;
}

function named<Field extends TraceField>(fields: readonly Field[], name: string): Field | undefined {
  return fields.find((field) => field.name === name) ?? fields.find((field) => folded(field.name) === folded(name));
}

function agree(one: TraceField, other: TraceField): boolean {
  const values = [...one.values()];
  const otherValues = [...other.values()];
  return values.length === otherValues.length && values.every((value, at) => value === otherValues[at]);
}

function byUsualName<Field extends TraceField>(fields: readonly Field[], place: Place): Field | undefined {
  const usual = fields.filter((field) => OBSERVED_NAMES.test(letters(field)));
  const [first, ...others] = usual;
  const documented = usual.filter(({ name }) => folded(name) === "observed");
  if (documented.length === 1) return documented[0];
  if (others.every((other) => agree(first, other))) return first;
  throw badInput(`${listed(usual)} differ: name the one that was observed, as with ${howToName(first.name)}`, place);
}

function requireNoOutputs(field: TraceField, outputs: ReadonlySet<string>, place: Place): void {
  if (REMARK_NAMES.test(letters(field))) return;
  for (const value of field.values()) {
    if (value === null || !outputs.has(folded(value))) continue;
    const remedy = field.ofSteps ? `pass ${howToName(field.name)}` : 'put each into its step as "observed"';
    throw badInput(
      `the unknown field ${quote(field.name)} holds outputs of the specification, such as ${quote(value)}. ` +
        `If they are what the system answered, ${remedy}; if not, pass --observed with the field that is`,
      place,
    );
  }
}

/** Undefined when no field can hold an output. `place` is that of the names. */
export function observedField<Field extends TraceField>(
  fields: readonly Field[],
  { observed, outputs }: Observing,
  warnings: Warnings,
  place: Place,
): Field | undefined {
  const ofSteps = fields.filter((field) => field.ofSteps);
  const isNamed = typeof observed === "string";
  const seen = isNamed ? named(ofSteps, observed) : byUsualName(ofSteps, place);
  if (isNamed && !seen) {
    const found = ofSteps.length > 0 ? `, only ${listed(ofSteps)}` : "";
    throw badInput(`no step has the field ${quote(observed)}${found}`, place);
  }
  const output = named(ofSteps, "output") ?? ofSteps.find((field) => OUTPUT_NAMES.test(letters(field)));
  const unknown = fields.filter((field) => field !== seen && field !== output && !EXPECTED_NAMES.test(letters(field)));
  if (!seen) {
    const known = new Set(outputs.map(folded));
    for (const field of unknown) requireNoOutputs(field, known, place);
  }
  const chosen = seen ?? output;
  if (unknown.length > 0) {
    const judged = chosen ? `; the outputs are taken from ${quote(chosen.name)}` : "";
    warnings.add("fields", `Unknown fields of the traces were ignored: ${listed(unknown)}${judged}.`);
  }
  return chosen;
}

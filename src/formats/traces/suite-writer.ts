import type { SuiteFormat, Test, TestStep } from "../../model/conformance/shapes.js";
import { guard } from "../csv/cells.js";
import { writeRows } from "../csv/sheet.js";

export const SUITE_HEADER = ["test", "step", "input", "output"];
export const INITIAL_OUTPUT = "initialOutput";
export const ALTERNATIVES = "alternatives";

const PIECE_LENGTH = 1 << 16;
const MAX_REMEMBERED_STEPS = 1 << 18;

/** A suite whose tests come one at a time. */
export interface SuiteSource {
  readonly facts: object;
  readonly tests: Iterable<Test>;
  /** The optional columns of CSV that it needs. */
  readonly hasInitialOutput: boolean;
  readonly hasAlternatives: boolean;
}

/** Tests share the objects of their steps, so each is mostly written once. */
function remembering(write: (step: TestStep) => string): (step: TestStep) => string {
  const texts = new Map<TestStep, string>();
  return (step): string => {
    const known = texts.get(step);
    if (known !== undefined) return known;
    const text = write(step);
    if (texts.size < MAX_REMEMBERED_STEPS) texts.set(step, text);
    return text;
  };
}

function* asJson({ facts, tests }: SuiteSource): Generator<string> {
  const head = Object.entries(facts).map(([name, value]) => `  "${name}": ${JSON.stringify(value)},\n`);
  const textOf = remembering((step) => JSON.stringify(step));
  let text = `{\n${head.join("")}  "tests": [\n`;
  let separator = "";
  for (const { steps, ...rest } of tests) {
    text += `${separator}    ${JSON.stringify({ ...rest, steps: [] }).slice(0, -2)}`;
    for (let at = 0; at < steps.length; at++) {
      text += at > 0 ? `,${textOf(steps[at])}` : textOf(steps[at]);
      if (text.length < PIECE_LENGTH) continue;
      yield text;
      text = "";
    }
    text += "]}";
    separator = ",\n";
  }
  yield `${text}\n  ]\n}\n`;
}

function* asCsv({ tests, hasInitialOutput, hasAlternatives }: SuiteSource): Generator<string> {
  const cell = (name?: string | null): string => (typeof name === "string" ? guard(name) : "");
  const row = (...cells: string[]): string => writeRows([cells]).slice(0, -1);
  const textOf = remembering(({ input, output, alternatives }) =>
    row(guard(input), cell(output), ...(hasAlternatives ? [alternatives ? JSON.stringify(alternatives) : ""] : [])),
  );
  let text = writeRows([
    [...SUITE_HEADER, ...(hasAlternatives ? [ALTERNATIVES] : []), ...(hasInitialOutput ? [INITIAL_OUTPUT] : [])],
  ]);
  for (const { name, initialOutput, steps } of tests) {
    const start = row(guard(name), "");
    const [firstEnd, end] = hasInitialOutput ? [row("", cell(initialOutput)), ","] : ["", ""];
    for (let at = 0; at < steps.length; at++) {
      text += `${start}${at + 1},${textOf(steps[at])}${at === 0 ? firstEnd : end}\n`;
      if (text.length < PIECE_LENGTH) continue;
      yield text;
      text = "";
    }
  }
  yield text;
}

/** The text of the file, in pieces. */
export function writeSuite(source: SuiteSource, format: SuiteFormat): Generator<string> {
  return format === "JSON" ? asJson(source) : asCsv(source);
}

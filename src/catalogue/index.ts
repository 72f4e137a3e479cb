// The lists of problems and of all operations. The API, the command line, the library's checks and the workbench loop
// over them.
import { badInput } from "../model/errors.js";
import type { ProblemKind } from "../model/instances.js";
import type { AnyResult } from "../model/results.js";
import { adaptiveDistinguishing, adaptiveHoming } from "./adaptive.js";
import { decomposition } from "./decomposition.js";
import { dfa } from "./dfa.js";
import { distinguishing } from "./distinguishing.js";
import { homing } from "./homing.js";
import { identification } from "./identification.js";
import type { TuningOption } from "./parts/choices.js";
import type { Definition, Operation } from "./parts/definition.js";
import type { Given, Input } from "./parts/fields.js";
import { reset } from "./reset.js";
import { separation } from "./separation.js";
import { TESTING_OPERATIONS } from "./testing/index.js";

const LIST = [
  reset,
  homing,
  distinguishing,
  adaptiveHoming,
  adaptiveDistinguishing,
  dfa,
  separation,
  decomposition,
  identification,
] as const;

type Listed = (typeof LIST)[number];

export const CATALOGUE: readonly Definition[] = LIST;

export const OPERATIONS: readonly Operation[] = [...CATALOGUE, ...TESTING_OPERATIONS];

/** The options of all problems, each once. */
export const TUNING_OPTIONS: readonly TuningOption[] = [...new Set(CATALOGUE.flatMap(({ options }) => options))];

/** Exactly one field. */
export type ProblemInput = { -readonly [Of in Listed as Of["kind"]]?: Given<Of["input"]> | null };

export type ResultOf<Kind extends ProblemKind> =
  Extract<Listed, { kind: Kind }> extends Definition<Kind, Input, infer Of> ? Of : AnyResult;

/** An input of any problem, by the names of its fields. */
export type AnyInput = { [field: string]: unknown };

/** For the kinds that the product itself has written. */
export function definitionOf(kind: string): Definition {
  const definition = CATALOGUE.find((candidate) => candidate.kind === kind);
  if (!definition) throw new Error(`there is no problem ${kind}`);
  return definition;
}

/** The one problem that a request holds. */
export function problemIn(problem: Partial<Record<ProblemKind, object | null>>): {
  definition: Definition;
  input: AnyInput;
} {
  const [definition, ...others] = CATALOGUE.filter(({ kind }) => problem[kind]);
  if (definition && others.length === 0) return { definition, input: { ...problem[definition.kind] } };
  throw badInput(`give exactly one of ${CATALOGUE.map(({ kind }) => kind).join(", ")}`, { field: "problem" });
}

/** The names of all fields of a request that hold the content of a file. */
export const TEXT_FIELDS: readonly string[] = [
  "text",
  "document",
  ...OPERATIONS.flatMap(({ input }) => Object.keys(input.fields).filter((name) => input.fields[name].type === "text")),
];

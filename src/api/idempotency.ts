// What an idempotency key is bound to. GraphQL fills in defaults, and the store keeps the digest of a request, so a new
// field with a default would change the digest of every request. Such a field therefore counts only when it has another
// value. The releases counted the defaults that they had, and their digests are in users' stores.
import { isDeepStrictEqual } from "node:util";
import { type GraphQLNamedType, type GraphQLSchema, getNamedType, isInputObjectType } from "graphql";
import type { Idempotency } from "../jobs/index.js";
import type { JobRequest } from "../jobs/work.js";

// These two lists never change.
const COUNTED_IN_FORMAT_1 = [
  "SolveOptions.backend",
  "SolveOptions.certify",
  "SolveOptions.method",
  "ResetWordInput.notion",
  "MinimalDfaInput.count",
  "DecompositionInput.objective",
  "IdentificationInput.complete",
];
const COUNTED_IN_FORMAT_2 = [
  ...COUNTED_IN_FORMAT_1,
  "IdentificationInput.moore",
  "SeparatingDfaInput.shape",
  "TestSuiteInput.chaining",
  "TestSuiteInput.method",
  "TestSuiteInput.observeStates",
  "TestSuiteInput.seed",
];

const TYPE_OF_PART: Record<string, string> = {
  problem: "ProblemInput",
  testSuite: "TestSuiteInput",
  options: "SolveOptions",
  contenders: "SolveOptions",
};

function hasDefaults(type: GraphQLNamedType): boolean {
  const fields = isInputObjectType(type) ? Object.values(type.getFields()) : [];
  return fields.some((field) => field.defaultValue !== undefined || hasDefaults(getNamedType(field.type)));
}

function withoutDefaults(value: unknown, type: GraphQLNamedType | null | undefined, counted: string[]): unknown {
  // Long lists, such as transitions, have no defaults and are not copied.
  if (!value || !isInputObjectType(type) || !hasDefaults(type)) return value;
  if (Array.isArray(value)) return value.map((item) => withoutDefaults(item, type, counted));
  const fields = Object.values(type.getFields()).map(({ name, type: fieldType, defaultValue }) => {
    const given = (value as Record<string, unknown>)[name];
    const counts = counted.includes(`${type.name}.${name}`) || !isDeepStrictEqual(given, defaultValue);
    return [name, counts ? withoutDefaults(given, getNamedType(fieldType), counted) : undefined];
  });
  return Object.fromEntries(fields);
}

export function idempotencyOf(
  key: string | null | undefined,
  request: JobRequest,
  schema: GraphQLSchema,
): Idempotency | null {
  if (key === null || key === undefined) return null;
  const counting = (counted: string[]): object =>
    Object.fromEntries(
      Object.entries(request).map(([part, value]) => [
        part,
        withoutDefaults(value, schema.getType(TYPE_OF_PART[part]), counted),
      ]),
    );
  return { key, request: counting(COUNTED_IN_FORMAT_2), earlierRequest: counting(COUNTED_IN_FORMAT_1) };
}

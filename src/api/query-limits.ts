// The size of a query, with its fragments expanded. It is checked before validation, whose time is quadratic in it.
import { type DocumentNode, type FragmentDefinitionNode, Kind, parse, type SelectionSetNode } from "graphql";
import type { Configuration } from "../runtime/configuration/index.js";
import { Refusal } from "./errors.js";

const COUNTED = {
  maxQueryDepth: "levels of nesting",
  maxQueryFields: "fields and fragments",
  maxQueryTokens: "tokens; send large inputs as variables",
  maxAliases: "aliases",
  maxSolvesPerRequest: "top-level fields",
};
type Limit = keyof typeof COUNTED;

/** An error about a variable repeats its value. */
export const MAX_VARIABLE_ERRORS = 5;
const LONG = { characters: 100_000, lines: 2000 };

/** Each error takes a pass over the query to find its line, so the errors of a long query go without. */
export function isLong(query: string): boolean {
  return query.length > LONG.characters || query.split(/\r\n|\r|\n/).length > LONG.lines;
}

function tooLarge(limit: Limit, limits: Configuration): Refusal {
  return new Refusal(400, "LIMIT_EXCEEDED", `the query has more than ${limits[limit]} ${COUNTED[limit]} (${limit})`);
}

function requireSmall({ definitions }: DocumentNode, limits: Configuration): void {
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of definitions) if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  const reached = new Set<unknown>();
  const open = new Set<unknown>();
  const counts = { maxQueryFields: 0, maxAliases: 0, maxSolvesPerRequest: 0 };

  function count(limit: keyof typeof counts): void {
    if (++counts[limit] > limits[limit]) throw tooLarge(limit, limits);
  }

  /** Unknown and circular fragments are left for validation to name. */
  function expand(fragment: FragmentDefinitionNode | undefined, depth: number): void {
    if (!fragment || open.has(fragment)) return;
    reached.add(fragment);
    open.add(fragment);
    walk(fragment.selectionSet, depth);
    open.delete(fragment);
  }

  function walk({ selections }: SelectionSetNode, depth: number): void {
    if (depth > limits.maxQueryDepth) throw tooLarge("maxQueryDepth", limits);
    for (const node of selections) {
      count("maxQueryFields");
      if (node.kind === Kind.FRAGMENT_SPREAD) expand(fragments.get(node.name.value), depth);
      else if (node.kind === Kind.INLINE_FRAGMENT) walk(node.selectionSet, depth);
      else {
        if (node.alias) count("maxAliases");
        if (depth === 1 && !node.name.value.startsWith("__")) count("maxSolvesPerRequest");
        if (node.selectionSet) walk(node.selectionSet, depth + 1);
      }
    }
  }

  for (const node of definitions) if (node.kind === Kind.OPERATION_DEFINITION) walk(node.selectionSet, 1);
  for (const node of definitions) if (node.kind === Kind.FRAGMENT_DEFINITION && !reached.has(node)) expand(node, 2);
}

/** Throws a Refusal for a query beyond the limits, and GraphQL's own error for bad syntax. */
export function parseWithinLimits(query: string, limits: Configuration): DocumentNode {
  try {
    const document = parse(query, { maxTokens: limits.maxQueryTokens, noLocation: isLong(query) });
    requireSmall(document, limits);
    return document;
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge("maxQueryDepth", limits);
    throw /^Syntax Error: Document contains more/.test((error as Error).message)
      ? tooLarge("maxQueryTokens", limits)
      : error;
  }
}

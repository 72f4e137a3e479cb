// Gives the long lists of the schema their arguments `first` and `skip`.
import {
  defaultFieldResolver,
  type GraphQLArgument,
  type GraphQLField,
  GraphQLInt,
  type GraphQLObjectType,
  type GraphQLSchema,
} from "graphql";
import { LARGEST_INT, wholeNumber } from "../model/numbers.js";

/** The lists that take `first` and `skip`, by their types. */
const PAGED_LISTS: Record<string, string[]> = {
  Automaton: ["transitions"],
  DecisionTreeResult: ["nodes"],
  DfaResult: ["dfas"],
  Difference: ["word"],
  Divergence: ["word"],
  Fsm: ["transitions"],
  ModelDiff: ["differences", "partings"],
  Parting: ["word"],
  Sample: ["accepted", "rejected"],
  Test: ["steps"],
  Verdict: ["tests"],
  WordResult: ["word"],
};

interface Page {
  first?: number | null;
  skip?: number | null;
}

function pageArgument(name: string, description: string): GraphQLArgument {
  return {
    name,
    description,
    type: GraphQLInt,
    defaultValue: undefined,
    deprecationReason: undefined,
    extensions: {},
    astNode: undefined,
  };
}

function pageOf(list: unknown[] | null | undefined, { first, skip }: Page): unknown[] | undefined {
  const start = wholeNumber(skip ?? 0, 0, LARGEST_INT, "skip");
  return list?.slice(start, start + wholeNumber(first ?? LARGEST_INT, 0, LARGEST_INT, "first"));
}

function addPages(field: GraphQLField<unknown, unknown>): void {
  const { resolve = defaultFieldResolver } = field;
  field.args = [
    pageArgument("first", "At most so many items; all when left out. A shorter page is the last."),
    pageArgument("skip", "Leaves out so many items at the start."),
  ];
  field.resolve = (source, page, context, info): unknown => {
    const list = resolve(source, page, context, info);
    return list instanceof Promise ? list.then((whole) => pageOf(whole, page)) : pageOf(list as unknown[], page);
  };
}

export function pageLists(schema: GraphQLSchema): void {
  for (const [type, names] of Object.entries(PAGED_LISTS)) {
    const fields = (schema.getType(type) as GraphQLObjectType).getFields();
    for (const name of names) addPages(fields[name]);
  }
}

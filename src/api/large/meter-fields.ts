// Shows the request's meter the arguments and the value of every field, before GraphQL works through them. Aliases can
// make a response of any size from small values, so nothing else can tell.
import {
  defaultFieldResolver,
  type FieldNode,
  type GraphQLField,
  GraphQLID,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  GraphQLString,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";
import { BYTES_PER_VALUE, jsonBytes, measure, type Size } from "../../runtime/pool/size.js";
import type { Context } from "../context.js";
import { selectedFields } from "../selection.js";
import type { Meter } from "./meter.js";

type Field = GraphQLField<unknown, Context>;

const sizesOfSelections = new WeakMap<readonly FieldNode[], Size>();
const metered = new WeakSet<object>();

/** What one object takes, apart from the contents of its fields. */
function selectionSize(info: GraphQLResolveInfo): Size {
  let size = sizesOfSelections.get(info.fieldNodes);
  if (!size) {
    const keys = [...new Set(selectedFields(info).map(({ alias, name }) => (alias ?? name).value))];
    size = { values: keys.length, bytes: keys.reduce((bytes, key) => bytes + key.length + BYTES_PER_VALUE, 0) };
    sizesOfSelections.set(info.fieldNodes, size);
  }
  return size;
}

/** What a value adds to the response. The fields of an object are counted when they are resolved. */
function sizeOf(value: unknown, info: GraphQLResolveInfo): Size {
  if (typeof value === "string") return { values: 0, bytes: jsonBytes(value) };
  if (!Array.isArray(value)) return typeof value === "object" && value ? selectionSize(info) : { values: 0, bytes: 0 };
  const size = { values: value.length, bytes: BYTES_PER_VALUE * value.length };
  for (const item of value) {
    const { values, bytes } = sizeOf(item, info);
    size.values += values;
    size.bytes += bytes;
  }
  return size;
}

function shown(value: unknown, meter: Meter, info: GraphQLResolveInfo): unknown {
  meter.show(sizeOf(value, info), info.parentType.name);
  return value;
}

/** The least value of a type, where it has one that costs nothing. */
function fillerOf(type: GraphQLOutputType): unknown {
  if (!isNonNullType(type)) return null;
  if (isListType(type.ofType)) return [];
  return type.ofType === GraphQLString || type.ofType === GraphQLID ? "" : undefined;
}

function meterField(field: Field): void {
  const { resolve = defaultFieldResolver } = field;
  const takesInput = field.args.length > 0;
  const filler = fillerOf(field.type);
  field.resolve = (source, args, context, info): unknown => {
    // Introspection's types are shared with whoever else uses GraphQL in this process.
    if (!context?.meter) return resolve(source, args, context, info);
    const { meter } = context;
    // This response is not sent, so the rest only has to end quickly, and without an error for each item.
    if (meter.signal.aborted && filler !== undefined) return filler;
    try {
      if (takesInput) meter.admit(measure(args));
      const value = resolve(source, args, context, info);
      if (!(value instanceof Promise)) return shown(value, meter, info);
      return value.then((done) => shown(done, meter, info)).catch((error) => Promise.reject(meter.failed(error)));
    } catch (error) {
      // After a throw in the middle of a list, graphql-js leaves the promises of the earlier items unhandled.
      return Promise.reject(meter.failed(error));
    }
  };
}

/** A request that begins again in a worker does not repeat its mutations, nor the queries whose values went along. */
function resolveOnce(field: Field): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = async (source, args, context, info): Promise<unknown> => {
    const { rootValues, signal } = context.meter;
    const key = `${info.path.key}`;
    signal.throwIfAborted();
    if (!rootValues.has(key)) rootValues.set(key, await resolve(source, args, context, info));
    return rootValues.get(key);
  };
}

export function meterFields(schema: GraphQLSchema): void {
  for (const root of [schema.getQueryType(), schema.getMutationType()])
    for (const field of Object.values(root?.getFields() ?? {})) resolveOnce(field);
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    if (metered.has(type)) continue;
    metered.add(type);
    for (const field of Object.values(type.getFields())) meterField(field);
  }
}

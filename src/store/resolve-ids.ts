import { definingFields } from "../model/automata/describe.js";
import { badInput, CertomataError, quote } from "../model/errors.js";
import type { AutomatonDescription, AutomatonInput, SampleInput } from "../model/shapes.js";
import { type Collection, find } from "./saved.js";
import type { StoreAccess } from "./stored-json.js";

type Reference = { id?: string | null };

/** The names of all fields whose type is AutomatonInput or SampleInput. A test holds them against the schema. */
export const COLLECTION_OF_FIELD = new Map<string, Collection>([
  ["automaton", "automata"],
  ["specification", "automata"],
  ["implementation", "automata"],
  ["left", "automata"],
  ["right", "automata"],
  ["sample", "samples"],
]);

/** An AutomatonInput or SampleInput without `id`. */
export async function resolveId(
  access: StoreAccess,
  collection: Collection,
  { id, ...rest }: Reference,
  path: string,
): Promise<AutomatonInput & SampleInput> {
  if (id === null || id === undefined) return rest;
  const { initialState, ...sources }: AutomatonInput = rest;
  const other = Object.entries(sources).find(([, value]) => value !== null && value !== undefined);
  if (other) throw badInput(`give either id or ${other[0]}, not both`, { field: path });
  const saved = await find<AutomatonDescription & SampleInput>(access, collection, id);
  if (!saved) {
    const [field, noun] = [`${path}.id`, collection === "samples" ? "sample" : "automaton"];
    throw new CertomataError("NOT_FOUND", `${field}: no ${noun} is saved under ${quote(id)}`, { field });
  }
  if (collection === "samples") return { alphabet: saved.alphabet, accepted: saved.accepted, rejected: saved.rejected };
  return { definition: definingFields(saved), initialState };
}

/** The input with saved objects written out. The store is asked only where there is an id. */
export async function resolveIds<Input extends object>(
  access: StoreAccess,
  input: Input,
  path = "problem",
): Promise<Input> {
  const resolved = { ...input } as Record<string, unknown>;
  for (const [name, value] of Object.entries(resolved)) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) continue;
    const [collection, field] = [COLLECTION_OF_FIELD.get(name), `${path}.${name}`];
    resolved[name] = await (collection
      ? resolveId(access, collection, value, field)
      : resolveIds(access, value, field));
  }
  return resolved as Input;
}

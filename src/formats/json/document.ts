import type { ParseError } from "jsonc-parser";
import { badInput, type Place, quote } from "../../model/errors.js";
import { schemaViolation } from "../../model/json-schema.js";
import { libraries } from "../common/libraries.js";
import { placeAt } from "../common/text.js";

/** The fields under which a request or a response of the API holds an automaton or a sample. */
const WRAPPERS = new Set(["data", "input", "readAutomaton", "automaton", "definition", "sample", "testSuite"]);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function subfield(field: string, name: string): string {
  return [field, name].filter(Boolean).join(".");
}

/** JSON.parse does not always say where it stopped, so a second parser finds the place. */
function syntaxError(text: string): Error {
  const { parse, printParseErrorCode } = libraries.jsonc();
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: true });
  } catch (error) {
    if (error instanceof RangeError) return badInput("the JSON is nested too deeply");
    throw error;
  }
  if (errors.length === 0) return badInput("this is not valid JSON");
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
  return badInput(`this is not valid JSON: ${cause.toLowerCase()}`, placeAt(text, errors[0].offset));
}

/** JSON.parse keeps the last of two equal keys, and a person reads the first. The text must be valid JSON. */
export function requireDistinctKeys(text: string): void {
  const open: Set<string>[] = [];
  try {
    libraries.jsonc().visit(text, {
      onObjectBegin: () => void open.push(new Set()),
      onObjectEnd: () => void open.pop(),
      onObjectProperty(key, offset) {
        const keys = open[open.length - 1];
        if (keys.has(key)) throw badInput(`the key ${quote(key)} stands twice in one object`, placeAt(text, offset));
        keys.add(key);
      },
    });
  } catch (error) {
    throw error instanceof RangeError ? badInput("the JSON is nested too deeply") : error;
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw syntaxError(text);
  }
}

/** The value of a JSON text without its wrappers, and the path of that value. */
export function parseDocument(text: string): { value: unknown; field: string } {
  let value = parseJson(text);
  let field = "";
  for (let depth = 0; depth < WRAPPERS.size && typeof value === "object" && value !== null; depth++) {
    const entries = Array.isArray(value) ? [] : Object.entries(value);
    if (entries.length !== 1 || !WRAPPERS.has(entries[0][0])) break;
    field = subfield(field, entries[0][0]);
    value = entries[0][1];
  }
  return { value, field };
}

export function requireSchema(name: "automaton" | "sample" | "traces", value: unknown, field: string): void {
  const violation = schemaViolation(name, value);
  if (!violation) return;
  const place: Place = { field: subfield(field, violation.field) || undefined };
  throw badInput(place.field ? violation.cause : `the ${name} ${violation.cause}`, place);
}

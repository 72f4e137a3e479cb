import { createRequire } from "node:module";
import type { ErrorObject, ValidateFunction } from "ajv";
import { packageFile } from "../package/files.cjs";
import { quote } from "./errors.js";

const require = createRequire(packageFile("package.json"));

export interface Violation {
  /** Such as `transitions[3].to`; empty for the whole document. */
  field: string;
  cause: string;
}

function fieldPath(pointer: string): string {
  const steps = pointer.split("/").slice(1);
  return steps.map((step, depth) => (/^\d+$/.test(step) ? `[${step}]` : depth ? `.${step}` : step)).join("");
}

function causeOf({ keyword, params, message }: ErrorObject): string {
  if (keyword === "additionalProperties") return `has the unknown field ${quote(params.additionalProperty)}`;
  if (keyword === "enum") return `must be one of ${params.allowedValues.map(String).join(", ")}`;
  if (keyword === "const") return `must be ${JSON.stringify(params.allowedValue)}`;
  if (keyword === "discriminator") return `has no known ${params.tag}`;
  return message ?? "is not valid";
}

/** The first way in which `value` breaks schema/NAME.schema.json. The build compiles the validators. */
export function schemaViolation(name: string, value: unknown): Violation | undefined {
  const validate: ValidateFunction = require(`./dist/validators/${name}.cjs`);
  const error = validate(value) ? undefined : validate.errors?.[0];
  return error && { field: fieldPath(error.instancePath), cause: causeOf(error) };
}

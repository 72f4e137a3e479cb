// Makes an input type from its declaration in the catalogue.
import { Float, InputType, Int } from "type-graphql";
import type { Field, FieldType, Input } from "../../catalogue/parts/fields.js";
import { AutomatonInput } from "./automaton.js";
import { enumOf, type GraphqlType, optional, required } from "./fields.js";
import { FsmInput } from "./machine.js";
import { SampleInput } from "./sample.js";
import { SuiteInput, TracesInput } from "./traces.js";

export type InputClass = new () => object;

const TYPES: Record<FieldType, GraphqlType> = {
  automaton: AutomatonInput,
  sample: SampleInput,
  traces: TracesInput,
  suite: SuiteInput,
  machine: FsmInput,
  text: String,
  names: [String],
  name: String,
  integer: Int,
  number: Float,
  boolean: Boolean,
  choice: String,
};

function typeOf({ type, choice }: Field): GraphqlType {
  return choice ? enumOf(choice) : TYPES[type];
}

function inputClass({ name, description, fields }: Input): InputClass {
  class Made {}
  for (const [fieldName, field] of Object.entries(fields)) {
    const type = typeOf(field);
    const decorate = field.required
      ? required(type, field.description)
      : optional(type, field.description, field.byDefault);
    decorate(Made.prototype, fieldName);
  }
  InputType(name, { description })(Made);
  return Made;
}

const classes = new Map<Input, InputClass>();

/** Operations that share an input share its type. */
export function inputTypeOf(input: Input): InputClass {
  const made = classes.get(input) ?? inputClass(input);
  classes.set(input, made);
  return made;
}

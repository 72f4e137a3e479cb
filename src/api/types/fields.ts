// Shorthands for type-graphql that make a description compulsory.
import "reflect-metadata";
import { Field, registerEnumType } from "type-graphql";
import type { Choice } from "../../catalogue/parts/choices.js";

/** A class, a scalar or an enum, or a list of one: `[String]` stands for `[String!]`. */
export type GraphqlType = ReturnType<NonNullable<Parameters<typeof Field>[0]>>;

export function required(type: GraphqlType, description: string): PropertyDecorator {
  return Field(() => type, { description });
}

export function optional(type: GraphqlType, description: string, defaultValue?: unknown): PropertyDecorator {
  return Field(() => type, { description, nullable: true, defaultValue });
}

/** An enum whose values are their own names. Give `Value`, and the compiler keeps the list complete. */
export function describedEnum<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): object {
  const entries = Object.entries<string>(values);
  const type = Object.fromEntries(entries.map(([value]) => [value, value]));
  const valuesConfig = Object.fromEntries(entries.map(([value, meaning]) => [value, { description: meaning }]));
  registerEnumType(type, { name, description, valuesConfig });
  return type;
}

const enums = new Map<Choice, object>();

/** All fields of one choice share its type. */
export function enumOf(choice: Choice): object {
  const made = enums.get(choice) ?? describedEnum(choice.name, choice.description, choice.values);
  enums.set(choice, made);
  return made;
}

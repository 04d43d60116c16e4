// Checks the keys and JSON types of a caller's input. The called process checks the values, and whether a
// required one is missing, as it does for any source.

import type { Schema } from "../present/docs/json-schema.js";
import { excerpt } from "../present/escape.js";
import { suggest } from "../present/suggest.js";
import { hasType, type InputSchema, typesOf } from "./input-schema.js";

/** A problem, as a Standard Schema reports it. */
export interface Issue {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

const MAX_ISSUES = 20;

function lengthProblem(
  { length }: readonly unknown[],
  { minItems = 0, maxItems = Infinity }: Schema,
): string | undefined {
  if (length < Number(minItems)) return `has too few items: the minimum is ${minItems}`;
  return length > Number(maxItems) ? `has too many items: the maximum is ${maxItems}` : undefined;
}

function issuesOfValue(value: unknown, schema: Schema, path: Issue["path"]): Issue[] {
  const types = typesOf(schema);
  if (!hasType(value, types)) return [{ path, message: `must be of the type ${types.join(" or ")}` }];
  if (types.includes("integer") && Number.isInteger(value) && !Number.isSafeInteger(value))
    return [{ path, message: "is too large to be exact as a JSON number" }];
  const { items, prefixItems, additionalProperties } = schema as Partial<Record<string, Schema & Schema[]>>;
  if (additionalProperties)
    return Object.entries(value as object).flatMap(([key, item]) =>
      issuesOfValue(item, additionalProperties, [...path, key]),
    );
  if (schema.type !== "array" || !Array.isArray(value)) return [];
  const message = lengthProblem(value, schema);
  if (message) return [{ path, message }];
  return value.flatMap((item, index) => issuesOfValue(item, prefixItems?.[index] ?? items ?? {}, [...path, index]));
}

export function issuesOfInput(values: Readonly<Record<string, unknown>>, { properties }: InputSchema): Issue[] {
  const keys = Object.keys(properties);
  function unknown(key: string): Issue {
    const meant = suggest(key, keys);
    const hint = meant ? `Did you mean '${meant}'?` : `The inputs are: ${keys.join(", ") || "none"}`;
    return { path: [excerpt(key, 80)], message: `is not an input of this tool. ${hint}` };
  }
  const found = Object.entries(values).flatMap(([key, value]) =>
    Object.hasOwn(properties, key) ? issuesOfValue(value, properties[key] as Schema, [key]) : unknown(key),
  );
  return found.slice(0, MAX_ISSUES);
}

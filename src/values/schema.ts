// A Standard Schema as a converter.

import type { Converter, Original } from "../model/declared/command.js";
import type { Schema, SchemaIssue } from "../model/value-types.js";
import { isPromise, runSteps, type Steps, waitFor } from "./async.js";
import { parseBoolean } from "./converters.js";
import { hasFlags, propertyOf } from "./objects.js";
import { parseNumber } from "./parsers/numbers.js";
import { refuse } from "./refusal.js";
import { sameValue } from "./rules/choices.js";

/** The number and the boolean that a string can be read as, if any. */
function spelledBy(text: string): unknown[] {
  const values: unknown[] = [];
  try {
    values.push(parseNumber(text));
  } catch {
    // It spells no number, or one that would be rounded.
  }
  return parseBoolean(text) === undefined ? values : [...values, parseBoolean(text)];
}

/** Whether the schema wants another kind of value altogether, in the terms of zod, valibot and arktype. */
function isWrongKind(issue: SchemaIssue): boolean {
  const { code, kind } = issue as { code?: unknown; kind?: unknown };
  return code === "invalid_type" || code === "domain" || kind === "schema";
}

/** An issue's message, behind its path. */
export function issueText({ message, path = [] }: SchemaIssue): string {
  const keys = Array.from(path, (part) => String(typeof part === "object" ? part.key : part));
  return keys.length > 0 ? `${keys.join(".")}: ${message}` : message;
}

/** Offers each value in turn. If all are refused, the reason is that of the first that was of the right kind. */
function* offer(schema: Schema, values: readonly unknown[]): Steps<unknown> {
  const refusals: (readonly SchemaIssue[])[] = [];
  for (const offered of values) {
    const result = yield* waitFor(schema["~standard"].validate(offered));
    // A schema that coerces to a boolean makes true of any text, even of "false".
    const isMisread =
      !result.issues && result.value === true && typeof offered === "string" && parseBoolean(offered) === false;
    if (isMisread) return yield* offer(schema, [false]);
    if (result.issues) refusals.push(result.issues);
    // One that coerces to a string would spoil an object, whose proper text comes next.
    else if (typeof offered !== "object" || result.value !== String(offered)) return result.value;
  }
  if (refusals.length === 0) refuse("patternHasFlags");
  const issues = refusals.find((some) => !some.some(isWrongKind)) ?? refusals[0] ?? [];
  throw new Error(issues.map(issueText).join("; "));
}

/** What the schema makes of a value; `undefined` if it refuses it, or throws. */
function* outputFor(schema: Schema, value: unknown): Steps<unknown> {
  try {
    const result = yield* waitFor(schema["~standard"].validate(value));
    return result.issues ? undefined : result.value;
  } catch {
    return undefined;
  }
}

/** Whether the schema's own JSON Schema, where it offers one, states a default. */
function statesDefault(schema: Schema): boolean {
  try {
    const jsonSchema = propertyOf(schema["~standard"], "jsonSchema");
    const input = propertyOf(jsonSchema, "input");
    return typeof input === "function" && "default" in input.call(jsonSchema, { target: "draft-07" });
  } catch {
    return false;
  }
}

/** The schema's default. What it merely coerces from nothing, such as "undefined" or false, is none. */
function* defaultOf(schema: Schema): Steps<unknown> {
  const value = yield* outputFor(schema, undefined);
  if (value === undefined || Number.isNaN(value instanceof Date ? value.getTime() : value)) return undefined;
  const fromText = yield* outputFor(schema, "undefined");
  const fromNull = yield* outputFor(schema, null);
  const isCoerced =
    value === false
      ? fromNull === false
      : sameValue(value, fromText) && !sameValue(value, fromNull) && fromNull !== false;
  return isCoerced && !statesDefault(schema) ? undefined : value;
}

/** The values to try: the string, then the number or boolean that it spells. A source's own non-string value goes first. */
function offersOf(text: string, original: Original | undefined): unknown[] {
  if (typeof original === "object") return hasFlags(original) ? [original] : [original, text];
  const spelled = spelledBy(text);
  return original === undefined ? [text, ...spelled] : [...spelled.slice(0, 1), text, ...spelled.slice(1)];
}

export function schemaConverter(schema: Schema): Converter {
  return {
    name: "value",
    kind: "custom",
    madeOf: schema,
    isSchema: true,
    parse: (text, { original }) => runSteps(offer(schema, offersOf(text, original))),
    defaultValue: () => runSteps(defaultOf(schema)),
  };
}

/** The default of a converter's schema, where that can be had without waiting. */
export function knownDefault(converters: readonly Converter[]): unknown {
  const value = converters.length === 1 ? converters[0]?.defaultValue?.() : undefined;
  return isPromise(value) ? undefined : value;
}

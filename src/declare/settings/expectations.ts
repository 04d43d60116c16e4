// The kinds of value that settings take.

import type { Expectation } from "../../model/declared/setting-descriptor.js";
import { propertyOf } from "../../values/objects.js";
import { isRecord } from "../decorators/registry.js";

function isString(value: unknown): value is string {
  return typeof value === "string";
}

function isFunction(value: unknown): boolean {
  return typeof value === "function";
}

function isListOf(value: unknown, test: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(test);
}

function isRecordOf(value: unknown, test: (item: unknown) => boolean): boolean {
  return isRecord(value) && Object.values(value).every(test);
}

function isDescription(value: unknown): boolean {
  return isString(value) || isRecordOf(value, isString);
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

function isName(value: unknown): boolean {
  return isString(value) && value !== "";
}

function isPlace(value: unknown): boolean {
  if (!isRecord(value)) return isString(value);
  const { upward, ...others }: { upward?: unknown } = value;
  if (Array.isArray(upward) && upward.length === 0) return false;
  const hasKnownKeys = ["upward", "key,upward", "user"].includes(Object.keys(value).sort().join());
  return hasKnownKeys && [[upward ?? []].flat(), Object.values(others)].flat().every(isName);
}

function expecting(phrase: string, test: Expectation["test"]): Expectation {
  return { phrase, test };
}

/** Only these values are allowed. */
export function oneOf(...values: readonly unknown[]): Expectation {
  return expecting(values.map((value) => JSON.stringify(value)).join(" or "), (value) => values.includes(value));
}

export const ANYTHING = expecting("anything", () => true);
export const BOOLEAN = expecting("true or false", (value) => typeof value === "boolean");
export const STRING = expecting("a string", isString);
export const NAME = expecting("a string that is not empty", isName);
export const DESCRIPTION = expecting("a string, or an object of strings by language", isDescription);
export const BOOLEAN_OR_DESCRIPTION = expecting(
  "true, false or a string",
  (value) => typeof value === "boolean" || isDescription(value),
);
export const STRINGS = expecting("an array of strings", (value) => isListOf(value, isString));
export const STRING_OR_STRINGS = expecting(
  "a string or an array of strings",
  (value) => isString(value) || isListOf(value, isString),
);
export const FUNCTION = expecting("a function", isFunction);
export const OBJECT = expecting("an object", isRecord);
export const SCHEMA = expecting(
  "a Standard Schema",
  (value) => (isRecord(value) || typeof value === "function") && "~standard" in value,
);
export const BOOLEAN_OR_FUNCTION = expecting(
  "true, false or a function",
  (value) => typeof value === "boolean" || isFunction(value),
);
export const COMPLETION = expecting(
  '"file", "directory" or a function',
  (value) => value === "file" || value === "directory" || isFunction(value),
);
export const NARGS = expecting('a count, [min, max], "?", "*" or "+"', (value) =>
  Array.isArray(value)
    ? value.length === 2 && isCount(value[0]) && (isCount(value[1]) || value[1] === Infinity) && value[0] <= value[1]
    : isCount(value) || value === "?" || value === "*" || value === "+",
);
export const EXIT_CODE = expecting("a whole number from 0 to 255", (value) => isCount(value) && value < 256);
export const SPEC_OR_FALSE = expecting("a spec string or false", (value) => value === false || isString(value));
export const VARIABLE_OR_FALSE = expecting(
  "the name of an environment variable, or false",
  (value) => value === false || isName(value),
);
export const CONFIG_PLACES = expecting(
  "true, false or a list of paths, { upward, key? } and { user }",
  (value) => typeof value === "boolean" || isListOf(value, isPlace),
);
export const PARSERS = expecting(
  'parsers by extension, such as { ".toml": parse }',
  (value) => isRecordOf(value, isFunction) && Object.keys(value as object).every((key) => key.startsWith(".")),
);
export const EXAMPLES = expecting("an array of command lines or [line, explanation] pairs", (value) =>
  isListOf(value, (item) => isString(item) || (Array.isArray(item) && isString(item[0]) && isDescription(item[1]))),
);
export const CONSTRAINTS = expecting("a list of objects such as { exactlyOne: [fields] }", (value) =>
  isListOf(value, isRecord),
);
export const SOURCES = expecting("a list of { name, read }", (value) =>
  isListOf(value, (item) => isName(propertyOf(item, "name")) && isFunction(propertyOf(item, "read"))),
);
export const PARAMETERS = expecting("specs or settings by name", (value) =>
  isRecordOf(value, (item) => isString(item) || isRecord(item)),
);
export const TRANSLATIONS = expecting("an object of strings by language and name", (value) =>
  isRecordOf(value, (texts) => isRecordOf(texts, isString)),
);

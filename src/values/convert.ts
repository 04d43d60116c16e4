// One word to one checked value.
import type { Converter, WordContext } from "../model/declared/command.js";
import type { Settings } from "../model/field-settings.js";
import { runSteps, type Steps, waitFor } from "./async.js";
import { formatValue, kindOfValue } from "./converters.js";
import { hasFlags, isDate, isRegExp, isUrl, refuseObject } from "./objects.js";
import { refuse } from "./refusal.js";

/** Whether two values are the same. Dates, URLs, patterns and plain data are compared by what they hold. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object" || a === null) return a === b;
  if (isRegExp(a)) return isRegExp(b) && String(a) === String(b);
  const isData = isDate(a) || isUrl(a) || Array.isArray(a) || Object.getPrototypeOf(a) === Object.prototype;
  return isData && asJson(a) === asJson(b);
}

/** JSON text for any value, bigints included. What has none, such as a cycle, equals nothing. */
export function asJson(value: unknown): string | typeof NaN {
  try {
    return JSON.stringify(value, (_key, item) => (typeof item === "bigint" ? `${item}n` : item)) ?? "";
  } catch {
    return Number.NaN;
  }
}

/** A choice as the user types it. Beside a custom type, it may be written as a value or as its text. */
export function choiceText(converter: Converter | undefined, choice: unknown): string {
  try {
    const text: unknown = formatValue(converter, choice);
    return typeof choice === "string" && (typeof text !== "string" || text.includes("undefined"))
      ? choice
      : String(text);
  } catch {
    return String(choice);
  }
}

/** Whether a value is that choice. A custom type makes new objects, which match by their `format`. */
export function isChoice(converter: Converter | undefined, choice: unknown, value: unknown): boolean {
  if (sameValue(choice, value)) return true;
  return (
    converter?.kind === "custom" && !!converter.format && choiceText(converter, choice) === converter.format(value)
  );
}

/** The choice that a value stands for. Text matches without regard to case when only one choice does. */
function choose(value: unknown, choices: readonly unknown[], converter: Converter | undefined): unknown {
  for (const choice of choices) {
    if (isChoice(converter, choice, value)) return typeof choice === typeof value ? choice : value;
  }
  const folded = typeof value === "string" ? value.toLowerCase() : undefined;
  const close = choices.filter((choice) => typeof choice === "string" && choice.toLowerCase() === folded);
  if (close.length === 1) return close[0];
  return refuse("notChoice", { choices: choices.map((choice) => choiceText(converter, choice)) });
}

/** In a tuple, the range holds for those words that can be compared. */
function checkRange(value: unknown, converter: Converter, { min, max }: Settings): void {
  if (typeof value !== "number" && typeof value !== "bigint" && !isDate(value)) return;
  if (min !== undefined && value < min) refuse("belowMin", { min: formatValue(converter, min) });
  if (max !== undefined && value > max) refuse("aboveMax", { max: formatValue(converter, max) });
}

/** Applies `choices`, `min` and `max`, and gives the value to bind. */
export function checkValue(value: unknown, converter: Converter, settings: Settings): unknown {
  const chosen = settings.choices ? choose(value, settings.choices, converter) : value;
  if (settings.min !== undefined || settings.max !== undefined) checkRange(chosen, converter, settings);
  return chosen;
}

/** The author's own type may be async, and may answer a bad word with `NaN` or an invalid date. */
function* checkCustom(result: unknown, converter: Converter, settings: Settings): Steps<unknown> {
  const value = yield* waitFor(result);
  if (Number.isNaN(value)) refuse("notNumber");
  if (value instanceof Date && Number.isNaN(value.getTime())) refuse("invalidValue");
  return checkValue(value, converter, settings);
}

/** Whether it is the true or false of a union such as `boolean | string`. Checks are about its other values. */
export function isFlagValue(converter: Converter | undefined, value: unknown): boolean {
  return !!converter?.union && typeof value === "boolean";
}

function checkPattern(text: string, { pattern }: Settings): void {
  // `search` ignores the position that a global pattern remembers.
  if (pattern && text.search(pattern) < 0) refuse("noMatch", { pattern: String(pattern) });
}

/** Whether the converter, or a member of its union, gives objects of that class. */
export function givesObject({ kind, union }: Converter, object: unknown): boolean {
  return kind === kindOfValue(object) || !!union?.others.some((other) => givesObject(other, object));
}

/** An object that already has the field's type is kept. The author's own type gets its text, if that loses nothing. */
function convertObject(text: string, converter: Converter, settings: Settings, context: WordContext): unknown {
  const { original } = context;
  checkPattern(isRegExp(original) ? original.source : text, settings);
  if (givesObject(converter, original)) {
    checkValue(original, converter, settings);
    return original;
  }
  if (converter.kind === "json" && !isRegExp(original))
    return checkValue(converter.parse(JSON.stringify(original), context), converter, settings);
  if (converter.kind !== "custom") refuseObject(original);
  if (hasFlags(original) && !converter.isSchema) refuse("patternHasFlags");
  return convertText(text, converter, { ...settings, pattern: undefined }, context);
}

/** Turns one word into a checked value, or a promise of one. Throws to refuse it. */
export function convertWord(text: string, converter: Converter, settings: Settings, context: WordContext): unknown {
  return (typeof context.original === "object" ? convertObject : convertText)(text, converter, settings, context);
}

function convertText(text: string, converter: Converter, settings: Settings, context: WordContext): unknown {
  if (!converter.union) checkPattern(text, settings);
  const word = converter.choices ? (choose(text, converter.choices, undefined) as string) : text;
  const value = converter.parse(word, context);
  if (isFlagValue(converter, value)) return value;
  if (converter.union) checkPattern(text, settings);
  return converter.kind === "custom"
    ? runSteps(checkCustom(value, converter, settings))
    : checkValue(value, converter, settings);
}

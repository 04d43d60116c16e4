// Compares values, and finds the choice that a value stands for.

import type { Converter } from "../../model/declared/command.js";
import { formatValue } from "../converters.js";
import { isDate, isRegExp, isUrl } from "../objects.js";
import { refuse } from "../refusal.js";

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
export function choose(value: unknown, choices: readonly unknown[], converter: Converter | undefined): unknown {
  for (const choice of choices) {
    if (isChoice(converter, choice, value)) return typeof choice === typeof value ? choice : value;
  }
  const folded = typeof value === "string" ? value.toLowerCase() : undefined;
  const close = choices.filter((choice) => typeof choice === "string" && choice.toLowerCase() === folded);
  if (close.length === 1) return close[0];
  return refuse("notChoice", { choices: choices.map((choice) => choiceText(converter, choice)) });
}

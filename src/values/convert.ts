import type { Converter, Place } from "../model/command.js";
import type { Settings } from "../model/field-settings.js";
import { andThen } from "./async.js";
import { formatValue } from "./converters.js";
import { refuse } from "./refusal.js";

export const sameValue = (a: unknown, b: unknown): boolean =>
  a === b ||
  (typeof a === "object" &&
    a !== null &&
    (a instanceof Date || a instanceof URL) &&
    JSON.stringify(a) === JSON.stringify(b));

/** The choice that a value stands for. Text matches without regard to case when only one choice does. */
function choose(value: unknown, choices: readonly unknown[], converter: Converter | undefined): unknown {
  const exact = choices.findIndex((choice) => sameValue(choice, value));
  if (exact >= 0) return choices[exact];
  const folded = typeof value === "string" ? value.toLowerCase() : undefined;
  const close = choices.filter((choice) => typeof choice === "string" && choice.toLowerCase() === folded);
  if (close.length === 1) return close[0];
  return refuse("notChoice", { choices: choices.map((choice) => formatValue(converter, choice)) });
}

/** Applies `choices`, `min` and `max`, and gives the value to bind. */
export function checkValue(value: unknown, converter: Converter, { choices, min, max }: Settings): unknown {
  if (
    converter.kind === "custom" &&
    (Number.isNaN(value) || (value instanceof Date && Number.isNaN(value.getTime())))
  ) {
    refuse(typeof value === "number" ? "notNumber" : "invalidValue");
  }
  if (choices) return choose(value, choices, converter);
  // In a tuple, the range holds for those words that can be compared.
  if (typeof value === "number" || typeof value === "bigint" || value instanceof Date) {
    if (min !== undefined && value < min) refuse("belowMin", { min: formatValue(converter, min) });
    if (max !== undefined && value > max) refuse("aboveMax", { max: formatValue(converter, max) });
  }
  return value;
}

/** Turns one word into a checked value, or a promise of one. Throws to refuse it. */
export function convertWord(text: string, converter: Converter, settings: Settings, place: Place): unknown {
  // `search` ignores the position that a global pattern remembers.
  if (settings.pattern && text.search(settings.pattern) < 0) refuse("noMatch", { pattern: String(settings.pattern) });
  const word = converter.choices ? (choose(text, converter.choices, undefined) as string) : text;
  const value = converter.parse(word, place);
  if (converter.kind !== "custom") return checkValue(value, converter, settings);
  return andThen(value, (settled) => checkValue(settled, converter, settings));
}

// A value back to words.

import type { Converter, Input } from "../model/declared/command.js";
import { converterAt } from "../model/declared/queries.js";
import { formatValue } from "./converters.js";
import { entriesIn, setAsArray } from "./lists.js";
import { isObject } from "./objects.js";

/** One word, or `undefined` if the converter cannot spell the item. */
function spellItem(converter: Converter, item: unknown): string | undefined {
  if (item === undefined || typeof item === "function") return undefined;
  if (!converter.format && isObject(item) && Object.getPrototypeOf(item) === null) return undefined;
  const word = formatValue(converter, item);
  return typeof item !== "string" && String(word).startsWith("[object") ? undefined : word;
}

/** The words that spell a value of the input's field, or `undefined` if its type cannot spell it. */
export function formatAsWords({ converters, field }: Input, value: unknown): string[] | undefined {
  if (value === undefined || value === null) return undefined;
  const pairs =
    field.shape === "map" && typeof value === "object" && !Array.isArray(value) ? entriesIn(value) : undefined;
  const depth = field.shape === "single" && converters.length === 1 ? 0 : Math.min(converters.length, 2);
  const items = pairs?.map(([, item]) => item) ?? [field.isSet ? setAsArray(value) : value].flat(depth);
  const words = items.map((item, index) => spellItem(converterAt(converters, index), item));
  if (!words.every((word) => word !== undefined)) return undefined;
  return pairs?.map(([key], index) => `${key}=${words[index]}`) ?? words;
}

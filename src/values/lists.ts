// Splits one string into the items of a list or map, and builds the collection.

import type { Arity, Converter, Input, MapOptions } from "../model/declared/command.js";
import { mainInput, takesSeveralWords } from "../model/declared/queries.js";
import { MAX_WORDS } from "../model/limits.js";
import type { Source } from "../model/run/sources.js";
import { type Steps, waitFor } from "./async.js";
import { isDate, isMap, isRegExp, isSet, isUrl } from "./objects.js";
import { parseJson } from "./parsers/json.js";
import { splitWords } from "./parsers/words.js";
import { refuse } from "./refusal.js";

/** The words of a `[default]`. */
export function specDefaultWords(input: Input, text: string): string[] {
  return takesSeveralWords(input) ? splitWords(text, { escapes: true }).words : [text];
}

/** The items of a JSON array, each as a word; `undefined` if the text is none. */
function jsonItems(text: string, { converters }: Input): string[] | undefined {
  if (!/^\s*\[/.test(text)) return undefined;
  try {
    if (converters[0]?.kind === "json") return (parseJson(text) as unknown[]).map((item) => JSON.stringify(item));
    JSON.parse(text);
  } catch {
    return undefined;
  }
  // Numbers are put in quotes, so that they keep the digits that were written.
  const quoted = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    token[0] === '"' ? token : `"${token}"`,
  );
  const items = (JSON.parse(quoted) as unknown[]).flat(converters.length > 1 ? 1 : 0);
  return items.every((item) => typeof item !== "object") ? items.map(String) : undefined;
}

/** The words of one string from a source. `isList` is set if it was read as a list, which may be empty. */
export function splitText(text: string, input: Input, source: Source): { values: readonly string[]; isList: boolean } {
  const { field, converters, settings, mode } = input;
  const isWholeMap = field.map && field.mayConvertWhole && /^\s*\{/.test(text);
  const isOneWord =
    mode !== "value" || settings.separator || isWholeMap || (field.shape === "single" && converters.length === 1);
  if (source.lists === "items" || isOneWord) return { values: [text], isList: false };
  const items = jsonItems(text, input);
  if (items) return { values: items, isList: true };
  // Without a comma, what takes a fixed number of words is split at spaces.
  const needsSeveral = converters.length > 1 || mainInput(field).least > 1;
  if (needsSeveral && !text.includes(",")) return { values: splitWords(text, { escapes: false }).words, isList: true };
  const values = splitAll([text], ",").map((item) => item.trim());
  const endsInComma = values.at(-1) === "" && (converters.length === 1 || values.length % converters.length === 1);
  return { values: endsInComma ? values.slice(0, -1) : values, isList: true };
}

/** Splits each word at the separator. It stops just past the limit on words, so the caller can tell. */
export function splitAll(words: readonly string[], separator: string | undefined): readonly string[] {
  if (!separator) return words;
  const pieces: string[] = [];
  for (const word of words)
    for (const piece of word.split(separator, MAX_WORDS + 1 - pieces.length)) pieces.push(piece);
  return pieces;
}

/** Whether that many words can come from one or more occurrences of the given arity. */
export function fitsOccurrences(count: number, { least, most }: Arity): boolean {
  return most <= 1 || Math.max(1, Math.ceil(count / most)) * least <= count;
}

/** The key and the value of a map's `key=value`. */
export function splitPair(word: string, map: MapOptions | undefined): readonly [key: string, value: string] {
  const cut = word.indexOf("=");
  if (cut < 0 && word !== "" && map?.implicit !== undefined) return [word, map.implicit];
  return cut < 1 ? refuse("notPair") : [word.slice(0, cut), word.slice(cut + 1)];
}

/** The entries that one word gives a map whose type may read the whole map. If it does not, the word is `key=value`. */
export function* mapOfWord(
  word: string,
  map: MapOptions,
  { kind, givesObjects }: Converter,
  convert: (text: string) => unknown,
): Steps<object> {
  const isMapLike = (value: unknown): value is object =>
    isMap(value) || (typeof value === "object" && value?.constructor === Object && (map.isRecord || kind === "json"));
  const key = /^[^{=]+(?==)/.exec(word)?.[0];
  let refusal: unknown;
  try {
    const whole = yield* waitFor(convert(word));
    // An object that lacks the word's own key is one value, and not the map.
    const isOneValue = (value: object) => givesObjects && key && !entriesIn(value).some(([name]) => name === key);
    if (isMapLike(whole) && !isOneValue(whole)) return whole;
  } catch (error) {
    if (!key) throw error;
    refusal = error;
  }
  const pair = splitPair(word, map);
  try {
    const value = yield* waitFor(convert(pair[1]));
    return givesObjects || !isMapLike(value) ? new Map([[pair[0], value]]) : refuse("invalidValue");
  } catch (error) {
    throw refusal ?? error;
  }
}

/** The entries as what the map's type promises: a `Map`, or a plain object. */
export function mapFrom(entries: Iterable<readonly [string, unknown]>, map: MapOptions | undefined): object {
  return map?.isRecord ? Object.fromEntries(entries) : new Map(entries);
}

/** The entries of a `Map` or plain object. */
export function entriesIn(map: object): [string, unknown][] {
  return isMap(map) ? ([...map] as [string, unknown][]) : Object.entries(map);
}

/** A `Set` as an array, and any other value as it is. */
export function setAsArray(value: unknown): unknown {
  return isSet(value) ? [...value] : value;
}

/** The items without repeats. A `Set` alone would keep two dates, URLs or patterns that say the same. */
export function setFrom(items: readonly unknown[]): Set<unknown> {
  const keyOf = (item: unknown) =>
    isDate(item) ? item.getTime() : isUrl(item) || isRegExp(item) ? String(item) : item;
  return new Set(new Map(items.map((item) => [keyOf(item), item])).values());
}

/** Cuts a flat list into tuples. */
export function chunked<T>(values: readonly T[], width: number): T[][] {
  return Array.from({ length: values.length / width }, (_, index) => values.slice(index * width, (index + 1) * width));
}

/** Adds to a list, and may use either for the result. Copying is quicker for a long addition, and pushing keeps many short ones linear. */
export function appended<T>(list: T[], more: T[]): T[] {
  if (more.length > list.length) return list.length > 0 ? list.concat(more) : more;
  for (const item of more) list.push(item);
  return list;
}

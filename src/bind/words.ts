// Converts the words of a field's winning entries, one by one.
import { converterAt, type Field, mainInput } from "../model/command.js";
import { MAX_WORDS } from "../model/limits.js";
import type { Blanks, MessageKey } from "../model/messages.js";
import { type FieldEntry, RANK, type Run, type Spot } from "../model/run.js";
import { report, spotOf } from "../model/run-queries.js";
import { isPromise } from "../values/async.js";
import { convertWord } from "../values/convert.js";
import { BOOLEAN } from "../values/converters.js";
import { fitsOccurrences, splitAll, splitPair } from "../values/lists.js";
import { isRefusal } from "../values/refusal.js";

/** Stands among the items for one bare use of a counter. */
export const STEP = Symbol("step");

/** The converted words of one field. An item may still be a promise. */
export interface Items {
  readonly run: Run;
  readonly field: Field;
  values: unknown[];
  /** For a map, the key of each item. */
  readonly keys: string[];
  /** For a map or a callback, the entry of each item. */
  readonly owners: FieldEntry[];
  failed: boolean;
  pending: boolean;
}

export function refuseEntry(items: Items, entry: FieldEntry, spot: Spot, text: MessageKey, blanks: Blanks): undefined {
  items.failed = true;
  const subject = entry.source.rank === RANK.argv ? entry.input.label : entry.name;
  const { choices, value } = blanks;
  const candidates = Array.isArray(choices) ? () => choices : undefined;
  report(items.run, {
    code: "invalid-value",
    text,
    blanks,
    subject,
    spot,
    field: items.field,
    typo: candidates && String(value),
    candidates,
  });
}

/** The message for what a converter or check threw. */
export function refusalOf(error: unknown, value: string): { text: MessageKey; blanks: Blanks } {
  if (isRefusal(error)) return { text: error.refusal, blanks: { ...error.blanks, value } };
  const reason = error instanceof Error ? error.message : String(error ?? "");
  return { text: reason ? "invalidBecause" : "invalidValue", blanks: { value, reason } };
}

export function refuseWord(items: Items, entry: FieldEntry, spot: Spot, value: string, error: unknown): undefined {
  const { text, blanks } = refusalOf(error, value);
  return refuseEntry(items, entry, spot, text, blanks);
}

function addWord(items: Items, entry: FieldEntry, spot: Spot, word: string): void {
  const { converters, settings } = entry.input;
  const converter = converterAt(converters, items.values.length);
  let text = word;
  let value: unknown;
  try {
    if (items.field.shape === "map") {
      const pair = entry.extra?.mapKey === undefined ? splitPair(word) : ([entry.extra.mapKey, word] as const);
      items.keys.push(pair[0]);
      text = pair[1];
    }
    value = convertWord(text, converter, settings, { host: items.run.host, folder: spot.source.folder });
  } catch (error) {
    refuseWord(items, entry, spot, text, error);
  }
  if (converter.kind === "custom" && isPromise(value)) {
    items.pending = true;
    value = value.then(undefined, (error: unknown) => refuseWord(items, entry, spot, text, error));
  }
  items.values.push(value);
}

/** A flag, or an option that was given without its optional value. */
function addBare(items: Items, entry: FieldEntry): void {
  const { mode, settings, converters } = entry.input;
  const given = mode === "constant" ? settings.value : mode === "count" ? STEP : settings.implicit;
  if (mode === "value" && typeof given === "string") addWord(items, entry, entry, given);
  else if (given === undefined) {
    if (converters[0]?.kind === "boolean") items.values.push(true);
  } else if (Array.isArray(given) && (converters.length > 1 || items.field.shape === "list"))
    items.values.push(...given);
  else items.values.push(given);
}

/** Variables and files can hold any number of words, where the command line counts them as it reads. */
function hasWrongCount(items: Items, entry: FieldEntry): boolean {
  const { input, values } = entry;
  const arity = input.kind === "variable" ? mainInput(input.field) : input;
  const width = input.converters.length;
  const got = values.length;
  const isOnce = arity.kind === "positional" || (input.field.shape === "single" && !input.field.callback);
  const fits =
    got % width === 0 &&
    (isOnce ? got >= arity.least && got <= Math.max(arity.most, width) : got === 0 || fitsOccurrences(got, arity));
  if (!fits)
    refuseEntry(items, entry, entry, "wrongCount", {
      count: got < arity.least ? arity.least : Math.min(arity.most, Math.max(width, arity.least)),
      got,
    });
  return !fits;
}

export function addEntry(items: Items, entry: FieldEntry): void {
  const { input, values } = entry;
  const { separator } = input.settings;
  if (input.mode === "constant") {
    try {
      if (values.length === 0 || BOOLEAN.parse(values[0] as string, items.run)) addBare(items, entry);
    } catch (error) {
      refuseWord(items, entry, entry, values[0] as string, error);
    }
  } else if (values.length === 0 && !entry.extra?.spots) addBare(items, entry);
  else if (separator || entry.source.rank === RANK.argv || input.mode !== "value" || !hasWrongCount(items, entry)) {
    for (let index = 0; index < values.length; index++) {
      const word = values[index] as string;
      const spot = entry.extra ? spotOf(entry, index) : entry;
      if (!separator || entry.extra?.mapKey !== undefined) addWord(items, entry, spot, word);
      else addSeparated(items, entry, spot, splitAll([word], separator));
    }
  }
  if (items.field.callback || items.field.shape === "map")
    while (items.owners.length < items.values.length) items.owners.push(entry);
}

function addSeparated(items: Items, entry: FieldEntry, spot: Spot, pieces: readonly string[]): void {
  if (items.values.length + pieces.length <= MAX_WORDS) for (const piece of pieces) addWord(items, entry, spot, piece);
  else {
    if (!items.failed)
      report(items.run, { code: "limit-exceeded", text: "tooManyWords", blanks: { limit: MAX_WORDS }, spot });
    items.failed = true;
  }
}

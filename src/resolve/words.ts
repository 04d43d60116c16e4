// Converts the words of a field's winning entries, one by one.

import type { Converter, Field, Input, WordContext } from "../model/declared/command.js";
import { collectsEveryValue, converterAt, mainInput } from "../model/declared/queries.js";
import type { Host } from "../model/env.js";
import { MAX_PROBLEMS, MAX_WORDS } from "../model/limits.js";
import { type Diagnostic, TOO_MANY_WORDS } from "../model/run/diagnostics.js";
import {
  type FieldEntry,
  isObjectAt,
  LEADING_POSITIONAL,
  type Location,
  locationOf,
  type WordLocation,
} from "../model/run/layer.js";
import { BEFORE_THE_LINE, type LinePosition } from "../model/run/position.js";
import type { Call } from "../model/run/results.js";
import { isPromise, runSteps } from "../values/async.js";
import { convertWord } from "../values/convert.js";
import { parseBoolean } from "../values/converters.js";
import { rebound } from "../values/files.js";
import { appended, fitsOccurrences, mapOfWord, splitAll, splitPair } from "../values/lists.js";
import { refusalOf, refuse } from "../values/refusal.js";

/** The item for one bare use of a counter, such as each `v` of `-vvv`. */
export const STEP = Symbol("step");

/** Where one of an entry's words stands on the command line. */
function positionOf({ source, input, extra, positionalsBefore = 0 }: FieldEntry, index: number): LinePosition {
  if (!source.isCommandLine) return BEFORE_THE_LINE;
  // A leading positional is ordered like the options around it.
  if (positionalsBefore === LEADING_POSITIONAL) return { positionalsBefore: 0, isPositional: false };
  const isPositional = input.kind === "positional" || extra?.promoted === true;
  return { positionalsBefore: isPositional ? positionalsBefore + index : positionalsBefore, isPositional };
}

/** A function that converts words of one kind. It is made here, as a closure would cost every word an allocation. */
function converting(converter: Converter, settings: Input["settings"], context: WordContext) {
  return (word: string) => convertWord(word, converter, settings, context);
}

/** The converted words of one field. An item may still be a promise. */
export class ConvertedItems {
  values: unknown[] = [];
  /** For a map, the key of each item. An item without one is a map itself. */
  readonly keys: (string | undefined)[] = [];
  /** For a map or a callback, where each item comes from. */
  readonly places: Omit<Call, "value">[] = [];
  /** Each problem has the index of its item, because those of async converters arrive in any order. */
  readonly problems: { readonly index: number; readonly diagnostic: Diagnostic }[] = [];
  isPending = false;
  #lastContext: WordContext | undefined;

  constructor(
    readonly field: Field,
    readonly host: Host,
    readonly endsQuietly?: (error: unknown) => boolean,
  ) {}

  /** Waits for the items that are promises. */
  async settle(): Promise<void> {
    this.values = await Promise.all(this.values);
  }

  /** The problems, in the order of the words. */
  diagnostics(): Diagnostic[] {
    return this.problems.toSorted((a, b) => a.index - b.index).map(({ diagnostic }) => diagnostic);
  }

  refuse(
    entry: FieldEntry,
    location: Location,
    reason: Pick<Diagnostic, "text" | "blanks" | "refused">,
    index = this.values.length,
  ): undefined {
    const { choices, value } = reason.blanks ?? {};
    const candidates = Array.isArray(choices) ? () => choices : undefined;
    const subject = entry.source.isCommandLine ? entry.input.label : entry.name;
    const diagnostic = {
      code: "invalid-value",
      ...reason,
      subject,
      location,
      field: this.field,
      typo: candidates && String(value),
      candidates,
    } as const;
    if (this.problems.length < MAX_PROBLEMS) this.problems.push({ index, diagnostic });
  }

  addEntry(entry: FieldEntry): void {
    const { input, values, extra, source } = entry;
    if (extra?.implied || extra?.resets) return;
    if (input.mode === "constant") this.#addConstant(entry);
    else if (values.length === 0 && !extra?.isList) this.#addBare(entry);
    else if (input.settings.separator || source.isCommandLine || input.mode !== "value" || this.#fitsArity(entry))
      this.#addWords(entry);
    this.#notePlaces(entry, 0);
  }

  /**
   * For a map or a callback, records the entry's word at `index` as the place of each new item, up to `count` items in
   * all.
   */
  #notePlaces(entry: FieldEntry, index: number, count = this.values.length): void {
    if (!this.field.callback && !this.field.map) return;
    const position = positionOf(entry, index);
    while (this.places.length < count) this.places.push({ entry, position });
  }

  #addWords(entry: FieldEntry): void {
    const { values, extra, input } = entry;
    const separator = extra?.mapKey === undefined && !extra?.isSplit ? input.settings.separator : undefined;
    if (!separator) return this.#addAll(entry, values);
    values.forEach((word, index) => {
      const pieces = isObjectAt(entry, index) ? [word] : splitAll([word], separator);
      if (this.values.length + pieces.length <= MAX_WORDS) this.#addAll(entry, pieces, index);
      else if (this.problems.length === 0)
        this.problems.push({ index: 0, diagnostic: { ...TOO_MANY_WORDS, location: locationOf(entry, index) } });
    });
  }

  /** Converts an entry's words. With `splitFrom`, they are the pieces that a separator made of the word at that index. */
  #addAll(entry: FieldEntry, words: readonly string[], splitFrom?: number): void {
    const start = this.values.length;
    const items = words.map((word, offset) => this.#convertItem(entry, word, splitFrom ?? offset, start + offset));
    this.values = appended(this.values, items);
  }

  /** The value of one word, or `undefined` if it is refused. `wordIndex` counts in the entry, `itemIndex` in the field. */
  #convertItem(entry: FieldEntry, word: string, wordIndex: number, itemIndex: number): unknown {
    const { field } = this;
    const { settings } = entry.input;
    const location = locationOf(entry, wordIndex);
    const context = this.#contextAt(location);
    const converter = converterAt(entry.input.converters, itemIndex);
    const mayBeWholeMap = !!field.mayConvertWhole && entry.extra?.mapKey === undefined;
    this.#notePlaces(entry, wordIndex, itemIndex + 1);

    let text = word;
    try {
      if (field.map) text = this.#takeKey(entry, wordIndex, word, mayBeWholeMap);
      const value =
        field.map && mayBeWholeMap
          ? runSteps(mapOfWord(word, field.map, converter, converting(converter, settings, context)))
          : convertWord(text, converter, settings, context);
      const isPending = converter.kind === "custom" && isPromise(value);
      return isPending ? this.#pending(value, entry, location, text, itemIndex) : value;
    } catch (error) {
      return this.refuse(entry, location, refusalOf(error, text), itemIndex);
    }
  }

  /** Neighbouring words mostly have the same context, and a list may have a million of them. */
  #contextAt({ source: { folder }, original }: WordLocation): WordContext {
    const last = this.#lastContext;
    if (last && last.folder === folder && last.original === original) return last;
    this.#lastContext = { host: this.host, folder, original };
    return this.#lastContext;
  }

  /** Records the key of a map's item, and returns the text of its value. A word that may be a whole map has no key. */
  #takeKey(entry: FieldEntry, index: number, word: string, mayBeWholeMap: boolean): string {
    const keyFromFile = entry.extra?.mapKey;
    if (keyFromFile === undefined && isObjectAt(entry, index)) refuse("notPair");
    const isPair = keyFromFile === undefined && !mayBeWholeMap;
    const [key, text] = isPair ? splitPair(word, this.field.map) : [keyFromFile, word];
    this.keys.push(key);
    return text;
  }

  /** Wraps the promise of an async converter, so that a rejection becomes a problem of that item. */
  #pending(value: PromiseLike<unknown>, entry: FieldEntry, location: Location, text: string, index: number): unknown {
    this.isPending = true;
    return value.then(undefined, (error: unknown) => {
      if (this.endsQuietly?.(error)) throw error;
      return this.refuse(entry, location, refusalOf(error, text), index);
    });
  }

  /** A constant flag that is off never wins, so its word only has to be a boolean. */
  #addConstant(entry: FieldEntry): void {
    const [value] = entry.values;
    if (value === undefined || parseBoolean(value)) this.#addBare(entry);
    else if (parseBoolean(value) === undefined) this.refuse(entry, entry, { text: "notBoolean", blanks: { value } });
  }

  /** A flag, or an option that was used without its optional value. */
  #addBare(entry: FieldEntry): void {
    const { mode, settings, converters } = entry.input;
    const storedValue = mode === "constant" ? settings.value : settings.implicit;
    if (mode === "count") this.values.push(STEP);
    else if (mode === "value" && typeof storedValue === "string") this.#addAll(entry, [storedValue]);
    else if (Array.isArray(storedValue) && (converters.length > 1 || this.field.shape === "list"))
      this.values.push(...storedValue.map((item) => rebound(item, this.host)));
    else if (storedValue !== undefined) this.values.push(rebound(storedValue, this.host));
    else if (converters[0]?.kind === "boolean") this.values.push(true);
  }

  /**
   * Checks the number of values from an environment variable or a file. The scanner has done so for the command line.
   */
  #fitsArity(entry: FieldEntry): boolean {
    const {
      input,
      values: { length: got },
    } = entry;
    const arity = input.kind === "variable" ? mainInput(input.field) : input;
    const width = input.converters.length;
    const isOnce = arity.kind === "positional" || !collectsEveryValue(input.field);
    const fits =
      got % width === 0 &&
      (isOnce ? got >= arity.least && got <= Math.max(arity.most, width) : got === 0 || fitsOccurrences(got, arity));
    const count = got < arity.least ? arity.least : Math.min(arity.most, Math.max(width, arity.least));
    if (!fits) this.refuse(entry, entry, { text: "wrongCount", blanks: { count, got } });
    return fits;
  }
}

// `Env.get`.

import type { Converter, WordContext } from "../../model/declared/command.js";
import { converterAt, isOneBoolean, mainInput } from "../../model/declared/queries.js";
import type { Env } from "../../model/env.js";
import { type Entry, locationOf } from "../../model/run/layer.js";
import { entriesOf, type RunState, winnersOf } from "../../model/run/results.js";
import { slotOf } from "../../model/run/route.js";
import { finalValue } from "../../resolve/defaults.js";
import { resolveAgain } from "../../resolve/index.js";
import { entriesFor, type Meaning, meaningOf, positionalWords, type Texts, textFor } from "../../resolve/texts.js";
import { isPromise, runSteps, type Steps } from "../../values/async.js";
import { convertWord, givesObject } from "../../values/convert.js";
import { canProduce, TEXT } from "../../values/converters.js";
import { chunked, entriesIn, mapFrom, setAsArray, setFrom, splitPair } from "../../values/lists.js";
import { refusalOf, refuse } from "../../values/refusal.js";
import { type Shape, shapeOf } from "../../values/types.js";
import { definitionError, usageError } from "../errors.js";
import { runOf } from "../instance/queries.js";
import type { Run } from "../run.js";

/** Whether the converter that is asked for is the field's own, or gives a member of its union. */
function isOwnConverter(own: Converter, asked: Converter): boolean {
  if (own.union) return own.union.others.includes(asked) || (own.kind === "union" && asked === TEXT);
  return asked.madeOf ? own.madeOf === asked.madeOf : own === asked;
}

/** Whether the type is the field's own, apart from what holds the items. A flag is always read as its text. */
function isOwnType({ field, input }: Meaning, { converters, map }: Shape): boolean {
  const own = mainInput(field).converters;
  return (
    !(field.callback || input?.mode === "constant" || isOneBoolean(own, field)) &&
    !map === !field.map &&
    own.length === converters.length &&
    own.every((converter, index) => isOwnConverter(converter, converterAt(converters, index)))
  );
}

/** The value that the field gets, in the container that the type asks for; `undefined` if it is not of that type. */
function* valueOfField(
  run: RunState,
  { level, field }: Meaning,
  { converters, shape, map, isSet }: Shape,
): Steps<unknown> {
  const resolved = yield* resolveAgain(run, slotOf(level, field), winnersOf(run, level, field));
  const value = resolved && finalValue(level, field, resolved, run.host);
  if (value === undefined || value === null) return undefined;
  const pairs = map && entriesIn(value);
  const items = pairs?.map(([, item]) => item) ?? (field.shape === "list" ? [setAsArray(value)].flat() : [value]);
  const words = converters.length > 1 ? items.flat() : items;
  if (!words.every((item, index) => canProduce(converterAt(converters, index), item))) return undefined;
  if (pairs) return mapFrom(pairs, map);
  if (isSet) return setFrom(items);
  if (shape === "list") return items;
  if (field.shape === "single") return value;
  return converters.length > 1 ? undefined : items;
}

/**
 * Makes the lookup of a word's conversion context: the folder of its file, and the source's original object if the
 * converter produces that type.
 */
function contextsOf(
  { host }: RunState,
  entries: readonly Entry[],
): (word: string, converter: Converter) => WordContext {
  const locations = new Map(
    entries.flatMap((entry) => entry.values.map((word, index) => [word, locationOf(entry, index)] as const)),
  );
  return (word, converter) => {
    const { source = entries[0]?.source, original } = locations.get(word) ?? {};
    const isKept = typeof original === "object" && givesObject(converter, original);
    return { host, folder: source?.folder, original: isKept ? original : undefined };
  };
}

/** Converts the strings to the type that was asked for. `refused` makes the error for one that does not fit. */
function convertTexts(
  text: Texts,
  { converters, shape, map, isSet }: Shape,
  contextOf: ReturnType<typeof contextsOf>,
  refused: (error: unknown, word: string) => Error,
): unknown {
  const width = converters.length;
  const words = [text].flat();
  const keys: string[] = [];
  const values = words.map((word, index) => {
    try {
      if (words.length % width || (width > 1 && shape === "single" && words.length > width))
        refuse("wrongCount", { count: width, got: words.length });
      const [key, rest] = map ? splitPair(word, map) : ["", word];
      keys.push(key);
      const converter = converterAt(converters, index);
      return convertWord(rest, converter, {}, contextOf(rest, converter));
    } catch (error) {
      throw refused(error, word);
    }
  });
  if (values.some(isPromise)) return Promise.all(values);
  if (map)
    return mapFrom(
      keys.map((key, index) => [key, values[index]]),
      map,
    );
  if (isSet) return setFrom(values);
  if (width > 1) return shape === "list" ? chunked(values, width) : values;
  return shape === "list" || Array.isArray(text) ? values : values[0];
}

/** The value of an option or a positional, converted from its strings. */
function valueOfTexts(run: Run, text: Texts, shape: Shape, option: string | undefined, meaning?: Meaning): unknown {
  const entries =
    option === undefined
      ? entriesOf(run).filter(({ input }) => input?.kind === "positional")
      : entriesFor(run, meaning, option);
  const location = option === undefined ? undefined : entries[0];
  const subject = meaning ? mainInput(meaning.field).label : option;
  return convertTexts(text, shape, contextsOf(run, entries), (error, word) =>
    usageError(run, [{ code: "invalid-value", ...refusalOf(error, word), subject, location, field: meaning?.field }]),
  );
}

/** Implements `Env.get`. */
export function get(instance: Env, name: string | number, type: unknown): unknown {
  const { run, level } = runOf(instance);
  const option = typeof name === "string" && name !== "--" ? name : undefined;
  const position = name === "--" ? 0 : Number(name);
  const words = option === undefined ? positionalWords(run, level) : [];
  const positional = position === 0 ? [...words] : words[position - 1];
  const text = option === undefined ? positional : textFor(run, level, option);
  if (type === undefined) return text;

  const shape = shapeOf(type);
  const meaning = option === undefined ? undefined : meaningOf(run.route, level, option);
  // Where nothing is set, only a real field has a value: the 0 of a counter, or the empty list of a positional.
  if (text === undefined && !(shape && meaning?.field.access)) return undefined;
  if (!shape) throw definitionError(level.model.where, "badType");
  const own = meaning && isOwnType(meaning, shape) ? runSteps(valueOfField(run, meaning, shape)) : undefined;
  const value = own ?? (text === undefined ? undefined : valueOfTexts(run, text, shape, option, meaning));
  if (!isPromise(value)) return value;
  value.then(undefined, () => {});
  throw definitionError(level.model.where, "asyncGet");
}

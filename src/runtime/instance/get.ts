// `Env.get`.

import type { WordContext } from "../../model/declared/command.js";
import { converterAt, mainInput } from "../../model/declared/queries.js";
import type { Env } from "../../model/env.js";
import { entriesFor, meaningOf, positionalWords, type Texts, textFor } from "../../resolve/texts.js";
import { isPromise } from "../../values/async.js";
import { convertWord } from "../../values/convert.js";
import { chunked, mapFrom, setFrom, splitPair } from "../../values/lists.js";
import { refusalOf, refuse } from "../../values/refusal.js";
import { type Shape, shapeOf } from "../../values/types.js";
import { definitionError, usageError } from "../errors.js";
import { runOf } from "./queries.js";

/** The texts as the type asks. `refused` makes the error for a word that does not fit. */
function converted(
  text: Texts,
  { converters, shape, map, isSet }: Shape,
  context: WordContext,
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
      return convertWord(rest, converterAt(converters, index), {}, context);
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

/** The answer of `Env.get`. */
export function get(instance: Env, name: string | number, type: unknown): unknown {
  const { run, level } = runOf(instance);
  const option = typeof name === "string" && name !== "--" ? name : undefined;
  const position = name === "--" ? 0 : Number(name);
  const words = option === undefined ? positionalWords(run, level) : [];
  const positional = position === 0 ? [...words] : words[position - 1];
  const text = option === undefined ? positional : textFor(run, level, option);
  if (type === undefined || text === undefined) return text;

  const shape = shapeOf(type);
  if (!shape) throw definitionError(level.model.where, "badType");
  const meaning = option === undefined ? undefined : meaningOf(run.route, level, option);
  const [location] = option === undefined ? [] : entriesFor(run, meaning, option);
  const subject = meaning ? mainInput(meaning.field).label : option;
  const value = converted(text, shape, { host: run.host, folder: location?.source.folder }, (error, word) =>
    usageError(run, [{ code: "invalid-value", ...refusalOf(error, word), subject, location, field: meaning?.field }]),
  );
  if (!isPromise(value)) return value;
  value.then(undefined, () => {});
  throw definitionError(level.model.where, "asyncGet");
}

import { meaningOf, textFor } from "./bind/texts.js";
import { refusalOf } from "./bind/words.js";
import { converterAt, mainInput } from "./model/command.js";
import type { Env } from "./model/env.js";
import { UsageError } from "./model/errors.js";
import { problemsOf } from "./present/index.js";
import { definitionError, placeOf } from "./state.js";
import { isPromise } from "./values/async.js";
import { convertWord } from "./values/convert.js";
import { chunked, splitPair } from "./values/lists.js";
import { refuse } from "./values/refusal.js";
import { shapeOf } from "./values/types.js";

/** The answer of `Env.get`. */
export function get(instance: Env, name: string | number, type: unknown): unknown {
  const { run, level } = placeOf(instance);
  const isOption = typeof name === "string" && name !== "--";
  const text = isOption ? textFor(run, level, name) : name === "--" ? [...run.positionals] : run.positionals[name - 1];
  if (type === undefined || text === undefined) return text;

  const shape = shapeOf(type);
  if (!shape) throw definitionError(level.model.where, "badType");
  const meaning = isOption ? meaningOf(run, level, name) : undefined;
  const spot = meaning?.level.winners[meaning.field.index]?.[0];
  const width = shape.converters.length;
  const words = [text].flat();
  const values = words.map((word, index) => {
    let value: unknown;
    try {
      if (words.length % width || (width > 1 && shape.shape === "single" && words.length > width)) {
        refuse("wrongCount", { count: width, got: words.length });
      }
      const [key, rest] = shape.shape === "map" ? splitPair(word) : [undefined, word];
      value = convertWord(
        rest,
        converterAt(shape.converters, index),
        {},
        { host: run.host, folder: spot?.source.folder },
      );
      if (!isPromise(value)) return key === undefined ? value : [key, value];
    } catch (error) {
      const subject = meaning ? mainInput(meaning.field).label : isOption ? name : undefined;
      const finding = {
        code: "invalid-value",
        ...refusalOf(error, word),
        subject,
        spot,
        field: meaning?.field,
      } as const;
      throw new UsageError(problemsOf({ ...run, findings: [finding] }));
    }
    value.then(undefined, () => {});
    throw definitionError(level.model.where, "asyncGet");
  });
  if (shape.shape === "map") return new Map(values as [string, unknown][]);
  if (width > 1) return shape.shape === "list" ? chunked(values, width) : values;
  return shape.shape === "list" || Array.isArray(text) ? values : values[0];
}

// Writes the settings as JSON, without secrets.

import type { OptionOfKey } from "../../gather/readers.js";
import type { Converter, Field, Input } from "../../model/declared/command.js";
import { converterAt } from "../../model/declared/queries.js";
import { SPEC_DEFAULT } from "../../model/run/layer.js";
import type { RunState } from "../../model/run/results.js";
import type { Level } from "../../model/run/route.js";
import { specDefaultEntries } from "../../resolve/values.js";
import { convertWord, sameValue } from "../../values/convert.js";
import { chunked, entriesIn, unlessSet } from "../../values/lists.js";
import { mayBeRounded } from "../../values/parsers/numbers.js";
import { spell } from "../../values/spell.js";
import { secretsOf } from "../secrets.js";
import { shownPositionals } from "./positionals.js";
import { type Piece, portableWords, type Setting, settingsByCommand } from "./settings.js";

type Json = Record<string, unknown>;

/** Has no prototype, so that any key is a plain key. */
const emptyObject = (): Json => Object.create(null);

/** A JSON number, boolean or structure where that reads back the same, else the word. */
function jsonOf(word: string, converter: Converter | undefined): unknown {
  if (converter?.union?.literals.get(word) === false) return false;
  if (!converter || !["number", "integer", "boolean", "union", "json"].includes(converter.kind)) return word;
  const value = converter.parse(word, { host: {} });
  // A union may also give a date, or a number that only an enum member's name spells.
  if (converter.union && !(/number|boolean/.test(typeof value) && converter.format?.(value) === String(value)))
    return word;
  const isRounded = (item: unknown): boolean =>
    Object(item) === item ? Object.values(item as object).some(isRounded) : mayBeRounded(item);
  return typeof value === "string" ||
    value === null ||
    isRounded(value) ||
    (converter.name === "duration" && /e/.test(String(value)))
    ? word
    : value;
}

/** The words of a piece, with the implicit value where it has none. */
const filled = ({ words, entry, option }: Piece): readonly string[] => {
  const implicit = option?.settings.implicit;
  if (words.length > 0 || entry.extra?.isList || !option) return words;
  return typeof implicit === "string"
    ? [implicit]
    : (spell(option, implicit ?? (option.converters[0]?.kind === "boolean" || undefined)) ?? []);
};

/** The value under one key. */
function jsonValue(pieces: readonly Piece[]): unknown {
  const { option } = pieces[0] as Piece;
  const words = pieces.flatMap(filled);
  if (!option) return words.length === 1 ? words[0] : words;
  if (option.mode === "constant") return words.at(-1) !== "false";
  const { converters, field } = option;
  const values = words.map((word, index) => jsonOf(word, converterAt(converters, index)));
  if (field.shape === "map") {
    const keys = pieces.flatMap(({ mapKeys }) => mapKeys ?? []);
    return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
  }
  if (field.shape === "single" && !(field.callback && values.length > converters.length))
    return converters.length > 1 ? values : values[0];
  if (converters.length > 1) return chunked(values, converters.length);
  return field.spreads && converters[0]?.kind === "json" ? values.flat() : values;
}

/** Whether writing a default down would change more than its origin: it would then count as given, and be checked. */
function mattersIfGiven({ model, initials }: Level, field: Field): boolean {
  const isSpecial = field.inputs.some(
    ({ settings }) =>
      settings.validate ??
      settings.standalone ??
      settings.deprecated ??
      settings.implies ??
      settings.prompt ??
      settings.defaultText,
  );
  return (
    field.required ||
    model.implications.some(({ target }) => target === field) ||
    (initials[field.index] !== false && (isSpecial || model.rules.some(({ fields }) => fields.includes(field))))
  );
}

/** The default as a piece, if the file can say it and mean the same. */
function defaultPiece(run: RunState, level: Level, field: Field, option: Input): Piece | undefined {
  const initial = level.initials[field.index];
  const [byDefault] = specDefaultEntries(level, field) ?? [];
  const values = byDefault?.values ?? spell(option, initial);
  const { converters, settings } = option;
  if (
    !values ||
    (!byDefault && field.shape === "list" && !Array.isArray(unlessSet(initial))) ||
    mattersIfGiven(level, field) ||
    (!byDefault && converters.some(({ kind, format }) => kind === "custom" && !format))
  )
    return undefined;
  const entry = {
    source: SPEC_DEFAULT,
    line: 0,
    input: option,
    level,
    name: option.key,
    values,
    extra: { isList: true },
  };
  try {
    const { words, mapKeys } = portableWords(run, entry);
    const items = mapKeys ? entriesIn(initial ?? {}).map(([, item]) => item) : [unlessSet(initial)].flat(2);
    const readsBack = words.map((word, index) => {
      const converter = converterAt(converters, index);
      if (converter.kind === "custom") return true;
      const value = convertWord(word, converter, settings, run);
      return converter.kind === "json" || (converter.kind === "path" && !!mapKeys) || sameValue(value, items[index]);
    });
    const isChanged = words.length !== values.length || readsBack.includes(false);
    return isChanged && !byDefault ? undefined : { option, key: option.key, words, mapKeys, entry };
  } catch {
    // The author's own default need not pass the checks on what users give.
    return undefined;
  }
}

function keysAndValues(
  run: RunState,
  { level, field, option, pieces, isSecret, resetKey, impliesTooMuch }: Setting,
): [string, unknown][] {
  if (resetKey && field?.shape === "single") return [[resetKey, true]];
  if (isSecret || impliesTooMuch) return [];
  const byDefault = pieces.length === 0 && field && option ? defaultPiece(run, level, field, option) : undefined;
  const byKey = new Map<string, Piece[]>();
  for (const piece of byDefault ? [byDefault] : pieces) {
    if (piece.option || !field) (byKey.get(piece.key) ?? byKey.set(piece.key, []).get(piece.key))?.push(piece);
  }
  return [...byKey].map(([key, same]) => [key, jsonValue(same)]);
}

/** Nests dotted keys, except below a key that has a value of its own. */
function nested(entries: readonly [string, unknown][]): Json {
  const root = emptyObject();
  const taken = new Set(entries.map(([key]) => key));
  for (const [key, value] of entries) {
    const parts = key.split(".");
    let section = root;
    let path = "";
    while (parts.length > 1 && parts.length < 32 && !parts.includes("") && !taken.has(path + parts[0])) {
      const name = parts.shift() as string;
      section[name] ??= emptyObject();
      section = section[name] as Json;
      path += `${name}.`;
    }
    section[parts.join(".")] = value;
  }
  return root;
}

/** The answer to `--show-config=json`. */
export function toJson(run: RunState, optionOfKey: OptionOfKey): string {
  const secrets = secretsOf(run);
  const entries = settingsByCommand(run, secrets, optionOfKey).flatMap(({ path, settings }) =>
    settings
      .flatMap((setting) => keysAndValues(run, setting))
      .map(([key, value]): [string, unknown] => [[...path, key].join("."), value]),
  );
  const { words, readsBack } = shownPositionals(run, secrets);
  if (words.length > 0 && readsBack && !words.includes(undefined)) entries.push(["--", words]);
  return `${JSON.stringify(nested(entries), null, 2)}\n`;
}

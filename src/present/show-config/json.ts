// Writes the settings as JSON, without secrets.

import type { ConfigReader } from "../../gather/readers.js";
import { streamOf } from "../../host/streams.js";
import type { Converter, Field, Input } from "../../model/declared/command.js";
import { converterAt } from "../../model/declared/queries.js";
import { locationOf } from "../../model/run/layer.js";
import type { RunState } from "../../model/run/results.js";
import type { Level } from "../../model/run/route.js";
import { SPEC_DEFAULT } from "../../model/run/sources.js";
import { specDefaultEntries } from "../../resolve/values.js";
import { formatAsWords } from "../../values/format.js";
import { chunked, setAsArray } from "../../values/lists.js";
import { mayBeRounded } from "../../values/parsers/numbers.js";
import { destinationOf, jsonText } from "../escape.js";
import { secretsOf } from "../secrets.js";
import { shownPositionals } from "./positionals.js";
import { readsBack } from "./read-back.js";
import {
  type Assignment,
  defaultValueOf,
  type EffectiveSetting,
  isFromCode,
  portableWords,
  settingsByCommand,
  wordsWithKeys,
} from "./settings.js";

type Json = Record<string, unknown>;

/** Has no prototype, so that any key is a plain key. */
const emptyObject = (): Json => Object.create(null);

/** The word as a JSON number, boolean or structure if that reads back as the same value, and otherwise as a string. */
function jsonOf(word: string, converter: Converter | undefined): unknown {
  if (converter?.union?.literals.get(word) === false) return false;
  if (!converter || !["number", "integer", "boolean", "union", "json"].includes(converter.kind)) return word;
  let value: unknown;
  try {
    value = converter.parse(word, { host: {} });
  } catch {
    // The word was formatted from a value such as Infinity. Reading it back will fail too.
    return word;
  }
  // A union may also produce a date, or a number that can only be written as an enum member's name.
  if (converter.union && !(/number|boolean/.test(typeof value) && converter.format?.(value) === String(value)))
    return word;
  const isRounded = (item: unknown): boolean =>
    typeof item === "object" && item !== null ? Object.values(item).some(isRounded) : mayBeRounded(item);
  const isDurationWithExponent = converter.name === "duration" && /e/.test(String(value));
  const mustStayWord = typeof value === "string" || value === null || isRounded(value) || isDurationWithExponent;
  return mustStayWord ? word : value;
}

/** The words of an assignment, or the option's `implicit` value if it has none. */
const wordsOrImplicit = ({ words, entry, option }: Assignment): readonly string[] => {
  const implicit = option?.settings.implicit;
  if (words.length > 0 || entry.extra?.isList || !option) return words;
  return typeof implicit === "string"
    ? [implicit]
    : (formatAsWords(option, implicit ?? (option.converters[0]?.kind === "boolean" || undefined)) ?? []);
};

/** Whether the words were formatted from a value, such as an `implicit` that is not a string. */
const isFormattedFromValue = (assignment: Assignment): boolean =>
  isFromCode(assignment.entry) ||
  (wordsOrImplicit(assignment) !== assignment.words && typeof assignment.option?.settings.implicit !== "string");

/**
 * For each word, the number or boolean that its source held, if any. A schema may treat that differently from a string.
 */
function literalsOf(assignment: Assignment): (number | boolean | undefined)[] {
  const words = wordsOrImplicit(assignment);
  return words.map((word, index) => {
    const { original } = words.length === assignment.entry.values.length ? locationOf(assignment.entry, index) : {};
    return typeof original !== "object" && String(original) === word ? original : undefined;
  });
}

/** The value under one key. */
function jsonValue(assignments: readonly Assignment[]): unknown {
  const { option } = assignments[0] as Assignment;
  const words = assignments.flatMap(wordsOrImplicit);
  if (!option) return words.length === 1 ? words[0] : words;
  if (option.mode === "constant") return words.at(-1) !== "false";
  const { converters, field } = option;
  if (field.map && assignments.some(({ mapKeys }) => !mapKeys)) {
    const pairs = assignments.flatMap(wordsWithKeys);
    return pairs.length === 1 ? pairs[0] : pairs;
  }
  const literals = assignments.flatMap(literalsOf);
  const values = words.map((word, index) => {
    const converter = converterAt(converters, index);
    return converter.isSchema ? (literals[index] ?? word) : jsonOf(word, converter);
  });
  if (field.shape === "map") {
    const keys = assignments.flatMap(({ mapKeys }) => mapKeys ?? []);
    return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
  }
  if (field.shape === "single" && !(field.callback && values.length > converters.length))
    return converters.length > 1 ? values : values[0];
  if (converters.length > 1) return chunked(values, converters.length);
  return field.mayConvertWhole && converters[0]?.kind === "json" ? values.flat() : values;
}

/**
 * Whether writing the default would change behaviour. A value from a file counts as set by the user, so rules and
 * checks apply to it.
 */
function mattersIfSet(level: Level, field: Field): boolean {
  const { model } = level;
  const isSpecial = field.inputs.some(
    ({ settings }) =>
      settings.validate ??
      settings.standalone ??
      settings.deprecated ??
      settings.implies ??
      settings.prompt ??
      settings.defaultText,
  );
  // A method's schema would transform a default that it gets from a file.
  const isUnderSchema = !!field.parameterOf && level.choice?.subcommand.settings.schema !== undefined;
  return (
    field.required ||
    isUnderSchema ||
    model.implications.some(({ target }) => target === field) ||
    (defaultValueOf(level, field) !== false && (isSpecial || model.rules.some(({ fields }) => fields.includes(field))))
  );
}

/** The default as an assignment, if it can be formatted as words and is safe to write. */
function defaultAssignment(run: RunState, level: Level, field: Field, option: Input): Assignment | undefined {
  const initial = defaultValueOf(level, field);
  const [byDefault] = specDefaultEntries(level, field) ?? [];
  const values = byDefault?.values ?? formatAsWords(option, initial);
  const { converters } = option;
  if (
    !values ||
    (!byDefault && field.shape === "list" && !Array.isArray(setAsArray(initial))) ||
    mattersIfSet(level, field) ||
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
  return { option, key: option.key, ...portableWords(run, entry), entry };
}

type KeyAndValue = [key: string, value: unknown];

function keysAndValuesOf(assignments: readonly Assignment[], path: readonly string[]): KeyAndValue[] {
  const byKey = new Map<string, Assignment[]>();
  for (const assignment of assignments) {
    const group = byKey.get(assignment.key);
    if (group) group.push(assignment);
    else byKey.set(assignment.key, [assignment]);
  }
  return [...byKey].map(([key, same]) => [[...path, key].join("."), jsonValue(same)]);
}

/** The keys that reproduce a setting. Part of a list would read back as another list, so it is all or nothing. */
function keysThatReadBack(
  run: RunState,
  reader: ConfigReader,
  setting: EffectiveSetting,
  path: readonly string[],
): KeyAndValue[] {
  const { level, field, option, isSecret, resetKey, impliesUnwantedValue } = setting;
  if (resetKey && field?.shape === "single") return [[[...path, resetKey].join("."), true]];
  if (isSecret || impliesUnwantedValue) return [];
  if (!field) return keysAndValuesOf(setting.assignments, path);
  const byDefault =
    setting.assignments.length === 0 && option ? defaultAssignment(run, level, field, option) : undefined;
  const assignments = byDefault ? [byDefault] : setting.assignments;
  if (assignments.length === 0 || assignments.some((assignment) => !assignment.option)) return [];
  const written = keysAndValuesOf(assignments, path);
  const origin = {
    isFromCode: assignments.some(isFormattedFromValue) || (!!byDefault && field.specDefault === undefined),
  };
  return readsBack(run, { level, field }, reader.read(JSON.stringify(nested(written)), "json"), origin) ? written : [];
}

/** Nests dotted keys, except below a key that has a value of its own. */
function nested(entries: readonly KeyAndValue[]): Json {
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

/** The output of `--show-config=json`. */
export function toJson(run: RunState, reader: ConfigReader): string {
  const secrets = secretsOf(run);
  const entries = settingsByCommand(run, secrets, reader.optionOf).flatMap(({ path, settings }) =>
    settings.flatMap((setting) => keysThatReadBack(run, reader, setting, path)),
  );
  const positionals = shownPositionals(run, secrets);
  const { words } = positionals;
  if (words.length > 0 && positionals.readsBack && !words.includes(undefined)) entries.push(["--", words]);
  return `${jsonText(nested(entries), destinationOf(streamOf(run.host, "stdout")), 2)}\n`;
}

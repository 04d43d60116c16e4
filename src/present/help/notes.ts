// The facts in brackets after a description. They come from the definition, never from a live value.
import { converterAt, type Field, type Input, mainInput } from "../../model/command.js";
import type { Settings } from "../../model/field-settings.js";
import type { Level } from "../../model/run.js";
import { variablesOf } from "../../model/variables.js";
import { sameValue } from "../../values/convert.js";
import { formatValue } from "../../values/converters.js";
import { escaped } from "../escape.js";
import type { Language } from "../language.js";

/** The words that spell a value of the field, or `undefined` if its type cannot spell it. */
export function spell({ converters, field }: Input, value: unknown): string[] | undefined {
  if (value === undefined || value === null) return undefined;
  const isFlat = field.shape === "single" && converters.length === 1;
  const items =
    value instanceof Map && field.shape === "map"
      ? [...value.values()]
      : isFlat
        ? [value]
        : [value].flat(converters.length > 1 ? 2 : 1);
  const words = items.map((item, index) =>
    item === undefined ||
    (!converterAt(converters, index).format && Object(item) === item && Object.getPrototypeOf(item) === null)
      ? "[object]"
      : formatValue(converterAt(converters, index), item),
  );
  if (
    words.some(
      (word, index) =>
        typeof items[index] !== "string" && (/^\[object/.test(word) || typeof items[index] === "function"),
    )
  )
    return undefined;
  return value instanceof Map && field.shape === "map"
    ? [...value.keys()].map((key, index) => `${key}=${words[index]}`)
    : words;
}

/** The words of a field's default. A secret has none. */
export function defaultWords(level: Level, input: Input): string[] | undefined {
  const { field } = input;
  if (field.secret) return undefined;
  return field.fallback === undefined ? spell(input, level.initials[field.index]) : [field.fallback];
}

/** The choices of one word of an input, by default its first. A secret has none. */
export function choicesOfInput(
  { settings, converters, field, mode }: Input,
  word = converters[0],
): string[] | undefined {
  if (field.secret || mode === "constant") return undefined;
  return settings.choices?.map((choice) => formatValue(converters[0], choice)) ?? word?.choices?.slice();
}

/** Quotes what would be hard to see. */
const visible = (word: string): string =>
  word === word.trim() && /[^,]/.test(word) ? escaped(word) : `"${escaped(word)}"`;

function defaultNote(level: Level, input: Input, { say }: Language): string | undefined {
  const { field, mode, settings } = input;
  const initial = level.initials[field.index];
  if (mode === "constant")
    return !field.secret && sameValue(initial, settings.value) ? say("defaultCommandNote") : undefined;
  const words = mode === "switch" || field.required ? undefined : defaultWords(level, input);
  if (!words || words.join("") === "" || (mode === "count" && words[0] === "0")) return undefined;
  return say("defaultNote", {
    value: words.map(visible).join(input.converters.length > 1 || input.most > 1 ? " " : ", "),
  });
}

export function deprecationNote({ deprecated }: Settings, { say, pick }: Language): string | undefined {
  if (!deprecated) return undefined;
  return deprecated === true ? say("deprecatedNote") : say("deprecatedAdviceNote", { advice: pick(deprecated) });
}

/** The names that stand for fields in a rule. Hidden ones are left out. */
export const labelsOf = (fields: readonly Field[]): string[] =>
  fields.flatMap((field) =>
    field.inputs
      .filter(({ kind, settings }) => kind === mainInput(field).kind && !settings.hidden)
      .map(({ label }) => label),
  );

export function notesOf(level: Level, input: Input, language: Language): string[] {
  const { say } = language;
  const { field, settings, converters, kind, mode } = input;
  const { min, max, pattern, implicit, separator } = settings;
  const choices = choicesOfInput(input);
  const related = (rule: string) =>
    labelsOf(
      level.model.rules
        .filter(({ kind, fields, pairwise }) => pairwise && kind === rule && fields[0] === field)
        .map(({ fields }) => fields[1] as Field),
    );
  // A variable's own row has its name already.
  const variables = (kind === "variable" ? [] : variablesOf(field, level.settings.envPrefix))
    .filter(({ input: other }) => other === input || (other.kind === "variable" && !other.settings.hidden))
    .filter(({ name, inverts }) => !inverts || field.variables.some((own) => own.name === name))
    .map(({ name }) => name);
  const implied = typeof implicit === "string" ? [implicit] : spell(input, implicit);
  const notes = [
    field.required && kind !== "positional" && say("requiredNote"),
    kind === "option" && (mode === "count" || (field.shape !== "single" && input.most <= 1)) && say("repeatableNote"),
    choices && say("choicesNote", { choices: choices.map(visible) }),
    min !== undefined && say("minNote", { min: formatValue(converters[0], min) }),
    max !== undefined && say("maxNote", { max: formatValue(converters[0], max) }),
    pattern && say("patternNote", { pattern: pattern.source }),
    separator && say("separatorNote", { separator: `"${escaped(separator)}"` }),
    implied && !field.secret && say("implicitNote", { value: implied.map(visible).join(" ") }),
    defaultNote(level, input, language),
    variables.length > 0 && say("variableNote", { names: variables }),
    related("atMostOne").length > 0 && say("conflictsNote", { names: related("atMostOne") }),
    related("requires").length > 0 && say("requiresNote", { names: related("requires") }),
    deprecationNote(settings, language),
  ];
  return notes.filter((note): note is string => typeof note === "string" && note !== "");
}

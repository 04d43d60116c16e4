// The facts in brackets after a description. They come from the definition, never from a live value.

import type { Field, Input } from "../../model/declared/command.js";
import { mainInput } from "../../model/declared/queries.js";
import { variablesOf } from "../../model/declared/variables.js";
import type { Settings } from "../../model/field-settings.js";
import { isLong } from "../../model/names.js";
import type { Level, Route } from "../../model/run/route.js";
import { formatAsWords } from "../../values/format.js";
import { choiceText, sameValue } from "../../values/rules/choices.js";
import { rulesIn } from "../../values/rules/value-rules.js";
import { knownDefault } from "../../values/schema.js";
import { alternativesOf } from "../../values/unions.js";
import { escaped } from "../escape.js";
import type { Language } from "../language.js";
import { isRequired, promptOf, rulesInForce } from "./requirements.js";

/** A field's initial value, else its schema's default. */
export function initialOrSchemaDefault(level: Level, { field, converters }: Input): unknown {
  return (
    level.initials[field.index] ??
    (field.shape === "single" && !field.hasOwnDefault ? knownDefault(converters) : undefined)
  );
}

/** The words of a field's default. A secret has none. */
export function defaultWords(level: Level, input: Input): string[] | undefined {
  const { field } = input;
  if (field.secret) return undefined;
  if (field.specDefault !== undefined) return [field.specDefault];
  return formatAsWords(input, initialOrSchemaDefault(level, input));
}

/** The choices of one word of an input, by default its first. A secret has none. */
export function choicesOfInput(
  { settings, converters, field, mode }: Input,
  word = converters[0],
): string[] | undefined {
  if (field.secret || mode === "constant") return undefined;
  const closed = word?.union?.others.length === 0 ? [...word.union.literals.keys()] : word?.choices?.slice();
  return settings.choices?.map((choice) => choiceText(converters[0], choice)) ?? closed;
}

/** Whether it is of the type `true`, which help shows as a plain flag. */
export const isOnlyTrue = ({ converters: [first], settings }: Input): boolean =>
  settings.implicit === true && first?.union?.literals.size === 1 && first.union.others.length === 0;

/** Whether the option is written as `--tags <tags,...>`, which needs no notes to say that it is a list. */
export function showsSeparator({ kind, mode, least, most, converters, settings }: Input): boolean {
  const takesOneArgument =
    kind === "option" && mode === "value" && least === 1 && most === 1 && converters.length === 1;
  return takesOneArgument && !settings.hidden && /^[,;:+|/]$/.test(settings.separator ?? "");
}

/** The notes that say how a list is typed. */
function listNotes(input: Input, { builtinText }: Language): string[] {
  const { kind, mode, field, settings, most } = input;
  if (showsSeparator(input)) return [];
  const isRepeatable = kind === "option" && (mode === "count" || (field.shape !== "single" && most <= 1));
  return [
    ...(isRepeatable ? [builtinText("repeatableNote")] : []),
    ...(settings.separator ? [builtinText("separatorNote", { separator: `"${escaped(settings.separator)}"` })] : []),
  ];
}

/** What help lists as choices. A union such as `number | "auto"` has some, and takes other words too. */
function shownChoices(input: Input): string[] | undefined {
  const union = input.field.secret || input.mode !== "value" ? undefined : input.converters[0]?.union;
  if (input.negates || isOnlyTrue(input)) return undefined;
  const isWorthListing = [...(union?.literals.values() ?? [])].some(
    (value) => input.settings.implicit !== true || typeof value !== "boolean",
  );
  return choicesOfInput(input) ?? (union && isWorthListing ? alternativesOf(union) : undefined);
}

/** Quotes what would be hard to see. */
const visible = (word: string): string =>
  word === word.trim() && /[^,]/.test(word) ? escaped(word) : `"${escaped(word)}"`;

function defaultNote(
  route: Route,
  level: Level,
  input: Input,
  { builtinText, localize }: Language,
): string | undefined {
  const { field, mode, settings } = input;
  const initial = level.initials[field.index];
  if (settings.defaultText !== undefined)
    return localize(settings.defaultText) && builtinText("defaultNote", { value: localize(settings.defaultText) });
  if (mode === "constant")
    return !field.secret && sameValue(initial, settings.value) ? builtinText("defaultCommandNote") : undefined;
  const words = mode === "switch" || isRequired(route, level, input) ? undefined : defaultWords(level, input);
  if (!words || words.join("") === "" || (mode === "count" && words[0] === "0")) return undefined;
  return builtinText("defaultNote", {
    value: words.map(visible).join(input.converters.length > 1 || input.most > 1 ? " " : ", "),
  });
}

/** The note of something that is deprecated. */
export function deprecationNote({ deprecated }: Settings, { builtinText, localize }: Language): string | undefined {
  if (!deprecated) return undefined;
  return deprecated === true
    ? builtinText("deprecatedNote")
    : builtinText("deprecatedAdviceNote", { advice: localize(deprecated) });
}

/** The names that stand for fields in a rule. Hidden ones are left out. */
export const labelsOf = (fields: readonly Field[]): string[] =>
  fields.flatMap((field) =>
    field.inputs
      .filter(({ kind, settings }) => kind === mainInput(field).kind && !settings.hidden)
      .map(({ label }) => label),
  );

/** What an option implies, as it would be typed: `--recursive`, `--no-color`, `--level 3`. Hidden fields are left out. */
function impliedTerms({ model }: Level, input: Input): string[] {
  return model.implications
    .filter(({ trigger }) => trigger === input)
    .flatMap(({ target, value }) => {
      const flag = target.inputs.find(({ mode, settings, negates }) =>
        mode === "constant" ? settings.value === value : mode === "switch" && negates !== value,
      );
      const main = flag ?? mainInput(target);
      if (main.settings.hidden) return [];
      if (flag || target.secret) return main.label;
      const isOff = main.mode === "switch" && !main.negates && isLong(main.label);
      return isOff
        ? `--no-${main.label.slice(2)}`
        : [main.label, ...(formatAsWords(main, value) ?? []).map(visible)].join(" ");
    });
}

/** The variables that help names for an input. A variable's own row has its name already. */
function variableNames(level: Level, input: Input): string[] {
  const { field, kind } = input;
  const names = variablesOf(field, level.settings.envPrefix)
    .filter(
      ({ input: other, isAlias }) =>
        !isAlias && (other === input || (kind !== "variable" && other.kind === "variable" && !other.settings.hidden)),
    )
    .map(({ name }) => name);
  const files = level.settings.secretFiles && field.secret ? names.map((name) => `${name}_FILE`) : [];
  return [...(kind === "variable" ? [] : names), ...files];
}

/** The facts about an input, each for its own brackets, as they are for a run with this route. */
export function notesOf(route: Route, level: Level, input: Input, language: Language): string[] {
  const { builtinText } = language;
  const { field, settings, converters, kind, mode } = input;
  const { implicit } = settings;
  const choices = shownChoices(input);
  const rules = rulesInForce(route, level);
  const related = (rule: string) =>
    labelsOf(
      rules
        .filter(({ kind, fields, pairwise }) => pairwise && kind === rule && fields[0] === field)
        .map(({ fields }) => fields[1] as Field),
    );
  const variables = variableNames(level, input);
  const implications = impliedTerms(level, input);
  const implied = typeof implicit === "string" ? [implicit] : formatAsWords(input, implicit);
  const notes = [
    isRequired(route, level, input) && kind !== "positional" && builtinText("requiredNote"),
    ...listNotes(input, language),
    choices && builtinText("choicesNote", { choices: choices.map(visible) }),
    ...rulesIn(settings).map(
      ({ rule: { presentation }, setting }) =>
        presentation && builtinText(...presentation.note(setting, converters[0])),
    ),
    converters.length === 1 &&
      converters[0]?.template &&
      mode === "value" &&
      builtinText("formNote", { form: converters[0].name }),
    implied &&
      !field.secret &&
      !input.negates &&
      !isOnlyTrue(input) &&
      builtinText("implicitNote", { value: implied.map(visible).join(" ") }),
    field.map?.implicit !== undefined &&
      !field.secret &&
      builtinText("implicitNote", { value: visible(field.map.implicit) }),
    settings.numeric && builtinText("numericNote"),
    defaultNote(route, level, input, language),
    promptOf(route, level, field) && builtinText("promptNote"),
    implications.length > 0 && builtinText("impliesNote", { names: implications }),
    variables.length > 0 && builtinText("variableNote", { names: variables }),
    related("atMostOne").length > 0 && builtinText("conflictsNote", { names: related("atMostOne") }),
    related("requires").length > 0 && builtinText("requiresNote", { names: related("requires") }),
    deprecationNote(settings, language),
  ];
  return notes.filter((note): note is string => typeof note === "string" && note !== "");
}

// Writes the settings as an INI file. Each value is tried on the INI reader, so that what is written reads back.

import type { ConfigReader } from "../../gather/readers.js";
import { streamOf } from "../../host/streams.js";
import type { Input } from "../../model/declared/command.js";
import { mainInput, takesSeveralWords } from "../../model/declared/queries.js";
import type { RunState } from "../../model/run/results.js";
import { slotOf } from "../../model/run/route.js";
import { formatAsWords } from "../../values/format.js";
import { fitsOccurrences } from "../../values/lists.js";
import { unquoted, withoutComment } from "../../values/parsers/words.js";
import { type Destination, destinationOf, escaped, isSafe } from "../escape.js";
import { defaultWords } from "../help/notes.js";
import { type Language, languageOf } from "../language.js";
import { placeText } from "../problems.js";
import { MASK, type Secrets, secretsOf } from "../secrets.js";
import { type ShownPositionals, shownPositionals } from "./positionals.js";
import { fieldsSharingSlot, readsBack } from "./read-back.js";
import {
  type Assignment,
  defaultValueOf,
  type EffectiveSetting,
  isFromCode,
  settingsByCommand,
  wordsWithKeys,
} from "./settings.js";

/** What is needed to write the lines of one file. */
interface IniContext {
  readonly run: RunState;
  readonly reader: ConfigReader;
  readonly language: Language;
  readonly secrets: Secrets;
  readonly destination: Destination;
}

/** INI has no escapes, so a line that is not safe to print is commented out. A tab is harmless. */
const isPrintable = (line: string, { destination }: IniContext): boolean =>
  isSafe(line.replaceAll("\t", " "), destination);

/** No line can hold a line break, a NUL, or half of a surrogate pair. */
const fitsOnLine = (text: string): boolean => !/[\r\n\0\ud800-\udfff]/u.test(text);

const quoted = (word: string): string[] =>
  ['"', "'"].filter((quote) => !word.includes(quote)).map((quote) => quote + word + quote);

/** The word, quoted if need be, so that the reader returns it unchanged when `trailingComment` follows it. */
function iniValueOf(word: string, trailingComment: string): string | undefined {
  const isPlain = /^[^\s"'#;]([^"'#;]*[^\s"'#;])?$/.test(word);
  const forms = isPlain ? [word] : [...quoted(word), word];
  return fitsOnLine(word)
    ? forms.find((form) => unquoted(withoutComment(` ${form}${trailingComment}`)) === word)
    : undefined;
}

/** Several words, quoted for the shell-like split. A word with both kinds of quote is made of several quoted parts. */
function iniValueOfSeveral(words: readonly string[], trailingComment: string): string | undefined {
  const quote = (word: string) =>
    /^[^\s"'#;]+$/.test(word) ? word : (quoted(word)[0] ?? `"${word.replaceAll('"', `"'"'"`)}"`);
  const text = words.map(quote).join(" ");
  return fitsOnLine(text) && withoutComment(` ${text}${trailingComment}`) === text && unquoted(text) !== ""
    ? text
    : undefined;
}

/** Spreads words evenly over as few occurrences as can hold them. */
function occurrencesOf(words: readonly string[], { most }: Input): (readonly string[])[] {
  const count = Math.max(1, Math.ceil(words.length / most));
  const edge = (index: number) => Math.ceil((words.length * index) / count);
  return Array.from({ length: count }, (_, index) => words.slice(edge(index), edge(index + 1)));
}

/** The lines of one assignment, or `undefined` if INI cannot express it. */
function linesOf(assignment: Assignment, trailingComment: string): string[] | undefined {
  const { option, key, mapKeys, entry } = assignment;
  const words = wordsWithKeys(assignment);
  const separator = option?.settings.separator;
  const isText = !option || option.converters[0]?.kind === "text";
  if (!/^[^\s=:#;[-][^\s=]*$/.test(key) || !fitsOnLine(key) || (!option && (key.includes(":") || words.length > 1)))
    return undefined;
  if (
    mapKeys?.some((mapKey) => mapKey === "" || mapKey.includes("=")) ||
    words.some((word) => separator && word.includes(separator))
  )
    return undefined;
  if (words.length === 0) return entry.extra?.isList ? [] : [key + trailingComment];

  let values: (string | undefined)[];
  if (!option || !takesSeveralWords(option))
    values = words.map((word) => (word === "" && !isText ? undefined : iniValueOf(word, trailingComment)));
  else if (fitsOccurrences(words.length, option))
    values = occurrencesOf(words, option).map((some) =>
      some.length === 1 && some[0] === "" && isText ? '""' : iniValueOfSeveral(some, trailingComment),
    );
  else return undefined;
  return values.includes(undefined) ? undefined : values.map((value) => `${key} = ${value}${trailingComment}`);
}

const comment = (key: string, words: readonly string[] | undefined, remark: string): string =>
  `# ${key} =${words?.length ? ` ${words.map((word) => iniValueOf(word, "") ?? word).join(" ")}` : ""}  # ${remark}`;

function defaultLines(setting: EffectiveSetting, { run, language: { builtinText, localize } }: IniContext): string[] {
  const { field, option } = setting;
  if (!field) return [];
  // Of the commands that share an option, the innermost is the one that runs.
  const { level, field: own } = fieldsSharingSlot(run.route, slotOf(setting.level, field)).at(-1) ?? {
    ...setting,
    field,
  };
  const value = defaultValueOf(level, own);
  const input = option ?? mainInput(field);
  if (input.mode === "constant")
    return field.inputs
      .filter(({ kind }) => kind === "option")
      .map(({ key }) => comment(key, ["false"], builtinText("fromDefault")));
  if (field.secret) {
    const isSet = (field.specDefault ?? formatAsWords(input, value)?.join("") ?? "") !== "";
    return [
      comment(
        input.key,
        isSet ? [MASK] : [],
        `${builtinText("secretValue")}, ${builtinText(isSet ? "fromDefault" : "notSet")}`,
      ),
    ];
  }
  const { defaultText } = input.settings;
  const why =
    defaultText === undefined
      ? builtinText("fromDefault")
      : builtinText("defaultNote", { value: localize(defaultText) });

  const words = defaultWords(level, { ...input, field: own }) ?? formatAsWords(input, value);
  const remark = words || defaultText || field.hasOwnDefault || value !== undefined ? why : builtinText("notSet");
  const isList = words && words.length > 1 && !takesSeveralWords(input);
  return isList ? words.map((word) => comment(input.key, [word], remark)) : [comment(input.key, words, remark)];
}

/** The lines that reproduce the setting when they are read under `header`, or `undefined` if no lines can. */
function linesThatReadBack(setting: EffectiveSetting, header: string, context: IniContext): string[] | undefined {
  const { level, field, assignments } = setting;
  const linesByAssignment = assignments.map((assignment) =>
    linesOf(assignment, `  # ${originText(assignment, context)}`),
  );
  // Part of a list would read back as another list, so it is all or nothing.
  if (setting.impliesUnwantedValue || !linesByAssignment.every((some) => some !== undefined)) return undefined;
  const lines = linesByAssignment.flat();
  if (lines.length === 0 || !lines.every((line) => isPrintable(line, context))) return undefined;
  if (!field) return lines;
  const entries = context.reader.read(`${header}\n${lines.join("\n")}`, "ini");
  const origin = { isFromCode: assignments.some(({ entry }) => isFromCode(entry)) };
  return readsBack(context.run, { level, field }, entries, origin) ? lines : undefined;
}

const originText = ({ entry }: Assignment, { language, secrets }: IniContext): string =>
  placeText(entry, secrets) || language.builtinText("fromCommandLine");

function settingLines(setting: EffectiveSetting, header: string, context: IniContext): string[] {
  const { field, assignments, isSecret, resetKey } = setting;
  const { builtinText } = context.language;
  const [first] = assignments;
  if (!first) return defaultLines(setting, context);
  if (resetKey) return [`${resetKey}  # ${originText(first, context)}`];
  if (isSecret) return [comment(first.key, [MASK], `${builtinText("secretValue")}, ${originText(first, context)}`)];

  const lacksKey = field !== undefined && assignments.some(({ option }) => !option);
  const why = builtinText(lacksKey && !setting.option ? "onlyVariable" : "notWritable");
  return (
    (lacksKey ? undefined : linesThatReadBack(setting, header, context)) ??
    assignments.map((assignment) =>
      comment(assignment.key, wordsWithKeys(assignment), `${originText(assignment, context)}; ${why}`),
    )
  );
}

function positionalLines({ words, readsBack }: ShownPositionals, context: IniContext): string[] {
  if (words.length === 0) return [];
  const lines = words.map((word) => (word === undefined ? undefined : iniValueOf(word, "")));
  const isWritable = (line: string | undefined): line is string =>
    !!line && !/^[#;]/.test(line) && isPrintable(line, context);
  if (readsBack && lines.every(isWritable)) return ["[--]", ...lines];
  return [
    `# [--]  # ${context.language.builtinText(words.includes(undefined) ? "secretValue" : "notWritable")}`,
    ...words.map((word) => `# ${word ?? MASK}`),
  ];
}

/** The output of `--show-config`. */
export function toIni(run: RunState, reader: ConfigReader): string {
  const secrets = secretsOf(run);
  const destination = destinationOf(streamOf(run.host, "stdout"));
  const context = { run, reader, language: languageOf(run), secrets, destination };
  const blocks = settingsByCommand(run, secrets, reader.optionOf).map(({ path, settings }) => {
    const header = path.length > 0 ? `[${path.join(".")}]` : "";
    const lines = settings.flatMap((setting) => settingLines(setting, header, context));
    return header && lines.length > 0 ? [header, ...lines] : lines;
  });
  const safe = (line: string) => (line.startsWith("#") ? escaped(line, destination) : line);
  return [...blocks, positionalLines(shownPositionals(run, secrets), context)]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(safe).join("\n")}\n`)
    .join("\n");
}

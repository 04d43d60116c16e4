// Writes the settings as an INI file. Each value is tried on the INI reader, so that what is written reads back.

import type { OptionOfKey } from "../../gather/readers.js";
import type { Input } from "../../model/declared/command.js";
import { mainInput, takesSeveral } from "../../model/declared/queries.js";
import type { RunState } from "../../model/run/results.js";
import { fitsOccurrences } from "../../values/lists.js";
import { unquoted, withoutComment } from "../../values/parsers/words.js";
import { spell } from "../../values/spell.js";
import { escaped } from "../escape.js";
import { defaultWords } from "../help/notes.js";
import { type Language, languageOf } from "../language.js";
import { placeText } from "../problems.js";
import { MASK, type Secrets, secretsOf } from "../secrets.js";
import { type ShownPositionals, shownPositionals } from "./positionals.js";
import { type Piece, type Setting, settingsByCommand } from "./settings.js";

/** No line can hold a line break, a NUL, or half of a surrogate pair. */
const fitsOnLine = (text: string): boolean => !/[\r\n\0\ud800-\udfff]/u.test(text);

const quoted = (word: string): string[] =>
  ['"', "'"].filter((quote) => !word.includes(quote)).map((quote) => quote + word + quote);

/** A spelling of the word that the reader gives back whole when `tail` follows it. */
function spelling(word: string, tail: string): string | undefined {
  const isPlain = /^[^\s"'#;]([^"'#;]*[^\s"'#;])?$/.test(word);
  const forms = isPlain ? [word] : [...quoted(word), word];
  return fitsOnLine(word) ? forms.find((form) => unquoted(withoutComment(` ${form}${tail}`)) === word) : undefined;
}

/** Several words, quoted for the shell-like split. A word with both kinds of quote is made of several quoted parts. */
function spellingOfSeveral(words: readonly string[], tail: string): string | undefined {
  const quote = (word: string) =>
    /^[^\s"'#;]+$/.test(word) ? word : (quoted(word)[0] ?? `"${word.replaceAll('"', `"'"'"`)}"`);
  const text = words.map(quote).join(" ");
  return fitsOnLine(text) && withoutComment(` ${text}${tail}`) === text && unquoted(text) !== "" ? text : undefined;
}

/** Spreads words evenly over as few occurrences as can hold them. */
function occurrencesOf(words: readonly string[], { most }: Input): (readonly string[])[] {
  const count = Math.max(1, Math.ceil(words.length / most));
  const edge = (index: number) => Math.ceil((words.length * index) / count);
  return Array.from({ length: count }, (_, index) => words.slice(edge(index), edge(index + 1)));
}

const pairsOf = ({ words, mapKeys }: Piece): readonly string[] =>
  mapKeys ? words.map((word, index) => `${mapKeys[index]}=${word}`) : words;

/** The lines of one piece, or `undefined` if INI cannot hold it. */
function linesOf(piece: Piece, tail: string): string[] | undefined {
  const { option, key, mapKeys, entry } = piece;
  const words = pairsOf(piece);
  const separator = option?.settings.separator;
  const isText = !option || option.converters[0]?.kind === "text";
  if (!/^[^\s=:#;[-][^\s=]*$/.test(key) || !fitsOnLine(key) || (!option && (key.includes(":") || words.length > 1)))
    return undefined;
  if (
    mapKeys?.some((mapKey) => mapKey === "" || mapKey.includes("=")) ||
    words.some((word) => separator && word.includes(separator))
  )
    return undefined;
  if (words.length === 0) return entry.extra?.isList ? [] : [key + tail];

  let values: (string | undefined)[];
  if (!option || !takesSeveral(option))
    values = words.map((word) => (word === "" && !isText ? undefined : spelling(word, tail)));
  else if (fitsOccurrences(words.length, option))
    values = occurrencesOf(words, option).map((some) =>
      some.length === 1 && some[0] === "" && isText ? '""' : spellingOfSeveral(some, tail),
    );
  else return undefined;
  return values.includes(undefined) ? undefined : values.map((value) => `${key} = ${value}${tail}`);
}

const comment = (key: string, words: readonly string[] | undefined, remark: string): string =>
  escaped(
    `# ${key} =${words?.length ? ` ${words.map((word) => spelling(word, "") ?? word).join(" ")}` : ""}  # ${remark}`,
  );

function defaultLines({ level, field, option }: Setting, { say, pick }: Language): string[] {
  if (!field) return [];
  const input = option ?? mainInput(field);
  if (input.mode === "constant")
    return field.inputs
      .filter(({ kind }) => kind === "option")
      .map(({ key }) => comment(key, ["false"], say("fromDefault")));
  if (field.secret) {
    const isSet = (field.specDefault ?? spell(input, level.initials[field.index])?.join("") ?? "") !== "";
    return [comment(input.key, isSet ? [MASK] : [], `${say("secretValue")}, ${say(isSet ? "fromDefault" : "notSet")}`)];
  }
  const { defaultText } = input.settings;
  const why = defaultText === undefined ? say("fromDefault") : say("defaultNote", { value: pick(defaultText) });
  const words = defaultWords(level, input);
  const remark =
    words || defaultText || field.hasOwnDefault || level.initials[field.index] !== undefined ? why : say("notSet");
  const isList = words && words.length > 1 && !takesSeveral(input);
  return isList ? words.map((word) => comment(input.key, [word], remark)) : [comment(input.key, words, remark)];
}

function settingLines(setting: Setting, language: Language, secrets: Secrets): string[] {
  const { field, pieces, isSecret, resetKey } = setting;
  const { say } = language;
  const originOf = ({ entry }: Piece) => placeText(entry, secrets) || say("fromCommandLine");
  const [first] = pieces;
  if (!first) return defaultLines(setting, language);
  if (resetKey) return [`${resetKey}  # ${originOf(first)}`];
  if (isSecret) return [comment(first.key, [MASK], `${say("secretValue")}, ${originOf(first)}`)];

  const isKeyless = field !== undefined && pieces.some(({ option }) => !option);
  const lines =
    isKeyless || setting.impliesTooMuch ? [undefined] : pieces.map((piece) => linesOf(piece, `  # ${originOf(piece)}`));
  // Part of a list would read back as another list, so it is all or nothing.
  if (!lines.includes(undefined) && lines.some((some) => some?.length)) return lines.flat() as string[];
  return pieces.map((piece) =>
    comment(piece.key, pairsOf(piece), `${originOf(piece)}; ${say(isKeyless ? "onlyVariable" : "notWritable")}`),
  );
}

function positionalLines({ words, readsBack }: ShownPositionals, { say }: Language): string[] {
  const lines = words
    .map((word) => (word === undefined ? undefined : spelling(word, "")))
    .map((line) => (line && !/^[#;]/.test(line) ? line : undefined));
  if (words.length === 0) return [];
  if (readsBack && !lines.includes(undefined)) return ["[--]", ...(lines as string[])];
  return [
    `# [--]  # ${say(words.includes(undefined) ? "secretValue" : "notWritable")}`,
    ...words.map((word) => `# ${escaped(word ?? MASK)}`),
  ];
}

/** The answer to `--show-config`. */
export function toIni(run: RunState, optionOfKey: OptionOfKey): string {
  const language = languageOf(run);
  const secrets = secretsOf(run);
  const blocks = settingsByCommand(run, secrets, optionOfKey).map(({ path, settings }) => {
    const lines = settings.flatMap((setting) => settingLines(setting, language, secrets));
    return path.length > 0 && lines.length > 0 ? [`[${path.join(".")}]`, ...lines] : lines;
  });
  return [...blocks, positionalLines(shownPositionals(run, secrets), language)]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

// Turns what the compile step wrote down into the settings that an author would have written.

import type { CommandSettings } from "../../model/command-settings.js";
import type { AnnotatedWord, Annotation } from "../../model/declared/annotation.js";
import type { Converter } from "../../model/declared/command.js";
import type { Settings } from "../../model/field-settings.js";
import type { Type, WordType } from "../../model/value-types.js";
import { converterNamed } from "../../values/converters.js";
import { templateConverter } from "../../values/templates.js";
import { enumTable, typeOf, types } from "../../values/types.js";
import { unionConverter } from "../../values/unions.js";

/** The command settings that a class's doc comment gives. */
export function annotatedCommand({ description, examples }: Annotation): CommandSettings {
  return {
    ...(description && { description }),
    ...(examples && { examples }),
  };
}

const CONVERTER_NAMES = {
  string: "text",
  number: "number",
  boolean: "boolean",
  bigint: "bigint",
  Date: "date",
  URL: "url",
  RegExp: "regexp",
} as const;

/** The values that a word lists, each under its text. */
function literalsIn(word: AnnotatedWord): (readonly [string, unknown])[] {
  if (typeof word === "string") return [];
  if ("enum" in word) return [...enumTable(word.enum)];
  return "literals" in word ? word.literals.map((value) => [String(value), value]) : [];
}

function converterOfWord(word: AnnotatedWord): Converter {
  if (typeof word === "string") return converterNamed(CONVERTER_NAMES[word]);
  if ("template" in word) return templateConverter(word.template);
  const members = "union" in word ? word.union : [word];
  return unionConverter({
    literals: new Map(members.flatMap(literalsIn)),
    others: members.filter((member) => literalsIn(member).length === 0).map(converterOfWord),
  });
}

function wordType(word: AnnotatedWord): WordType {
  return typeof word === "object" && "enum" in word ? types.enum(word.enum) : typeOf(converterOfWord(word));
}

/** The literals of a union that is all text, all numbers or all bigints. These are `choices` of that plain type. */
function plainChoices(words: readonly AnnotatedWord[]): readonly unknown[] | undefined {
  const [word] = words;
  if (words.length !== 1 || typeof word !== "object" || !("literals" in word)) return undefined;
  const { literals } = word;
  return literals.every((value) => typeof value === typeof literals[0] && typeof value !== "boolean")
    ? literals
    : undefined;
}

/** The word that the setting `choices` spells out. */
function wordsOfChoices(choices: Settings["choices"]): Annotation["words"] {
  const isLiteral = (choice: unknown) => ["string", "number", "bigint", "boolean"].includes(typeof choice);
  return choices?.every(isLiteral) ? [{ literals: choices as string[] }] : undefined;
}

/** The `type` and `choices` that an annotation stands for. Where it could not be read, the author's `choices` say it. */
export function annotatedType(annotation: Annotation, own: Settings["choices"]): Pick<Settings, "type" | "choices"> {
  const { collection, unreadable, words = unreadable ? wordsOfChoices(own) : undefined } = annotation;
  if (!words) return {};
  const choices = plainChoices(words);
  const parts = (choices ? [typeof choices[0] as AnnotatedWord] : words).map(wordType);
  const first = parts[0] ?? String;
  if (collection === "set") return { type: types.set(first), choices };
  if (collection === "map") return { type: types.map(first), choices };
  if (collection === "record") return { type: types.record(first), choices };
  const item = parts.length > 1 ? parts : first;
  return { type: collection ? ([item] as Type) : item, choices };
}

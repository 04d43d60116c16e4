// Turns what the compile step wrote down into the settings that an author would have written.

import type { CommandSettings } from "../../model/command-settings.js";
import type { AnnotatedWord, Annotation } from "../../model/declared/annotation.js";
import type { Settings } from "../../model/field-settings.js";
import type { Type, WordType } from "../../model/value-types.js";
import { tableType, types } from "../../values/types.js";

/** The command settings that a class's doc comment gives. */
export function annotatedCommand({ description, examples }: Annotation): CommandSettings {
  return {
    ...(description && { description }),
    ...(examples && { examples }),
  };
}

function wordType(word: AnnotatedWord): WordType {
  if (typeof word === "string")
    return word === "URL" ? URL : { string: String, number: Number, boolean: Boolean, bigint: BigInt, Date }[word];
  return "enum" in word
    ? types.enum(word.enum)
    : tableType(new Map(word.literals.map((value) => [String(value), value])));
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

/** The `type` and `choices` that an annotation stands for. */
export function annotatedType({ words, collection }: Annotation): Pick<Settings, "type" | "choices"> {
  if (!words) return {};
  const choices = plainChoices(words);
  const parts = (choices ? [typeof choices[0] as AnnotatedWord] : words).map(wordType);
  const first = parts[0] ?? String;
  if (collection === "map" || collection === "record") return { type: types[collection](first), choices };
  const item = parts.length > 1 ? parts : first;
  return { type: collection ? ([item] as Type) : item, choices };
}

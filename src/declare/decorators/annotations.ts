// Turns what the compile step wrote down into the settings that an author would have written.

import type { CommandSettings } from "../../model/command-settings.js";
import type { AnnotatedWord, Annotation } from "../../model/declared/annotation.js";
import type { Converter, WordContext } from "../../model/declared/command.js";
import type { Settings } from "../../model/field-settings.js";
import type { Type, WordType } from "../../model/value-types.js";
import { runSteps, type Steps, waitFor } from "../../values/async.js";
import { converterNamed, TEXT } from "../../values/converters.js";
import { templateConverter } from "../../values/parsers/templates.js";
import { refuse } from "../../values/refusal.js";
import { enumTable, shapeOf, typeOf, types } from "../../values/types.js";
import { unionConverter, withLiterals } from "../../values/unions.js";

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
  InputFile: "inputFile",
  OutputFile: "outputFile",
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
  const all = members.flatMap(literalsIn);
  // Of `"1"` and `1`, the number wins, whichever comes first.
  const literals = new Map([...all, ...all.filter(([, value]) => typeof value !== "string")]);
  return unionConverter({
    literals,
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

/**
 * The author's `type`, with what the annotation says beyond it. One of clibind's own for a single word is that of the
 * items of a Set or Map, and of the other values beside a union's literals: `types.duration` for `number | "never"`.
 */
export function refinedType(own: Type, { words, collection }: Annotation): Type {
  const shape = shapeOf(own);
  const [converter, more] = shape?.converters ?? [];
  if (!converter || more || shape?.shape !== "single" || converter.kind === "custom" || converter.kind === "json")
    return own;
  const written = words?.length === 1 && words[0] ? converterOfWord(words[0]) : undefined;
  const { literals, others = [] } = written?.union ?? {};
  const refined =
    literals?.size && others.length > 0
      ? withLiterals(converter, literals)
      : written?.template && converter === TEXT
        ? written
        : converter;
  return collected(typeOf(refined), collection) ?? (refined === converter ? own : typeOf(refined));
}

/**
 * The `type` of a method's parameter, in the container that its annotation names. No compiler checks that the two agree,
 * as it does for a field. A type of the author's may give one item or the whole container, so then that is left open.
 */
export function containedType(own: Type, annotation: Annotation): Type {
  const { words = [], collection } = annotation;
  const shape = shapeOf(own);
  const [converter, more] = shape?.converters ?? [];
  if (!shape || !converter || more) return own;
  const item = typeOf(converter);
  if (shape.shape !== "single") {
    const container = collected(item, collection);
    return container
      ? Object.assign(container, { implicit: shape.map?.implicit })
      : collection === "list"
        ? [item]
        : own;
  }
  if (converter.kind === "custom" || converter.kind === "json") return openContainer(converter, annotation) ?? own;
  const tuple = words.map(() => item);
  return words.length < 2 ? refinedType(own, annotation) : collection ? [tuple] : tuple;
}

/** The container around a type that may give all of it at once. For a tuple, or as JSON for a record, it has to. */
function openContainer(converter: Converter, { words, collection }: Annotation): Type | undefined {
  const isTuple = !collection && words?.[1] !== undefined;
  if (!isTuple && !(collection === "record" && converter.kind === "json")) {
    const container = collected(typeOf({ ...converter, givesObjects: !words }), collection);
    return container && Object.assign(container, { spreads: true });
  }
  function* parse(text: string, context: WordContext): Steps<unknown> {
    const value = yield* waitFor(converter.parse(text, context));
    const fits = typeof value === "object" && value !== null && Array.isArray(value) === isTuple;
    return fits ? value : refuse(isTuple ? "notWholeTuple" : "notObject");
  }
  return typeOf({ ...converter, parse: (text, context) => runSteps(parse(text, context)) });
}

function collected(item: WordType, collection: Annotation["collection"]): Type | undefined {
  if (collection === "set") return types.set(item);
  if (collection === "map") return types.map(item);
  return collection === "record" ? types.record(item) : undefined;
}

/** The `type` and `choices` that an annotation stands for. If it could not be read, the author's `choices` imply the type. */
export function annotatedType(annotation: Annotation, own: Settings["choices"]): Pick<Settings, "type" | "choices"> {
  const { collection, unreadable, words = unreadable ? wordsOfChoices(own) : undefined } = annotation;
  if (!words) return {};
  const choices = plainChoices(words);
  const parts = (choices ? [typeof choices[0] as AnnotatedWord] : words).map(wordType);
  const first = parts[0] ?? String;
  const item = parts.length > 1 ? parts : first;
  return { type: collected(first, collection) ?? (collection ? ([item] as Type) : item), choices };
}

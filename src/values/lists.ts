// How one text stands for several words.
import { type Arity, type Input, takesSeveral } from "../model/command.js";
import { MAX_WORDS } from "../model/limits.js";
import { refuse } from "./refusal.js";
import { splitWords } from "./words.js";

/** The words of a `[default]`. */
export const fallbackWords = (input: Input, text: string): string[] =>
  takesSeveral(input) ? splitWords(text, true).words : [text];

/** Splits each word at the separator. It stops just past the limit on words, so the caller can tell. */
export function splitAll(words: readonly string[], separator: string | undefined): readonly string[] {
  if (!separator) return words;
  const pieces: string[] = [];
  for (const word of words)
    for (const piece of word.split(separator, MAX_WORDS + 1 - pieces.length)) pieces.push(piece);
  return pieces;
}

/** Whether that many words can come from one or more occurrences of the given arity. */
export const fitsOccurrences = (count: number, { least, most }: Arity): boolean =>
  most <= 1 || Math.max(1, Math.ceil(count / most)) * least <= count;

/** The key and the value of a map's `key=value`. */
export function splitPair(word: string): readonly [key: string, value: string] {
  const cut = word.indexOf("=");
  return cut < 1 ? refuse("notPair") : [word.slice(0, cut), word.slice(cut + 1)];
}

/** Cuts a flat list into tuples. */
export const chunked = <T>(values: readonly T[], width: number): T[][] =>
  Array.from({ length: values.length / width }, (_, index) => values.slice(index * width, (index + 1) * width));

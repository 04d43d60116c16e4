// The words that a run starts from.

import { isProcessArgv, processArguments } from "../../host/process.js";
import { COMPLETION_QUERY } from "../../model/declared/builtins.js";
import type { Route } from "../../model/run/route.js";
import { splitWords } from "../../values/parsers/words.js";
import { definitionError } from "../errors.js";
import type { Run } from "../run.js";

const isWords = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((word) => typeof word === "string");

/** The words of an `argv`. A string whose quote is not closed has none. */
export function wordsOf(argv: unknown, { collector }: Run): readonly string[] {
  if (isProcessArgv(argv)) return processArguments();
  if (isWords(argv)) return argv;
  if (typeof argv !== "string") throw new TypeError("argv must be a string or an array of strings");
  const { words, openQuote } = splitWords(argv, { escapes: true });
  if (openQuote) collector.add({ code: "invalid-usage", text: "openQuote", hidesInput: true });
  return openQuote ? [] : words;
}

/** The words after the root's `rewrite`. A query from a completion script is left alone, as the user did not type it. */
export function rewritten(words: readonly string[], { lastClass: { settings, model } }: Route): readonly string[] {
  const result: unknown = settings.rewrite && words[1] !== COMPLETION_QUERY ? settings.rewrite([...words]) : words;
  if (result === words || isWords(result)) return result as readonly string[];
  throw definitionError(model.where, "badSetting", "rewrite", "a function that returns an array of strings");
}

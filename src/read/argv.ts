import type { Argv } from "../model/env.js";
import type { Run } from "../model/run.js";
import { report } from "../model/run-queries.js";
import { splitWords } from "../values/words.js";

function splitLine(argv: unknown, run: Run): readonly string[] {
  if (typeof argv !== "string") throw new TypeError("argv must be a string or an array of strings");
  const { words, openQuote } = splitWords(argv, true);
  if (!openQuote) return words;
  run.blind = report(run, { code: "invalid-usage", text: "openQuote" });
  return [];
}

/** The words of an `argv` that the program passed. */
export const wordsOf = (argv: Argv, run: Run): readonly string[] =>
  Array.isArray(argv) && argv.every((word) => typeof word === "string") ? argv : splitLine(argv, run);

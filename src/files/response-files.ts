// `@file` on the command line.

import type { CommandSettings } from "../model/command-settings.js";
import { COMPLETION_QUERY } from "../model/declared/builtins.js";
import type { Host } from "../model/env.js";
import { MAX_RESPONSE_DEPTH, MAX_WORDS } from "../model/limits.js";
import type { StageContext } from "../model/run/diagnostics.js";
import { fileSource } from "../model/run/sources.js";
import { BadFile, eachLine, readTextFile, reportBadFile, tooManyWords } from "./text-file.js";

function wordsIn(file: string, host: Host, split: CommandSettings["responseFiles"]): readonly string[] {
  const words: string[] = [];
  eachLine(readTextFile(file, host).text, (line) => {
    if (line.trim() === "") return;
    for (const word of typeof split === "function" ? split(line) : [line]) words.push(word);
    if (words.length > MAX_WORDS) throw tooManyWords();
  });
  return words;
}

/** Replaces each `@file`, up to the first `--`, with the words in that file. Past a limit, it gives nothing. */
export function expandResponseFiles(
  given: readonly string[],
  { host, route, collector }: StageContext,
): string[] | undefined {
  const expanded: string[] = [];
  const files = new Map<string, readonly string[]>();
  let references = 0;
  let ended = false;

  /** Returns false once a limit is hit, after which nothing more is worth reading. */
  function expand(words: readonly string[], depth: number): boolean {
    for (const word of words) {
      ended ||= word === "--" || word === COMPLETION_QUERY;
      if (ended || word[0] !== "@" || word.length === 1) {
        if (expanded.push(word) > MAX_WORDS) return true;
        continue;
      }
      const file = word.slice(1);
      try {
        if (depth >= MAX_RESPONSE_DEPTH)
          throw new BadFile("limit-exceeded", "responseTooDeep", 0, { limit: MAX_RESPONSE_DEPTH });
        // Files that hold only references to other files add no word, but must not take for ever either.
        if (++references > MAX_WORDS) throw tooManyWords();
        if (!files.has(file)) files.set(file, []).set(file, wordsIn(file, host, route.leaf.settings.responseFiles));
      } catch (error) {
        if (reportBadFile({ route, collector }, fileSource(file), error)) return false;
      }
      if (!expand(files.get(file) ?? [], depth + 1)) return false;
      if (expanded.length > MAX_WORDS) return true;
    }
    return true;
  }

  return expand(given, 0) ? expanded : undefined;
}

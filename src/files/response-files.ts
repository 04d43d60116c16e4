// `@file` on the command line.

import type { ResponseFileCursor } from "../gather/readers.js";
import type { CommandSettings } from "../model/command-settings.js";
import { COMPLETION_QUERY } from "../model/declared/builtins.js";
import type { Host } from "../model/env.js";
import { MAX_RESPONSE_DEPTH, MAX_WORDS } from "../model/limits.js";
import type { StageContext } from "../model/run/diagnostics.js";
import { fileSource } from "../model/run/sources.js";
import { BadFile, eachLine, readTextFile, reportBadFile, tooManyWords } from "./text-file.js";

/** Whether the word has the form `@file`. */
const namesResponseFile = (word: string): boolean => /^@./s.test(word);

/** Whether a `@file` after this word is an ordinary argument. */
const endsResponseFiles = (word: string): boolean => word === "--" || word === COMPLETION_QUERY;

/** The index of the next `@file` that is to be expanded, or `Infinity`. */
function nextResponseFile(words: readonly string[], from: number): number {
  for (let at = from; at < words.length && !endsResponseFiles(words[at] as string); at++)
    if (namesResponseFile(words[at] as string)) return at;
  return Infinity;
}

function wordsIn(file: string, host: Host, split: CommandSettings["responseFiles"]): readonly string[] {
  const words: string[] = [];
  eachLine(readTextFile(file, host).text, (line) => {
    if (line.trim() === "") return;
    for (const word of typeof split === "function" ? split(line) : [line]) words.push(word);
    if (words.length > MAX_WORDS) throw tooManyWords();
  });
  return words;
}

/** Replaces each `@file`, up to the first `--`, with the words in that file, which may name further files. */
class Expansion {
  readonly words: string[] = [];
  readonly #wordsByFile = new Map<string, readonly string[]>();
  #references = 0;
  #optionsEnded = false;

  constructor(readonly context: StageContext) {}

  /** Returns false after a fatal problem. With too many words it only stops early, and the scanner reports that. */
  add(words: readonly string[], depth = 0): boolean {
    for (const word of words) {
      this.#optionsEnded ||= endsResponseFiles(word);
      if (this.#optionsEnded || !namesResponseFile(word)) this.words.push(word);
      else if (!this.#addFile(word.slice(1), depth)) return false;
      if (this.words.length > MAX_WORDS) break;
    }
    return true;
  }

  #addFile(file: string, depth: number): boolean {
    try {
      this.#checkLimits(depth);
      this.#readOnce(file);
    } catch (error) {
      const { route, collector } = this.context;
      if (reportBadFile({ route, collector }, fileSource(file), error)) return false;
    }
    return this.add(this.#wordsByFile.get(file) ?? [], depth + 1);
  }

  #checkLimits(depth: number): void {
    if (depth >= MAX_RESPONSE_DEPTH)
      throw new BadFile("limit-exceeded", "responseTooDeep", 0, { limit: MAX_RESPONSE_DEPTH });
    // Files that hold only references to other files add no word, but must not take for ever either.
    if (++this.#references > MAX_WORDS) throw tooManyWords();
  }

  #readOnce(file: string): void {
    if (this.#wordsByFile.has(file)) return;
    const { host, route } = this.context;
    // If reading throws, the file stays empty, so that its problem is reported only once.
    this.#wordsByFile.set(file, []);
    this.#wordsByFile.set(file, wordsIn(file, host, route.lastClass.settings.responseFiles));
  }
}

/** Each expansion makes the scanner start again. After this many, the rest are expanded at once, to keep the time linear. */
const MAX_SINGLE_EXPANSIONS = 64;

/** A cursor over the `@file` words from the index `from` on. */
export function responseFileCursor(
  original: readonly string[],
  from: number,
  { host, route, collector }: StageContext,
): ResponseFileCursor {
  let words = original;
  let next = nextResponseFile(words, from);
  let expansions = 0;
  return {
    expandBefore(end) {
      if (next >= end) return undefined;
      const to = ++expansions > MAX_SINGLE_EXPANSIONS ? words.length : next + 1;
      const before = words.slice(0, next);
      const expansion = new Expansion({ host, route, collector });
      const canContinue = expansion.add(words.slice(next, to));
      words = canContinue ? before.concat(expansion.words, words.slice(to)) : before;
      next = words.length > MAX_WORDS ? Infinity : nextResponseFile(words, next);
      return words;
    },
  };
}

import { MAX_WORDS } from "../../model/limits.js";

/** A text cut into words. */
export interface Split {
  readonly words: string[];
  /** The quote that is still open at the end, or the empty text. */
  readonly openQuote: string;
  /** Whether the last word runs up to the end of the text. */
  readonly endsInWord: boolean;
}

/**
 * Splits as a POSIX shell would, without expansion. Config files turn `escapes` off: their backslashes are plain.
 * It stops just past the limit on words, so the caller can tell.
 */
export function splitWords(text: string, { escapes }: { escapes: boolean }): Split {
  const words: string[] = [];
  // The characters from `from` up to `at` still have to be added to the word.
  let word: string | undefined;
  let from = 0;
  let quote = "";
  for (let at = 0; at < text.length && words.length <= MAX_WORDS; at++) {
    const char = text.charAt(at);
    const next = text.charAt(at + 1);
    if (escapes && char === "\\" && next && (quote === "" || (quote === '"' && '"\\$`\n'.includes(next)))) {
      if (next !== "\n" || at > from) word = (word ?? "") + text.slice(from, at);
      at++;
      from = next === "\n" ? at + 1 : at;
    } else if (quote ? char === quote : char === '"' || char === "'") {
      word = (word ?? "") + text.slice(from, at);
      from = at + 1;
      quote = quote ? "" : char;
    } else if (!quote && (escapes ? " \t\n".includes(char) : char.trim() === "")) {
      if (word !== undefined || at > from) words.push((word ?? "") + text.slice(from, at));
      word = undefined;
      from = at + 1;
    }
  }
  const endsInWord = word !== undefined || from < text.length;
  if (endsInWord) words.push((word ?? "") + text.slice(from));
  return { words, openQuote: quote, endsInWord };
}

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

const isSpace = (char: string | undefined): boolean => char !== undefined && char.trim() === "";

/**
 * Cuts off the comment of an INI value: a `#` or `;` that follows a quoted value, or has white space on both sides outside quotes.
 * The result is trimmed.
 */
export function withoutComment(text: string): string {
  const quoted = /^\s*("[^"]*"|'[^']*')\s*[#;]/.exec(text)?.[1];
  if (quoted) return quoted;
  if (!/\s[#;]\s/.test(text)) return text.trim();
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at);
    const startsWord = at === 0 || isSpace(text[at - 1]);
    // A quote counts where a word or an attached value starts, and if it is closed: the one in `it's` does not.
    if (char === '"' || char === "'")
      at = startsWord || text[at - 1] === "=" ? Math.max(at, text.indexOf(char, at + 1)) : at;
    else if ((char === "#" || char === ";") && at > 0 && startsWord && isSpace(text[at + 1]))
      return text.slice(0, at).trim();
  }
  return text.trim();
}

/** A value that is one quoted string, with its kind of quote not used inside, loses the quotes. */
export function unquoted(value: string): string {
  const quote = value.charAt(0);
  const isQuoted = (quote === '"' || quote === "'") && value.length > 1 && value.indexOf(quote, 1) === value.length - 1;
  return isQuoted ? value.slice(1, -1) : value;
}

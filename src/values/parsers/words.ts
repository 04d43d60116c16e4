import { MAX_WORDS } from "../../model/limits.js";

/** A string split into words. */
export interface Split {
  readonly words: string[];
  /** The quote that is still open at the end, or the empty string. */
  readonly openQuote: string;
  /** Whether the last word runs up to the end of the text. */
  readonly endsInWord: boolean;
}

/** What a character does. */
type Role = "plain" | "escape" | "quote" | "space";

/** The role of the character at `at`. `quote` is the quote that is open there, or the empty string. */
function roleAt(text: string, at: number, quote: string, escapes: boolean): Role {
  const char = text.charAt(at);
  if (escapes && char === "\\" && quote !== "'") {
    const next = text.charAt(at + 1);
    // Inside double quotes, a backslash escapes only the characters that are special there.
    if (next && (!quote || '"\\$`\n'.includes(next))) return "escape";
  }
  if (quote) return char === quote ? "quote" : "plain";
  if (char === '"' || char === "'") return "quote";
  const separates = escapes ? " \t\n".includes(char) : char.trim() === "";
  return separates ? "space" : "plain";
}

/**
 * Splits as a POSIX shell would, without expansion. Config files turn `escapes` off: their backslashes are plain.
 * It stops just past the limit on words, so the caller can tell.
 */
export function splitWords(text: string, { escapes }: { escapes: boolean }): Split {
  const words: string[] = [];
  let word = "";
  // A pair of quotes with nothing between them is still a word.
  let hasQuotes = false;
  let quote = "";
  // The plain characters from here on have not been added to the word yet. One slice is cheaper than adding each.
  let from = 0;
  for (let at = 0; at < text.length && words.length <= MAX_WORDS; at++) {
    const role = roleAt(text, at, quote, escapes);
    if (role === "plain") continue;
    word += text.slice(from, at);
    from = at + 1;
    if (role === "escape") {
      at++;
      // An escaped line break joins two lines, and is dropped too.
      if (text[at] === "\n") from++;
    } else if (role === "quote") {
      hasQuotes = true;
      quote = quote ? "" : text.charAt(at);
    } else if (word || hasQuotes) {
      words.push(word);
      word = "";
      hasQuotes = false;
    }
  }
  word += text.slice(from);
  const endsInWord = word !== "" || hasQuotes;
  if (endsInWord) words.push(word);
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

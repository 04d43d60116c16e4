// Comments and quotes in the value of an INI line. The reader and the writer of INI files must agree on them.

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

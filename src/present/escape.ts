const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Control characters, those that reorder text or hide in it, and halves of a surrogate pair. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/gu;

function escapeOf(char: string): string {
  const code = char.charCodeAt(0).toString(16);
  return NAMED[char] ?? (code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u${code}`);
}

/** Unicode's classes take milliseconds to compile, so ASCII is passed without them. */
const replaced = (text: string, by: (char: string) => string): string =>
  /[^ -~]/.test(text) ? text.replace(UNSAFE, by) : text;

/** Makes text safe for a terminal. */
export const escaped = (text: string): string => replaced(text, escapeOf);

/** The user's text, safe and short enough to quote. */
export const excerpt = (text: string, limit: number): string =>
  text.length <= limit ? escaped(text) : `${escaped(text.slice(0, limit).replace(/[\ud800-\udbff]$/, ""))}…`;

/** Plain data as JSON that is one line, and as safe for a terminal. */
export const jsonText = (data: unknown): string =>
  replaced(JSON.stringify(data), (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

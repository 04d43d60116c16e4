const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Control characters, those that reorder text or hide in it, and halves of a surrogate pair. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it finds
const UNSAFE = /[\0-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ud800-\udfff\ufeff]/gu;

function escapeOf(char: string): string {
  const code = char.charCodeAt(0).toString(16);
  return NAMED[char] ?? (code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u${code}`);
}

/** Makes text safe for a terminal. */
export const escaped = (text: string): string => text.replace(UNSAFE, escapeOf);

/** The user's text, safe and short enough to quote. */
export const excerpt = (text: string, limit: number): string =>
  text.length <= limit ? escaped(text) : `${escaped(text.slice(0, limit).replace(/[\ud800-\udbff]$/, ""))}…`;

/** Plain data as JSON that is one line, and as safe for a terminal. */
export const jsonText = (data: unknown): string =>
  JSON.stringify(data).replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

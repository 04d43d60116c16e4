// The one place that decides which characters may be written out as they are.
import type { Stream } from "../model/env.js";

/** Where text goes. A pipe may end at a terminal too, but its reader may also be a program that needs the exact text. */
export type Destination = "terminal" | "pipe";

/** Control characters, line separators, what overrides the direction of text, and halves of a surrogate pair. */
const HARMFUL = String.raw`\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff`;

/** These do no harm, but a person would not see them. */
const INVISIBLE = String.raw`\xad\u061c\u200b\u200e\u200f\u2060\ufeff`;

const UNSAFE: Readonly<Record<Destination, RegExp>> = {
  terminal: new RegExp(`[${HARMFUL}${INVISIBLE}]`, "gu"),
  pipe: new RegExp(`[${HARMFUL}]`, "gu"),
};

const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escapeOf(char: string): string {
  const code = char.charCodeAt(0).toString(16);
  return NAMED[char] ?? (code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u${code.padStart(4, "0")}`);
}

export const destinationOf = (stream: Pick<Stream, "isTTY">): Destination => (stream.isTTY ? "terminal" : "pipe");

/** Whether the text can be written as it is. */
export const isSafe = (text: string, destination: Destination): boolean => text.search(UNSAFE[destination]) < 0;

/** The text with a visible escape, such as `\x1b`, in place of each character that is not safe. */
export const escaped = (text: string, destination: Destination = "terminal"): string =>
  text.replace(UNSAFE[destination], escapeOf);

/** A colour code (SGR), or the start or end of a link (OSC 8). No other code is ever written as it is. */
export const STYLE_CODE = new RegExp(
  String.raw`(\x1b\[[\d;:]*m|\x1b\]8;[^${HARMFUL}${INVISIBLE}]*(?:\x07|\x1b\\))`,
  "gu",
);

/** The text less its colour codes and links. */
export const withoutCodes = (text: string): string => text.replace(STYLE_CODE, "");

/** A text of several lines, each of them escaped. */
export const escapedLines = (text: string, destination: Destination): string =>
  text.replace(/[^\n]+/g, (line) => escaped(line, destination));

/** The author's text, escaped but for its layout and style: line breaks, tabs, colour codes and links. */
export const escapedProse = (text: string, destination: Destination): string =>
  text
    .replace(/\r\n?/g, "\n")
    .split(STYLE_CODE)
    .map((part, index) => (index % 2 ? part : part.replace(/[^\n\t]+/g, (run) => escaped(run, destination))))
    .join("");

/** The user's text, safe and short enough to quote. An invisible character may be the very mistake, so it is always shown. */
export const excerpt = (text: string, limit: number): string =>
  text.length <= limit ? escaped(text) : `${escaped(text.slice(0, limit).replace(/[\ud800-\udbff]$/, ""))}…`;

/** Plain data as safe JSON. Without `indent`, it is one line. */
export const jsonText = (data: unknown, destination: Destination = "terminal", indent?: number): string =>
  JSON.stringify(data, null, indent).replace(UNSAFE[destination], (char) =>
    char === "\n" ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

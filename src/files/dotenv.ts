// The syntax of env files, as the dotenv package reads it, in linear time and with line numbers.
import { MAX_PROBLEMS, MAX_WORDS } from "../model/limits.js";
import { tooManyWords } from "./text-file.js";

/** One `NAME=value`. */
export interface Assignment {
  readonly text: string;
  readonly line: number;
  /** Set when a `#` with no space before it started a comment. */
  readonly isCutShort: boolean;
}

/** What an env file holds: the last assignment of each name, and the lines that mean nothing. */
export interface Assignments {
  readonly values: Map<string, Assignment>;
  readonly strayLines: number[];
}

const NAME = /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=\s))/y;
const LINE_END = /[^\S\n]*(?:#[^\n]*)?(?=\n|$)/y;
const SPACE = /\s*/y;

/** Where a pattern's match at `at` ends, or -1. */
function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** The last quote that could close the one at `start` and has only a comment after it, or -1. */
function closingQuote(text: string, start: number): number {
  const quote = text.charAt(start);
  const candidates: number[] = [];
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    candidates.push(at);
    if (text[at - 1] !== "\\") break;
  }
  return candidates.findLast((at) => endOf(LINE_END, text, at + 1) >= 0) ?? -1;
}

function unquoted(value: string): string {
  const quote = value.charAt(0);
  const inner = value.length > 1 && "'\"`".includes(quote) && value.endsWith(quote) ? value.slice(1, -1) : value;
  return quote === '"' ? inner.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : inner;
}

const lineEnd = (text: string, at: number): number => (text.indexOf("\n", at) + 1 || text.length + 1) - 1;

/** The value that starts at `at`, and where its last line ends. */
function readValue(text: string, at: number): { value: string; end: number; isCutShort: boolean } {
  const start = endOf(SPACE, text, at);
  const close = /['"`]/.test(text.charAt(start)) ? closingQuote(text, start) : -1;
  if (close >= 0)
    return { value: unquoted(text.slice(start, close + 1)), end: lineEnd(text, close), isCutShort: false };
  const end = lineEnd(text, at);
  const [written = "", comment] = text.slice(at, end).split("#", 2);
  return { value: unquoted(written.trim()), end, isCutShort: comment !== undefined && !/\s$/.test(written) };
}

/** Reads the text of an env file. */
export function parseDotenv(source: string): Assignments {
  const text = source.replace(/\r\n?/g, "\n");
  const found: Assignments = { values: new Map(), strayLines: [] };
  let count = 0;
  for (let at = 0, line = 1; at < text.length; at++, line++) {
    NAME.lastIndex = at;
    const name = text[at] === "\n" ? undefined : NAME.exec(text)?.[1];
    if (name === undefined) {
      if (endOf(LINE_END, text, at) < 0 && found.strayLines.length < MAX_PROBLEMS) found.strayLines.push(line);
      at = lineEnd(text, at);
      continue;
    }
    if (++count > MAX_WORDS) throw tooManyWords(line);
    const { value, end, isCutShort } = readValue(text, NAME.lastIndex);
    found.values.set(name, { text: value, line, isCutShort });
    for (; at < end; at++) if (text[at] === "\n") line++;
  }
  return found;
}

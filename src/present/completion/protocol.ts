// What passes between a completion script and the program. Users keep their scripts, so this must stay as it is.
//
//   program --completion __complete bash <line up to the cursor> <the part of it that bash replaces>
//   program --completion __complete zsh|fish <word>... <the word being typed>
//
// The reply's first line is `words`, `file` or `directory`: whether the shell should add paths. The second is the
// part of the word before such a path, as in `--out=`. Each further line is a candidate, in the shell's own form.
import { splitWords } from "../../values/words.js";
import { escaped } from "../escape.js";
import { withoutCodes } from "../help/width.js";

export interface Offer {
  /** The whole word, as the program should get it. */
  readonly value: string;
  readonly description: string;
}

export interface Offers {
  readonly words: readonly Offer[];
  readonly paths: "file" | "directory" | undefined;
  /** The part of the word before the value. */
  readonly lead: string;
}

export interface Question {
  readonly shell: string;
  /** The words before the one being typed, less the program's name. */
  readonly before: readonly string[];
  readonly typed: string;
  /** For bash, how much of `typed` it leaves in place, and the quote that is open. */
  readonly kept: number;
  readonly openQuote: string;
}

export function readQuestion([shell = "", ...rest]: readonly string[]): Question {
  if (shell !== "bash") return { shell, before: rest.slice(0, -1), typed: rest.at(-1) ?? "", kept: 0, openQuote: "" };
  // bash cuts words at `=` and `:` and leaves quotes in them, so the line is split here instead.
  const [line = "", replaced = ""] = rest;
  const lastWord = (text: string) => {
    const { words, endsInWord, openQuote } = splitWords(text, true);
    return { typed: endsInWord ? (words.pop() as string) : "", before: words.slice(1), openQuote };
  };
  const kept = line.endsWith(replaced) ? lastWord(line.slice(0, line.length - replaced.length)).typed.length : 0;
  return { shell, kept, ...lastWord(line) };
}

/** bash inserts a candidate as it is, so it must be quoted for the place where it lands. */
function quotedForBash(text: string, openQuote: string): string {
  // Readline closes an open quote, unless the candidate ends with that character.
  const closed = (inner: string) => (inner.endsWith(openQuote) ? inner + openQuote : inner);
  if (openQuote === "'") return closed(text.replaceAll("'", "'\\''"));
  if (openQuote === '"') return closed(text.replace(/["\\$`]/g, "\\$&").replaceAll("!", `"'!'"`));
  return text.replace(/[^\w@%+=:,./\u0080-\uffff-]/g, "\\$&");
}

function lineFor({ shell, kept, openQuote }: Question, { value, description }: Offer): string {
  if (shell === "bash") return quotedForBash(value.slice(kept), openQuote);
  const text = escaped(withoutCodes(description).trim().split("\n")[0] as string);
  if (shell === "fish") return text ? `${value}\t${text}` : value;
  // This is the form of zsh's _describe.
  const word = value.replace(/[\\:]/g, "\\$&");
  return text ? `${word}:${text.replaceAll("\\", "\\\\")}` : word;
}

export function replyText(question: Question, { words, paths, lead }: Offers): string {
  const fitting = words.filter(
    ({ value }) => value !== "" && value.startsWith(question.typed) && !/\p{Cc}/u.test(value),
  );
  const lines = new Map(fitting.toReversed().map((offer) => [offer.value, lineFor(question, offer)]));
  const before = question.shell === "bash" ? lead.slice(question.kept) : lead;
  return `${[paths ?? "words", /\p{Cc}/u.test(before) ? "" : before, ...[...lines.values()].reverse()].join("\n")}\n`;
}

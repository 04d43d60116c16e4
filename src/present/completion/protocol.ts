// What passes between a completion script and the program. Users keep their scripts, so this must stay as it is.
//
//   program --completion __complete bash <line up to the cursor> <the part of it that bash replaces> [old]
//   program --completion __complete zsh|fish <word>... <the word being typed>
//   program --completion __complete nushell <word as typed>... <the word being typed>
//   program --completion __complete powershell <word as typed>... <the word being typed> <the part of it that is replaced>
//
// The reply's first line is `words`, `file` or `directory`: whether the shell should add paths. The second is the
// part of the word before such a path, as in `--out=`. Each further line is a candidate, in the shell's own form.
// A bash without `compopt` says `old`. It gets the paths as candidates, and each candidate with the space after it.
// Nushell and PowerShell get the paths as candidates too. PowerShell's words and candidates are percent-encoded, and each
// word starts with `=`, as some versions drop empty words, quotes and what the code page lacks.
import { splitWords } from "../../values/parsers/words.js";
import { escaped, isSafe, withoutCodes } from "../escape.js";
import { NUSHELL, POWERSHELL, quotingOf } from "./quoting.js";

/** One candidate. */
export interface Offer {
  /** The whole word, as the program should get it. */
  readonly value: string;
  readonly description: string;
}

/** All that Tab offers. */
export interface Offers {
  readonly words: readonly Offer[];
  readonly paths: "file" | "directory" | undefined;
  /** The part of the word before the value. */
  readonly lead: string;
}

/** What a script asks. */
export interface ShellQuestion {
  readonly shell: string;
  /** The words before the one being typed, less the program's name. */
  readonly before: readonly string[];
  readonly typed: string;
  /** How much of `typed` the shell leaves in place, and for bash the quote that is open. */
  readonly kept: number;
  readonly openQuote: string;
  /** Whether the word being typed is the target of a redirection. */
  readonly isRedirected: boolean;
  readonly isOldBash: boolean;
}

/** Stands for a redirection's operator in a line. No argument can hold it. */
const OPERATOR = "\0";

/** The line with each redirection's operator, outside quotes, as a word of its own. */
const withOperatorsMarked = (line: string): string =>
  line.replace(
    /'[^']*'?|"(?:[^"\\]|\\.)*"?|\\.|[<>]\([^)]*\)?|((?:(?<!\S)\d+)?(?:&>>?|<<<|<>|>>|[<>][&|]?))/gs,
    (text, operator) => (operator ? ` ${OPERATOR} ` : text),
  );

/** Reads the words of a script's question. */
export function readQuestion([shell = "", ...rest]: readonly string[]): ShellQuestion {
  const plain = { shell, kept: 0, openQuote: "", isRedirected: false, isOldBash: false };
  const ofWords = (words: readonly string[]) => ({ ...plain, before: words.slice(0, -1), typed: words.at(-1) ?? "" });
  if (shell === "nushell") return ofWords(rest.map(NUSHELL.read));
  if (shell === "powershell") {
    const words = rest.map((word) => new URLSearchParams(word).get("") ?? word);
    const [typed = "", replaced = ""] = words.slice(-2);
    // In `a,b` it replaces only `b`.
    const kept = !/['"`]/.test(typed) && typed.endsWith(replaced) ? typed.length - replaced.length : 0;
    return { ...ofWords(words.slice(0, -1).map(POWERSHELL.read)), kept };
  }
  if (shell !== "bash") return ofWords(rest);
  // bash cuts words at `=` and `:` and leaves quotes in them, so the line is split here instead.
  const [line = "", replaced = "", age] = rest;
  const lastWord = (text: string) => {
    const { words, endsInWord, openQuote } = splitWords(withOperatorsMarked(text), { escapes: true });
    const typed = endsInWord ? (words.pop() ?? "") : "";
    const before = words.filter((word, index) => word !== OPERATOR && words[index - 1] !== OPERATOR).slice(1);
    return { typed, before, openQuote, isRedirected: words.at(-1) === OPERATOR };
  };
  const kept = line.endsWith(replaced) ? lastWord(line.slice(0, line.length - replaced.length)).typed.length : 0;
  return { ...plain, kept, ...lastWord(line), isOldBash: age === "old" };
}

/** bash inserts a candidate as it is, so it must be quoted for the place where it lands. */
function quotedForBash(text: string, openQuote: string): string {
  // Readline closes an open quote, unless the candidate ends with that character.
  const closed = (inner: string) => (inner.endsWith(openQuote) ? inner + openQuote : inner);
  if (openQuote === "'") return closed(text.replaceAll("'", "'\\''"));
  if (openQuote === '"') return closed(text.replace(/["\\$`]/g, "\\$&").replaceAll("!", `"'!'"`));
  return text.replace(/[^\w@%+=:,./\u0080-\uffff-]/g, "\\$&");
}

function lineFor({ shell, kept, openQuote, isOldBash }: ShellQuestion, { value, description }: Offer): string {
  if (shell === "bash") {
    // A quoted `~` would not be expanded.
    const quoted = quotedForBash(value.slice(kept), openQuote).replace(/^\\~\//, "~/");
    return isOldBash && !openQuote && !/[/=]$/.test(value) ? `${quoted} ` : quoted;
  }
  const text = escaped(withoutCodes(description).trim().split("\n")[0] as string);
  if (shell === "nushell") return `${NUSHELL.isBare(value) ? value : NUSHELL.literal(value)}\t${text}`;
  if (shell === "powershell") {
    const rest = value.slice(kept);
    const parts = [POWERSHELL.isBare(rest) ? rest : POWERSHELL.literal(rest), rest, text || rest];
    return parts.map((part) => encodeURIComponent(part.replace(/[\ud800-\udfff]/gu, "\ufffd"))).join("\t");
  }
  if (shell === "fish") return text ? `${value}\t${text}` : value;
  // This is the form of zsh's _describe.
  const word = value.replace(/[\\:]/g, "\\$&");
  return text ? `${word}:${text.replaceAll("\\", "\\\\")}` : word;
}

/** The shell needs each candidate unchanged, so one with characters that would have to be escaped is left out. */
const canBeSent = (word: string): boolean => isSafe(word, "pipe");

/** The reply to a script. */
export function replyText(question: ShellQuestion, { words, paths, lead }: Offers, home: string): string {
  const { shell, typed, kept } = question;
  // PowerShell would pass the quotes in `a,'b c'` on to the program.
  const canStand = (value: string) => shell !== "powershell" || kept === 0 || POWERSHELL.isBare(value.slice(kept));
  const fitting = words.filter(
    ({ value }) => value !== "" && value.startsWith(typed) && canBeSent(value) && canStand(value),
  );
  // Nushell and PowerShell do not expand a `~` in quotes.
  const quoting = paths && quotingOf(shell);
  const inFull = (offer: Offer) =>
    quoting && !quoting.isBare(offer.value) && canBeSent(home)
      ? { ...offer, value: offer.value.replace(/^~(?=\/)/, () => home) }
      : offer;
  const lines = new Map(fitting.toReversed().map((offer) => [offer.value, lineFor(question, inFull(offer))]));
  const before = lead.slice(kept);
  return `${[paths ?? "words", canBeSent(before) ? before : "", ...[...lines.values()].reverse()].join("\n")}\n`;
}

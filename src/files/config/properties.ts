// Java's .properties format.
import { BadFile, eachLine } from "../text-file.js";
import type { FileLayer } from "./file-layer.js";
import { takesNoWord } from "./keys.js";

const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };

const isBlank = (char: string | undefined): boolean => char === " " || char === "\t" || char === "\f";

function skipBlanks(text: string, from: number): number {
  let at = from;
  while (isBlank(text[at])) at++;
  return at;
}

/** Resolves escapes. Pieces are joined in batches, as a line of millions would otherwise hold them all at once. */
function unescaped(text: string, line: number): string {
  let result = "";
  let pieces: string[] = [];
  let from = 0;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", from)) {
    const letter = text.charAt(at + 1);
    const digits = letter === "u" ? text.slice(at + 2, at + 6) : "";
    if (letter === "u" && !/^[\da-f]{4}$/i.test(digits)) throw new BadFile("config-invalid", "badEscape", line);
    pieces.push(
      text.slice(from, at),
      digits ? String.fromCharCode(Number.parseInt(digits, 16)) : (ESCAPES[letter] ?? letter),
    );
    from = at + 2 + digits.length;
    if (pieces.length < 4096) continue;
    result += pieces.join("");
    pieces = [];
  }
  return result + pieces.join("") + text.slice(from);
}

/** Calls `each` with every key and value. The value is `undefined` for a key that stands alone. */
function eachProperty(text: string, each: (key: string, value: string | undefined, line: number) => void): void {
  let parts: string[] = [];
  let first = 0;

  function finish(): void {
    const logical = parts.join("");
    parts = [];
    let end = 0;
    while (end < logical.length && !isBlank(logical[end]) && !"=:".includes(logical.charAt(end)))
      end += logical[end] === "\\" ? 2 : 1;
    const separator = skipBlanks(logical, end);
    const start =
      logical[separator] === "=" || logical[separator] === ":" ? skipBlanks(logical, separator + 1) : separator;
    const value = separator >= logical.length ? undefined : unescaped(logical.slice(start), first);
    if (logical !== "") each(unescaped(logical.slice(0, end), first), value, first);
  }

  eachLine(text, (raw, number) => {
    const line = raw.slice(skipBlanks(raw, 0));
    if (parts.length === 0 && (line === "" || line[0] === "#" || line[0] === "!")) return;
    if (parts.length === 0) first = number;
    let backslashes = 0;
    while (line[line.length - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) {
      parts.push(line);
      finish();
    } else if (line.length > 1) parts.push(line.slice(0, -1));
  });
  finish();
}

/** Reads the text of a .properties file. */
export function readProperties(text: string, layer: FileLayer): void {
  eachProperty(text, (key, value, line) => {
    const target = layer.keys.resolve(key);
    if (target.kind === "unknown") layer.addUnknown(target, key, [value ?? ""], line);
    if (target.kind !== "option") return;
    if (value === undefined && takesNoWord(target.option) && target.mapKey === undefined)
      layer.addBare(target, key, line);
    else layer.addText(target, key, value ?? "", line);
  });
}

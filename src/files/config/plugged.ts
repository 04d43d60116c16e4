// Calls a parser from `config.formats`, and keeps what its errors quote of the file away from the user.

import type { Route } from "../../model/run/route.js";
import { hasKnownSecret } from "../failures.js";
import { BadFile } from "../text-file.js";
import { type Node, treeOf } from "./tree.js";

/** Where smol-toml, yaml and js-yaml put the line. The last counts from 0. */
interface ErrorWithLine {
  readonly line?: unknown;
  readonly linePos?: readonly { readonly line?: unknown }[];
  readonly mark?: { readonly line?: unknown };
}

function lineOf(error: ErrorWithLine, message: string): number {
  const marked = typeof error.mark?.line === "number" ? error.mark.line + 1 : undefined;
  const line = Number(error.line ?? error.linePos?.[0]?.line ?? marked ?? /\bline (\d+)/.exec(message)?.[1]);
  return Number.isSafeInteger(line) && line > 0 ? line : 0;
}

/** Whether a parser's error message could reveal a secret. */
function mayLeak(route: Route, reason: string, text: string): boolean {
  if (hasKnownSecret(route)) return true;
  // A subcommand that is not loaded may have secrets too, so with subcommands the reason must quote nothing from the
  // file. The pattern is a string, because a regular expression literal would be compiled whenever this file is loaded.
  const word = String.raw`[\p{L}\p{N}]{4,}`;
  const quotesFile = () => reason.match(new RegExp(word, "gu"))?.some((one) => text.includes(one)) === true;
  return route.levels.some(({ model }) => model.subcommands.length > 0) && quotesFile();
}

/** The tree that the author's parser makes of a file. */
export function parsePlugged(route: Route, parse: (text: string) => unknown, text: string, extension: string): Node {
  let parsed: unknown;
  try {
    // Neither TOML nor YAML parsers take a lone CR for a line end.
    parsed = parse(text.replace(/\r(?!\n)/g, "\n"));
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    // Only the first line of the message is used, as the later ones quote the file.
    const reason = (message.slice(0, 200).split("\n")[0] as string).replace(/( at line \d+, column \d+)?:?\s*$/, "");
    const key = reason === "" || mayLeak(route, reason, text) ? "parserFailed" : "parserFailedBecause";
    throw new BadFile(
      "config-invalid",
      key,
      lineOf(typeof error === "object" && error !== null ? error : {}, message),
      { extension, reason },
    );
  }
  // YAML 1.2 reads 0644 as decimal, and its parsers drop the leading 0. So such numbers are looked up in the text.
  const padded = Array.from(text.matchAll(/(?<![\w.])0+([1-9]\d+)(?![\w.])/g), ([, digits = ""]) => digits);
  return treeOf(parsed, new Set(padded));
}

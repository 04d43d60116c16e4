// Scans the whole line, entering each subcommand that it chooses.

import { parts } from "#parts";
import { targetKind } from "../../declare/subcommands.js";
import { isProcessArgv, processArguments } from "../../host/process.js";
import { ASKING } from "../../model/declared/builtins.js";
import type { ParsedLine } from "../../model/run/results.js";
import type { Choice, Route } from "../../model/run/route.js";
import { unnamedChoiceOf } from "../../scan/first-words.js";
import type { ScanContext } from "../../scan/option-reader.js";
import { readWord } from "../../scan/option-word.js";
import { scan, unread } from "../../scan/scanner.js";
import { findDeclared, reachOf } from "../../scan/scope.js";
import type { Steps } from "../../values/async.js";
import { splitWords } from "../../values/parsers/words.js";
import { definitionError } from "../errors.js";
import { occupy } from "../instance/occupancy.js";
import type { Run } from "../run.js";
import { enter, isExternal } from "./enter.js";

/** The words of an `argv`, and the problem of a string whose quote is not closed. */
export function lineOf(argv: unknown): ParsedLine {
  if (isProcessArgv(argv)) return unread(processArguments());
  if (Array.isArray(argv) && argv.every((word) => typeof word === "string")) return unread(argv);
  if (typeof argv !== "string") throw new TypeError("argv must be a string or an array of strings");
  const { words, openQuote } = splitWords(argv, { escapes: true });
  return openQuote ? unread([], [{ code: "invalid-usage", text: "openQuote", hidesInput: true }]) : unread(words);
}

/** The line as the root's `rewrite` makes it. A completion script's question is no line of the user's. */
export function rewritten(line: ParsedLine, { leaf: { settings, model } }: Route): ParsedLine {
  if (!settings.rewrite || line.rest[1] === ASKING) return line;
  const rest: unknown = settings.rewrite([...line.rest]);
  if (Array.isArray(rest) && rest.every((word) => typeof word === "string")) return { ...line, rest };
  throw definitionError(model.where, "badSetting", "rewrite", "a function that gives a list of texts");
}

/** Whether the subcommand can be entered. A lazy one cannot under `parse`. */
function canEnter(run: Run, { subcommand }: Choice): boolean {
  return run.canWait || targetKind(subcommand.target(run.route.leaf.instance)) !== "lazy";
}

/** The option just before a subcommand's name, unless the commands so far declare it. It may be the fallback's: `-h build`. */
function foreignOption({ route }: Run, before: ParsedLine, line: ParsedLine): string | undefined {
  const word = before.rest[before.rest.length - line.rest.length - 2];
  const option = word?.[0] === "-" ? readWord(reachOf(route), word)?.at(-1) : undefined;
  return option && !option.level && option.attached === undefined ? option.name : undefined;
}

/** The route of the fallback, if the word that chose another subcommand is really the value of one of its options. */
function* claimedByFallback(run: Run, before: ParsedLine, line: ParsedLine): Steps<Route | undefined> {
  const name = foreignOption(run, before, line);
  const fallback = name === undefined ? undefined : unnamedChoiceOf(run);
  if (!name || !fallback || !canEnter(run, fallback)) return undefined;
  const route = yield* enter(run, fallback);
  return findDeclared(reachOf(route), name)?.input?.least ? route : undefined;
}

/** A scan that fell back to a subcommand. */
interface Fork {
  readonly before: ParsedLine;
  readonly context: ScanContext;
}

/**
 * A refused line such as `--open build`, where `--open` is the fallback's, as it reads without the fallback. Its
 * problems are then about `build`, so that the user is told if the option belongs after that name.
 */
function asNamed(run: Run, { overruled, request }: ParsedLine, forks: readonly Fork[]): ParsedLine | undefined {
  const fork = forks.find(({ context }) => context.route.leaf === overruled);
  if (!fork || request || fork.context.isPartial) return undefined;
  const { route } = fork.context;
  const line = scan(fork.before, { ...fork.context, withoutFallback: true });
  if (!line.choice || line.choice.external || line.diagnostics.length === 0) return undefined;
  if (!canEnter({ ...run, route }, line.choice)) return undefined;
  run.route = route;
  return line;
}

/** Scans the line, and leaves the route that it chose in the run. */
export function* readLine(run: Run, given: ParsedLine, { isPartial }: { isPartial: boolean }): Steps<ParsedLine> {
  let before = given;
  let isExpanded = false;
  const forks: Fork[] = [];
  run.words = given.rest;
  for (;;) {
    const { host, route } = run;
    const context = { host, route, isPartial, isExternal: (word: string) => isExternal(run, word) };
    // An external command gets its words as they were typed.
    if (
      !isExpanded &&
      route.leaf.settings.responseFiles &&
      !(route.leaf.settings.external && startsExternal(before, context))
    ) {
      before = parts.readers().expandResponseFiles(before, context);
      run.words = run.words.concat(before.rest);
      isExpanded = true;
    }
    const scanned = scan(before, context);
    const line = (scanned.overruled && asNamed(run, scanned, forks)) ?? scanned;
    const { choice } = line;
    if (!choice || (choice.by === "default" && line.request?.name === "help" && !canEnter(run, choice))) return line;
    const claimed = choice.by === "word" && line === scanned ? yield* claimedByFallback(run, before, line) : undefined;
    run.route = claimed ?? (yield* enter(run, choice));
    occupy(run);
    // A fallback takes the whole line, so it scans the same words again.
    if (choice.by === "word" && !claimed) before = line;
    else forks.push({ before, context });
  }
}

/** Whether the line reaches an external command before any response file. */
function startsExternal(before: ParsedLine, context: ScanContext): boolean {
  const rest = scan(before, context).choice?.external;
  return !!rest && !before.rest.slice(0, before.rest.length - rest.length).some((word) => word[0] === "@");
}

// Scans the whole line, entering each subcommand that it chooses.

import { parts } from "#parts";
import { targetKind } from "../../declare/subcommands.js";
import { isProcessArgv, processArguments } from "../../host/process.js";
import { COMPLETION_QUERY } from "../../model/declared/builtins.js";
import { MAX_WORDS } from "../../model/limits.js";
import type { Diagnostic } from "../../model/run/diagnostics.js";
import type { Entry } from "../../model/run/layer.js";
import type { IgnoredWord, ParsedLine } from "../../model/run/results.js";
import { type Choice, type Route, routeTo } from "../../model/run/route.js";
import { unnamedChoiceOf } from "../../scan/first-words.js";
import type { ScanContext } from "../../scan/option-reader.js";
import { readWord } from "../../scan/option-word.js";
import { scan } from "../../scan/scanner.js";
import { findDeclared, optionScopeOf } from "../../scan/scope.js";
import type { Steps } from "../../values/async.js";
import { splitWords } from "../../values/parsers/words.js";
import { definitionError } from "../errors.js";
import { leaveBelow, occupy } from "../instance/occupancy.js";
import type { Run } from "../run.js";
import { enter, isExternal, settleLeading } from "./enter.js";

const isWords = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((word) => typeof word === "string");

/** The words of an `argv`. A string whose quote is not closed has none. */
export function wordsOf(argv: unknown, { collector }: Run): readonly string[] {
  if (isProcessArgv(argv)) return processArguments();
  if (isWords(argv)) return argv;
  if (typeof argv !== "string") throw new TypeError("argv must be a string or an array of strings");
  const { words, openQuote } = splitWords(argv, { escapes: true });
  if (openQuote) collector.add({ code: "invalid-usage", text: "openQuote", hidesInput: true });
  return openQuote ? [] : words;
}

/** The line as the root's `rewrite` makes it. A completion script's question is no line of the user's. */
export function rewritten(words: readonly string[], { leaf: { settings, model } }: Route): readonly string[] {
  const result: unknown = settings.rewrite && words[1] !== COMPLETION_QUERY ? settings.rewrite([...words]) : words;
  if (result === words || isWords(result)) return result as readonly string[];
  throw definitionError(model.where, "badSetting", "rewrite", "a function that gives a list of texts");
}

/** Where the next `@file` is, before any `--`. */
function nextReference(words: readonly string[], from: number): number {
  for (let at = from; at < words.length && words[at] !== "--" && words[at] !== COMPLETION_QUERY; at++)
    if (/^@./s.test(words[at] as string)) return at;
  return Infinity;
}

/** After this many, the rest are expanded at once, which keeps the time linear. */
const MAX_SINGLE_EXPANSIONS = 64;

/** Whether the subcommand can be entered. A lazy one cannot under `parse`. */
function canEnter({ canWait, route }: Run, { subcommand }: Choice): boolean {
  return canWait || targetKind(subcommand.target(route.leaf.instance)) !== "lazy";
}

/**
 * The default subcommand's route, if the word ahead of another's name is one of its options and takes a value. The scan
 * gets past such an option only where unknown ones are let through.
 */
function* claimedByDefault(run: Run, word: string | undefined): Steps<Route | undefined> {
  const unnamed = word?.[0] === "-" ? unnamedChoiceOf(run) : undefined;
  const option = unnamed && readWord(optionScopeOf(run.route), word as string)?.at(-1);
  if (!option || option.input || option.attached !== undefined || !canEnter(run, unnamed)) return undefined;
  const route = yield* enter(run, unnamed);
  return findDeclared(optionScopeOf(route), option.name)?.input?.least ? route : undefined;
}

/**
 * Scans the line, and leaves the route that it chose in the run. A word that names no subcommand, or an option that the
 * commands so far lack, sends the words to the default subcommand. If the first positional there names another after all,
 * they are read once more without it.
 */
export function* readLine(
  run: Run,
  given: readonly string[],
  { isPartial }: { isPartial: boolean },
): Steps<ParsedLine> {
  const { host, canWait } = run;
  const entries: Entry[] = [];
  const diagnostics: Diagnostic[] = [];
  const ignored: IgnoredWord[] = [];
  let earlier: ScanContext["earlier"] = { entries, request: undefined, hasSkippedWord: false };
  let [words, from, reference, expansions] = [given, 0, Infinity, 0];
  let namedAt: number | undefined;
  /** The default subcommand's route, while an option ahead of the other name is only that one's. */
  let passedOver: Route | undefined;
  let expanding: Route | undefined;
  run.words = given;
  for (;;) {
    const { route } = run;
    if (route.leaf.model.isLeadingUndecided && canWait) yield* settleLeading(run, words[from]);
    if (!expanding && route.leaf.settings.responseFiles) [expanding, reference] = [route, nextReference(words, from)];
    const part = scan({
      host,
      route,
      words,
      from,
      earlier,
      namedAt,
      isPartial,
      canWait,
      isExternal: (word) => isExternal(run, word),
      suggest: (typo, names) => parts.presenter().suggest(typo, names),
    });
    const { choice, overruled, request } = part;

    // A file is expanded only once the scan has come to it, since an external command gets its words as they were typed.
    // The word after a subcommand's name counts too: it decides whether that name is a leading positional's value.
    const reached = choice || overruled ? part.end + Number(choice?.by === "word" && !choice.external) : Infinity;
    if (expanding && reference < reached) {
      const to = ++expansions > MAX_SINGLE_EXPANSIONS ? words.length : reference + 1;
      const expanded = parts
        .readers()
        .expandResponseFiles(words.slice(reference, to), { host, route: expanding, collector: run.collector });
      words = expanded ? words.slice(0, reference).concat(expanded, words.slice(to)) : words.slice(0, reference);
      reference = words.length > MAX_WORDS ? Infinity : nextReference(words, reference);
      run.words = given.concat(words);
    } else if (overruled) {
      leaveBelow(run, overruled);
      [run.route, namedAt, passedOver] = [routeTo(overruled), part.end - 1, route];
    } else {
      const mayBeClaimed = choice?.by === "word" && namedAt === undefined && part.end - 2 >= from;
      const claimed = mayBeClaimed ? yield* claimedByDefault(run, words[part.end - 2]) : undefined;
      if (namedAt !== undefined && part.diagnostics.length === 0) passedOver = undefined;
      const isLeftUnloaded =
        choice && (passedOver || (choice.by === "default" && request?.name === "help")) && !canEnter(run, choice);
      const next = claimed?.last.choice ?? (isLeftUnloaded ? undefined : choice);
      // A default or linked subcommand reads the same words again.
      if (!next || next.by === "word") {
        for (const entry of part.entries) entries.push(entry);
        for (const diagnostic of part.diagnostics) diagnostics.push(diagnostic);
        for (const dropped of part.droppedValues) run.collector.noteIgnored(dropped);
        for (const word of part.ignored) ignored.push(word);
        earlier = { entries, request, hasSkippedWord: part.hasSkippedWord };
        [from, namedAt] = [part.end, undefined];
      }
      // The page that explains such an option is the default subcommand's.
      if (!next && passedOver && request?.name === "help") run.route = passedOver;
      if (!next) return { ...part, entries, diagnostics, ignored, hasSkippedWord: part.hasSkippedWord || !!choice };
      if (next.external) [from, reference] = [words.length, Infinity];
      run.route = claimed ?? (yield* enter(run, next));
      occupy(run, [run.route.leaf]);
    }
  }
}

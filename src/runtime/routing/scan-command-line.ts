// Scans the whole command line, one command's part at a time, and enters each subcommand that it chooses.

import { parts } from "#parts";
import { targetKind } from "../../declare/subcommands.js";
import type { ResponseFileCursor } from "../../gather/readers.js";
import type { Diagnostic } from "../../model/run/diagnostics.js";
import type { Entry } from "../../model/run/layer.js";
import type { IgnoredWord, ParsedLine } from "../../model/run/results.js";
import { type Choice, type Level, type Route, routeTo } from "../../model/run/route.js";
import { unnamedChoiceOf } from "../../scan/first-words.js";
import type { ScanContext } from "../../scan/option-reader.js";
import { readWord } from "../../scan/option-word.js";
import { type ScannedPart, scan } from "../../scan/scanner.js";
import { findDeclared, optionScopeOf } from "../../scan/scope.js";
import type { Steps } from "../../values/async.js";
import { leaveBelow, occupy } from "../instance/occupancy.js";
import type { Run } from "../run.js";
import { enter, isExternal, settleLeading } from "./enter.js";

/** What to do after one command's part has been scanned. */
type Outcome =
  /** The scan reached a `@file`. Scan the same part again, with the words of that file. */
  | { readonly kind: "expand"; readonly words: readonly string[] }
  /** The default subcommand was a wrong guess, as a later word names another subcommand of `overruled`. Go back there. */
  | { readonly kind: "back"; readonly overruled: Level }
  /** Go on in a subcommand. `route` is set if it had to be entered to make the decision. */
  | { readonly kind: "enter"; readonly choice: Choice; readonly route?: Route }
  | { readonly kind: "done" };

/** Whether the subcommand can be entered. A lazy one cannot under `parse`. */
function canEnter({ canWait, route }: Run, { subcommand }: Choice): boolean {
  return canWait || targetKind(subcommand.target(route.lastClass.instance)) !== "lazy";
}

/**
 * In `tool --target build`, `build` names no subcommand if `--target` is an option of the default subcommand and takes a
 * value. This enters the default subcommand to find out. It matters only where unknown options are allowed, since
 * otherwise the scan stops at `--target`.
 */
function* claimByDefault(run: Run, wordBeforeName: string | undefined): Steps<Outcome | undefined> {
  if (wordBeforeName?.[0] !== "-") return undefined;
  const choice = unnamedChoiceOf(run);
  const option = choice && readWord(optionScopeOf(run.route), wordBeforeName)?.at(-1);
  if (!option || option.input || option.attached !== undefined || !canEnter(run, choice)) return undefined;
  const route = yield* enter(run, choice);
  return findDeclared(optionScopeOf(route), option.name)?.input?.least ? { kind: "enter", choice, route } : undefined;
}

class CommandLineScan {
  readonly #run: Run;

  /** The command line, with the response files that were expanded so far. */
  #words: readonly string[];
  /** Where the part of the current command begins. */
  #from = 0;
  #responseFiles: ResponseFileCursor | undefined;
  #hasLookedForResponseFiles = false;

  /** After going back, the index of the word that names the subcommand. */
  #namedAt: number | undefined;
  /** After going back, the route to the default subcommand. It is kept if an option that only that one has was refused. */
  #abandonedRoute: Route | undefined;

  // The results of the finished parts.
  readonly #entries: Entry[] = [];
  readonly #diagnostics: Diagnostic[] = [];
  readonly #ignored: IgnoredWord[] = [];
  #earlier: ScanContext["earlier"] = { entries: this.#entries, request: undefined, hasSkippedWord: false };

  constructor(run: Run, words: readonly string[]) {
    this.#run = run;
    this.#words = words;
  }

  *scan(isPartial: boolean): Steps<ParsedLine> {
    const run = this.#run;
    const unexpanded = this.#words;
    run.seenWords = unexpanded;
    for (;;) {
      if (run.route.lastClass.model.isLeadingUndecided && run.canWait)
        yield* settleLeading(run, this.#words[this.#from]);
      this.#lookForResponseFiles();
      const part = scan({
        host: run.host,
        route: run.route,
        canWait: run.canWait,
        words: this.#words,
        from: this.#from,
        earlier: this.#earlier,
        namedAt: this.#namedAt,
        isPartial,
        isExternal: (word) => isExternal(run, word),
        suggest: (typo, names) => parts.presenter().suggest(typo, names),
      });
      const outcome = yield* this.#outcomeOf(part);
      switch (outcome.kind) {
        case "expand":
          this.#words = outcome.words;
          run.seenWords = unexpanded.concat(outcome.words);
          break;
        case "back":
          this.#goBack(outcome.overruled, part);
          break;
        case "enter":
          // A default or linked subcommand reads the same words again.
          if (outcome.choice.by === "word") this.#moveOn(outcome.choice, part);
          run.route = outcome.route ?? (yield* enter(run, outcome.choice));
          occupy(run, [run.route.lastClass]);
          break;
        case "done":
          return this.#finish(part);
      }
    }
  }

  /** The first command that allows response files decides how they are read. */
  #lookForResponseFiles(): void {
    const run = this.#run;
    if (this.#hasLookedForResponseFiles || !run.route.lastClass.settings.responseFiles) return;
    this.#hasLookedForResponseFiles = true;
    // Most command lines name no file, and need not load the readers.
    if (this.#words.some((word) => word[0] === "@"))
      this.#responseFiles = parts.readers().responseFileCursor(this.#words, this.#from, run);
  }

  *#outcomeOf(part: ScannedPart): Steps<Outcome> {
    const { choice, overruled, end } = part;
    // The word after a subcommand's name counts as reached: it decides whether that name is a leading positional's value.
    const lookahead = choice?.by === "word" && !choice.external ? 1 : 0;
    const reached = choice || overruled ? end + lookahead : Infinity;
    // A file is expanded only once the scan has reached it, since an external command gets its words as they were typed.
    const words = this.#responseFiles?.expandBefore(reached);
    if (words) return { kind: "expand", words };
    if (overruled) return { kind: "back", overruled };

    const hasGoneBack = this.#namedAt !== undefined;
    if (hasGoneBack && part.diagnostics.length === 0) this.#abandonedRoute = undefined;
    if (!choice) return { kind: "done" };
    if (choice.by === "word" && !hasGoneBack && end - 2 >= this.#from) {
      const claim = yield* claimByDefault(this.#run, this.#words[end - 2]);
      if (claim) return claim;
    }
    // A usage error or the parent's help page does not need the subcommand, so a lazy one is no reason to fail.
    const canDoWithout = this.#abandonedRoute || (choice.by === "default" && part.request?.name === "help");
    return canDoWithout && !canEnter(this.#run, choice) ? { kind: "done" } : { kind: "enter", choice };
  }

  #goBack(overruled: Level, { end }: ScannedPart): void {
    const run = this.#run;
    leaveBelow(run, overruled);
    this.#abandonedRoute = run.route;
    this.#namedAt = end - 1;
    run.route = routeTo(overruled);
  }

  /** Moves past the name of the chosen subcommand. An external command takes all the words that are left. */
  #moveOn({ external }: Choice, part: ScannedPart): void {
    this.#keep(part);
    if (!external) return;
    this.#from = this.#words.length;
    this.#responseFiles = undefined;
  }

  /** Adds the results of a part that will not be scanned again. */
  #keep(part: ScannedPart): void {
    // These lists can be too long to spread into one call of `push`.
    for (const entry of part.entries) this.#entries.push(entry);
    for (const diagnostic of part.diagnostics) this.#diagnostics.push(diagnostic);
    for (const dropped of part.droppedValues) this.#run.collector.noteIgnored(dropped);
    for (const word of part.ignored) this.#ignored.push(word);
    this.#earlier = { ...part, entries: this.#entries };
    this.#from = part.end;
    this.#namedAt = undefined;
  }

  #finish(part: ScannedPart): ParsedLine {
    this.#keep(part);
    // The help page that explains the refused option is the default subcommand's.
    if (this.#abandonedRoute && part.request?.name === "help") this.#run.route = this.#abandonedRoute;
    return {
      ...part,
      entries: this.#entries,
      diagnostics: this.#diagnostics,
      ignored: this.#ignored,
      // The words of a subcommand that was not entered have not been read.
      hasSkippedWord: part.hasSkippedWord || !!part.choice,
    };
  }
}

/**
 * Scans the command line, and sets `run.route` to the commands that it chooses. A word that names no subcommand, or an
 * option that the commands so far lack, sends the words to the default subcommand. If the first positional there names
 * another subcommand after all, the words are scanned once more without the default one.
 */
export function scanCommandLine(
  run: Run,
  words: readonly string[],
  { isPartial }: { isPartial: boolean },
): Steps<ParsedLine> {
  return new CommandLineScan(run, words).scan(isPartial);
}

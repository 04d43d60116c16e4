// Scans one command's part of the command line: up to the name of a subcommand, or to the end.

import { targetKind } from "../declare/subcommands.js";
import { MAX_WORDS } from "../model/limits.js";
import { isLong } from "../model/names.js";
import { TOO_MANY_WORDS } from "../model/run/diagnostics.js";
import { LEADING_POSITIONAL, ON_ARGV } from "../model/run/layer.js";
import type { ParsedLine } from "../model/run/results.js";
import { afterDashesOf, type Choice, type Level, levelsAwaitingSubcommand, positionalsOf } from "../model/run/route.js";
import { appended } from "../values/lists.js";
import { classifyFirstWord, classifyUnknownOption, type ScanProgress, subcommandNamed } from "./classify.js";
import { commandOfSibling, openLeading, unnamedChoiceOf } from "./first-words.js";
import { OptionReader, type ScanContext } from "./option-reader.js";
import { assignAt, isTypographicDash, pastedOption, readWord } from "./option-word.js";
import { isKept, pastedDash, tooFewWords, unknownCommand, unknownOption, unknownPart } from "./problems.js";
import { findOption, type OptionMatch, unknownOptionMatch } from "./scope.js";
import { nextDashed, withoutFirstDashes } from "./word-lists.js";

const NONE: readonly never[] = [];

/** One command's part of the command line. */
export interface ScannedPart extends ParsedLine {
  /** The subcommand at which scanning stopped, and where the words after its name begin. */
  readonly choice: Choice | undefined;
  readonly end: number;
  /** The command above, if scanning stopped because the word before `end` names one of its subcommands. */
  readonly overruled: Level | undefined;
}

class Scanner extends OptionReader {
  readonly #unnamed = this.context.namedAt === undefined ? unnamedChoiceOf(this.context) : undefined;
  readonly #leading = openLeading(this.route, this.context.earlier.entries);
  #leadingWords: string[] = [];
  #afterDashes: readonly string[] = NONE;
  #choice: Choice | undefined;
  #overruled: Level | undefined;
  #optionsEnded = false;
  #isAllPassthrough = false;
  #hasSkippedWord = this.context.earlier.hasSkippedWord;

  scan(): ScannedPart {
    if (this.words.length > MAX_WORDS) this.#refuseLength();
    while (this.at < this.words.length && !this.#choice && !this.#overruled)
      this.#take(this.words[this.at++] as string);
    if (!this.request?.question) this.#choice ??= this.#unnamed;
    if (this.#leadingWords.length > 0) this.#reportShortLeading();
    return {
      entries: this.entries,
      positionals: this.positionals,
      afterDashes: this.#afterDashes,
      ignored: this.ignored,
      diagnostics: this.diagnostics,
      droppedValues: this.droppedValues,
      request: this.request,
      open: this.open,
      optionsEnded: this.#optionsEnded,
      isAllPassthrough: this.#isAllPassthrough,
      hasSkippedWord: this.#hasSkippedWord,
      unknownCommandName: this.unmatched,
      choice: this.#choice,
      end: this.at,
      overruled: this.#overruled,
    };
  }

  protected override namesSubcommand(word: string): boolean {
    return this.positionals.length === 0 && !!subcommandNamed(this.route, word);
  }

  get #progress(): ScanProgress {
    return {
      at: this.at,
      entries: this.entries,
      request: this.request,
      leading: this.#leading,
      unnamed: this.#unnamed,
      hasProblems: this.diagnostics.length > 0,
      hasPositionals: this.#leadingWords.length + this.positionals.length > 0,
    };
  }

  #take(word: string): void {
    if (word === "--") return this.#endOptions();
    const options = this.optionsIn(word);
    const pasted = isTypographicDash(word.charCodeAt(0)) && pastedOption(this.scope, word);
    if (options) this.#takeOptionWord(word, options);
    else if (pasted) this.#takePasted(word, pasted);
    else this.#takePositional(word);
    if (this.context.earlier.entries.length + this.entries.length > MAX_WORDS) this.#refuseLength();
  }

  #takeOptionWord(word: string, options: readonly OptionMatch[]): void {
    // A word is never read as an empty list of options.
    const last = options.at(-1) as OptionMatch;
    if (!last.input) return this.#takeUnknown(word, options, last);
    const followsHelpWord = this.request && !this.request.entry;
    const unnamed = followsHelpWord ? undefined : this.#unnamed;
    for (const option of options) this.takeOption(option);
    if (unnamed && this.#mayBelongToDefault(last, unnamed)) this.#choice = unnamed;
  }

  /** The default subcommand may declare a built-in option's letter, as in `-h example.com`, or `--version`. */
  #mayBelongToDefault(option: OptionMatch, { subcommand }: Choice): boolean {
    const builtin = this.request?.question ? undefined : option.input?.builtin;
    if (!builtin || (isLong(option.name) && builtin.name !== "version")) return false;
    return this.context.canWait || targetKind(subcommand.target(this.route.lastClass.instance)) !== "lazy";
  }

  #refuseLength(): void {
    this.report({ ...TOO_MANY_WORDS, isFatal: true });
    this.at = this.words.length;
  }

  /** Takes a word whose last option is not declared. */
  #takeUnknown(word: string, options: readonly OptionMatch[], last: OptionMatch): void {
    const found = classifyUnknownOption(this.context, this.#progress, word);
    switch (found.kind) {
      case "builtin":
        return this.takeOption({ ...unknownOptionMatch(word), input: found.input });
      case "choice":
        this.#choice = found.choice;
        return;
      case "passthrough":
        this.#isAllPassthrough = true;
        return this.#keepRest(this.at - 1);
      case "typo":
        return this.#reportTypo(word, last, found.meant);
      case "positional":
        return this.#takePositional(word);
      case "unknown":
        return this.#takeKnownAndReportRest(word, options);
    }
  }

  #takeKnownAndReportRest(word: string, options: readonly OptionMatch[]): void {
    for (const option of options) {
      if (option.input || isKept(this.scope, option)) this.takeOption(option);
      else if (!this.report(unknownOption(this.scope, word, option, ON_ARGV))) this.#ignore(unknownPart(word, options));
      else if (option.attached === undefined) this.#skipPossibleValue();
    }
  }

  #reportTypo(word: string, typed: OptionMatch, meant: OptionMatch): void {
    this.report(unknownOption(this.scope, word, typed, ON_ARGV));
    // After a flag, the next word starts the `passthrough` list, so that a `--help` in the list does not hide the error.
    if (meant.input?.least && !meant.negation && assignAt(word, this.route.lastClass.settings) < 0)
      this.#skipPossibleValue();
  }

  /** Takes an option whose dashes a word processor has changed. */
  #takePasted(word: string, option: { pasted: string; meant: string }): void {
    if (this.#unnamed) this.#choice = this.#unnamed;
    else if (!this.report(pastedDash(option))) this.#ignore(word);
    else if (word === option.pasted && findOption(this.scope, option.meant)?.input?.least) this.#skipPossibleValue();
  }

  #ignore(word: string): void {
    this.ignored.push({ word, position: { positionalsBefore: this.positionals.length, isPositional: false } });
  }

  /** Puts aside the word after an unknown option. It may be that option's value, so no problem must be about it. */
  #skipPossibleValue(): void {
    const word = this.words[this.at];
    if (word === undefined || word === "--" || readWord(this.scope, word)) return;
    if (
      this.namesSubcommand(word) ||
      (this.positionals.length === 0 && commandOfSibling(this.route, word, this.entries))
    )
      return;
    this.#hasSkippedWord = true;
    this.at++;
  }

  #endOptions(): void {
    const afterDashes = afterDashesOf(this.route);
    while (!afterDashes && this.positionals.length === 0 && this.#takeLeading(this.words[this.at])) this.at++;
    if (!afterDashes && this.positionals.length === 0 && levelsAwaitingSubcommand(this.route).length > 0)
      this.unmatched = this.words[this.at];
    this.#keepRest(this.at, { afterDashes: true });
  }

  /** Ends the options: all the words from there on are positionals. */
  #keepRest(from: number, { afterDashes = false } = {}): void {
    let rest = this.isLost ? [] : this.words.slice(from);
    if (afterDashesOf(this.route)) {
      const cut = afterDashes ? -1 : [...rest, "--"].indexOf("--");
      this.#afterDashes = rest.slice(cut + 1);
      rest = rest.slice(0, Math.max(cut, 0));
    } else if (!afterDashes && !this.#isAllPassthrough) rest = withoutFirstDashes(this.route, rest);
    this.positionals = this.positionals.concat(rest);
    this.at = this.words.length;
    this.#optionsEnded = true;
  }

  #takePositional(word: string): void {
    if (this.isLost || (this.positionals.length === 0 && this.#takeFirst(word))) return;
    if (
      this.route.lastClass.settings.order === "options-first" ||
      positionalsOf(this.route).some(({ settings }) => settings.passthrough)
    )
      return this.#keepRest(this.at - 1);
    // A shell's `*` can expand to very many positionals, so they are taken in one slice.
    const from = this.at - 1;
    this.at = this.anyWord ? this.at : nextDashed(this.words, this.at);
    this.positionals = appended(this.positionals, this.words.slice(from, this.at));
  }

  /** Acts on a command's first positional word. Returns false if it is still to be taken as a positional. */
  #takeFirst(word: string): boolean {
    const found = classifyFirstWord(this.context, this.#progress, word);
    switch (found.kind) {
      case "choice":
        this.#choice = found.choice;
        break;
      case "external":
        this.#chooseExternal(word);
        break;
      case "sibling":
        this.#overruled = found.level;
        break;
      case "help":
        this.request = { name: "help", entry: undefined, question: undefined };
        break;
      case "leading":
        this.#takeLeading(word);
        break;
      case "skipped":
        this.#hasSkippedWord = true;
        break;
      case "badTopic":
        this.request = undefined;
        this.report(unknownCommand(this.route, word));
        this.isLost = true;
        this.#hasSkippedWord = true;
        break;
      case "unmatched":
        this.unmatched = word;
        return false;
      case "positional":
        return false;
    }
    return true;
  }

  /** An external command gets the rest of the words, and prints its own help: `help lfs` is `lfs --help`. */
  #chooseExternal(name: string): void {
    const { where } = this.route.lastClass.model;
    const subcommand = { name, where, description: undefined, settings: {}, target: () => undefined };
    const rest = this.words.slice(this.at);
    this.#choice = { subcommand, by: "word", external: this.request ? [...rest, "--help"] : rest };
    this.request = undefined;
  }

  #takeLeading(word: string | undefined): boolean {
    const [next] = this.#leading;
    if (!next || word === undefined) return false;
    if (this.#leadingWords.push(word) < next.input.most) return true;
    this.entries.push({
      ...ON_ARGV,
      ...next,
      name: next.input.label,
      values: this.#leadingWords,
      positionalsBefore: LEADING_POSITIONAL,
    });
    this.#leading.shift();
    this.#leadingWords = [];
    return true;
  }

  #reportShortLeading(): void {
    for (const { input } of this.#leading.slice(0, 1))
      this.report(tooFewWords(input, input.most, this.#leadingWords.length));
  }
}

/** Reads the words of the last command of the route. */
export function scan(context: ScanContext): ScannedPart {
  return new Scanner(context).scan();
}

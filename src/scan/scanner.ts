// Scans one command's part of the line: up to the name of a subcommand, or to the end.

import { builtinsOf } from "../declare/builtins.js";
import { MAX_WORDS } from "../model/limits.js";
import { type Diagnostic, TOO_MANY_WORDS } from "../model/run/diagnostics.js";
import { ON_ARGV } from "../model/run/layer.js";
import type { ParsedLine } from "../model/run/results.js";
import { afterDashesOf, type Choice, choosers, ignores, type Level, positionalsOf } from "../model/run/route.js";
import { openLeading, unnamedChoiceOf } from "./first-words.js";
import { OptionReader, type ScanContext } from "./option-reader.js";
import { isTypographicDash, pastedOption, readWord } from "./option-word.js";
import { isKept, pastedDash, tooFewWords, unknownCommand, unknownOption, unknownPart } from "./problems.js";
import { findOption, type OptionMatch, unmatched } from "./scope.js";
import { appended, nextDashed, withoutFirstDashes } from "./word-lists.js";

const NONE: readonly never[] = [];

/** A line of which nothing has been read. */
export function unread(words: readonly string[], diagnostics: readonly Diagnostic[] = NONE): ParsedLine {
  return {
    entries: NONE,
    positionals: NONE,
    afterDashes: NONE,
    ignored: NONE,
    diagnostics,
    request: undefined,
    choice: undefined,
    rest: words,
    open: undefined,
    optionsEnded: false,
    passesAll: false,
    hasSkippedWord: false,
    unmatched: undefined,
    overruled: undefined,
  };
}

class Scanner extends OptionReader {
  readonly #fallback = this.context.withoutFallback ? undefined : unnamedChoiceOf(this.context);
  readonly #leading = openLeading(this.route, this.entries);
  #leadingWords: string[] = [];
  #afterDashes: readonly string[] = NONE;
  #choice: Choice | undefined;
  #overruled: Level | undefined;
  #optionsEnded = false;
  #passesAll = false;
  #hasSkippedWord: boolean;

  constructor(context: ScanContext, before: ParsedLine) {
    super(context, before);
    this.#hasSkippedWord = before.hasSkippedWord;
  }

  scan(): ParsedLine {
    if (this.words.length > MAX_WORDS) this.#refuseLength();
    while (this.at < this.words.length && !this.#choice) this.#take(this.words[this.at++] as string);
    if (!this.request?.question) this.#choice ??= this.#fallback;
    if (this.#leadingWords.length > 0) this.#reportShortLeading();
    return {
      entries: this.entries,
      positionals: this.positionals,
      afterDashes: this.#afterDashes,
      ignored: this.ignored,
      diagnostics: this.diagnostics,
      request: this.request,
      choice: this.#choice,
      rest: this.#choice ? this.words.slice(this.at) : NONE,
      open: this.open,
      optionsEnded: this.#optionsEnded,
      passesAll: this.#passesAll,
      hasSkippedWord: this.#hasSkippedWord,
      unmatched: this.unmatched,
      overruled: this.#overruled,
    };
  }

  protected override namesSubcommand(word: string): boolean {
    return this.positionals.length === 0 && !this.route.handler && this.route.leaf.model.commandNames.has(word);
  }

  #take(word: string): void {
    if (word === "--") return this.#endOptions();
    const options = this.optionsIn(word);
    if (options?.at(-1)?.input) for (const option of options) this.takeOption(option);
    else if (options) this.#takeUnknown(word, options);
    else if (!isTypographicDash(word.charCodeAt(0)) || !this.#takePasted(word)) this.#takePositional(word);
    if (this.entries.length > MAX_WORDS) this.#refuseLength();
  }

  #refuseLength(): void {
    this.report({ ...TOO_MANY_WORDS, isFatal: true });
    this.at = this.words.length;
  }

  /** Reads a word whose last option is unknown. */
  #takeUnknown(word: string, options: readonly OptionMatch[]): void {
    const { settings, model } = this.route.leaf;
    const isStrict = settings.undeclared !== true && !ignores(this.route, "unknown-option");
    // It may be the fallback's, whose value must not be taken for a subcommand's name.
    if (this.#fallback && isStrict) this.#choice = this.#fallback;
    else if (this.#passesUnknown()) {
      this.#passesAll = true;
      this.#keepRest(this.at - 1);
    } else if (settings.undeclared === "positional") this.#takePositional(word);
    else if (!model.subcommands.length || !isStrict || !this.#takeEarlyBuiltin(word)) {
      for (const option of options) {
        if (option.input || isKept(this.reach, option)) this.takeOption(option);
        else if (!this.report(unknownOption(this.reach, word, option, ON_ARGV)))
          this.#ignore(unknownPart(word, options));
        else if (option.attached === undefined) this.#skipPossibleValue();
      }
    }
  }

  /** Takes a built-in option that only a subcommand may turn out to have. That is checked once the route is known. */
  #takeEarlyBuiltin(word: string): boolean {
    const input = builtinsOf(this.route.leaf.settings.builtins).find(
      ({ names, builtin }) => !builtin?.request && names.includes(word),
    );
    if (input) this.takeOption({ ...unmatched(word), input });
    return input !== undefined;
  }

  #takePasted(word: string): boolean {
    const option = pastedOption(this.reach, word);
    if (option && this.#fallback) this.#choice = this.#fallback;
    else if (option && !this.report(pastedDash(option))) this.#ignore(word);
    else if (option && word === option.pasted && findOption(this.reach, option.meant)?.input?.least)
      this.#skipPossibleValue();
    return option !== undefined;
  }

  #ignore(word: string): void {
    this.ignored.push({ word, order: 2 * this.positionals.length });
  }

  /** Whether an unknown option here starts the words that a `passthrough` field keeps. */
  #passesUnknown(): boolean {
    const positionals = positionalsOf(this.route);
    const at = positionals.findIndex(({ settings }) => settings.passthrough);
    // Ahead of a required positional it is more likely a slip than that positional's value.
    const isAheadOfRequired = [...this.#leading.map(({ input }) => input), ...positionals.slice(0, at)].some(
      ({ field }) => field.required,
    );
    return at >= 0 && !isAheadOfRequired;
  }

  /** Puts aside the word after an unknown option. It may be that option's value, so no problem must be about it. */
  #skipPossibleValue(): void {
    const word = this.words[this.at];
    if (word === undefined || word === "--" || readWord(this.reach, word)) return;
    if (this.positionals.length === 0 && choosers(this.route).some(({ model }) => model.commandNames.has(word))) return;
    this.#hasSkippedWord = true;
    this.at++;
  }

  #endOptions(): void {
    const afterDashes = afterDashesOf(this.route);
    while (!afterDashes && this.positionals.length === 0 && this.#takeLeading(this.words[this.at])) this.at++;
    if (!afterDashes && this.positionals.length === 0 && choosers(this.route).length > 0)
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
    } else if (!afterDashes && !this.#passesAll) rest = withoutFirstDashes(this.route, rest);
    this.positionals = this.positionals.concat(rest);
    this.at = this.words.length;
    this.#optionsEnded = true;
  }

  #takePositional(word: string): void {
    if (this.isLost || (this.positionals.length === 0 && this.#takeFirst(word))) return;
    if (
      this.route.leaf.settings.order === "options-first" ||
      positionalsOf(this.route).some(({ settings }) => settings.passthrough)
    )
      return this.#keepRest(this.at - 1);
    // A shell's `*` gives a long stretch of them.
    const from = this.at - 1;
    this.at = this.anyWord ? this.at : nextDashed(this.words, this.at);
    this.positionals = appended(this.positionals, this.words.slice(from, this.at));
  }

  /** Takes a command's first positional if it is more than an ordinary word: a subcommand, `help`, or a leading one. */
  #takeFirst(word: string): boolean {
    const subcommand =
      this.namesSubcommand(word) && !this.#isLeadingLookalike()
        ? this.route.leaf.model.commandNames.get(word)
        : undefined;
    const isAskingHelp = this.request !== undefined && this.request.entry === undefined;
    if (subcommand) this.#choice = { subcommand, by: "word" };
    else if (word === "help" && this.#takesHelp())
      this.request = { name: "help", entry: undefined, question: undefined };
    else if (!isAskingHelp && this.#takeLeading(word)) return true;
    else if ((isAskingHelp || !this.request) && this.context.isExternal(word)) this.#chooseExternal(word);
    else if (this.#fallback) this.#choice = this.#fallback;
    else return this.#takeUnmatched(word, { isAskingHelp });
    return true;
  }

  /** In `vm stop stop`, the first is the name of the machine, which the second needs. */
  #isLeadingLookalike(): boolean {
    const field = this.#leading[0]?.input.field;
    return !!field?.required && field.variables.length === 0 && this.namesSubcommand(this.words[this.at] ?? "");
  }

  /** `help` is a request where there are subcommands, and where it could be nothing else. */
  #takesHelp(): boolean {
    const {
      leaf: { model, settings },
      handler,
    } = this.route;
    if (this.request || settings.builtins?.help === false || handler?.by === "word") return false;
    if (!handler && (model.subcommands.length > 0 || settings.external)) return true;
    const takers =
      positionalsOf(this.route).length + model.promoted.length + model.leading.length + (handler?.most ?? 0);
    return takers === 0 && !ignores(this.route, "unexpected-argument");
  }

  #takeLeading(word: string | undefined): boolean {
    const [next] = this.#leading;
    if (!next || word === undefined) return false;
    if (this.#leadingWords.push(word) < next.input.most) return true;
    this.entries.push({ ...ON_ARGV, ...next, name: next.input.label, values: this.#leadingWords, after: -1 });
    this.#leading.shift();
    this.#leadingWords = [];
    return true;
  }

  #reportShortLeading(): void {
    for (const { input } of this.#leading.slice(0, 1))
      this.report(tooFewWords(input, input.most, this.#leadingWords.length));
  }

  /** `help lfs` is `lfs --help`. */
  #chooseExternal(name: string): void {
    const subcommand = {
      name,
      where: this.route.leaf.model.where,
      description: undefined,
      settings: {},
      target: () => undefined,
    };
    const rest = this.words.slice(this.at);
    this.#choice = { subcommand, by: "word", external: this.request ? [...rest, "--help"] : rest };
    this.request = undefined;
    this.at = this.words.length;
  }

  /** Notes a first positional that could have named a subcommand. Returns whether it is dealt with. */
  #takeUnmatched(word: string, { isAskingHelp }: { isAskingHelp: boolean }): boolean {
    const levels = choosers(this.route);
    if (levels.length === 0) return false;
    const outer = levels.find(({ model }) => model.commandNames.has(word));
    if (isAskingHelp && !outer) {
      this.request = undefined;
      this.report(unknownCommand(this.route, word));
    } else if (!outer || !this.#meantOuter(outer)) {
      this.unmatched = word;
      return false;
    }
    this.isLost = this.#hasSkippedWord = true;
    return true;
  }

  /** An option led to the default subcommand, yet the word names another. Returns whether that is a problem. */
  #meantOuter(outer: Level): boolean {
    const { levels } = this.route;
    const foreign = this.entries.find(({ level }) => level && levels.indexOf(level) > levels.indexOf(outer));
    const problem =
      foreign &&
      ({ code: "unknown-option", text: "unknownOption", blanks: { name: foreign.name }, location: ON_ARGV } as const);
    if (problem && this.report(problem)) this.#overruled = outer;
    return this.diagnostics.length > 0;
  }
}

/**
 * Reads on from `before`, under the last command of the route. If the result has a `choice` that a word made, scan on
 * from the result once that subcommand is entered. If it fell back to one, scan from `before` again.
 */
export function scan(before: ParsedLine, context: ScanContext): ParsedLine {
  return new Scanner(context, before).scan();
}

// Scans one command's part of the line: up to the name of a subcommand, or to the end.

import { builtinsOf } from "../declare/builtins.js";
import { targetKind } from "../declare/subcommands.js";
import { MAX_WORDS } from "../model/limits.js";
import { isLong } from "../model/names.js";
import { TOO_MANY_WORDS } from "../model/run/diagnostics.js";
import { ON_ARGV } from "../model/run/layer.js";
import type { ParsedLine } from "../model/run/results.js";
import {
  afterDashesOf,
  type Choice,
  isErrorIgnored,
  type Level,
  levelOfPositional,
  levelsAwaitingSubcommand,
  positionalsOf,
  takesPartInRun,
} from "../model/run/route.js";
import { appended } from "../values/lists.js";
import { commandOfSibling, openLeading, unnamedChoiceOf } from "./first-words.js";
import { OptionReader, type ScanContext } from "./option-reader.js";
import { assignAt, isTypographicDash, pastedOption, readWord } from "./option-word.js";
import {
  isKept,
  mistypedOption,
  pastedDash,
  tooFewWords,
  unknownCommand,
  unknownOption,
  unknownPart,
} from "./problems.js";
import { findOption, type OptionMatch, unknownOptionMatch } from "./scope.js";
import { nextDashed, withoutFirstDashes } from "./word-lists.js";

const NONE: readonly never[] = [];

/** One command's part of the line. */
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
    return this.positionals.length === 0 && !this.route.handler && this.route.leaf.model.commandNames.has(word);
  }

  /** Whether the word `help` has made the request. */
  get #isAskingHelp(): boolean {
    return this.request !== undefined && this.request.entry === undefined;
  }

  #take(word: string): void {
    if (word === "--") return this.#endOptions();
    const options = this.optionsIn(word);
    const unnamed = this.#isAskingHelp ? undefined : this.#unnamed;
    if (options?.at(-1)?.input) for (const option of options) this.takeOption(option);
    else if (options) this.#takeUnknown(word, options);
    else if (!isTypographicDash(word.charCodeAt(0)) || !this.#takePasted(word)) this.#takePositional(word);
    if (unnamed && this.#mayBeRespelt(options?.at(-1), unnamed)) this.#choice = unnamed;
    if (this.context.earlier.entries.length + this.entries.length > MAX_WORDS) this.#refuseLength();
  }

  /** The default subcommand may declare a built-in option's letter, as in `-h example.com`, or `--version`. */
  #mayBeRespelt(option: OptionMatch | undefined, { subcommand }: Choice): boolean {
    const builtin = this.request?.question ? undefined : option?.input?.builtin;
    if (!builtin || (isLong(option?.name ?? "") && builtin.name !== "version")) return false;
    return this.context.canWait || targetKind(subcommand.target(this.route.leaf.instance)) !== "lazy";
  }

  #refuseLength(): void {
    this.report({ ...TOO_MANY_WORDS, isFatal: true });
    this.at = this.words.length;
  }

  /** Reads a word whose last option is unknown. */
  #takeUnknown(word: string, options: readonly OptionMatch[]): void {
    const { settings, model } = this.route.leaf;
    const isStrict = settings.undeclared !== true && !isErrorIgnored(this.route, "unknown-option");
    const mayPassOn = this.#passesUnknown() || settings.undeclared === "positional";
    if (isStrict && model.subcommands.length > 0 && !mayPassOn && this.#takeEarlyBuiltin(word)) return;
    // It may be the default subcommand's, whose value must not be taken for a subcommand's name.
    if (this.#unnamed && isStrict) this.#choice = this.#unnamed;
    else if (this.#passesUnknown()) this.#passUnlessMistyped(word, options, { isStrict });
    else if (settings.undeclared === "positional") this.#takePositional(word);
    else this.#takeKnownAndReportRest(word, options);
  }

  #takeKnownAndReportRest(word: string, options: readonly OptionMatch[]): void {
    for (const option of options) {
      if (option.input || isKept(this.scope, option)) this.takeOption(option);
      else if (!this.report(unknownOption(this.scope, word, option, ON_ARGV))) this.#ignore(unknownPart(word, options));
      else if (option.attached === undefined) this.#skipPossibleValue();
    }
  }

  /** Starts the `passthrough` list at an unknown option, unless that is more likely a typing error than a command. */
  #passUnlessMistyped(word: string, options: readonly OptionMatch[], { isStrict }: { isStrict: boolean }): void {
    const isChecked = isStrict && !this.route.leaf.settings.undeclared && this.#needsFirstPassedWord();
    const meant = isChecked ? mistypedOption(this.scope, word, this.context.suggest) : undefined;
    const unknown = options.at(-1);
    if (!meant || !unknown) {
      this.#isAllPassthrough = true;
      this.#keepRest(this.at - 1);
      return;
    }
    this.report(unknownOption(this.scope, word, unknown, ON_ARGV));
    // After a flag, the next word starts the list, so that a `--help` in the list does not hide the error.
    if (meant.input?.least && !meant.negation && assignAt(word, this.route.leaf.settings) < 0)
      this.#skipPossibleValue();
  }

  /** Whether the `passthrough` list is required, and no positional has been taken so far. */
  #needsFirstPassedWord(): boolean {
    const { route, context } = this;
    const list = positionalsOf(route).find(({ settings }) => settings.passthrough);
    if (!list?.field.required || !takesPartInRun(route, levelOfPositional(route, list), list.field)) return false;
    const hasLeading = [...context.earlier.entries, ...this.entries].some(({ input }) => input?.kind === "positional");
    return !hasLeading && this.#leadingWords.length + this.positionals.length === 0;
  }

  /** Takes a built-in option that only a subcommand may turn out to have. That is checked once the route is known. */
  #takeEarlyBuiltin(word: string): boolean {
    // Not `--json`: many subcommands have one of their own, which may take a value.
    const input = builtinsOf(this.route.leaf.settings.builtins).find(
      ({ names, builtin }) => !builtin?.request && builtin?.name !== "json" && names.includes(word),
    );
    if (input) this.takeOption({ ...unknownOptionMatch(word), input });
    return input !== undefined;
  }

  #takePasted(word: string): boolean {
    const option = pastedOption(this.scope, word);
    if (option && this.#unnamed) this.#choice = this.#unnamed;
    else if (option && !this.report(pastedDash(option))) this.#ignore(word);
    else if (option && word === option.pasted && findOption(this.scope, option.meant)?.input?.least)
      this.#skipPossibleValue();
    return option !== undefined;
  }

  #ignore(word: string): void {
    this.ignored.push({ word, position: { positionalsBefore: this.positionals.length, isPositional: false } });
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
    const isAskingHelp = this.#isAskingHelp;
    const isLeading = this.#leading.length > 0 && !this.request;
    this.#overruled = subcommand || isLeading ? undefined : commandOfSibling(this.route, word, this.entries);
    if (this.#overruled) return true;
    if (subcommand) this.#choice = { subcommand, by: "word" };
    else if (word === "help" && this.#takesHelp())
      this.request = { name: "help", entry: undefined, question: undefined };
    else if (!isAskingHelp && this.#takeLeading(word)) return true;
    // It is a value of the option that was refused.
    else if (this.at <= (this.context.namedAt ?? 0) && this.diagnostics.length > 0) this.#hasSkippedWord = true;
    else if ((isAskingHelp || !this.request) && this.context.isExternal(word)) this.#chooseExternal(word);
    else if (this.#unnamed) this.#choice = this.#unnamed;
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
    return takers === 0 && !isErrorIgnored(this.route, "unexpected-argument");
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
  }

  /** Notes a first positional that could have named a subcommand. Returns whether it is dealt with. */
  #takeUnmatched(word: string, { isAskingHelp }: { isAskingHelp: boolean }): boolean {
    if (levelsAwaitingSubcommand(this.route).length === 0) return false;
    if (!isAskingHelp) {
      this.unmatched = word;
      return false;
    }
    this.request = undefined;
    this.report(unknownCommand(this.route, word));
    this.isLost = this.#hasSkippedWord = true;
    return true;
  }
}

/** Reads the words of the last command of the route. */
export function scan(context: ScanContext): ScannedPart {
  return new Scanner(context).scan();
}

// Takes options and their values off the command line.

import { BUILTINS, COMPLETION_QUERY } from "../model/declared/builtins.js";
import type { Builtin } from "../model/declared/command.js";
import type { Host, Request } from "../model/env.js";
import { MAX_PROBLEMS } from "../model/limits.js";
import { isLong } from "../model/names.js";
import type { Diagnostic } from "../model/run/diagnostics.js";
import { type Entry, type EntryExtra, ON_ARGV } from "../model/run/layer.js";
import type { IgnoredWord, ParsedLine, Requested } from "../model/run/results.js";
import { isErrorIgnored, positionalsOf, type Route, visibleLevels } from "../model/run/route.js";
import { ARGV } from "../model/run/sources.js";
import { parseBoolean } from "../values/converters.js";
import { literalNamed } from "../values/unions.js";
import { isDeclared, isTypographicDash, pastedOption, readWord, startsAsNumber } from "./option-word.js";
import { type OptionMatch, type OptionScope, optionScopeOf } from "./scope.js";

/** What a scan needs. */
export interface ScanContext {
  readonly route: Route;
  readonly host: Host;
  readonly words: readonly string[];
  /** Where this command's words begin, and what the words before them produced. */
  readonly from: number;
  readonly earlier: Pick<ParsedLine, "entries" | "request" | "hasSkippedWord">;
  /** Whether a word names an external command. */
  readonly isExternal: (word: string) => boolean;
  /** The name that a mistyped one is close to, if any. Calling it loads the presenter. */
  readonly suggest: (typo: string, names: readonly string[]) => string | undefined;
  /** Whether a lazy subcommand could be entered. */
  readonly canWait: boolean;
  /** Set for shell completion, where the command line is not finished. */
  readonly isPartial: boolean;
  /** The index of a word that is known to name a subcommand. If set, the default or linked one does not get the words. */
  readonly namedAt: number | undefined;
}

/** The part of the scanner that reads options. Its subclass decides what the words between them are. */
export abstract class OptionReader {
  protected readonly route: Route;
  protected readonly scope: OptionScope;
  protected readonly words: readonly string[];
  protected at: number;
  /** Whether a word without a dash can be an option. Where it cannot, a positional costs no lookup. */
  protected readonly anyWord: boolean;

  protected readonly entries: Entry[] = [];
  protected readonly diagnostics: Diagnostic[] = [];
  protected readonly droppedValues: Diagnostic[] = [];
  protected readonly ignored: IgnoredWord[] = [];
  protected positionals: string[] = [];
  protected request: Requested | undefined;
  protected open: Entry | undefined;
  protected unmatched: string | undefined;
  /** Set once the command line cannot be understood any more. The rest is read only because a `--help` there still wins. */
  protected isLost = false;

  constructor(protected readonly context: ScanContext) {
    const { route } = context;
    const { settings } = route.lastClass;
    this.route = route;
    this.scope = optionScopeOf(route);
    this.words = context.words;
    this.at = context.from;
    this.anyWord =
      settings.bare === true ||
      settings.builtins !== undefined ||
      visibleLevels(route.last).some(({ model }) => model.hasWordNames);
    this.request = context.earlier.request;
  }

  /** Whether the word would choose a subcommand here. */
  protected abstract namesSubcommand(word: string): boolean;

  /** The options that a word names, or `undefined` if it is a positional. */
  protected optionsIn(word: string): OptionMatch[] | undefined {
    return word[0] === "-" || this.anyWord ? readWord(this.scope, word) : undefined;
  }

  /** Records a problem, unless its code is ignored. Returns whether it counts. */
  protected report(diagnostic: Diagnostic): boolean {
    if (isErrorIgnored(this.route, diagnostic.code)) return false;
    if (this.isLost || (this.diagnostics.length >= MAX_PROBLEMS && !diagnostic.isFatal)) return true;
    this.diagnostics.push(this.unmatched === undefined ? diagnostic : { ...diagnostic, followsUnmatched: true });
    return true;
  }

  /** Records one use of a declared option, or of one that `undeclared` keeps. */
  protected takeOption(option: OptionMatch): void {
    const { name, input, level, attached, negation } = option;
    const values = attached === undefined ? [] : [attached];
    const extra = negation === "reset" ? RESET : undefined;
    const entry: Entry = {
      source: ARGV,
      line: 0,
      input,
      level,
      name,
      values,
      positionalsBefore: this.positionals.length,
      extra,
    };
    const isFlag = input && (negation || input.mode !== "value");
    const isValid = isFlag ? this.#checkFlagValue(option) : this.#takeWords(option, entry, values);
    if (!isValid) return;
    if (negation === "off") values.push("false");
    if (!this.isLost) this.entries.push(entry);
    if (input?.builtin?.request) this.#takeRequest(input.builtin, input.builtin.request, entry);
  }

  #takeRequest(builtin: Builtin, name: Request, entry: Entry): void {
    let question = this.request?.question;
    if (name === "completion" && entry.values[0] === COMPLETION_QUERY) {
      question = this.words.slice(this.at);
      this.at = this.words.length;
    }
    // Of several requests, the one with the lowest rank wins.
    const rank = (some: Builtin | undefined) =>
      some ? BUILTINS.indexOf(some) + (some.needsValues ? BUILTINS.length : 0) : 0;
    if (!this.request || rank(builtin) <= rank(this.request.entry?.input?.builtin))
      this.request = { name, entry, question };
  }

  /** Checks the value attached to a flag. A bad one is refused even if a later use overrides it. */
  #checkFlagValue({ name, input, negation, attached: value }: OptionMatch): boolean {
    if (value === undefined) return true;
    if (!negation && (input?.mode === "count" || input?.builtin?.choices || parseBoolean(value) !== undefined))
      return true;
    const problem: Diagnostic = {
      code: "invalid-value",
      text: negation ? "takesNoValue" : "notBoolean",
      blanks: { value },
      subject: name,
      location: ON_ARGV,
      field: input?.field,
    };
    if (!this.report(problem)) this.droppedValues.push(problem);
    return false;
  }

  /** Takes the words that follow an option. Returns whether it got enough. */
  #takeWords(option: OptionMatch, entry: Entry, values: string[]): boolean {
    const { name, input, attached } = option;
    const least = input ? input.least : Number(isLong(name));
    // An attached value closes an open-ended list.
    const most = input && attached === undefined ? input.most : least;
    for (; values.length < most; this.at++) {
      const word = this.words[this.at];
      // In a cluster of letters, the first that lacks its value is the one being typed.
      if (word === undefined) this.open ??= entry;
      // A built-in option's value is never meant for a positional or as a subcommand's name.
      const comesFirst = values.length < least || input?.builtin;
      if (word === undefined || !(comesFirst ? this.#mustTake(word) : this.#mayTake(word))) break;
      values.push(word);
    }
    if (most === 0 && attached === undefined && this.#isChoiceOf(input, this.words[this.at]))
      values.push(this.words[this.at++] as string);
    if (values.length < least) this.report(this.#missingValue(option, least, values.length));
    return values.length >= least;
  }

  /** A flag of the type `boolean | "fast"` takes the next word too, if that is one of its literals. */
  #isChoiceOf(input: OptionMatch["input"], word: string | undefined): boolean {
    const union = input?.settings.implicit === true ? input.converters[0]?.union : undefined;
    if (!union || union.others.length > 0 || word === undefined) return false;
    return literalNamed(union, word) !== undefined && this.#mayTake(word);
  }

  /** A value that must follow is any word but `--` and one that is made of declared options. */
  #mustTake(word: string): boolean {
    if (this.route.lastClass.settings.greedy) return true;
    return word !== "--" && (!isDeclared(this.scope, this.optionsIn(word)) || startsAsNumber(this.scope, word));
  }

  /** A value that may follow is no option, no subcommand, and not the word that a `last` positional waits for. */
  #mayTake(word: string): boolean {
    if (word === "--" || this.namesSubcommand(word)) return false;
    const isLastWord = this.at === this.words.length - 1 && !this.context.isPartial;
    if (isLastWord && positionalsOf(this.route).some(({ settings }) => settings.last)) return false;
    if (isTypographicDash(word.charCodeAt(0)) && pastedOption(this.scope, word)) return false;
    const options = this.optionsIn(word);
    return !options || (!isDeclared(this.scope, options) && startsAsNumber(this.scope, word));
  }

  #missingValue({ name, input }: OptionMatch, least: number, got: number): Diagnostic {
    const problem = { code: "missing-value", subject: name, location: ON_ARGV, field: input?.field } as const;
    const next = this.words[this.at];
    const { assign = "=" } = this.route.lastClass.settings;
    if (next === undefined || got > 0 || least > 1 || assign === "") {
      return { ...problem, text: least > 1 ? "missingValues" : "missingValue", blanks: { count: least, got } };
    }
    const example = (input?.label ?? name) + assign.charAt(0) + next;
    return { ...problem, text: "optionAsValue", blanks: { value: next, example } };
  }
}

/** What marks the entry of a `--no-x` that resets a list, counter or value. */
export const RESET: EntryExtra = { resets: true, isList: true };

// Takes in what the readers of the different formats find in one file.
import { type Input, takesSeveral } from "../../model/command.js";
import type { ErrorCode } from "../../model/errors.js";
import { MAX_PROBLEMS, MAX_WORDS } from "../../model/limits.js";
import type { Blanks, MessageKey } from "../../model/messages.js";
import type { EntryExtra, Run, Source, Spot } from "../../model/run.js";
import { leafOf, report } from "../../model/run-queries.js";
import { splitWords } from "../../values/words.js";
import type { Named } from "../scope.js";
import { ENOUGH_PROBLEMS, tooManyWords } from "../text-file.js";
import { inverted } from "../variables.js";
import type { Keys, Target } from "./keys.js";

export type OptionTarget = Extract<Target, { kind: "option" }>;

/** Ranks left free above each file's, so that a subcommand's section beats the keys at the top. */
const DEPTHS = 100;

/** A section name past this length can match nothing, and would make each key under it costly. */
const MAX_PREFIX = 200;

/** What goes before the keys of a section. */
export const prefixOf = (section: string): string =>
  section === "" ? "" : `${section.length > MAX_PREFIX ? `${section.slice(0, MAX_PREFIX)}…` : section}.`;

const isText = ({ mode, converters, field }: Input): boolean =>
  mode === "value" && converters.length === 1 && converters[0]?.kind === "text" && field.shape !== "map";

export class Sheet {
  readonly #sources: Source[] = [];
  readonly run: Run;

  constructor(
    readonly keys: Keys,
    readonly file: string,
    readonly index: number,
    readonly folder: string | undefined,
    /** Counts the values of all files of the run. */
    readonly tally: { values: number },
  ) {
    this.run = keys.run;
  }

  spot(line: number, depth = 0): Spot {
    const rank = 1 + this.index * DEPTHS + Math.min(depth, DEPTHS - 1);
    this.#sources[depth] ??= { rank, origin: { source: "config", file: this.file }, folder: this.folder };
    return { source: this.#sources[depth], line };
  }

  count(values: number, line: number): void {
    this.tally.values += values;
    if (this.tally.values > MAX_WORDS) throw tooManyWords(line);
    if (this.run.findings.length >= MAX_PROBLEMS) throw ENOUGH_PROBLEMS;
  }

  /** Records the values of a declared option, or of an undeclared one, which has only a name. */
  add(
    option: Pick<Named, "input" | "level">,
    name: string,
    values: readonly string[],
    { source, line }: Spot,
    extra?: EntryExtra,
  ): void {
    this.count(values.length || 1, line);
    const { input, level } = option;
    this.run.entries.push(
      extra ? { source, line, input, level, name, values, extra } : { source, line, input, level, name, values },
    );
  }

  addPositional(word: string, line: number): void {
    this.count(1, line);
    this.run.positionals.push(word);
    this.run.fileSpots.push(this.spot(line));
  }

  refuse(code: ErrorCode, text: MessageKey, option: Named, key: string, line: number, blanks?: Blanks): void {
    report(this.run, { code, text, blanks, subject: key, spot: this.spot(line), field: option.input?.field });
  }

  /** Keeps a key that nothing declares, if `undeclared` is on, and else reports it. Its value is never echoed. */
  addUnknown(
    target: Extract<Target, { kind: "unknown" }>,
    key: string,
    values: readonly string[] | undefined,
    line: number,
  ): void {
    const spot = this.spot(line, target.depth);
    if (target.rivals) {
      report(this.run, {
        code: "ambiguous-option",
        text: "ambiguousOption",
        blanks: { name: key, names: target.rivals },
        spot,
      });
    } else if (leafOf(this.run).settings.undeclared) {
      if (values) this.add({ input: undefined, level: undefined }, `--${target.rest}`, values, spot);
    } else {
      this.count(1, line);
      const cut = key.search(/\s/);
      const name = cut > 0 ? `${key.slice(0, cut)} …` : key;
      const candidates = () => this.keys.advertised(key);
      report(this.run, { code: "unknown-key", text: "unknownKey", blanks: { name }, spot, typo: key, candidates });
    }
  }

  /** Records a key without a value, as a flag is written. */
  addBare({ option, depth }: OptionTarget, key: string, line: number): void {
    this.add(option, key, option.negated ? ["false"] : [], this.spot(line, depth));
  }

  /** Records `key = text`. `written` is the text with its quotes, if it had any, which matters for several words. */
  addText({ option, depth, mapKey }: OptionTarget, key: string, text: string, line: number, written = text): void {
    const input = option.input as Input;
    const spot = this.spot(line, depth);
    if (mapKey !== undefined) return this.add(option, key, [text], spot, { mapKey });
    // An empty value unsets all but text. In a list of text, only quotes show that an empty item is meant.
    if (text === "" && !(isText(input) && (input.field.shape === "single" || written !== ""))) return;
    if (option.negated && !input.negates) return this.refuse("invalid-value", "takesNoValue", option, key, line);
    if (option.negated || !takesSeveral(input))
      return this.add(option, key, [option.negated ? inverted(text) : text], spot);

    const { words, openQuote } = splitWords(written, false);
    const blanks = { count: words.length < input.least ? input.least : input.most, got: words.length };
    if (openQuote) this.refuse("invalid-value", "openQuote", option, key, line);
    else if (words.length < input.least) this.refuse("missing-value", "missingValues", option, key, line, blanks);
    else if (words.length > input.most) this.refuse("invalid-value", "wrongCount", option, key, line, blanks);
    else this.add(option, key, words, spot);
  }
}

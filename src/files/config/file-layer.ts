// Takes in what the readers of the different formats find in one file.

import type { FileWord } from "../../gather/readers.js";
import { inverted } from "../../gather/variables.js";
import type { Input, Original } from "../../model/declared/command.js";
import { takesSeveralWords } from "../../model/declared/queries.js";
import { MAX_WORDS } from "../../model/limits.js";
import { type Diagnostic, report, type StageContext } from "../../model/run/diagnostics.js";
import type { Entry, EntryExtra, Location } from "../../model/run/layer.js";
import { SECTION_RANKS, type Source } from "../../model/run/sources.js";
import { RESET } from "../../scan/option-reader.js";
import type { OptionMatch } from "../../scan/scope.js";
import { parseBoolean } from "../../values/converters.js";
import { splitWords } from "../../values/parsers/words.js";
import { ENOUGH_PROBLEMS, tooManyWords } from "../text-file.js";
import type { Keys, Target } from "./keys.js";

/** A key that names a declared option. */
export type OptionTarget = Extract<Target, { kind: "option" }>;

/** What has been read from all the files of a run so far. */
export interface FileTotals {
  readonly entries: Entry[];
  readonly positionals: FileWord[];
  values: number;
}

/** A section name past this length can match nothing, and would make each key under it costly. */
const MAX_PREFIX = 200;

/** What goes before the keys of a section. */
export function prefixOf(section: string): string {
  if (section === "") return "";
  return section.length > MAX_PREFIX ? `${section.slice(0, MAX_PREFIX)}….` : `${section}.`;
}

const takesOneString = ({ mode, converters, field }: Input): boolean =>
  mode === "value" && converters.length === 1 && converters[0]?.kind === "text" && field.shape !== "map";

/** Turns the keys and values of one config file into entries. */
export class FileLayer {
  readonly #sources: Source[] = [];

  constructor(
    readonly context: StageContext,
    readonly keys: Keys,
    readonly source: Source,
    readonly totals: FileTotals,
  ) {}

  /** A line of the file, in the section of the subcommand at that depth. */
  location(line: number, depth = 0): Location {
    this.#sources[depth] ??= { ...this.source, rank: this.source.rank + Math.min(depth, SECTION_RANKS - 1) };
    return { source: this.#sources[depth], line };
  }

  /** Counts values toward the limits, and throws to end the reading once a limit is reached. */
  count(values: number, line: number): void {
    this.totals.values += values;
    if (this.totals.values > MAX_WORDS) throw tooManyWords(line);
    if (this.context.collector.isFull) throw ENOUGH_PROBLEMS;
  }

  addEntry(entry: Entry): void {
    this.count(entry.values.length || 1, entry.line);
    this.totals.entries.push(entry);
  }

  /** Records the values of a declared option, or of an undeclared one, which has only a name. */
  add(
    { input, level }: Pick<OptionMatch, "input" | "level">,
    name: string,
    values: readonly string[],
    { source, line }: Location,
    extra?: EntryExtra,
  ): void {
    this.addEntry({ source, line, input, level, name, values, extra });
  }

  addPositional(word: string, line: number, original?: Original): void {
    this.count(1, line);
    this.totals.positionals.push({ source: this.location(line).source, line, word, original });
  }

  /** Reports what is wrong with the value of an option's key. */
  refuse(
    problem: Pick<Diagnostic, "code" | "text" | "blanks">,
    option: OptionMatch | undefined,
    key: string,
    line: number,
  ): void {
    this.count(1, line);
    report(this.context, { ...problem, subject: key, location: this.location(line), field: option?.input?.field });
  }

  /** Keeps a key that nothing declares, if `undeclared` is on, and else reports it. Its value is never echoed. */
  addUnknown(
    target: Extract<Target, { kind: "unknown" }>,
    key: string,
    values: readonly string[] | undefined,
    line: number,
    extra?: EntryExtra,
  ): void {
    const location = this.location(line, target.depth);
    if (target.rivals) {
      report(this.context, {
        code: "ambiguous-option",
        text: "ambiguousOption",
        blanks: { name: key, names: target.rivals },
        location,
      });
    } else if (this.context.route.lastClass.settings.undeclared === true) {
      if (values) this.add({ input: undefined, level: undefined }, `--${target.rest}`, values, location, extra);
    } else {
      this.count(1, line);
      const cut = key.search(/\s/);
      const name = cut > 0 ? `${key.slice(0, cut)} …` : key;
      const candidates = () => this.keys.advertised(key);
      report(this.context, {
        code: "unknown-key",
        text: "unknownKey",
        blanks: { name },
        location,
        typo: key,
        candidates,
      });
    }
  }

  /** Records a key without a value, as a flag is written. */
  addBare({ option, depth }: OptionTarget, key: string, line: number): void {
    const { negation } = option;
    this.add(
      option,
      key,
      negation === "off" ? ["false"] : [],
      this.location(line, depth),
      negation === "reset" ? RESET : undefined,
    );
  }

  /**
   * Records `key = text`. `written` still has its quotes, if it had any, which decide how it is split into several
   * words.
   */
  addText(target: OptionTarget, key: string, text: string, line: number, written = text): void {
    const { option, depth, mapKey } = target;
    const { input, negation } = option;
    const location = this.location(line, depth);
    if (mapKey !== undefined) return this.add(option, key, [text], location, { mapKey });
    // An empty value counts as unset, except for a string option. In a list of strings, an empty item needs quotes.
    if (text === "" && (negation || !(takesOneString(input) && (input.field.shape === "single" || written !== ""))))
      return;
    if (negation === "reset" && parseBoolean(text)) return this.addBare(target, key, line);
    if (negation && !input.negates && !input.opposite)
      return this.refuse({ code: "invalid-value", text: "takesNoValue" }, option, key, line);
    if (negation || !takesSeveralWords(input))
      return this.add(option, key, [negation ? inverted(text) : text], location);

    const { words, openQuote } = splitWords(written, { escapes: false });
    const blanks = { count: words.length < input.least ? input.least : input.most, got: words.length };
    if (openQuote) this.refuse({ code: "invalid-value", text: "openQuote" }, option, key, line);
    else if (words.length < input.least)
      this.refuse({ code: "missing-value", text: "missingValues", blanks }, option, key, line);
    else if (words.length > input.most)
      this.refuse({ code: "invalid-value", text: "wrongCount", blanks }, option, key, line);
    else this.add(option, key, words, location);
  }
}

// The INI format, in which each line is an argument.

import { collectsEveryValue } from "../../model/declared/queries.js";
import { isLong } from "../../model/names.js";
import { type Diagnostic, report } from "../../model/run/diagnostics.js";
import { choicesOf } from "../../model/run/route.js";
import { isDeclared, readWord } from "../../scan/option-word.js";
import { isKept, unknownOption } from "../../scan/problems.js";
import { type OptionMatch, type OptionScope, optionScopeOf } from "../../scan/scope.js";
import { unquoted, withoutComment } from "../../values/parsers/words.js";
import { eachLine } from "../text-file.js";
import { type FileLayer, type OptionTarget, prefixOf } from "./file-layer.js";
import { type DeclaredMatch, type Target, takesNoWord } from "./keys.js";

/** An option whose value is to come from the next line. */
interface Waiting {
  readonly target: Target;
  readonly key: string;
  readonly line: number;
}

const sectionOf = (line: string): string | undefined => {
  // Nothing but a comment can follow a section, so there it needs no white space around it.
  const match = /^\[([^\]]*)\]\s*(?:[#;].*)?$/s.exec(line);
  return match?.[1]?.trim().replace(/\s+/g, ".");
};

/** The text of one section and of those below it, as a file of its own. Other lines are left blank. */
export function sectionText(text: string, name: string): string {
  const lines: string[] = [];
  let isInside = false;
  eachLine(text, (line) => {
    const section = sectionOf(line.trim());
    if (section !== undefined) isInside = `${section}.`.startsWith(`${name}.`);
    const kept = section === undefined ? line : `[${section.slice(name.length + 1)}]`;
    lines.push(isInside ? kept : "");
  });
  return lines.join("\n");
}

const firstWordOf = (line: string): string => line.slice(0, line.search(/\s|$/));

/** Whether the option is declared. Of the built-in options, a file may hold only the one that names config files. */
function isAllowedInFile(option: OptionMatch): option is DeclaredMatch {
  return !!option.input && (!option.input.builtin || !!option.input.builtin.namesFiles);
}

/** The value of the last option of a word such as `-vo`, which runs on into the rest of the line. */
function valueOfLastOption({ attached }: OptionMatch, restOfLine: string): string | undefined {
  if (attached !== undefined) return attached + restOfLine;
  return withoutComment(restOfLine) === "" ? undefined : restOfLine.replace(/^\s*=/, "");
}

/** A list key with nothing after its `=`, whose items may follow on lines that are indented further. */
interface OpenList {
  readonly target: OptionTarget;
  readonly key: string;
  readonly indent: number;
}

class IniReader {
  #list: OpenList | undefined;
  #indent = 0;
  #prefix = "";
  #positionalsOnly = false;
  #waiting: Waiting | undefined;

  constructor(readonly layer: FileLayer) {}

  read(text: string): void {
    eachLine(text, (raw, number) => {
      const line = raw.trim();
      if (line === "" || line[0] === "#" || line[0] === ";") return;
      this.#indent = raw.search(/\S/);
      if (this.#list && this.#isItem(line, this.#list))
        return this.#addValue(this.#list.target, this.#list.key, line, number);
      this.#list = undefined;
      this.#readLine(line, number);
    });
    if (this.#waiting) this.#reportMissingValue();
  }

  /** A line that makes sense on its own is no item. Nor is `- item`, which is YAML. */
  #isItem(line: string, { indent, target }: OpenList): boolean {
    if (this.#indent <= indent || !this.#isValue(line, "strictly") || /^-\s/.test(line)) return false;
    const key = this.#declaredKey(line);
    if (key && (key.rest !== undefined || (key.target.kind === "option" && takesNoWord(key.target.option))))
      return false;
    // `name = value` is a misspelt key, except under a map.
    return target.option.input.field.shape === "map" || !/^[^\s=:]+\s+=/.test(line);
  }

  #readLine(line: string, number: number): void {
    const { layer } = this;
    if (this.#positionalsOnly) return layer.addPositional(unquoted(withoutComment(line)), number);
    if (this.#waiting && this.#isValue(line)) {
      const { target, key } = this.#waiting;
      this.#waiting = undefined;
      return this.#addValue(target, key, line, number);
    }
    if (this.#waiting) this.#reportMissingValue();

    const section = line[0] === "[" ? sectionOf(line) : undefined;
    if (section === "--" || (line.startsWith("--") && withoutComment(line) === "--")) this.#positionalsOnly = true;
    else if (section !== undefined) this.#prefix = prefixOf(section);
    else if (!this.#readKey(line, number) && !this.#readDashed(line, number) && !this.#readUnknownKey(line, number)) {
      const isReported = report(layer.context, {
        code: "stray-line",
        text: "strayLine",
        location: layer.location(number),
        ...this.#typoIn(line),
      });
      if (isReported) layer.count(1, number);
      else layer.addPositional(unquoted(withoutComment(line)), number);
    }
  }

  #typoIn(line: string) {
    const typo = this.#prefix + (/^[^\s:]*/.exec(line)?.[0] ?? "");
    return { typo, candidates: () => this.layer.keys.advertised(typo) };
  }

  #fullKey(name: string): string {
    return this.#prefix + name.replace(/^-+/, "");
  }

  /** The declared key that starts the line, and what follows its separator. */
  #declaredKey(line: string): { target: Target; key: string; rest: string | undefined } | undefined {
    const equals = line.indexOf("=");
    const end = line.search(/[\s=:]|$/);
    // The first try allows for a colon in a declared name.
    for (const length of line[end] === ":" && equals > 0 ? [equals, end] : [end]) {
      const name = line.slice(0, length).trimEnd();
      const key = this.#fullKey(name);
      const target = name.length > 0 && (length === end || !/\s/.test(name)) ? this.layer.keys.resolve(key) : undefined;
      if (!target || target.kind === "unknown") continue;
      const after = line.slice(length);
      const separator = /^\s*[=:]/.exec(after)?.[0].length;
      const isBare = separator === undefined && withoutComment(after) === "";
      // A map takes any key, so there only `=` or `:` shows that the first word is one.
      if (separator === undefined && target.kind === "option" && target.mapKey !== undefined) return undefined;
      return { target, key, rest: isBare ? undefined : after.slice(separator) };
    }
    return undefined;
  }

  #readKey(line: string, number: number): boolean {
    const found = this.#declaredKey(line);
    if (!found) return false;
    const { target, key, rest } = found;
    const isEmptyList =
      target.kind === "option" &&
      collectsEveryValue(target.option.input.field) &&
      target.mapKey === undefined &&
      withoutComment(rest ?? "x") === "";
    if (isEmptyList) this.#list = { target, key, indent: this.#indent };
    else if (rest !== undefined) this.#addValue(target, key, rest, number);
    else if (target.kind === "skipped") this.#waiting = line[0] === "-" ? { target, key, line: number } : undefined;
    else if (target.kind === "option" && takesNoWord(target.option)) this.layer.addBare(target, key, number);
    else if (line[0] === "-") this.#waiting = { target, key, line: number };
    else return false;
    return true;
  }

  #addValue(target: Target, key: string, rest: string, number: number): void {
    const written = withoutComment(rest);
    if (target.kind === "option") this.layer.addText(target, key, unquoted(written), number, written);
    if (target.kind === "unknown") this.layer.addUnknown(target, key, [unquoted(written)], number);
  }

  #readUnknownKey(line: string, number: number): boolean {
    const equals = line.indexOf("=");
    const name = line.slice(0, Math.max(equals, 0)).trimEnd();
    if (name === "" || /:|\s[#;]\s|^\[/.test(name)) return false;
    const key = this.#fullKey(name);
    this.#addValue(this.layer.keys.resolve(key), key, line.slice(equals + 1), number);
    return true;
  }

  /** How many subcommands the current section names. */
  #depth(): number {
    const target = this.layer.keys.resolve(`${this.#prefix}\0`);
    return target.kind === "skipped" ? choicesOf(this.layer.context.route).length : target.depth;
  }

  /** Reads a line such as `-vq` or `-ofile` as the command line would. */
  #readDashed(line: string, number: number): boolean {
    if (line[0] !== "-") return false;
    const { layer } = this;
    const word = firstWordOf(line);
    const scope = optionScopeOf(layer.context.route, this.#depth());
    const options = readWord(scope, word);
    const last = options?.at(-1);
    if (!options || !last) return false;
    const isKeyLike = /^[^\s=]+\s*=/.test(line) && (isLong(word) || options.length === 1 || !last.input);
    if (isKeyLike && !isAllowedInFile(last)) return false;

    for (const [index, option] of options.entries()) {
      const value = index === options.length - 1 ? valueOfLastOption(last, line.slice(word.length)) : option.attached;
      const target = this.#targetOfDashed(scope, option);
      if (!target) {
        this.#reportUnknownDashed(unknownOption(scope, word, option, layer.location(number)), option, value, number);
        // What follows an unknown letter cannot be understood.
        break;
      }
      this.#takeDashed(target, option, value, number);
    }
    return true;
  }

  /** Where the value of an option that is written with dashes goes, or `undefined` if the option is an error. */
  #targetOfDashed(scope: OptionScope, option: OptionMatch): Target | undefined {
    if (isAllowedInFile(option)) return { kind: "option", option, depth: scope.depth };
    return !option.input && isKept(scope, option) ? this.layer.keys.resolve(this.#fullKey(option.name)) : undefined;
  }

  #reportUnknownDashed(problem: Diagnostic, option: OptionMatch, value: string | undefined, line: number): void {
    this.layer.count(1, line);
    const isReported = report(this.layer.context, problem);
    // The next line may be its value, which is then no second problem.
    if (isReported && value === undefined) this.#waiting = { target: { kind: "skipped" }, key: option.name, line };
  }

  #takeDashed(found: Target, option: OptionMatch, rest: string | undefined, line: number): void {
    const target: Target = option.input?.builtin ? { kind: "skipped" } : found;
    const key = option.name;
    const needsValue = option.input ? !takesNoWord(option) : isLong(key);
    if (this.#waiting) this.#reportMissingValue();
    if (rest !== undefined) this.#addValue(target, key, rest, line);
    else if (needsValue) this.#waiting = { target, key, line };
    else if (target.kind === "option") this.layer.addBare(target, key, line);
    else if (target.kind === "unknown") this.layer.addUnknown(target, key, [], line);
  }

  /** Whether the line can be the value of the option before it. One that makes sense on its own is not. */
  #isValue(line: string, how?: "strictly"): boolean {
    const {
      context: { route },
      keys,
    } = this.layer;
    const isSkipped = this.#waiting?.target.kind === "skipped";
    if (route.lastClass.settings.greedy && !isSkipped && !how) return true;
    if (line === "--" || sectionOf(line) !== undefined) return false;
    if (line[0] !== "-") return !(line.includes("=") && this.#declaredKey(line));
    const word = firstWordOf(line);
    const scope = optionScopeOf(route, this.#depth());
    return keys.resolve(this.#fullKey(word)).kind === "unknown" && !isDeclared(scope, readWord(scope, word));
  }

  #reportMissingValue(): void {
    const { target, key, line } = this.#waiting as Waiting;
    this.#waiting = undefined;
    const field = target.kind === "option" ? target.option.input?.field : undefined;
    if (target.kind === "skipped") return;
    report(this.layer.context, {
      code: "missing-value",
      text: "missingValue",
      subject: key,
      location: this.layer.location(line),
      field,
    });
  }
}

/** Reads the text of an INI file. */
export const readIni = (text: string, layer: FileLayer): void => new IniReader(layer).read(text);

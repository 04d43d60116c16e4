// The INI format, in which each line is an argument.
import { isLong } from "../../model/names.js";
import { choicesOf, leafOf, report } from "../../model/run-queries.js";
import { isDeclared, readWord } from "../option-word.js";
import type { Named } from "../scope.js";
import { isKept, reportUnknown } from "../strangers.js";
import { eachLine } from "../text-file.js";
import { unquoted, withoutComment } from "./ini-value.js";
import type { Target } from "./keys.js";
import { prefixOf, type Sheet } from "./sheet.js";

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

class IniReader {
  #prefix = "";
  #positionalsOnly = false;
  #waiting: Waiting | undefined;

  constructor(readonly sheet: Sheet) {}

  read(text: string): void {
    eachLine(text, (raw, number) => {
      const line = raw.trim();
      if (line !== "" && line[0] !== "#" && line[0] !== ";") this.#readLine(line, number);
    });
    if (this.#waiting) this.#leaveWaiting();
  }

  #readLine(line: string, number: number): void {
    const { sheet } = this;
    if (this.#positionalsOnly) return sheet.addPositional(unquoted(withoutComment(line)), number);
    if (this.#waiting && this.#isValue(line)) {
      const { target, key } = this.#waiting;
      this.#waiting = undefined;
      return this.#give(target, key, line, number);
    }
    if (this.#waiting) this.#leaveWaiting();

    const section = line[0] === "[" ? sectionOf(line) : undefined;
    if (section === "--" || (line.startsWith("--") && withoutComment(line) === "--")) this.#positionalsOnly = true;
    else if (section !== undefined) this.#prefix = prefixOf(section);
    else if (!this.#readKey(line, number) && !this.#readDashed(line, number) && !this.#readUnknownKey(line, number)) {
      const counts = report(sheet.run, {
        code: "stray-line",
        text: "strayLine",
        spot: sheet.spot(number),
        ...this.#typoIn(line),
      });
      if (counts) sheet.count(1, number);
      else sheet.addPositional(unquoted(withoutComment(line)), number);
    }
  }

  #typoIn(line: string) {
    const typo = this.#prefix + (/^[^\s:]*/.exec(line)?.[0] ?? "");
    return { typo, candidates: () => this.sheet.keys.advertised(typo) };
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
      const target = name.length > 0 && (length === end || !/\s/.test(name)) ? this.sheet.keys.resolve(key) : undefined;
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
    if (rest !== undefined) this.#give(target, key, rest, number);
    else if (target.kind === "skipped") this.#waiting = line[0] === "-" ? { target, key, line: number } : undefined;
    else if (target.kind === "option" && (target.option.negated || target.option.input?.least === 0))
      this.sheet.addBare(target, key, number);
    else if (line[0] === "-") this.#waiting = { target, key, line: number };
    else return false;
    return true;
  }

  #give(target: Target, key: string, rest: string, number: number): void {
    const written = withoutComment(rest);
    if (target.kind === "option") this.sheet.addText(target, key, unquoted(written), number, written);
    if (target.kind === "unknown") this.sheet.addUnknown(target, key, [unquoted(written)], number);
  }

  #readUnknownKey(line: string, number: number): boolean {
    const equals = line.indexOf("=");
    const name = line.slice(0, Math.max(equals, 0)).trimEnd();
    if (name === "" || /:|\s[#;]\s|^\[/.test(name)) return false;
    const key = this.#fullKey(name);
    this.#give(this.sheet.keys.resolve(key), key, line.slice(equals + 1), number);
    return true;
  }

  /** How many subcommands the current section names. */
  #depth(): number {
    const target = this.sheet.keys.resolve(`${this.#prefix}\0`);
    return target.kind === "skipped" ? choicesOf(this.sheet.run).length : target.depth;
  }

  /** Reads a line such as `-vq` or `-ofile` as the command line would. */
  #readDashed(line: string, number: number): boolean {
    if (line[0] !== "-") return false;
    const { sheet } = this;
    const word = line.slice(0, line.search(/\s|$/));
    const rest = withoutComment(line.slice(word.length));
    const depth = this.#depth();
    const options = readWord(sheet.run, word, depth);
    const last = options?.at(-1);
    if (!options || !last) return false;
    const isKnown = ({ input }: Named) => input !== undefined && (!input.builtin || input.builtin === "config");
    if (!isKnown(last) && /^[^\s=]+\s*=/.test(line) && (isLong(word) || options.length === 1 || !last.input))
      return false;

    for (const option of options) {
      const after =
        option !== last
          ? ""
          : option.attached === undefined
            ? line.slice(word.length).replace(/^\s*=/, "")
            : option.attached + line.slice(word.length);
      const hasValue = option === last && (option.attached !== undefined || rest !== "");
      if (isKnown(option))
        this.#takeDashed({ kind: "option", option, depth }, option, hasValue ? after : undefined, number);
      else if (!option.input && isKept(sheet.run, option, depth)) {
        const target = sheet.keys.resolve(this.#fullKey(option.name));
        this.#takeDashed(target, option, hasValue ? after : undefined, number);
      } else {
        sheet.count(1, number);
        const counts = reportUnknown(
          sheet.run,
          word,
          options.slice(0, options.indexOf(option) + 1),
          sheet.spot(number),
          depth,
        );
        // The next line may be its value, which is then no second problem.
        if (counts && !hasValue) this.#waiting = { target: { kind: "skipped" }, key: option.name, line: number };
      }
    }
    return true;
  }

  #takeDashed(found: Target, option: Named, rest: string | undefined, line: number): void {
    const target: Target = option.input?.builtin ? { kind: "skipped" } : found;
    const key = option.name;
    const needsValue = option.input ? option.input.least > 0 && !option.negated : isLong(key);
    if (rest !== undefined) this.#give(target, key, rest, line);
    else if (needsValue) this.#waiting = { target, key, line };
    else if (target.kind === "option") this.sheet.addBare(target, key, line);
    else if (target.kind === "unknown") this.sheet.addUnknown(target, key, [], line);
  }

  /** Whether the line can be the value of the option before it. One that makes sense on its own is not. */
  #isValue(line: string): boolean {
    const { run, keys } = this.sheet;
    const isSkipped = this.#waiting?.target.kind === "skipped";
    if (leafOf(run).settings.greedy && !isSkipped) return true;
    if (line === "--" || sectionOf(line) !== undefined) return false;
    if (line[0] !== "-") return !(line.includes("=") && this.#declaredKey(line));
    const word = line.slice(0, line.search(/\s|$/));
    const depth = this.#depth();
    return keys.resolve(this.#fullKey(word)).kind === "unknown" && !isDeclared(run, readWord(run, word, depth), depth);
  }

  #leaveWaiting(): void {
    const { target, key, line } = this.#waiting as Waiting;
    this.#waiting = undefined;
    const field = target.kind === "option" ? target.option.input?.field : undefined;
    if (target.kind === "skipped") return;
    report(this.sheet.run, {
      code: "missing-value",
      text: "missingValue",
      subject: key,
      spot: this.sheet.spot(line),
      field,
    });
  }
}

export const readIni = (text: string, sheet: Sheet): void => new IniReader(sheet).read(text);

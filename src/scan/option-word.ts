// Reads one word as the options that it names. Every dialect is a setting here, not a branch elsewhere.
import type { CommandSettings } from "../model/command-settings.js";
import { MAX_WORDS } from "../model/limits.js";
import { isLong, isShort } from "../model/names.js";
import { isNumeral } from "../values/parsers/numbers.js";
import { abbreviated, expansionsOf } from "./abbreviations.js";
import {
  findDeclared,
  findNumeric,
  findOption,
  type OptionMatch,
  type OptionScope,
  unknownOptionMatch,
} from "./scope.js";

/** Where the name ends and the value begins, or -1. */
export function assignAt(word: string, { assign = "=" }: CommandSettings): number {
  let at = -1;
  for (let index = 0; index < assign.length; index++) {
    const found = word.indexOf(assign.charAt(index), word[0] === "-" ? 2 : 0);
    if (found >= 0 && (at < 0 || found < at)) at = found;
  }
  return at;
}

/** Whether the word starts like a negative number, and no digit is a name. */
export function startsAsNumber(scope: OptionScope, word: string): boolean {
  return /^-\.?\d/.test(word) && ![..."0123456789"].some((digit) => findOption(scope, `-${digit}`));
}

const DIGITS = /\d+/y;

/** The value of a letter in a cluster, if the rest of the word, which starts at `at`, is one: `-ofile`, `-v=false`. */
function valueInCluster(scope: OptionScope, { input }: OptionMatch, word: string, at: number): string | undefined {
  if (at >= word.length) return undefined;
  const { assign = "=", greedy, undeclared, clusters } = scope.route.lastClass.settings;
  const takesRest = input ? input.mode === "value" && clusters !== "letters" : undeclared !== true;
  // Under `greedy`, the value of `-o=x` is `=x`, as it is for getopt.
  const keepsEqualsSign = greedy && takesRest && input;
  if (assign.includes(word.charAt(at)) && !keepsEqualsSign) return word.slice(at + 1);
  return takesRest ? word.slice(at) : undefined;
}

/** `-abc`, `-ofile`, `-vo=file`. It ends at the first letter that takes a value or is unknown. */
function readCluster(scope: OptionScope, word: string): OptionMatch[] {
  const numeric = findNumeric(scope);
  const options: OptionMatch[] = [];
  for (let at = 1; at < word.length && options.length <= MAX_WORDS; ) {
    const name = `-${String.fromCodePoint(word.codePointAt(at) as number)}`;
    const option = findOption(scope, name) ?? unknownOptionMatch(name);
    DIGITS.lastIndex = at;
    const digits = numeric && !option.input ? DIGITS.exec(word)?.[0] : undefined;
    at += digits?.length ?? name.length - 1;
    if (numeric && digits) {
      options.push({ ...numeric, attached: digits });
      continue;
    }
    const attached = valueInCluster(scope, option, word, at);
    options.push(attached === undefined ? option : { ...option, attached });
    if (attached !== undefined) break;
  }
  return options;
}

/** A word without a dash is an option only by a name of its own, or as `name=value` under `bare`. */
function readUndashed(scope: OptionScope, name: string): OptionMatch | undefined {
  const { bare, undeclared } = scope.route.lastClass.settings;
  const found = findOption(scope, name) ?? (bare ? findOption(scope, `--${name}`) : undefined);
  return found ?? (bare && undeclared === true ? unknownOptionMatch(`--${name}`) : undefined);
}

/** A word with one dash that is no declared name: a number, a cluster of letters, or an abbreviation. */
function readOneDash(
  scope: OptionScope,
  word: string,
  name: string,
  attached: string | undefined,
): OptionMatch[] | undefined {
  const { builtins, clusters } = scope.route.lastClass.settings;
  // A name such as `-old` comes before reading letter by letter. A built-in has such a name only if `builtins` renames it.
  const find = builtins || clusters === false ? findOption : findDeclared;
  const whole = !isShort(name) || clusters === false ? find(scope, name) : undefined;
  if (whole) return [{ ...whole, attached }];
  if (startsAsNumber(scope, word) && isNumeral(word)) {
    const numeric = findNumeric(scope);
    return numeric && [{ ...numeric, attached: word.slice(1) }];
  }
  const letters = clusters === false ? undefined : readCluster(scope, word);
  const isCluster = letters && (letters.at(-1)?.input || expansionsOf(scope, name).length === 0);
  return isCluster ? letters : [{ ...abbreviated(scope, name), attached }];
}

/** The options that a word names, or `undefined` if it is a positional. */
export function readWord(scope: OptionScope, word: string): OptionMatch[] | undefined {
  const whole = findDeclared(scope, word);
  if (whole) return [whole];
  const cut = assignAt(word, scope.route.lastClass.settings);
  const name = cut < 0 ? word : word.slice(0, cut);
  const attached = cut < 0 ? undefined : word.slice(cut + 1);
  if (isLong(word)) return [{ ...(findOption(scope, name) ?? abbreviated(scope, name)), attached }];
  if (word[0] === "-" && word !== "-") return readOneDash(scope, word, name, attached);
  const option = cut > 0 ? readUndashed(scope, name) : findOption(scope, word);
  return option && [{ ...option, attached }];
}

/** Whether a word would be read as declared options and nothing else. An ambiguous abbreviation counts. */
export function isDeclared(scope: OptionScope, options: readonly OptionMatch[] | undefined): boolean {
  return !!options?.every(({ input, name }) => input || expansionsOf(scope, name).length > 0);
}

/** Whether the character is one of the dashes that word processors put in place of `-` and `--`. */
export function isTypographicDash(code: number): boolean {
  return (code >= 0x2010 && code <= 0x2015) || code === 0x2212 || code === 0xff0d;
}

/** The declared option that a word would be with plain dashes: its name as pasted, and as meant. */
export function pastedOption(scope: OptionScope, word: string): { pasted: string; meant: string } | undefined {
  const [, dashes = "", rest = ""] = /^([-\u2010-\u2015\u2212\uff0d]{1,2})([^=]+)/.exec(word) ?? [];
  const stem = rest.replace(/[\u2010-\u2015\u2212]/g, "-");
  const isFlags = (name: string) => readWord(scope, name)?.every(({ input }) => input && input.mode !== "value");
  const meant = [`--${stem}`, `-${stem}`].find((name) => findOption(scope, name)) ?? [`-${stem}`].find(isFlags);
  return meant && stem ? { pasted: dashes + rest, meant } : undefined;
}

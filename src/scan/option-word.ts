// Reads one word as the options that it names. Every dialect is a setting here, not a branch elsewhere.
import type { CommandSettings } from "../model/command-settings.js";
import { MAX_WORDS } from "../model/limits.js";
import { isLong, isShort } from "../model/names.js";
import { isNumeral } from "../values/parsers/numbers.js";
import { abbreviated, expansionsOf } from "./abbreviations.js";
import { findDeclared, findNumeric, findOption, type OptionMatch, type Reach, unmatched } from "./scope.js";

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
export function startsAsNumber(reach: Reach, word: string): boolean {
  return /^-\.?\d/.test(word) && ![..."0123456789"].some((digit) => findOption(reach, `-${digit}`));
}

const DIGITS = /\d+/y;

/** `-abc`, `-ofile`, `-vo=file`. It ends at the first letter that takes a value or is unknown. */
function readCluster(reach: Reach, word: string): OptionMatch[] {
  const { assign = "=", greedy, undeclared, clusters } = reach.route.leaf.settings;
  const numeric = findNumeric(reach);
  const options: OptionMatch[] = [];
  for (let at = 1; at < word.length && options.length <= MAX_WORDS; ) {
    const name = `-${String.fromCodePoint(word.codePointAt(at) as number)}`;
    const option = findOption(reach, name) ?? unmatched(name);
    DIGITS.lastIndex = at;
    const digits = numeric && !option.input ? DIGITS.exec(word)?.[0] : undefined;
    at += digits?.length ?? name.length - 1;
    if (numeric && digits) {
      options.push({ ...numeric, attached: digits });
      continue;
    }
    const takesRest = option.input ? option.input.mode === "value" && clusters !== "letters" : undeclared !== true;
    const assigns = at < word.length && assign.includes(word.charAt(at)) && !(greedy && takesRest && option.input);
    const hasValue = assigns || (takesRest && at < word.length);
    options.push(hasValue ? { ...option, attached: word.slice(assigns ? at + 1 : at) } : option);
    if (hasValue) break;
  }
  return options;
}

/** A word without a dash is an option only by a name of its own, or as `name=value` under `bare`. */
function readUndashed(reach: Reach, name: string): OptionMatch | undefined {
  const { bare, undeclared } = reach.route.leaf.settings;
  const found = findOption(reach, name) ?? (bare ? findOption(reach, `--${name}`) : undefined);
  return found ?? (bare && undeclared === true ? unmatched(`--${name}`) : undefined);
}

/** A word with one dash that is no declared name: a number, a cluster of letters, or an abbreviation. */
function readOneDash(
  reach: Reach,
  word: string,
  name: string,
  attached: string | undefined,
): OptionMatch[] | undefined {
  const { builtins, clusters } = reach.route.leaf.settings;
  // A name such as `-old` comes before reading letter by letter. Only a respelling gives a built-in such a name.
  const find = builtins || clusters === false ? findOption : findDeclared;
  const whole = !isShort(name) || clusters === false ? find(reach, name) : undefined;
  if (whole) return [{ ...whole, attached }];
  if (startsAsNumber(reach, word) && isNumeral(word)) {
    const numeric = findNumeric(reach);
    return numeric && [{ ...numeric, attached: word.slice(1) }];
  }
  const letters = clusters === false ? undefined : readCluster(reach, word);
  const isCluster = letters && (letters.at(-1)?.input || expansionsOf(reach, name).length === 0);
  return isCluster ? letters : [{ ...abbreviated(reach, name), attached }];
}

/** The options that a word names, or `undefined` if it is a positional. */
export function readWord(reach: Reach, word: string): OptionMatch[] | undefined {
  const whole = findDeclared(reach, word);
  if (whole) return [whole];
  const cut = assignAt(word, reach.route.leaf.settings);
  const name = cut < 0 ? word : word.slice(0, cut);
  const attached = cut < 0 ? undefined : word.slice(cut + 1);
  if (isLong(word)) return [{ ...(findOption(reach, name) ?? abbreviated(reach, name)), attached }];
  if (word[0] === "-" && word !== "-") return readOneDash(reach, word, name, attached);
  const option = cut > 0 ? readUndashed(reach, name) : findOption(reach, word);
  return option && [{ ...option, attached }];
}

/** Whether a word would be read as declared options and nothing else. An ambiguous abbreviation counts. */
export function isDeclared(reach: Reach, options: readonly OptionMatch[] | undefined): boolean {
  return !!options?.every(({ input, name }) => input || expansionsOf(reach, name).length > 0);
}

/** Whether the character is one of the dashes that word processors put in place of `-` and `--`. */
export function isTypographicDash(code: number): boolean {
  return (code >= 0x2010 && code <= 0x2015) || code === 0x2212 || code === 0xff0d;
}

/** The declared option that a word would be with plain dashes: its name as pasted, and as meant. */
export function pastedOption(reach: Reach, word: string): { pasted: string; meant: string } | undefined {
  const [, dashes = "", rest = ""] = /^([-\u2010-\u2015\u2212\uff0d]{1,2})([^=]+)/.exec(word) ?? [];
  const stem = rest.replace(/[\u2010-\u2015\u2212]/g, "-");
  const isFlags = (name: string) => readWord(reach, name)?.every(({ input }) => input && input.mode !== "value");
  const meant = [`--${stem}`, `-${stem}`].find((name) => findOption(reach, name)) ?? [`-${stem}`].find(isFlags);
  return meant && stem ? { pasted: dashes + rest, meant } : undefined;
}

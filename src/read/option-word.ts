// Reads one word as the options that it names. Every dialect is a setting here, not a branch elsewhere.
import type { CommandSettings } from "../model/command-settings.js";
import { MAX_WORDS } from "../model/limits.js";
import { isLong, isShort } from "../model/names.js";
import type { Run } from "../model/run.js";
import { leafOf } from "../model/run-queries.js";
import { isNumeral } from "../values/numbers.js";
import { findDeclared, findOption, type Named, named, namesInReach } from "./scope.js";

/** Where the name ends and the value begins, or -1. */
export function assignAt(word: string, { assign = "=" }: CommandSettings): number {
  let at = -1;
  for (let index = 0; index < assign.length; index++) {
    const found = word.indexOf(assign.charAt(index), word[0] === "-" ? 2 : 0);
    if (found >= 0 && (at < 0 || found < at)) at = found;
  }
  return at;
}

/** The names in reach change only when a subcommand is chosen, so they are listed once for each choice and depth. */
const longNames = new WeakMap<object, Map<number, readonly Named[]>>();

function longNamesIn(run: Run, depth: number): readonly Named[] {
  const chosen = run.handler ?? leafOf(run);
  const byDepth = longNames.get(chosen) ?? new Map<number, readonly Named[]>();
  const names =
    byDepth.get(depth) ?? namesInReach(run, depth).filter(({ name }) => isLong(name) && !name.startsWith("--no-"));
  longNames.set(chosen, byDepth.set(depth, names));
  return names;
}

/** One name of each option that the prefix could abbreviate. */
export function expansionsOf(run: Run, prefix: string, depth: number): Named[] {
  if (!leafOf(run).settings.abbreviations || prefix.length < 3 || !isLong(prefix)) return [];
  const matches = longNamesIn(run, depth).filter(({ name }) => name.startsWith(prefix));
  return matches.filter(({ input }, index) => matches.findIndex((other) => other.input === input) === index);
}

function abbreviated(run: Run, name: string, depth: number): Named {
  const [only, rival] = expansionsOf(run, name, depth);
  return only && !rival ? { ...only } : named(name);
}

function isNegativeNumber(run: Run, word: string, depth: number): boolean {
  return isNumeral(word) && ![..."0123456789"].some((digit) => findOption(run, `-${digit}`, depth));
}

/** `-abc`, `-ofile`, `-vo=file`. It ends at the first letter that takes a value or is unknown. */
function readCluster(run: Run, word: string, depth: number): Named[] {
  const { assign = "=", greedy, undeclared } = leafOf(run).settings;
  const options: Named[] = [];
  for (let at = 1; at < word.length && options.length <= MAX_WORDS; ) {
    const name = `-${String.fromCodePoint(word.codePointAt(at) as number)}`;
    const option = findOption(run, name, depth) ?? named(name);
    options.push(option);
    at += name.length - 1;
    const takesValue = option.input ? option.input.mode === "value" : !undeclared;
    const assigns = at < word.length && assign.includes(word.charAt(at)) && !(greedy && takesValue && option.input);
    if (!assigns && !takesValue) continue;
    if (at < word.length) option.attached = word.slice(assigns ? at + 1 : at);
    break;
  }
  return options;
}

/** A word without a dash is an option only by a name of its own, or as `name=value` under `bare`. */
function readUndashed(run: Run, name: string, depth: number): Named | undefined {
  const { bare, undeclared } = leafOf(run).settings;
  const found = findOption(run, name, depth) ?? (bare ? findOption(run, `--${name}`, depth) : undefined);
  return found ?? (bare && undeclared ? named(`--${name}`) : undefined);
}

/** A word that is no declared name, alone or before its value: `name`, which ends at `cut`. */
function readOtherWord(run: Run, word: string, name: string, cut: number, depth: number): Named[] | undefined {
  let option: Named | undefined;
  if (word[0] !== "-" || word === "-") option = cut > 0 ? readUndashed(run, name, depth) : findOption(run, word, depth);
  else if (isLong(word)) option = findOption(run, name, depth) ?? abbreviated(run, name, depth);
  else {
    // A name such as `-old` comes before reading letter by letter. Only a respelling gives a built-in such a name.
    if (!isShort(name)) option = (leafOf(run).settings.builtins ? findOption : findDeclared)(run, name, depth);
    const mayBeNumber = ".0123456789".includes(word.charAt(1));
    if (!option) return mayBeNumber && isNegativeNumber(run, word, depth) ? undefined : readCluster(run, word, depth);
  }
  if (option && cut >= 0) option.attached = word.slice(cut + 1);
  return option && [option];
}

/** The options that a word names, or `undefined` if it is a positional. Only the last can have a value. */
export function readWord(run: Run, word: string, depth: number): Named[] | undefined {
  const whole = findDeclared(run, word, depth);
  if (whole) return [whole];
  const cut = assignAt(word, leafOf(run).settings);
  const name = cut < 0 ? word : word.slice(0, cut);
  const option = cut > 0 && isLong(word) ? findDeclared(run, name, depth) : undefined;
  if (!option) return readOtherWord(run, word, name, cut, depth);
  option.attached = word.slice(cut + 1);
  return [option];
}

/** Whether a word would be read as declared options and nothing else. An ambiguous abbreviation counts. */
export function isDeclared(run: Run, options: readonly Named[] | undefined, depth: number): boolean {
  return !!options?.every(({ input, name }) => input || expansionsOf(run, name, depth).length > 0);
}

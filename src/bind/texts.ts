// What a run found, as text: the answers of `has`, `get` and `cli.options`.
import { converterAt, type Field, type Input, mainInput } from "../model/command.js";
import type { Occurrence } from "../model/env.js";
import { bareName } from "../model/names.js";
import { type Entry, type Level, RANK, type Run } from "../model/run.js";
import { leafOf } from "../model/run-queries.js";
import { builtinsIn } from "../read/scope.js";
import { formatValue } from "../values/converters.js";
import { splitAll } from "../values/lists.js";
import { highest, isOff, lastWord } from "./precedence.js";
import { fallbackEntries } from "./values.js";

type Texts = string | string[];

/** What a name means: a field, and one of its options if the name is an option's. */
export interface Meaning {
  readonly level: Level;
  readonly field: Field;
  readonly input: Input | undefined;
}

/** The command's own level first, then the ones above it, nearest first, then those below. */
const nearestFirst = ({ levels }: Run, level: Level): Level[] => {
  const index = levels.indexOf(level) + 1;
  return [...levels.slice(0, index).reverse(), ...levels.slice(index)];
};

/** Looks up an option's name without dashes, or a field's name; `fieldsFirst` says which wins if they differ. */
export function meaningOf(run: Run, from: Level, name: string, fieldsFirst = false): Meaning | undefined {
  for (const level of nearestFirst(run, from)) {
    const { options, fields } = level.model;
    const input = ["--", "-", "", "+", "/"].map((dashes) => options.get(dashes + name)).find(Boolean);
    const field =
      fields.find(({ key }) => key === name) ?? fields.find(({ inputs }) => inputs.some(({ key }) => key === name));
    if (field && (fieldsFirst || !input)) return { level, field, input: undefined };
    if (input) return { level, field: input.field, input };
  }
  return undefined;
}

const keyOf = ({ input, name }: Entry): string => input?.key ?? bareName(name);

const isWritten = ({ source }: Entry): boolean => source.origin.source !== "env";

/** The entries of an undeclared or built-in option. */
function looseEntries(run: Run, name: string): Entry[] {
  const builtin = builtinsIn(run).find(({ names }) => names.some((other) => bareName(other) === name));
  return run.entries.filter((entry) => !entry.level && keyOf(entry) === (builtin?.key ?? name));
}

/** The words of one entry, with the implicit value for none. */
function wordsOf({ input, values, extra }: Entry): readonly string[] {
  if (extra?.mapKey !== undefined) return [`${extra.mapKey}=${values[0]}`];
  if (values.length > 0 || extra?.spots) return splitAll(values, input?.settings.separator);
  const given = input?.mode === "constant" ? input.settings.value : input?.settings.implicit;
  return given === undefined
    ? []
    : [given].flat().map((value) => formatValue(typeof value === "string" ? undefined : input?.converters[0], value));
}

/** The text of entries that have won. A flag reads "true" or "false", unless `constants` asks for what it stores. */
function textOf(entries: readonly Entry[], constants: boolean): Texts {
  const last = entries.at(-1) as Entry;
  const { input } = last;
  if (input?.mode === "count") {
    return String(entries.reduce((total, entry) => Number(wordsOf(entry)[0]?.replaceAll("_", "") ?? total + 1), 0));
  }
  const isBoolean =
    input?.converters[0]?.kind === "boolean" && input.field.shape === "single" && input.mode !== "constant";
  if (input?.mode === "switch" || isBoolean || (input?.mode === "constant" && !constants)) return String(!isOff(last));
  const words = entries.flatMap((entry) =>
    wordsOf(entry.input?.mode === "constant" ? { ...entry, values: [] } : entry),
  );
  if (input ? input.field.shape !== "single" || input.converters.length > 1 : words.length > 1) return words;
  return words.at(-1) ?? "true";
}

/** Those of one option's entries that count, by the rules of precedence. */
function winnersOf(run: Run, entries: readonly Entry[]): readonly Entry[] {
  if (entries.length === 0) return entries;
  const { input, level = leafOf(run) } = entries[0] as Entry;
  const top = highest(entries, input?.field, level.settings);
  return !input || (input.field.shape === "single" && !input.field.callback) ? lastWord(top, level.settings) : top;
}

/** The entries that count for each undeclared option, by name. */
export function undeclaredWinners(run: Run): Map<string, readonly Entry[]> {
  const byName = new Map<string, Entry[]>();
  for (const entry of run.entries) {
    const earlier = entry.input ? undefined : byName.get(keyOf(entry));
    if (earlier) earlier.push(entry);
    else if (!entry.input) byName.set(keyOf(entry), [entry]);
  }
  return new Map([...byName].map(([name, entries]) => [name, winnersOf(run, entries)]));
}

export const looseWinners = (run: Run, name: string): readonly Entry[] => winnersOf(run, looseEntries(run, name));

function initialText(field: Field, initial: unknown): Texts | undefined {
  const { converters } = mainInput(field);
  const format = (value: unknown, index: number) => formatValue(converterAt(converters, index), value);
  if (initial === undefined || initial === null) return undefined;
  if (initial instanceof Map) return [...initial].map(([key, value]) => `${key}=${format(value, 0)}`);
  if (field.shape === "single" && converters.length === 1) return format(initial, 0);
  return (converters.length > 1 ? (initial as unknown[]).flat() : (initial as unknown[])).map(format);
}

/** The winning text from any source, defaults included. A flag that is off has none. */
export function textFor(run: Run, from: Level, name: string): Texts | undefined {
  const meaning = meaningOf(run, from, name);
  if (!meaning) {
    const entries = looseWinners(run, name);
    return entries.length > 0 ? textOf(entries, false) : undefined;
  }
  const { level, field, input } = meaning;
  const entries = level.winners[field.index] ?? fallbackEntries(level, field);
  if (input?.mode === "constant") return entries?.some((entry) => entry.input === input) ? "true" : undefined;
  const text = entries ? textOf(entries, true) : initialText(field, level.initials[field.index]);
  if (field.shape !== "single" || mainInput(field).converters[0]?.kind !== "boolean") return text;
  return text === String(!input?.negates) ? "true" : undefined;
}

export function wasWritten(run: Run, from: Level, name: string): boolean {
  const meaning = meaningOf(run, from, name);
  if (!meaning) return looseEntries(run, name).length > 0;
  const { level, field, input } = meaning;
  const matches = (entry: Entry) => (input ? entry.input?.key === input.key : true) && entry.input?.field === field;
  return run.entries.some((entry) => entry.level === level && matches(entry) && isWritten(entry));
}

export function optionTexts(run: Run, from: Level): Map<string, Texts> {
  const order: (Level | undefined)[] = [...nearestFirst(run, from), undefined];
  const byKey = new Map<string, Entry[]>();
  for (const entry of run.entries) {
    if (!isWritten(entry) || entry.input?.kind === "positional") continue;
    const others = byKey.get(keyOf(entry));
    // Where two commands have an option of one name, the nearer one's stands.
    const gap = others ? order.indexOf(entry.level) - order.indexOf(others[0]?.level) : -1;
    if (gap < 0) byKey.set(keyOf(entry), [entry]);
    else if (gap === 0) others?.push(entry);
  }
  return new Map([...byKey].map(([key, entries]) => [key, textOf(winnersOf(run, entries), false)]));
}

export const occurrencesOf = (run: Run): Occurrence[] =>
  run.entries
    .filter(({ source, input, extra }) => source.rank === RANK.argv && input?.kind !== "positional" && !extra?.promoted)
    .map((entry) => ({ name: keyOf(entry), values: [...entry.values] }));

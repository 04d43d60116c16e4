// A run's values as unconverted strings, for `has`, `get` and `cli.options`.

import type { Field, Input } from "../model/declared/command.js";
import { mainInput } from "../model/declared/queries.js";
import type { Occurrence } from "../model/env.js";
import { bareName } from "../model/names.js";
import { type Entry, type FieldEntry, isFieldEntry, slotOfEntry } from "../model/run/layer.js";
import { entriesOf, type RunState, winnersOf } from "../model/run/results.js";
import { type Level, type Route, slotOf } from "../model/run/route.js";
import { builtinsIn } from "../scan/scope.js";
import { formatValue } from "../values/converters.js";
import { formatAsWords } from "../values/format.js";
import { splitAll } from "../values/lists.js";
import { hasFalseWord, keyOf, winnersWithoutField } from "./precedence.js";
import { specDefaultEntries } from "./values.js";

/** One string, or the strings of a list. */
export type Texts = string | string[];

/** What a name means: a field, and one of its options if the name is an option's. */
export interface Meaning {
  readonly level: Level;
  readonly field: Field;
  readonly input: Input | undefined;
}

/** The command's own level first, then the ones above it, nearest first, then those below. */
function nearestFirst({ levels }: Route, level: Level): Level[] {
  const index = level.depth + 1;
  return [...levels.slice(0, index).reverse(), ...levels.slice(index)];
}

/** Looks up an option's name without dashes, or a field's name. `prefer` says which wins if they differ. */
export function meaningOf(
  route: Route,
  from: Level,
  name: string,
  prefer: "option" | "field" = "option",
): Meaning | undefined {
  for (const level of nearestFirst(route, from)) {
    const { options, fields } = level.model;
    const input = ["--", "-", "", "+", "/"].map((dashes) => options.get(dashes + name)).find(Boolean);
    const field =
      fields.find(({ key, parameterOf }) => key === name || (parameterOf && key === `${parameterOf}.${name}`)) ??
      fields.find(({ inputs }) => inputs.some(({ key }) => key === name));
    if (field && (prefer === "field" || !input)) return { level, field, input: undefined };
    if (input) return { level, field: input.field, input };
  }
  return undefined;
}

/** The words of one entry, with the implied, implicit or constant value where it has none of its own. */
function textsOfEntry({ input, values, extra }: Entry): readonly string[] {
  if (extra?.mapKey !== undefined) return [`${extra.mapKey}=${values[0]}`];
  if (input && extra?.implied) return formatAsWords(input, extra.implied.value) ?? [];
  if (input?.mode !== "constant" && (values.length > 0 || extra?.isList))
    return extra?.isSplit ? values : splitAll(values, input?.settings.separator);
  const storedValue = input?.mode === "constant" ? input.settings.value : input?.settings.implicit;
  return [storedValue ?? []]
    .flat()
    .map((value) => formatValue(typeof value === "string" ? undefined : input?.converters[0], value));
}

/**
 * The value of the winning entries, as strings. A constant flag reads "true", unless `constants` asks for what it
 * stores.
 */
function textOfWinners(entries: readonly Entry[], { constants }: { constants: boolean }): Texts | undefined {
  const last = entries.at(-1) as Entry;
  const { input, extra } = last;
  if (input?.mode === "count") {
    return String(
      entries.reduce(
        (total, entry) => (entry.extra?.resets ? 0 : Number(textsOfEntry(entry)[0]?.replaceAll("_", "") ?? total + 1)),
        0,
      ),
    );
  }
  const isBoolean =
    input?.converters[0]?.kind === "boolean" && input.field.shape === "single" && input.mode !== "constant";
  if (input?.mode === "switch" || isBoolean || (input?.mode === "constant" && !constants)) {
    return String(extra?.implied && input?.mode !== "constant" ? extra.implied.value : !hasFalseWord(last));
  }
  if (extra?.resets && input?.field.shape === "single") return undefined;
  const words = entries.flatMap(textsOfEntry);
  if (input ? input.field.shape !== "single" || input.converters.length > 1 : words.length > 1) return words;
  return words.at(-1) ?? "true";
}

/** The entries that count for a name: its field's, or those of an undeclared or built-in option. */
export function entriesFor(run: RunState, meaning: Meaning | undefined, name: string): readonly Entry[] {
  if (meaning) return winnersOf(run, meaning.level, meaning.field);
  const builtin = builtinsIn(run.route).find(({ names }) => names.some((other) => bareName(other) === name));
  return winnersWithoutField(run).get(builtin?.key ?? name) ?? [];
}

function defaultText(run: RunState, { level, field }: Meaning): Texts | undefined {
  const input = mainInput(field);
  const value = level.initials[field.index] ?? run.resolved?.[slotOf(level, field)]?.value;
  if (value === undefined || value === null) return undefined;
  const words = formatAsWords(input, value) ?? [value].flat().map(String);
  return field.shape === "single" && input.converters.length === 1 ? words[0] : words;
}

/** An option's winning value from any source, defaults included, as strings. A flag that is off has none. */
export function textFor(run: RunState, from: Level, name: string): Texts | undefined {
  const meaning = meaningOf(run.route, from, name);
  const winners = entriesFor(run, meaning, name);
  if (!meaning) return winners.length > 0 ? textOfWinners(winners, { constants: false }) : undefined;
  const { level, field, input } = meaning;
  const entries = winners.length > 0 ? winners : specDefaultEntries(level, field);
  if (input?.mode === "constant") return entries?.some((entry) => entry.input?.key === input.key) ? "true" : undefined;
  const text = entries ? textOfWinners(entries, { constants: true }) : defaultText(run, meaning);
  if (field.shape !== "single" || mainInput(field).converters[0]?.kind !== "boolean") return text;
  return text === String(!input?.negates) ? "true" : undefined;
}

/** The entries that `has` and `cli.options` count, the implied ones included. */
function writtenEntries(run: RunState): Entry[] {
  const implied =
    run.resolved?.flatMap((resolution) => resolution?.entries.filter(({ extra }) => extra?.implied) ?? []) ?? [];
  return [...entriesOf(run), ...implied].filter(({ source }) => source.countsForHas);
}

/** Whether the command line or a config file set the option, even if another value won. */
export function wasWritten(run: RunState, from: Level, name: string): boolean {
  const meaning = meaningOf(run.route, from, name);
  if (!meaning) return entriesFor(run, meaning, name).length > 0;
  const { level, field, input } = meaning;
  return writtenEntries(run).some(
    (entry) => slotOfEntry(entry) === slotOf(level, field) && (!input || entry.input?.key === input.key),
  );
}

/**
 * The value of an option that the command line or a file set. It has none if a conflict or a later flag cancelled it.
 */
function optionText(run: RunState, entry: FieldEntry): Texts | undefined {
  const { input, level } = entry;
  const all = winnersOf(run, level, input.field).filter(({ source }) => source.countsAsSet);
  const own = all.filter(
    (winner) => winner.input.key === input.key || (input.mode !== "constant" && winner.input.kind === "variable"),
  );
  const written = own.filter(({ source }) => source.countsForHas);
  if (own.length > 0) return textOfWinners(written.length > 0 ? written : own, { constants: false });
  return hasFalseWord(entry) && input.mode !== "value" ? "false" : undefined;
}

/** The winning value, as strings, of each option that the command line or a config file set. */
export function optionTexts(run: RunState, from: Level): Map<string, Texts> {
  const order: readonly (Level | undefined)[] = [...nearestFirst(run.route, from), undefined];
  const byKey = new Map<string, Entry>();
  for (const entry of writtenEntries(run)) {
    const other = byKey.get(keyOf(entry));
    // Where two commands have an option of the same name, the nearer command's wins.
    if (entry.input?.kind !== "positional" && (!other || order.indexOf(entry.level) <= order.indexOf(other.level)))
      byKey.set(keyOf(entry), entry);
  }
  const withoutField = winnersWithoutField(run);
  const texts = new Map<string, Texts>();
  for (const [key, entry] of byKey) {
    const text = isFieldEntry(entry)
      ? optionText(run, entry)
      : textOfWinners(withoutField.get(key) ?? [entry], { constants: false });
    if (text !== undefined) texts.set(key, text);
  }
  return texts;
}

/** The options on the command line, in order. */
export function occurrencesOf({ line }: RunState): Occurrence[] {
  return (line?.entries ?? [])
    .filter(({ input }) => input?.kind !== "positional")
    .map((entry) => ({ name: keyOf(entry), values: [...entry.values] }));
}

/** The positional words as one command sees them: its own leading ones first. */
export function positionalWords({ line, gathered }: RunState, level: Level | undefined): readonly string[] {
  const { positionals = [], afterDashes = [] } = gathered ?? line ?? {};
  const leading = line?.entries.filter((entry) => entry.level === level && entry.input?.kind === "positional") ?? [];
  return leading.length + afterDashes.length === 0
    ? positionals
    : [...leading.flatMap(({ values }) => values), ...positionals, ...afterDashes];
}

// Makes each field's final value from its winning entries. No field is touched yet.
import { type Converter, type Field, mainInput } from "../model/command.js";
import { FALLBACK, type FieldEntry, type Level, RANK, type Run } from "../model/run.js";
import { ignores } from "../model/run-queries.js";
import { andThen, isPromise } from "../values/async.js";
import { checkValue } from "../values/convert.js";
import { chunked, fallbackWords } from "../values/lists.js";
import { addEntry, type Items, refuseEntry, refuseWord, STEP } from "./words.js";

/** One call of a callback. */
export interface Call {
  readonly entry: FieldEntry;
  readonly value: unknown;
}

/** The work on one field that is still under way, if any. */
type Pending = PromiseLike<unknown> | undefined;

/** Within one source the last entry of a key wins, and between sources the higher one, which comes first. */
function mapOf({ values, keys, owners }: Items): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  const ranks = new Map<unknown, number>();
  keys.forEach((key, index) => {
    const { rank } = (owners[index] as FieldEntry).source;
    if ((ranks.get(key) ?? rank) > rank) return;
    map.set(key, values[index]);
    ranks.set(key, rank);
  });
  return map;
}

function counted(items: Items, entry: FieldEntry): unknown {
  const total = items.values.reduce((sum, item) => (item === STEP ? (sum as number) + 1 : item), 0);
  try {
    return checkValue(total, entry.input.converters[0] as Converter, entry.input.settings);
  } catch (error) {
    return refuseWord(items, entry, entry, String(total), error);
  }
}

function assemble(items: Items, level: Level, entries: readonly FieldEntry[]): unknown {
  const { field, keys, owners } = items;
  const last = entries[entries.length - 1] as FieldEntry;
  const width = last.input.converters.length;
  const values = width > 1 ? chunked(items.values, width) : items.values;
  if (field.callback) {
    const argumentAt = (index: number) =>
      field.shape === "map" ? new Map([[keys[index], values[index]]]) : values[index];
    return values.map((_, index): Call => ({ entry: owners[index * width] as FieldEntry, value: argumentAt(index) }));
  }
  if (field.shape === "map") return mapOf(items);
  if (field.shape === "list") return field.spreads ? values.flat() : values;
  if (last.input.mode === "count") return counted(items, last);
  return values.length > 0 ? values[0] : level.initials[field.index];
}

function validate(items: Items, entry: FieldEntry, value: unknown): Pending {
  const { field } = items;
  const subjects = field.callback ? (value as Call[]) : [{ entry, value }];
  const validators = new Set(field.inputs.flatMap(({ settings }) => settings.validate ?? []));
  const verdicts = subjects.flatMap(({ entry, value }) =>
    [...validators].map((validator) =>
      andThen(validator(value), (reason) => {
        if (typeof reason !== "string" || reason === "") return;
        // The message is the author's, unless it would give a secret away.
        const leaks = (text: unknown) => reason.toLowerCase().includes(String(text).toLowerCase());
        const isUnsafe =
          field.secret && [...entry.values, ...(value instanceof Map ? value.values() : [value].flat(2))].some(leaks);
        refuseEntry(items, entry, entry, isUnsafe ? "refused" : "refusedBecause", { reason });
      }),
    ),
  );
  return verdicts.some(isPromise) ? Promise.all(verdicts) : undefined;
}

/** Where `invalid-value` is ignored, a field that fails keeps its default. */
function fallBack(items: Items, level: Level, entries: readonly FieldEntry[], validating: boolean): Pending {
  const { run, field } = items;
  if (!items.failed || (validating && !ignores(run, "invalid-value"))) return undefined;
  level.winners[field.index] = undefined;
  return entries[0]?.source.rank === RANK.fallback ? undefined : resolveField(run, level, field, validating);
}

function finish(items: Items, level: Level, entries: readonly FieldEntry[], validating: boolean): Pending {
  const { field } = items;
  const value = items.failed ? undefined : assemble(items, level, entries);
  level.values[field.index] = value;
  const checks =
    validating && !items.failed && value !== undefined && field.inputs.some(({ settings }) => settings.validate);
  const pending = checks ? validate(items, entries[0] as FieldEntry, value) : undefined;
  return pending
    ? pending.then(() => fallBack(items, level, entries, validating))
    : fallBack(items, level, entries, validating);
}

/** The `[default]` of a spec, as if it had been typed. */
export function fallbackEntries(level: Level, field: Field): FieldEntry[] | undefined {
  if (field.fallback === undefined) return undefined;
  const input = field.inputs.find(({ mode }) => mode !== "constant") ?? mainInput(field);
  return [{ source: FALLBACK, line: 0, input, level, name: input.label, values: fallbackWords(input, field.fallback) }];
}

function resolveField(run: Run, level: Level, field: Field, validating: boolean): Pending {
  const entries = level.winners[field.index] ?? fallbackEntries(level, field);
  if (!entries) return undefined;
  level.winners[field.index] = entries;
  const items: Items = { run, field, values: [], keys: [], owners: [], failed: false, pending: false };
  for (const entry of entries) addEntry(items, entry);
  if (!items.pending) return finish(items, level, entries, validating);
  return Promise.all(items.values).then((values) => {
    items.values = values;
    return finish(items, level, entries, validating);
  });
}

/** Converts a plain field's words, and returns whether all were accepted. If not, `resolveField` finds out why. */
function resolvePlain(run: Run, level: Level, { index, shape, inputs }: Field): boolean {
  const entries = level.winners[index];
  if (!entries) return true;
  const words = (entries[0] as FieldEntry).values;
  if (shape === "list") {
    // A plain list is a list of text.
    const list = words.slice();
    for (let at = 1; at < entries.length; at++) for (const word of (entries[at] as FieldEntry).values) list.push(word);
    level.values[index] = list;
    return true;
  }
  try {
    level.values[index] = inputs[0]?.converters[0]?.parse(words[0] ?? "true", run);
    return true;
  } catch {
    return false;
  }
}

/** A field whose converter or validator is async. */
export interface Waiting {
  readonly where: string;
  readonly done: PromiseLike<unknown>;
}

function resolveInFull(run: Run, level: Level, field: Field, validating: boolean, waiting: Waiting[]): void {
  const done = resolveField(run, level, field, validating);
  // If a later validator throws, nobody will wait for this one.
  done?.then(undefined, () => {});
  if (done) waiting.push({ where: field.where, done });
}

/**
 * Converts and checks the winning value of every field, and returns those that are not done yet.
 * Completion asks with `validating` off, and gets the default for whatever is refused.
 */
export function resolveValues(run: Run, validating: boolean): Waiting[] {
  const waiting: Waiting[] = [];
  for (const level of run.levels) {
    for (const field of level.model.fields) {
      if (!field.isPlain || !resolvePlain(run, level, field)) resolveInFull(run, level, field, validating, waiting);
    }
  }
  return waiting;
}

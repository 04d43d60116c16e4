// Makes each field's final value from its winning entries. No field is touched yet.
import { type Converter, type Field, mainInput } from "../model/command.js";
import { FALLBACK, type FieldEntry, ignores, type Level, RANK, type Run } from "../model/run.js";
import { andThen, isPromise } from "../values/async.js";
import { checkValue, isPlainText } from "../values/convert.js";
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
  const first = entries[0] as FieldEntry;
  const { converters, settings } = first.input;
  // A long list of plain text needs no work per word.
  const isPlain =
    entries.length === 1 &&
    first.extra?.dealt &&
    field.shape === "list" &&
    converters.length === 1 &&
    !settings.separator &&
    isPlainText(converters[0] as Converter, settings) &&
    !field.callback;
  const items: Items = {
    run,
    field,
    values: isPlain ? first.values.slice() : [],
    keys: [],
    owners: [],
    failed: false,
    pending: false,
  };
  if (!isPlain) for (const entry of entries) addEntry(items, entry);
  if (!items.pending) return finish(items, level, entries, validating);
  return Promise.all(items.values).then((values) => {
    items.values = values;
    return finish(items, level, entries, validating);
  });
}

/**
 * Converts and checks the winning value of every field. Returns the fields whose converter or validator is async.
 * Completion asks with `validating` off, and gets the default for whatever is refused.
 */
export function resolveValues(
  run: Run,
  validating: boolean,
): { where: string; done: PromiseLike<unknown> } | undefined {
  let pending: { where: string; all: PromiseLike<unknown>[] } | undefined;
  for (const level of run.levels) {
    for (const field of level.model.fields) {
      const promise = resolveField(run, level, field, validating);
      if (!promise) continue;
      pending ??= { where: field.where, all: [] };
      pending.all.push(promise);
      // If a later validator throws, nobody will wait for this one.
      promise.then(undefined, () => {});
    }
  }
  return pending && { where: pending.where, done: Promise.all(pending.all) };
}

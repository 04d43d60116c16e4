// Makes one field's value from its winning entries.

import type { Field, Input } from "../model/declared/command.js";
import { converterAt, mainInput } from "../model/declared/queries.js";
import type { Diagnostic, StageContext } from "../model/run/diagnostics.js";
import type { FieldEntry } from "../model/run/layer.js";
import type { Call, Resolution, Resolved, RunState } from "../model/run/results.js";
import { isErrorIgnored, type Level, slotOf } from "../model/run/route.js";
import { SPEC_DEFAULT } from "../model/run/sources.js";
import { type Steps, waitFor, waitForAll } from "../values/async.js";
import { checkValue } from "../values/convert.js";
import { chunked, entriesIn, mapFrom, setAsArray, setFrom, specDefaultWords } from "../values/lists.js";
import { refusalOf } from "../values/refusal.js";
import { knownDefault } from "../values/schema.js";
import { bindableCopy } from "./defaults.js";
import { ConvertedItems, STEP } from "./words.js";

/** How to resolve. */
export interface ResolveOptions {
  /**
   * Set for completion and by `resolveAgain`. `validate` is not called, a field whose value is refused keeps its default,
   * and `gather` leaves out the author's sources.
   */
  readonly isLenient?: boolean;
  /** An earlier result, whose values are kept for the fields that have the same entries. */
  readonly earlier?: Resolved | undefined;
  /** Called for something that has to be waited for, with its place in the definition. */
  readonly onAsync: (where: string, what: string) => void;
  readonly canWait: boolean;
  /** An option's value as `get` returns it, for custom sources that ask for it. */
  readonly textFor?: (run: RunState, from: Level, name: string) => string | string[] | undefined;
  /**
   * Whether an error from the author's code, such as an abort, ends the run and does not mean that a value is invalid.
   */
  readonly endsQuietly?: (error: unknown) => boolean;
}

/** The outcome of resolving one field. */
export interface Converted {
  /** Absent if the field keeps its initial value. */
  readonly resolution: Resolution | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

const NO_PROBLEMS: readonly Diagnostic[] = [];

/** Marks an option that was reset, or used without its optional value. Its field keeps its default. */
const KEEPS_DEFAULT = Symbol("no word");

/** Within one source the last entry of a key wins, and between sources the higher one, which comes first. */
function mapOf({ field, values, keys, places }: ConvertedItems): object {
  const map = new Map<string, unknown>();
  const ranks = new Map<string, number>();
  keys.forEach((key, index) => {
    const rank = places[index]?.entry.source.rank ?? 0;
    for (const [name, value] of key === undefined
      ? entriesIn(values[index] as object)
      : [[key, values[index]] as const]) {
      if ((ranks.get(name) ?? rank) > rank) continue;
      map.set(name, value);
      ranks.set(name, rank);
    }
  });
  return mapFrom(map, field.map);
}

function counterTotal(items: ConvertedItems, entry: FieldEntry): unknown {
  const total = items.values.reduce((sum, item) => (item === STEP ? (sum as number) + 1 : item), 0);
  try {
    return checkValue(total, converterAt(entry.input.converters, 0), entry.input.settings);
  } catch (error) {
    return items.refuse(entry, entry, refusalOf(error, String(total)));
  }
}

function assemble(items: ConvertedItems, last: FieldEntry): unknown {
  const { field, keys, places } = items;
  if (last.extra?.implied) return bindableCopy(field, last.extra.implied.value, items.host);
  const width = last.input.converters.length;
  const values = width > 1 ? chunked(items.values, width) : items.values;
  if (field.callback) {
    const argumentAt = (index: number) =>
      field.map ? mapFrom([[keys[index] ?? "", values[index]]], field.map) : values[index];
    return values.map((_, index) => ({ ...places[index * width], value: argumentAt(index) }));
  }
  if (field.shape === "map") return mapOf(items);
  if (field.isSet) return setFrom(field.mayConvertWhole ? values.flatMap(setAsArray) : values);
  if (field.mayConvertWhole === "nested")
    return values.flatMap((value) => (Array.isArray(value) && Array.isArray(value[0]) ? value : [value]));
  if (field.shape === "list") return field.mayConvertWhole ? values.flat() : values;
  if (last.input.mode === "count") return counterTotal(items, last);
  return values.length > 0 ? values[0] : KEEPS_DEFAULT;
}

/** Calls `validate` on the field's value, or on each argument of a callback. */
function* validate(items: ConvertedItems, entry: FieldEntry, value: unknown): Steps<void> {
  const { callback, validators } = items.field;
  const subjects = (callback ? (value as Call[]) : [{ entry, value }]).flatMap((subject) =>
    validators.map((validator) => ({ ...subject, validator })),
  );
  const reasons = yield* waitForAll(subjects.map(({ validator, value }) => validator(value)));
  subjects.forEach(({ entry, value }, index) => {
    const reason = reasons[index];
    if (typeof reason === "string" && reason !== "")
      items.refuse(entry, entry, { text: "refusedBecause", blanks: { reason }, refused: value });
  });
}

/** The `[default]` of a spec, as if it had been typed. */
export function specDefaultEntries(level: Level, field: Field): FieldEntry[] | undefined {
  if (field.specDefault === undefined) return undefined;
  const input = field.inputs.find(({ mode }) => mode !== "constant") ?? mainInput(field);
  return [
    {
      source: SPEC_DEFAULT,
      line: 0,
      input,
      level,
      name: input.label,
      values: specDefaultWords(input, field.specDefault),
    },
  ];
}

/** Whether its spec or its schema may have a default. */
export function mayHaveDefault({ specDefault, inputs }: Field): boolean {
  return specDefault !== undefined || !!inputs[0]?.converters[0]?.defaultValue;
}

/** The default of a field's schema, which counts if the field has no initial value. */
function* schemaDefault(level: Level, field: Field, { canWait }: ResolveOptions): Steps<Converted | undefined> {
  const { converters } = field.inputs[0] as Input;
  const mayHaveOne =
    level.initials[field.index] === undefined &&
    !field.hasOwnDefault &&
    converters.length === 1 &&
    !field.callback &&
    (field.shape === "single" || field.mayConvertWhole);
  if (!mayHaveOne) return undefined;
  const value = yield* waitFor(canWait ? converters[0]?.defaultValue?.() : knownDefault(converters));
  return value === undefined
    ? undefined
    : { resolution: { entries: [], value, isRefused: false }, diagnostics: NO_PROBLEMS };
}

/** Whether an earlier resolution came from exactly these entries. Without entries, it must have come from a default. */
function isMadeOf({ entries: known }: Resolution, entries: readonly FieldEntry[] | undefined): boolean {
  if (!entries) return !known[0]?.source.countsAsSet;
  return entries.length === known.length && entries.every((entry, index) => entry === known[index]);
}

/** Converts and checks one field's entries. Without any, it uses its spec's default, or else its schema's. */
export function* resolveField(
  level: Level,
  field: Field,
  winners: readonly FieldEntry[] | undefined,
  context: StageContext,
  options: ResolveOptions,
): Steps<Converted | undefined> {
  const earlier = options.earlier?.[slotOf(level, field)];
  if (earlier && isMadeOf(earlier, winners))
    return { resolution: earlier, diagnostics: earlier.problems ?? NO_PROBLEMS };
  const entries = winners ?? specDefaultEntries(level, field);
  if (!entries) return yield* schemaDefault(level, field, options);
  if (!winners && entries[0]?.values.length === 0 && field.shape === "single") return undefined;

  const items = new ConvertedItems(field, context.host, options.endsQuietly);
  for (const entry of entries) items.addEntry(entry);
  if (items.isPending) yield items.settle();
  let value = items.problems.length > 0 ? undefined : assemble(items, entries[entries.length - 1] as FieldEntry);
  if (value === KEEPS_DEFAULT) {
    const byDefault = winners && (yield* resolveField(level, field, undefined, context, options))?.resolution;
    value = byDefault ? byDefault.value : bindableCopy(field, level.initials[field.index], context.host);
  }
  if (field.validators.length > 0 && !options.isLenient && value !== undefined)
    yield* validate(items, entries[0] as FieldEntry, value);
  if (items.problems.length === 0)
    return { resolution: { entries, value, isRefused: false }, diagnostics: NO_PROBLEMS };

  const diagnostics = items.diagnostics();
  const fallsBackToDefault = options.isLenient || isErrorIgnored(context.route, "invalid-value");
  const resolution = fallsBackToDefault
    ? winners && (yield* resolveField(level, field, undefined, context, options))?.resolution
    : { entries, value, isRefused: true, problems: diagnostics };
  return { resolution, diagnostics };
}

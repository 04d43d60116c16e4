// Makes one field's value from its winning entries.

import type { Field, Input } from "../model/declared/command.js";
import { converterAt, mainInput } from "../model/declared/queries.js";
import type { Host } from "../model/env.js";
import type { Context, Diagnostic } from "../model/run/diagnostics.js";
import { type FieldEntry, SPEC_DEFAULT } from "../model/run/layer.js";
import type { Call, Resolution, Resolved } from "../model/run/results.js";
import { ignores, type Level } from "../model/run/route.js";
import { allSoon, andThen, type Soon } from "../values/async.js";
import { checkValue } from "../values/convert.js";
import { chunked, mapFrom, setFrom, specDefaultWords } from "../values/lists.js";
import { refusalOf } from "../values/refusal.js";
import { knownDefault } from "../values/schema.js";
import { authorsValue } from "./defaults.js";
import { Items, STEP } from "./words.js";

/** How to resolve. */
export interface ResolveOptions {
  /** Set for Tab: `validate` is not called, and whatever is refused keeps its default. */
  readonly isLenient?: boolean;
  /** An earlier result, whose values are kept for the fields that have the same entries. */
  readonly earlier?: Resolved | undefined;
  /** Called for a field whose type or `validate` is async. */
  readonly onAsync: (field: Field) => void;
  readonly canWait: boolean;
}

/** What came of one field. */
export interface Converted {
  /** Absent where the initial value stands. */
  readonly resolution: Resolution | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

const NO_PROBLEMS: readonly Diagnostic[] = [];

/** Within one source the last entry of a key wins, and between sources the higher one, which comes first. */
function mapOf({ field, values, keys, places }: Items): object {
  const map = new Map<string, unknown>();
  const ranks = new Map<string, number>();
  keys.forEach((key, index) => {
    const rank = places[index]?.entry.source.rank ?? 0;
    if ((ranks.get(key) ?? rank) > rank) return;
    map.set(key, values[index]);
    ranks.set(key, rank);
  });
  return mapFrom(map, field.map);
}

function counted(items: Items, entry: FieldEntry): unknown {
  const total = items.values.reduce((sum, item) => (item === STEP ? (sum as number) + 1 : item), 0);
  try {
    return checkValue(total, converterAt(entry.input.converters, 0), entry.input.settings);
  } catch (error) {
    return items.refuse(entry, entry, refusalOf(error, String(total)));
  }
}

function assemble(items: Items, last: FieldEntry): unknown {
  const { field, keys, places } = items;
  if (last.extra?.implied) return authorsValue(field, last.extra.implied.value, items.host);
  const width = last.input.converters.length;
  const values = width > 1 ? chunked(items.values, width) : items.values;
  if (field.callback) {
    const argumentAt = (index: number) =>
      field.map ? mapFrom([[keys[index] ?? "", values[index]]], field.map) : values[index];
    return values.map((_, index) => ({ ...places[index * width], value: argumentAt(index) }));
  }
  if (field.shape === "map") return mapOf(items);
  if (field.isSet) return setFrom(values);
  if (field.spreads === "nested") return values.flatMap((value) => (Array.isArray(Object(value)[0]) ? value : [value]));
  if (field.shape === "list") return field.spreads ? values.flat() : values;
  if (last.input.mode === "count") return counted(items, last);
  return values.length > 0 ? values[0] : last.level.initials[field.index];
}

/** Calls `validate` on the field's value, or on each argument of a callback. */
function validate(items: Items, entry: FieldEntry, value: unknown): Soon<unknown> {
  const { field } = items;
  const subjects = field.callback ? (value as Call[]) : [{ entry, value }];
  const verdicts = subjects.flatMap((subject) =>
    field.validators.map((validator) => andThen(validator(subject.value), (reason) => ({ ...subject, reason }))),
  );
  return andThen(allSoon(verdicts), (all) => {
    for (const { entry, value, reason } of all) {
      if (typeof reason === "string" && reason !== "")
        items.refuse(entry, entry, { text: "refusedBecause", blanks: { reason }, refused: value });
    }
  });
}

function finish(items: Items, entries: readonly FieldEntry[], { isLenient }: ResolveOptions): Soon<Converted> {
  const last = entries[entries.length - 1] as FieldEntry;
  const value = items.problems.length > 0 ? undefined : assemble(items, last);
  const done = (): Converted => {
    const isRefused = items.problems.length > 0;
    return { resolution: { entries, value, isRefused }, diagnostics: isRefused ? items.diagnostics() : NO_PROBLEMS };
  };
  const checks = items.field.validators.length > 0 && !isLenient && items.problems.length === 0 && value !== undefined;
  return checks ? andThen(validate(items, entries[0] as FieldEntry, value), done) : done();
}

function convert(field: Field, entries: readonly FieldEntry[], host: Host, options: ResolveOptions): Soon<Converted> {
  const items = new Items(field, host);
  for (const entry of entries) items.addEntry(entry);
  return items.isPending ? items.settle().then(() => finish(items, entries, options)) : finish(items, entries, options);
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

/** What a field comes to that no source gave: its spec's default, else its schema's if it has no initial value. */
function resolveDefault(level: Level, field: Field, host: Host, options: ResolveOptions): Soon<Converted | undefined> {
  const entries = specDefaultEntries(level, field);
  if (entries) return convert(field, entries, host, options);
  const { converters } = field.inputs[0] as Input;
  const mayHaveOne =
    level.initials[field.index] === undefined &&
    converters.length === 1 &&
    !field.callback &&
    (field.shape === "single" || field.spreads);
  if (!mayHaveOne) return undefined;
  return andThen(options.canWait ? converters[0]?.defaultValue?.() : knownDefault(converters), (value) =>
    value === undefined
      ? undefined
      : { resolution: { entries: [], value, isRefused: false }, diagnostics: NO_PROBLEMS },
  );
}

/** Converts and checks one field's entries. `earlier` is kept if it has the same ones. */
export function resolveField(
  level: Level,
  field: Field,
  entries: readonly FieldEntry[] | undefined,
  context: Context,
  options: ResolveOptions,
  earlier: Resolution | undefined,
): Soon<Converted | undefined> {
  const { host, route } = context;
  const isKnown =
    earlier &&
    (entries
      ? entries.length === earlier.entries.length && entries.every((entry, index) => entry === earlier.entries[index])
      : !earlier.entries[0]?.source.isGiven);
  if (isKnown) return { resolution: earlier, diagnostics: NO_PROBLEMS };
  const keepsDefault = options.isLenient || ignores(route, "invalid-value");
  const converted = entries ? convert(field, entries, host, options) : resolveDefault(level, field, host, options);
  if (!keepsDefault) return converted;
  return andThen(converted, (outcome) => {
    if (!outcome?.resolution?.isRefused) return outcome;
    const instead = entries ? resolveField(level, field, undefined, context, options, undefined) : undefined;
    return andThen(instead, (other) => ({ resolution: other?.resolution, diagnostics: outcome.diagnostics }));
  });
}

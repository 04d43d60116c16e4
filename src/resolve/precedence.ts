// Picks, for each field, the entries that make up its value.

import type { CommandSettings } from "../model/command-settings.js";
import type { Builtin, Field } from "../model/declared/command.js";
import { collectsEveryValue, mainInput } from "../model/declared/queries.js";
import { bareName } from "../model/names.js";
import { report, type StageContext } from "../model/run/diagnostics.js";
import { type Entry, type FieldEntry, isFieldEntry, type Layers } from "../model/run/layer.js";
import { entriesOf, type RunState } from "../model/run/results.js";
import { slotOf } from "../model/run/route.js";
import { parseBoolean } from "../values/converters.js";

/** The entries that count for each field, by slot. */
export type Winners = readonly (readonly FieldEntry[] | undefined)[];

/** Whether the entry's one word spells false. It looks only at the text, and not at the field's type or at implied values. */
export function hasFalseWord({ values }: Entry): boolean {
  return values.length === 1 && parseBoolean(values[0] as string) === false;
}

/** Whether the command line has turned a built-in flag on; `undefined` if it does not mention the flag. */
export function builtinFlag({ line }: RunState, name: Builtin["name"]): boolean | undefined {
  const entry = line?.entries.findLast(({ input }) => input?.builtin?.name === name);
  return entry && !hasFalseWord(entry);
}

/** Whether it is a flag that only does something when it is on: it stores a constant or calls a method. */
function isTrigger({ input }: Entry): boolean {
  return input?.mode === "constant" || (input?.mode === "switch" && !!input.field.callback);
}

function cancels(entry: Entry): boolean {
  return entry.extra?.resets === true || (isTrigger(entry) && hasFalseWord(entry));
}

/**
 * Drops the entries that a later entry, or one from a higher source, cancels. `--no-tag` cancels everything before it.
 * `--json=false` cancels only the uses of `--json` and sets nothing, so the field's other flags still apply.
 */
function withoutCancelled(entries: readonly FieldEntry[]): FieldEntry[] {
  const ordered = entries.toSorted((a, b) => a.source.rank - b.source.rank);
  const from = Math.max(
    ordered.findLastIndex(({ extra }) => extra?.resets),
    0,
  );
  const cancelled = new Set<string>();
  const nameOf = ({ input }: FieldEntry) => (input.kind === "variable" ? mainInput(input.field) : input).key;
  const kept = ordered
    .slice(from)
    .reverse()
    .filter((entry) => {
      if (isTrigger(entry) && hasFalseWord(entry)) cancelled.add(nameOf(entry));
      return !cancelled.has(nameOf(entry));
    });
  // A reset counts only if no value follows it.
  return (kept.length > 1 ? kept.filter(({ extra }) => !extra?.resets) : kept).reverse();
}

/** Whether the field collects the values of all sources. */
export function appends(field: Field, settings: CommandSettings): boolean {
  return collectsEveryValue(field) && (mainInput(field).settings.merge ?? settings.merge) === "append";
}

/** The entries of the highest source, or for a list that appends, those of all sources, highest first. */
function winnersAcrossSources<E extends Entry>(
  entries: readonly E[],
  field: Field | undefined,
  settings: CommandSettings,
): readonly E[] {
  const first = entries[0]?.source.rank ?? 0;
  if (entries.every(({ source }) => source.rank === first)) return entries;
  if (field && appends(field, settings)) {
    return entries.toSorted((a, b) => b.source.rank - a.source.rank);
  }
  const top = entries.reduce((rank, { source }) => Math.max(rank, source.rank), first);
  return entries.filter(({ source }) => source.rank === top);
}

/**
 * Of one source's entries for a single value, those that count: usually the last, or the first with `repeat: "first"`.
 * A counter keeps its last explicit number and the bare uses after it.
 */
function winnersWithinSource<E extends Entry>(entries: readonly E[], { repeat }: CommandSettings): readonly E[] {
  if (entries.length === 1) return entries;
  if (repeat === "first" && entries.every(({ input }) => !input || input.mode === "value")) return entries.slice(0, 1);
  const from = entries.findLastIndex(({ input, values }) => input?.mode !== "count" || values.length > 0);
  return entries.slice(Math.max(from, 0));
}

function fieldWinners(all: readonly FieldEntry[], context: StageContext): readonly FieldEntry[] | undefined {
  // An implied value wins, unless its own source or a higher one sets the field explicitly.
  const entries = all.at(-1)?.extra?.implied ? all.filter(({ extra }) => !extra?.implied) : all;
  const implied = entries === all ? undefined : winnersAcrossSources(all.slice(entries.length), undefined, {}).at(-1);
  if (implied && entries.every(({ source }) => source.rank < implied.source.rank)) return [implied];
  const {
    input: { field },
    level: { settings },
  } = entries[0] as FieldEntry;
  const winners = winnersAcrossSources(entries.some(cancels) ? withoutCancelled(entries) : entries, field, settings);
  if (winners.length === 0) return undefined;
  if (collectsEveryValue(field)) return winners;
  const second = settings.repeat === "error" ? winners.filter(({ input }) => input.mode === "value")[1] : undefined;
  if (second)
    report(context, { code: "repeated-option", text: "repeatedOption", subject: second.name, location: second, field });
  return winnersWithinSource(winners, settings);
}

/** Sorts the entries of all layers by field, and keeps those that win. The layer of implied values comes last. */
export function pickWinners(layers: Layers, context: StageContext): Winners {
  const { offset, model } = context.route.last;
  const bySlot = new Array<FieldEntry[] | undefined>(offset + model.fields.length);
  for (const layer of Object.values(layers)) {
    for (const entry of layer) {
      if (!isFieldEntry(entry)) continue;
      const slot = slotOf(entry.level, entry.input.field);
      const earlier = bySlot[slot];
      if (earlier) earlier.push(entry);
      else bySlot[slot] = [entry];
    }
  }
  return bySlot.map((entries) => entries && fieldWinners(entries, context));
}

/** The name of an entry's option in `cli.options`. */
export function keyOf({ input, name }: Entry): string {
  return input?.key ?? bareName(name);
}

/** The entries that count for each undeclared or built-in option, by name. Such an option has no field to resolve. */
export function winnersWithoutField(run: RunState): Map<string, readonly Entry[]> {
  const { settings } = run.route.lastClass;
  const byName = new Map<string, Entry[]>();
  for (const entry of entriesOf(run)) {
    if (!entry.level) (byName.get(keyOf(entry)) ?? byName.set(keyOf(entry), []).get(keyOf(entry)))?.push(entry);
  }
  const winnersAmong = (entries: readonly Entry[]) => {
    const field = entries[0]?.input?.field;
    const top = winnersAcrossSources(entries, field, settings);
    return field && collectsEveryValue(field) ? top : winnersWithinSource(top, settings);
  };
  return new Map([...byName].map(([name, entries]) => [name, winnersAmong(entries)]));
}

// Picks, for each field, the entries that make up its value.
import type { Field } from "../model/command.js";
import type { CommandSettings } from "../model/command-settings.js";
import type { Entry, FieldEntry, Run } from "../model/run.js";
import { report } from "../model/run-queries.js";
import { truthOf } from "../values/converters.js";

/** Whether the entry turns a flag off. */
export const isOff = ({ values }: Entry): boolean => values.length === 1 && truthOf(values[0] as string) === false;

/** A flag that only does something when it is on: it stores a constant or calls a method. */
const isTrigger = ({ input }: Entry): boolean =>
  input?.mode === "constant" || (input?.mode === "switch" && !!input.field.callback);

/** `--json=false` takes back the uses of `--json` before it, and gives nothing itself. */
function withoutCancelled<E extends Entry>(entries: readonly E[]): E[] {
  const cancelled = new Set<unknown>();
  const kept = entries.toReversed().filter((entry) => {
    if (isTrigger(entry) && isOff(entry)) cancelled.add(entry.input);
    return !cancelled.has(entry.input);
  });
  return kept.reverse();
}

/** The entries of the highest source, or for a list that appends, those of all sources, highest first. */
export function highest<E extends Entry>(
  entries: readonly E[],
  field: Field | undefined,
  settings: CommandSettings,
): readonly E[] {
  const first = (entries[0] as E).source.rank;
  if (entries.every(({ source }) => source.rank === first)) return entries;
  const collects = field && (field.shape !== "single" || field.callback);
  if (collects && (field.inputs[0]?.settings.merge ?? settings.merge) === "append") {
    return entries.toSorted((a, b) => b.source.rank - a.source.rank);
  }
  const top = entries.reduce((rank, { source }) => Math.max(rank, source.rank), first);
  return entries.filter(({ source }) => source.rank === top);
}

/** Of the entries that one source gave for a single value, those that count. A counter adds up from its last number. */
export function lastWord<E extends Entry>(entries: readonly E[], { repeat }: CommandSettings): readonly E[] {
  if (repeat === "first" && entries.every(({ input }) => !input || input.mode === "value")) return entries.slice(0, 1);
  const from = entries.findLastIndex(({ input, values }) => input?.mode !== "count" || values.length > 0);
  return entries.slice(Math.max(from, 0));
}

function pick(
  run: Run,
  entries: readonly FieldEntry[],
  field: Field,
  settings: CommandSettings,
): readonly FieldEntry[] | undefined {
  let winners = highest(entries, field, settings);
  if (winners.some(isTrigger)) winners = withoutCancelled(winners);
  if (winners.length === 0) return undefined;
  if (field.shape !== "single" || field.callback) return winners;
  const second = settings.repeat === "error" ? winners.filter(({ input }) => input.mode === "value")[1] : undefined;
  if (second)
    report(run, { code: "repeated-option", text: "repeatedOption", subject: second.name, spot: second, field });
  return lastWord(winners, settings);
}

function pickAll(run: Run): void {
  for (const { model, winners, settings } of run.levels) {
    for (const field of model.fields) {
      const entries = winners[field.index];
      if (entries) winners[field.index] = pick(run, entries, field, settings);
    }
  }
}

export function pickWinners(run: Run): void {
  // There is nothing to pick while each field has one value, or a list from one source.
  let isContested = false;
  for (const entry of run.entries) {
    if (!entry.input || !entry.level) continue;
    const { field, mode } = entry.input;
    const earlier = entry.level.winners[field.index] as Entry[] | undefined;
    if (earlier) earlier.push(entry);
    else entry.level.winners[field.index] = [entry as FieldEntry];
    isContested ||=
      mode === "constant" ||
      !!field.callback ||
      (!!earlier && (field.shape === "single" || earlier[0]?.source !== entry.source));
  }
  if (isContested) pickAll(run);
}

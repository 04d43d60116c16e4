// Decides whether a field counts as set, for `required`, for the rules between options, and for `implies`.
import type { Field, Input } from "../model/declared/command.js";
import { canBeBoolean } from "../model/declared/queries.js";
import { type FieldEntry, isObjectAt } from "../model/run/layer.js";
import type { Resolved } from "../model/run/results.js";
import { type Level, type Route, slotOf, takesPartInRun } from "../model/run/route.js";
import { parseBoolean } from "../values/converters.js";

/** Whether the entries leave a list or map without items, as `[]` in a file or `--no-tag` do. */
export function isEmptyList(field: Field, entries: readonly FieldEntry[]): boolean {
  return (
    field.shape !== "single" &&
    entries.every(
      ({ input, values, extra }) =>
        values.length === 0 &&
        input.mode === "value" &&
        !extra?.implied &&
        (!!extra?.isList || input.settings.implicit === undefined),
    )
  );
}

/**
 * Whether the string converts to `false`. In a union, `0` may be a number and `off` a literal, and a custom type may
 * refuse both.
 */
function meansFalse({ converters: [converter] }: Input, text: string): boolean {
  if (converter?.union && converter.kind !== "union") return text.toLowerCase() === "false";
  return parseBoolean(text) === false && converter?.parse(text, { host: {} }) === false;
}

/** Whether the entry sets a boolean to false, or a counter to 0. */
export function setsFalseOrZero(entry: FieldEntry): boolean {
  const { input, values, extra } = entry;
  const [text] = values;
  if (extra?.implied) return extra.implied.value === false || (input.mode === "count" && extra.implied.value === 0);
  if (text === undefined || input.mode === "constant" || input.field.shape !== "single") return false;
  if (input.converters[0]?.name === "count") return Number(text.replaceAll("_", "")) === 0;
  return canBeBoolean(false, input.converters, input.field) && !isObjectAt(entry, 0) && meansFalse(input, text);
}

/** The entry that sets a field, if any. A boolean set to false, a count of 0 and an empty list count as not set. */
export function entryThatSets(entries: readonly FieldEntry[] | undefined): FieldEntry | undefined {
  const field = entries?.[0]?.input.field;
  const entry = field?.shape === "single" ? entries?.at(-1) : entries?.[0];
  if (!entries || !field || !entry?.source.countsAsSet || entry.extra?.resets) return undefined;
  return setsFalseOrZero(entry) || (entry.extra?.isList && isEmptyList(field, entries)) ? undefined : entry;
}

/** The inputs with `prompt` whose fields no source has set. */
export function inputsToPromptFor(route: Route, resolved: Resolved): { level: Level; input: Input }[] {
  const bySlot = new Map<number, { level: Level; input: Input }>();
  for (const level of route.levels) {
    for (const field of level.model.hasPrompts ? level.model.fields : []) {
      const [slot, input] = [slotOf(level, field), field.inputs.find(({ settings }) => settings.prompt)];
      const isUnset = !bySlot.has(slot) && !resolved[slot]?.entries[0]?.source.countsAsSet;
      if (input && isUnset && takesPartInRun(route, level, field)) bySlot.set(slot, { level, input });
    }
  }
  return [...bySlot.values()];
}

// Checks the output of `--show-config` by reading it back: each field must get the value that it has in this run.

import type { Field } from "../../model/declared/command.js";
import { ProblemCollector } from "../../model/run/diagnostics.js";
import { type Entry, isObjectAt, type Layer, slotOfEntry } from "../../model/run/layer.js";
import { type Call, type Resolved, type RunState, winnersOf } from "../../model/run/results.js";
import { type Level, type Route, slotOf } from "../../model/run/route.js";
import { finalValue } from "../../resolve/defaults.js";
import { resolveAgain } from "../../resolve/index.js";
import { pickWinners } from "../../resolve/precedence.js";
import { isPromise, runSteps } from "../../values/async.js";
import { fileFactsOf } from "../../values/files.js";
import { entriesIn } from "../../values/lists.js";
import { builtinClassOf, isDate, isRegExp, isSet, isUrl } from "../../values/objects.js";

/** A field of one command. */
export interface CommandField {
  readonly level: Level;
  readonly field: Field;
}

/** The chosen commands that have the field, outermost first. Each may have its own initial value. */
export function fieldsSharingSlot({ levels }: Route, slot: number): CommandField[] {
  return levels.flatMap((level) =>
    level.model.fields.filter((field) => slotOf(level, field) === slot).map((field) => ({ level, field })),
  );
}

/** Whether two values hold the same. The order of a map's keys does not count. `seen` stops cycles. */
function isEqual(a: unknown, b: unknown, seen = new Map<unknown, unknown>()): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (builtinClassOf(a) !== builtinClassOf(b)) return false;
  if (fileFactsOf(a)) return fileFactsOf(a)?.path === fileFactsOf(b)?.path;
  if (isDate(a)) return Number(a) === Number(b);
  if (isRegExp(a) || isUrl(a)) return String(a) === String(b);
  if (isSet(a) && isSet(b)) return isEqual([...a], [...b], seen);
  if (seen.get(a) === b) return true;
  seen.set(a, b);
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index], seen));
  const [entries, others] = [entriesIn(a), new Map(entriesIn(b))];
  return (
    entries.length === others.size &&
    entries.every(([key, item]) => others.has(key) && isEqual(item, others.get(key), seen))
  );
}

/** What a command's field holds, or the arguments of a callback's calls. */
function valueIn({ host }: RunState, { level, field }: CommandField, resolved: Resolved): unknown {
  if (!field.callback) return finalValue(level, field, resolved, host);
  const calls = resolved[slotOf(level, field)]?.value;
  return Array.isArray(calls) ? calls.map(({ value }: Call) => value) : [];
}

/** What would come of reading the entries from a file. An async type cannot be waited for, so its result is unknown. */
export function outcomeOfReading(
  run: RunState,
  commandFields: readonly CommandField[],
  entries: Layer | undefined,
): "same" | "different" | "refused" | "unknown" {
  const [first] = commandFields;
  const slot = first && slotOf(first.level, first.field);
  if (slot === undefined || !entries || entries.some((entry) => slotOfEntry(entry) !== slot)) return "refused";
  const context = { host: run.host, route: run.route, collector: new ProblemCollector() };
  const resolved = runSteps(resolveAgain(run, slot, pickWinners({ entries }, context)[slot]));
  if (isPromise(resolved)) {
    resolved.then(undefined, () => {});
    return "unknown";
  }
  if (!resolved || context.collector.diagnostics.length > 0) return "refused";
  const isSame = (commandField: CommandField) =>
    isEqual(valueIn(run, commandField, resolved), valueIn(run, commandField, run.resolved ?? []));
  return commandFields.every(isSame) ? "same" : "different";
}

/** Whether the entry holds only strings, numbers and booleans, which survive being written as words. */
function isPlainData(entry: Entry): boolean {
  return !entry.extra?.implied && !entry.values.some((_, index) => isObjectAt(entry, index));
}

/**
 * Whether reading the entries gives each command the value that it has now. `isFromCode` means that some word was
 * formatted from a value. If none was, the author's converter is not called again: it would get the same words, and may
 * have side effects.
 */
export function readsBack(
  run: RunState,
  { level, field }: CommandField,
  entries: Layer | undefined,
  { isFromCode }: { isFromCode: boolean },
): boolean {
  const custom = field.inputs.flatMap(({ converters }) => converters).filter(({ kind }) => kind === "custom");
  if (custom.length > 0 && !isFromCode) return entries !== undefined;
  const outcome = outcomeOfReading(run, fieldsSharingSlot(run.route, slotOf(level, field)), entries);
  if (outcome !== "unknown") return outcome === "same";
  const winners = winnersOf(run, level, field);
  return custom.every(({ format }) => format) || (winners.length > 0 && winners.every(isPlainData));
}

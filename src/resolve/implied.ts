// The layer of values that `implies` gives.
import type { Implication, Input } from "../model/declared/command.js";
import { mainInput } from "../model/declared/queries.js";
import type { Entry, FieldEntry, Layer } from "../model/run/layer.js";
import { type Level, type Route, slotOf } from "../model/run/route.js";
import { formatAsWords } from "../values/format.js";
import { sameValue } from "../values/rules/choices.js";
import { entryThatSets, isSwitchedOff } from "./given.js";
import type { Winners } from "./precedence.js";

/** Whether the entry says what the option would. One that belongs to no option says it by its value. */
function standsFor(option: Input, entry: FieldEntry): boolean {
  const { input, values, extra } = entry;
  const isForField = input.kind === "variable" || !!extra?.implied;
  if (option.mode === "constant" && isForField) {
    const { value } = option.settings;
    return extra?.implied
      ? sameValue(value, extra.implied.value)
      : String(formatAsWords(input, value)) === String(values);
  }
  if (option.negates ? !isSwitchedOff(entry) : !entryThatSets([entry])) return false;
  if (!isForField && input.negates === option.negates) return input.label === option.label;
  const alike = option.field.inputs.filter(({ mode, negates }) => mode !== "constant" && negates === option.negates);
  return option === (alike.find(({ kind }) => kind !== "variable") ?? alike[0]) || input.label === option.label;
}

/** The implications that the winning entries set off, each with the entry that does. */
export function implicationsOf(winners: Winners, level: Level): (Implication & { cause: FieldEntry })[] {
  return level.model.implications.flatMap((implication) => {
    const { trigger } = implication;
    const entries = winners[slotOf(level, trigger.field)] ?? [];
    const cause = (trigger.field.shape === "single" && !trigger.field.callback ? entries.slice(-1) : entries).findLast(
      (entry) => entry.source.countsAsSet && standsFor(trigger, entry),
    );
    return cause ? { ...implication, cause } : [];
  });
}

const firstCause = (entry: Entry): Entry => (entry.extra?.implied ? firstCause(entry.extra.implied.cause) : entry);

/** An entry for each implied value, in the source of its cause, and in the order of the first causes among `given`. */
export function impliedLayer(winners: Winners, given: Layer, { levels }: Route): FieldEntry[] {
  const entries = levels.flatMap((level) =>
    implicationsOf(winners, level).map(({ target, value, cause }): FieldEntry => {
      const input =
        target.inputs.find(({ mode, settings }) => mode === "constant" && sameValue(settings.value, value)) ??
        target.inputs.find(({ mode, kind }) => mode !== "constant" && kind !== "variable") ??
        mainInput(target);
      return {
        source: cause.source,
        line: cause.line,
        input,
        level,
        name: input.key,
        values: [],
        extra: { implied: { value, cause } },
      };
    }),
  );
  return entries.sort((a, b) => given.lastIndexOf(firstCause(a)) - given.lastIndexOf(firstCause(b)));
}

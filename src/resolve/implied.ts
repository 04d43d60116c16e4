// Builds the layer of the values that `implies` sets.
import type { Implication, Input } from "../model/declared/command.js";
import { mainInput } from "../model/declared/queries.js";
import type { Entry, FieldEntry, Layer } from "../model/run/layer.js";
import { type Level, type Route, slotOf } from "../model/run/route.js";
import { formatAsWords } from "../values/format.js";
import { sameValue } from "../values/rules/choices.js";
import { entryThatSets, setsFalseOrZero } from "./given.js";
import type { Winners } from "./precedence.js";

/**
 * Whether the entry counts as a use of this option. An environment variable or an implied value belongs to the field
 * and to none of its options, so it is judged by its value.
 */
function countsAsUseOf(option: Input, entry: FieldEntry): boolean {
  const { input, values, extra } = entry;
  const isForField = input.kind === "variable" || !!extra?.implied;
  if (option.mode === "constant" && isForField) {
    const { value } = option.settings;
    return extra?.implied
      ? sameValue(value, extra.implied.value)
      : String(formatAsWords(input, value)) === String(values);
  }
  if (option.negates ? !setsFalseOrZero(entry) : !entryThatSets([entry])) return false;
  if (!isForField && input.negates === option.negates) return input.label === option.label;
  const similarOptions = option.field.inputs.filter(
    ({ mode, negates }) => mode !== "constant" && negates === option.negates,
  );
  return (
    option === (similarOptions.find(({ kind }) => kind !== "variable") ?? similarOptions[0]) ||
    input.label === option.label
  );
}

/** The implications that the winning entries set off, each with the entry that does. */
export function implicationsOf(winners: Winners, level: Level): (Implication & { cause: FieldEntry })[] {
  return level.model.implications.flatMap((implication) => {
    const { trigger } = implication;
    const entries = winners[slotOf(level, trigger.field)] ?? [];
    const cause = (trigger.field.shape === "single" && !trigger.field.callback ? entries.slice(-1) : entries).findLast(
      (entry) => entry.source.countsAsSet && countsAsUseOf(trigger, entry),
    );
    return cause ? { ...implication, cause } : [];
  });
}

const rootCause = (entry: Entry): Entry => (entry.extra?.implied ? rootCause(entry.extra.implied.cause) : entry);

/**
 * An entry for each implied value. Each has the source of the entry that caused it, and they are ordered as their
 * original causes are in `explicit`.
 */
export function impliedLayer(winners: Winners, explicit: Layer, { levels }: Route): FieldEntry[] {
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
  return entries.sort((a, b) => explicit.lastIndexOf(rootCause(a)) - explicit.lastIndexOf(rootCause(b)));
}

// Follows the `implies` setting, since an option that `--show-config` writes implies its values again when it is read.

import type { FieldEntry } from "../../model/run/layer.js";
import type { RunState } from "../../model/run/results.js";
import { type Level, slotOf } from "../../model/run/route.js";
import { implicationsOf } from "../../resolve/implied.js";

/**
 * An `implies` that applies in this run. `from` is the slot of the option that implies, and `to` that of its target.
 */
export interface ActiveImplication {
  readonly from: number;
  readonly to: number;
  /** Whether the implied value lost a conflict, so that the field has its default. */
  readonly wasOverridden: boolean;
  /** An entry that turns the target off, so that it keeps its default when the file is read. */
  readonly disablingEntry: FieldEntry | undefined;
}

export function activeImplicationsOf({ route, resolved = [] }: RunState): ActiveImplication[] {
  const winners = resolved.map((resolution) => resolution?.entries);
  return route.levels.flatMap((level) =>
    implicationsOf(winners, level).map(({ trigger, target, cause }) => {
      const to = slotOf(level, target);
      const initial = level.initials[target.index];
      const input = target.inputs.find(
        ({ kind, mode, negates }) =>
          kind === "option" &&
          (mode === "constant" ||
            (mode === "switch" && !negates && initial === false) ||
            (mode === "count" && initial === 0)),
      );
      return {
        from: slotOf(level, trigger.field),
        to,
        wasOverridden: !winners[to]?.[0]?.source.countsAsSet,
        disablingEntry: input && {
          source: cause.source,
          line: cause.line,
          input,
          level,
          name: input.key,
          values: ["false"],
        },
      };
    }),
  );
}

/** Whether setting the slot implies, directly or through others, a value that lost a conflict and cannot be turned off. */
export function impliesUnwantedValue(implications: readonly ActiveImplication[], slot: number): boolean {
  const reached = new Set([slot]);
  for (const each of reached) for (const { from, to } of implications) if (from === each) reached.add(to);
  return implications.some(
    ({ from, wasOverridden, disablingEntry }) => reached.has(from) && wasOverridden && !disablingEntry,
  );
}

/**
 * The depth of the command in whose section a slot is written. That is the outermost command that has the field, unless
 * an option in an inner section would imply another value and override it.
 */
export function sectionDepthOf({ route }: RunState, implications: readonly ActiveImplication[], slot: number): number {
  const causes = new Set([slot]);
  for (const each of causes) for (const { from, to } of implications) if (to === each) causes.add(from);
  const innermost = Math.max(...causes);
  const hasSlot = (level: Level) => level.model.fields.some((field) => slotOf(level, field) === slot);
  return route.levels.findLastIndex((level) => level.offset <= innermost && hasSlot(level));
}

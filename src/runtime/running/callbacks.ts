// Calling the methods that are options or positionals.

import type { Field } from "../../model/declared/command.js";
import { compareLinePositions } from "../../model/run/position.js";
import type { Call, Resolved } from "../../model/run/results.js";
import { isSharedWithParent, type Level, slotOf } from "../../model/run/route.js";
import { isPromise, type Steps } from "../../values/async.js";
import { occupy } from "../instance/occupancy.js";
import { checkCanWait, type Run } from "../run.js";
import { unbind } from "./bind.js";

/** The calls to make: first those from environment variables and files, then those of the command line in its order. */
function dueCalls(run: Run, resolved: Resolved): (Call & { level: Level; field: Field })[] {
  const calls = run.route.levels.flatMap((level) =>
    level.model.fields.flatMap((field) => {
      // A group that two commands share is called once. A method of a common base class is called on each command.
      const isCalledAbove =
        isSharedWithParent(level, field) &&
        run.route.levels.some(
          (other) =>
            other.offset < level.offset &&
            other.model.fields.some(
              (otherField) => otherField.owner && otherField.owner(other.instance) === field.owner?.(level.instance),
            ),
        );
      const own =
        field.callback && !isCalledAbove ? (resolved[slotOf(level, field)]?.value as Call[] | undefined) : undefined;
      return own?.map((call) => ({ ...call, level, field })) ?? [];
    }),
  );
  const indexes = new Map(run.line?.entries.map((entry, index) => [entry, index]));
  return calls.sort(
    (a, b) => compareLinePositions(a.position, b.position) || (indexes.get(a.entry) ?? 0) - (indexes.get(b.entry) ?? 0),
  );
}

/** Calls the callbacks. If one refuses its value, the fields are unbound again, as after any usage error. */
export function* callBack(run: Run, resolved: Resolved): Steps<void> {
  try {
    for (const { level, field, entry, value } of dueCalls(run, resolved)) {
      const result = field.callback?.(level.instance, ...(entry.input.mode === "switch" ? [] : [value]));
      if (!isPromise(result)) continue;
      checkCanWait(run, field.where, "an async callback", result);
      yield result;
      occupy(run);
    }
  } catch (error) {
    occupy(run);
    unbind(run.route.levels);
    throw error;
  }
}

// The only place where fields are written.

import type { Resolved, RunState } from "../../model/run/results.js";
import { type Level, slotOf } from "../../model/run/route.js";
import { finalValue } from "../../resolve/defaults.js";

type Holder = Pick<Level, "instance" | "model">;

/** What the fields hold at this moment. */
export function currentValues({ instance, model }: Holder): unknown[] {
  return model.fields.map(({ access }) => access?.get(instance));
}

/** Puts these values in the fields, where they hold others. */
export function writeValues({ instance, model }: Holder, values: readonly unknown[]): void {
  for (const { access, index } of model.fields) {
    if (access && !Object.is(access.get(instance), values[index])) access.set(instance, values[index]);
  }
}

/**
 * Writes every field of the chosen commands. A setter is called for every value that a source set, even an unchanged
 * one.
 */
export function bind({ route, host }: RunState, resolved: Resolved): void {
  for (const level of route.levels) {
    for (const field of level.model.fields) {
      const { access } = field;
      const value = access && finalValue(level, field, resolved, host);
      if (access && (resolved[slotOf(level, field)] || !Object.is(access.get(level.instance), value)))
        access.set(level.instance, value);
    }
  }
}

/** Puts the initial values back. */
export function unbind(levels: readonly Level[]): void {
  for (const level of levels) writeValues(level, level.initials);
}

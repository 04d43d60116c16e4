// Resolves one field apart from its run, for `get` and for checking what `--show-config` writes.

import type { Field } from "../model/declared/command.js";
import { ProblemCollector } from "../model/run/diagnostics.js";
import type { FieldEntry } from "../model/run/layer.js";
import type { Resolution, Resolved, RunState } from "../model/run/results.js";
import type { Level } from "../model/run/route.js";
import type { Steps } from "../values/async.js";
import { resolveField } from "./values.js";

/** What the entries make of the field in that slot, or `undefined` if they are refused. `validate` is not called. */
export function* resolveAgain(
  { host, route }: RunState,
  slot: number,
  entries: readonly FieldEntry[] | undefined,
): Steps<Resolved | undefined> {
  const level = route.levels.findLast(({ offset }) => offset <= slot) as Level;
  const field = level.model.fields[slot - level.offset] as Field;
  const context = { host, route, collector: new ProblemCollector() };
  const options = { isLenient: true, canWait: false, onAsync() {} };
  const outcome = yield* resolveField(level, field, entries?.length ? entries : undefined, context, options);
  const resolved: (Resolution | undefined)[] = [];
  resolved[slot] = outcome?.resolution;
  return outcome?.diagnostics.length ? undefined : resolved;
}

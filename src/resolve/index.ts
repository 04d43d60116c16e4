// From the layers of all sources to one checked value per field. No field is touched yet.

import type { Field } from "../model/declared/command.js";
import { ProblemCollector, report, type StageContext } from "../model/run/diagnostics.js";
import { allEntries, type FieldEntry, type Layers } from "../model/run/layer.js";
import type { Resolution, Resolved, RunState } from "../model/run/results.js";
import { isSharedWithParent, type Level, visibleLevels } from "../model/run/route.js";
import { isPromise, type MaybePromise, runSteps, type Steps, waitForAll } from "../values/async.js";
import { impliedLayer } from "./implied.js";
import { pickWinners, type Winners } from "./precedence.js";
import { settleConflicts } from "./rules.js";
import { type Converted, mayHaveDefault, type ResolveOptions, resolveField } from "./values.js";

/** The entries that make up each field's value, by slot. */
function selectEntries(layers: Layers, context: StageContext): Winners {
  const { route } = context;
  if (route.levels.every(({ model }) => model.rules.length + model.implications.length === 0))
    return pickWinners(layers, context);
  // An implied value may imply more, or override a conflicting field, which then implies nothing. So this repeats until
  // nothing changes. No chain is longer than the number of implications.
  const implicationCount = visibleLevels(route.last).reduce((sum, { model }) => sum + model.implications.length, 0);
  const unreported = { ...context, collector: new ProblemCollector() };
  let implied: FieldEntry[] = [];
  for (let round = 0, isSettled = false; round <= 2 * implicationCount && !isSettled; round++) {
    const next = impliedLayer(
      settleConflicts(pickWinners({ ...layers, implied }, unreported), unreported),
      allEntries(layers),
      route,
    );
    isSettled =
      next.length === implied.length &&
      next.every(({ input, source }, at) => input === implied[at]?.input && source === implied[at].source);
    implied = next;
  }
  return settleConflicts(pickWinners({ ...layers, implied }, context), context);
}

/** Picks the winning entries but converts nothing, for callers that only need the strings. */
export function winnersWithoutValues(layers: Layers, { host, route }: Pick<StageContext, "host" | "route">): Resolved {
  const winners = selectEntries(layers, { host, route, collector: new ProblemCollector() });
  return winners.map((entries) => entries && { entries, value: undefined, isRefused: true });
}

/** Resolves every field. Problems are reported in declaration order, however async checks finish. */
export function* resolve(layers: Layers, context: StageContext, options: ResolveOptions): Steps<Resolved> {
  const winners = selectEntries(layers, context);
  const outcomes: MaybePromise<Converted | undefined>[] = [];
  for (const level of context.route.levels) {
    for (const field of level.model.fields) {
      const entries = winners[outcomes.length];
      const hasNothingToResolve = isSharedWithParent(level, field) || !(entries || mayHaveDefault(field));
      const outcome = hasNothingToResolve ? undefined : runSteps(resolveField(level, field, entries, context, options));
      outcomes.push(outcome);
      if (!isPromise(outcome)) continue;
      // If a later validator throws, nobody will wait for this one.
      outcome.then(undefined, () => {});
      options.onAsync(field.where, "an async type or validate");
    }
  }
  return (yield* waitForAll(outcomes)).map((outcome) => {
    for (const diagnostic of outcome?.diagnostics ?? []) report(context, diagnostic);
    return outcome?.resolution;
  });
}

/**
 * Resolves one field outside its run, for `get` and for checking what `--show-config` writes. The result has only that
 * field's slot, and is `undefined` if the entries are refused. `validate` is not called.
 */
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

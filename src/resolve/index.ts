// From the layers of all sources to one checked value per field. No field is touched yet.

import { Collector, type Context, report } from "../model/run/diagnostics.js";
import type { Layer } from "../model/run/layer.js";
import type { Resolved } from "../model/run/results.js";
import { isShared } from "../model/run/route.js";
import { isPromise, type Soon } from "../values/async.js";
import { withImplied } from "./implied.js";
import { pickWinners, type Winners } from "./precedence.js";
import { settleConflicts } from "./rules.js";
import { type Converted, type ResolveOptions, resolveField } from "./values.js";

/** The entries that make up each field's value, by slot. */
export function selectEntries(layers: readonly Layer[], context: Context): Winners {
  const picked = pickWinners(layers, context);
  if (context.route.levels.every(({ model }) => model.rules.length + model.implications.length === 0)) return picked;
  // A field that gives way to a higher source implies nothing.
  const standing = settleConflicts(picked, { ...context, collector: new Collector() });
  return settleConflicts(withImplied(picked, standing, layers, context), context);
}

/** Resolves every field. Problems are reported in declaration order, however async checks finish. */
export function resolve(layers: readonly Layer[], context: Context, options: ResolveOptions): Soon<Resolved> {
  const winners = selectEntries(layers, context);
  const outcomes: Soon<Converted | undefined>[] = [];
  let isPending = false;
  for (const level of context.route.levels) {
    for (const field of level.model.fields) {
      const slot = outcomes.length;
      const outcome = isShared(level, field)
        ? undefined
        : resolveField(level, field, winners[slot], context, options, options.earlier?.[slot]);
      outcomes.push(outcome);
      if (!isPromise(outcome)) continue;
      isPending = true;
      // If a later validator throws, nobody will wait for this one.
      outcome.then(undefined, () => {});
      options.onAsync(field);
    }
  }
  const finish = (all: readonly (Converted | undefined)[]) =>
    all.map((outcome) => {
      for (const diagnostic of outcome?.diagnostics ?? []) report(context, diagnostic);
      return outcome?.resolution;
    });
  return isPending ? Promise.all(outcomes).then(finish) : finish(outcomes as (Converted | undefined)[]);
}

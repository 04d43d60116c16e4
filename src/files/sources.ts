// The author's own sources. What one gives is read as a JSON config file is.

import type { ConfigLayer } from "../gather/readers.js";
import { absolutePath } from "../host/paths.js";
import { commandPath, environmentOf } from "../host/process.js";
import type { SourceRequest } from "../model/command-settings.js";
import { type Context, report } from "../model/run/diagnostics.js";
import { customSource, type Layer, RANK, SECTION_RANKS } from "../model/run/layer.js";
import { hasSecrets, isShared, type Route, rootOf, slotOf } from "../model/run/route.js";
import { unconverted } from "../resolve/index.js";
import { textFor } from "../resolve/texts.js";
import type { ResolveOptions } from "../resolve/values.js";
import { isPromise, perform, type Steps, settled } from "../values/async.js";
import { readSettings } from "./config/index.js";

function requestFor(layers: readonly Layer[], { host, route }: Context): SourceRequest {
  const resolved = unconverted(layers, { host, route });
  const path = commandPath({ host, route }).slice(1);
  const options = route.levels.flatMap((level) =>
    level.model.fields
      .flatMap(({ inputs }) => inputs.filter(({ kind }) => kind === "option"))
      .map((input) => ({ level, input, key: [...path.slice(0, level.depth), input.key].join(".") })),
  );
  const missing = options
    .filter(({ level, input: { field } }) => !isShared(level, field) && !resolved[slotOf(level, field)])
    .map(({ key }) => key);
  const run = { host, route, resolved, gathered: { layers } };
  const get = (name: string) => {
    const option = options.find(({ key }) => key === name);
    return option ? textFor(run, option.level, option.input.key) : textFor(run, rootOf(route), name);
  };
  return { missing: [...new Set(missing)], get, env: environmentOf(host), cwd: absolutePath(".", { host }) };
}

/** What `read` gives, or why it failed. */
function* attempt(read: () => unknown, route: Route): Steps<{ settings?: unknown; reason?: string }> {
  try {
    return { settings: yield* settled(read()) };
  } catch (error) {
    // A parser quotes the text around the fault, which may be a secret that is not known yet.
    if (error instanceof SyntaxError && hasSecrets(route)) return { reason: error.name };
    return { reason: error instanceof Error ? error.message : String(error) };
  }
}

/** Reads each source in turn, so that it knows what the earlier ones gave. */
export function* readSources(
  given: readonly Layer[],
  context: Context,

  { onAsync }: ResolveOptions,
): Steps<ConfigLayer[]> {
  const { model, settings } = context.route.leaf;
  const layers: ConfigLayer[] = [];
  for (const [index, own] of (settings.sources ?? []).entries()) {
    const source = customSource(own.name, RANK.custom + index * SECTION_RANKS);
    const request = requestFor([...given, ...layers.map(({ entries }) => entries)], context);
    const outcome = perform(attempt(() => own.read(request), context.route));
    if (isPromise(outcome)) onAsync(model.where, `the async source '${own.name}'`);
    const { settings, reason } = yield* settled(outcome);
    const location = { source, line: 0 };
    if (reason !== undefined)
      report(context, {
        code: "config-unreadable",
        text: "unreadable",
        blanks: { reason },
        location,
        hidesInput: true,
      });
    else if (settings !== undefined) layers.push(readSettings(settings, source, context));
  }
  return layers;
}

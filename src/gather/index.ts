// From the scanned line to what every source gives. A new source is a new layer here.

import { Collector, type Context } from "../model/run/diagnostics.js";
import type { Entry, Layer } from "../model/run/layer.js";
import type { Gathered, ParsedLine } from "../model/run/results.js";
import { unconverted } from "../resolve/index.js";
import type { ResolveOptions } from "../resolve/values.js";
import type { Steps } from "../values/async.js";
import { readConfig } from "./config.js";
import { distribute } from "./positionals.js";
import { promote } from "./promotion.js";
import type { FileReaders } from "./readers.js";
import { readEnvironment, readVariables } from "./variables.js";

/** Reads the files of those entries that win. What one lacks may let another win. */
function withWinnersRead(layers: readonly Layer[], context: Context): readonly Layer[] {
  if (!context.route.levels.some(({ settings }) => settings.secretFiles)) return layers;
  const due: readonly Entry[] = unconverted(layers, context).flatMap(
    (won) => won?.entries.filter(({ extra }) => extra?.read) ?? [],
  );
  const read = (entry: Entry) => (due.includes(entry) ? (entry.extra?.read?.() ?? []) : entry);
  return due.length > 0
    ? withWinnersRead(
        layers.map((layer) => layer.flatMap(read)),
        context,
      )
    : layers;
}

/** Reads the sources of the chosen commands. Where their layers stand in the list does not matter: each has its rank. */
export function* gather(
  line: ParsedLine,
  context: Context,
  readers: () => FileReaders,
  options: ResolveOptions,
): Steps<Gathered> {
  // A promoted word may name a config file, and a config file may add positionals.
  const { promoted, rest } = promote(line, context);
  const environment = readEnvironment(context, readers);
  const variables = readVariables(environment, context, readers);
  const files = readConfig([...line.entries, ...promoted], environment, context, readers);
  let layers: readonly Layer[] = [line.entries, promoted, variables, files.entries];
  let fromFiles = files.positionals;
  const share = (within: Context) => {
    const words = { typed: rest, fromFiles, ahead: line.positionals.length - rest.length };
    return distribute(words, line, layers.slice(2), within);
  };
  if (context.route.leaf.settings.sources && !options.isLenient) {
    // A source is told of the positionals so far, and may add more.
    const soFar = withWinnersRead([...layers, share({ ...context, collector: new Collector() }).entries], context);
    layers = soFar.slice(0, -1);
    for (const { entries, positionals } of yield* readers().readSources(soFar, context, options))
      [layers, fromFiles] = [[...layers, entries], fromFiles.concat(positionals)];
  }
  const { entries, positionals, afterDashes, handlerWords, ignored } = share(context);
  return { layers: withWinnersRead([...layers, entries], context), positionals, afterDashes, handlerWords, ignored };
}

// Collects the entries of every source, starting from the scanned command line.

import type { StageContext } from "../model/run/diagnostics.js";
import type { Layer } from "../model/run/layer.js";
import type { Gathered, ParsedLine } from "../model/run/results.js";
import type { ResolveOptions } from "../resolve/values.js";
import type { Steps } from "../values/async.js";
import { readConfig } from "./config.js";
import { distribute } from "./positionals.js";
import { promote } from "./promotion.js";
import type { FileReaders, FileWord, Gathering, SourceContents } from "./readers.js";
import { withSecretFilesRead } from "./secret-files.js";
import { readEnvironment, readVariables } from "./variables.js";

/** The built-in sources, each under the name of its layer. They are read in this order, which is not that of their ranks. */
const SOURCES: Readonly<Record<string, (gathering: Gathering) => SourceContents>> = {
  commandLine: ({ commandLine }) => ({ entries: commandLine, positionals: [] }),
  variables: ({ environment, context, readers }) => ({
    entries: readVariables(environment, context, readers),
    positionals: [],
  }),
  configFiles: readConfig,
};

/** Reads the sources of the chosen commands, and shares out the positionals. */
export function* gather(
  line: ParsedLine,
  context: StageContext,
  readers: () => FileReaders,
  options: ResolveOptions,
): Steps<Gathered> {
  // A promoted word may name a config file, and a config file may add positionals.
  const { promoted, rest } = promote(line, context);
  const commandLine = line.entries.concat(promoted);
  const gathering = { commandLine, environment: readEnvironment(context, readers), context, readers };
  const layers: Record<string, Layer> = {};
  let fromFiles: readonly FileWord[] = [];
  for (const [name, read] of Object.entries(SOURCES)) {
    const { entries, positionals } = read(gathering);
    layers[name] = entries;
    fromFiles = fromFiles.concat(positionals);
  }
  const words = { typed: rest, fromFiles, ahead: line.positionals.length - rest.length };
  if (context.route.lastClass.settings.sources && !options.isLenient)
    return yield* readers().gatherWithSources({ line, layers, words }, context, options);
  const { entries, positionals, afterDashes, handlerWords, ignored } = distribute(words, line, layers, context);
  layers.positionals = entries;
  return { layers: withSecretFilesRead(layers, context), positionals, afterDashes, handlerWords, ignored };
}

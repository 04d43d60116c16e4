// From the scanned line to what every source gives. A new source is a new layer here.
import type { StageContext } from "../model/run/diagnostics.js";
import type { Gathered, ParsedLine } from "../model/run/results.js";
import type { ResolveOptions } from "../resolve/values.js";
import type { Steps } from "../values/async.js";
import { readConfig } from "./config.js";
import { distribute } from "./positionals.js";
import { promote } from "./promotion.js";
import type { FileReaders } from "./readers.js";
import { withSecretFilesRead } from "./secret-files.js";
import { readEnvironment, readVariables } from "./variables.js";

/** Reads the sources of the chosen commands. Where their layers stand in the list does not matter: each has its rank. */
export function* gather(
  line: ParsedLine,
  context: StageContext,
  readers: () => FileReaders,
  options: ResolveOptions,
): Steps<Gathered> {
  // A promoted word may name a config file, and a config file may add positionals.
  const { promoted, rest } = promote(line, context);
  const environment = readEnvironment(context, readers);
  const variables = readVariables(environment, context, readers);
  const files = readConfig([...line.entries, ...promoted], environment, context, readers);
  const layers = [line.entries, promoted, variables, files.entries];
  const words = { typed: rest, fromFiles: files.positionals, ahead: line.positionals.length - rest.length };
  if (context.route.leaf.settings.sources && !options.isLenient)
    return yield* readers().gatherWithSources({ line, layers, words }, context, options);
  const { entries, ...shared } = distribute(words, line, layers, context);
  return { layers: withSecretFilesRead([...layers, entries], context), ...shared };
}

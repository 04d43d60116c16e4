// A file that holds a secret is read only once its variable is known to win.
import type { StageContext } from "../model/run/diagnostics.js";
import { type Entry, flatMapEntries, type Layers } from "../model/run/layer.js";
import { winnersWithoutValues } from "../resolve/index.js";

/**
 * Reads the files of the winning entries that rank above `rank`. It repeats, because an empty file lets another entry
 * win.
 */
export function withSecretFilesRead(layers: Layers, context: StageContext, rank = -Infinity): Layers {
  if (!context.route.levels.some(({ settings }) => settings.secretFiles)) return layers;
  const unread: readonly Entry[] = winnersWithoutValues(layers, context).flatMap(
    (resolution) => resolution?.entries.filter(({ extra, source }) => extra?.read && source.rank > rank) ?? [],
  );
  if (unread.length === 0) return layers;
  const read = (entry: Entry) => (unread.includes(entry) ? (entry.extra?.read?.() ?? []) : entry);
  return withSecretFilesRead(flatMapEntries(layers, read), context, rank);
}

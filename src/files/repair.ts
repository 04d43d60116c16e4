// For `standalone: "repair"`: drops the invalid values of files and custom sources.
import type { CheckValues } from "../gather/readers.js";
import { withSecretFilesRead } from "../gather/secret-files.js";
import { type Diagnostic, ProblemCollector, type StageContext } from "../model/run/diagnostics.js";
import { allEntries, type Entry, flatMapEntries, type Layer, type Location, slotOfEntry } from "../model/run/layer.js";
import type { Gathered } from "../model/run/results.js";
import { slotIn } from "../model/run/route.js";
import type { Steps } from "../values/async.js";

/** Every item of a huge list may be refused. The first few problems are enough, as the next round finds any others. */
const MAX_PER_ROUND = 100;

/** The place where the user wrote it. An implied value is written where its cause is. */
function writtenAt(location: Location | Entry): Location | Entry {
  const cause = "input" in location ? location.extra?.implied?.cause : undefined;
  return cause ? writtenAt(cause) : location;
}

/** The arguments of a positional may come partly from the command line, and partly from files. */
const hasStoredWords = ({ source, extra }: Entry): boolean =>
  !!source.isStored || !!extra?.locations?.some((location) => location.source.isStored);

/**
 * The stored entries that a problem is about. All of one source's entries for the field go together, because keeping
 * part of a list would change its meaning.
 */
function entriesAtFault({ location, field, refused }: Diagnostic, entries: Layer, { route }: StageContext): Layer {
  const place = location && writtenAt(location);
  if (!place) return [];
  const slot = "input" in place ? slotOfEntry(place) : slotIn(route, field);
  const stored = entries.filter((entry) => slot !== undefined && slotOfEntry(entry) === slot && hasStoredWords(entry));
  // `validate` judges a list as a whole, and does not tell which source's items are at fault.
  if (!place.source.isStored) return refused !== undefined && field?.shape !== "single" ? stored : [];
  return stored.filter(({ source }) => !source.isStored || source.rank === place.source.rank);
}

/** The part of an entry that came from the command line. */
function commandLinePart(entry: Entry): Entry[] {
  const values = entry.source.isStored ? [] : entry.values.slice(0, -(entry.extra?.locations?.length ?? 0));
  return values.length > 0 ? [{ ...entry, values, extra: undefined }] : [];
}

/** Drops each stored value that is refused, with a warning, until the values that win are accepted. */
export function* withoutBadStoredValues(
  gathered: Gathered,
  context: StageContext,
  check: CheckValues,
): Steps<Gathered> {
  let { layers, converted } = gathered;
  let discarded: Layer = [];
  for (;;) {
    const collector = new ProblemCollector();
    converted = yield* check(layers, { ...context, collector, isRepairing: false }, converted);
    const entries = allEntries(layers);
    const bad = new Set<Entry>();
    for (const problem of collector.diagnostics.slice(0, MAX_PER_ROUND)) {
      const atFault = entriesAtFault(problem, entries, context);
      if (atFault.length > 0) context.collector.warn(problem);
      for (const entry of atFault) bad.add(entry);
    }
    if (bad.size === 0) return { ...gathered, layers, converted, discarded };
    discarded = [...discarded, ...bad];
    const rest = flatMapEntries(layers, (entry) => (bad.has(entry) ? commandLinePart(entry) : entry));
    layers = withSecretFilesRead(rest, context);
  }
}

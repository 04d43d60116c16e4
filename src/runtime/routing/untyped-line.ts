import type { Layer } from "../../model/run/layer.js";
import type { ParsedLine } from "../../model/run/results.js";

/** A command line that has these entries and nothing else, for values that were never typed. */
export function lineOfEntries(entries: Layer): ParsedLine {
  return {
    entries,
    positionals: [],
    afterDashes: [],
    ignored: [],
    diagnostics: [],
    droppedValues: [],
    request: undefined,
    open: undefined,
    optionsEnded: true,
    isAllPassthrough: false,
    hasSkippedWord: false,
    unknownCommandName: undefined,
  };
}

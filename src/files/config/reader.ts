// Reads config text from a string, so that generated config can be checked before it is printed.

import type { ConfigReader } from "../../gather/readers.js";
import { ProblemCollector } from "../../model/run/diagnostics.js";
import type { RunState } from "../../model/run/results.js";
import { fileSource } from "../../model/run/sources.js";
import { reportBadFile } from "../text-file.js";
import { FileLayer, type FileTotals } from "./file-layer.js";
import { readIni } from "./ini.js";
import { parseJsonTree } from "./json.js";
import { Keys } from "./keys.js";
import { readTree } from "./structured.js";

/** The reader of config files for a run's commands. */
export function configReaderOf({ host, route }: RunState): ConfigReader {
  const keys = new Keys(route);
  return {
    optionOf(key) {
      const target = keys.resolve(key);
      return target.kind === "option" ? target.option : undefined;
    },
    read(text, format) {
      const context = { host, route, collector: new ProblemCollector() };
      const totals: FileTotals = { entries: [], positionals: [], values: 0 };
      const layer = new FileLayer(context, keys, fileSource(""), totals);
      try {
        if (format === "ini") readIni(text, layer);
        else readTree(parseJsonTree(text), layer);
      } catch (error) {
        reportBadFile(context, layer.source, error);
      }
      return context.collector.diagnostics.length > 0 ? undefined : totals.entries;
    },
  };
}

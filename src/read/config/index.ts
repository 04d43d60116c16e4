import type { Run } from "../../model/run.js";
import { leafOf } from "../../model/run-queries.js";
import { BadFile, readTextFile, reportBadFile } from "../text-file.js";
import { readIni } from "./ini.js";
import { parseJsonTree } from "./json.js";
import { Keys } from "./keys.js";
import { parsePlugged } from "./plugged.js";
import { readProperties } from "./properties.js";
import { Sheet } from "./sheet.js";
import { readTree } from "./structured.js";

/** Formats that look enough like INI to be misread as it. */
const NEED_PARSER = [".toml", ".yaml", ".yml", ".json5", ".jsonc"];

function readByFormat(text: string, sheet: Sheet): void {
  const name = sheet.file.toLowerCase();
  const formats = Object.entries(leafOf(sheet.run).settings.config?.formats ?? {});
  const [plugged] = formats.filter(([end]) => name.endsWith(end.toLowerCase())).sort(([a], [b]) => b.length - a.length);
  const extension = plugged?.[0] ?? NEED_PARSER.find((end) => name.endsWith(end));
  if (extension && !plugged) throw new BadFile("config-invalid", "noParser", 0, { extension });
  if (text.trim() === "") return;
  if (plugged) readTree(parsePlugged(sheet.run, plugged[1], text, plugged[0]), sheet);
  else if (name.endsWith(".json")) readTree(parseJsonTree(text), sheet);
  else if (name.endsWith(".properties")) readProperties(text, sheet);
  else readIni(text, sheet);
}

/** Reads the config files into the run. Later ones rank higher. */
export function readFiles(run: Run, files: readonly string[]): void {
  const keys = new Keys(run);
  const tally = { values: 0 };
  const entriesBefore = run.entries.length;
  for (const [index, file] of files.entries()) {
    try {
      const { text, folder } = readTextFile(file, run.host);
      readByFormat(text, new Sheet(keys, file, index, folder, tally));
    } catch (error) {
      if (reportBadFile(run, file, error)) {
        // The run is refused, so what the files gave need not be converted.
        run.entries.length = entriesBefore;
        return;
      }
    }
  }
}

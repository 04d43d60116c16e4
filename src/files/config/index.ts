// Reads the config files of a run into one layer.

import { type ConfigFile, EMPTY_SOURCE, type SourceContents } from "../../gather/readers.js";
import { readVariables } from "../../gather/variables.js";
import { variablesOf } from "../../model/declared/variables.js";
import type { StageContext } from "../../model/run/diagnostics.js";
import { fileSource, rankOf, type Source } from "../../model/run/sources.js";
import { parseDotenv } from "../dotenv.js";
import { environmentIn, readSecretFile, unlessEmpty } from "../env-files.js";
import { eachOnce, reportBadFile } from "../text-file.js";
import { FileLayer, type FileTotals } from "./file-layer.js";
import { isEnvFileName, type LoadedFile, loadConfigFile } from "./formats.js";
import { readIni, sectionText } from "./ini.js";
import { Keys } from "./keys.js";
import { readProperties } from "./properties.js";
import { readTree } from "./structured.js";
import { NULL, subtree, treeOf } from "./tree.js";

/**
 * Reads a config file with a name like `.env` as environment variables. Returns false if it should be read as INI
 * instead: it sets none of the program's variables, and it names an option, has lines that are no assignments, or
 * `undeclared` is on.
 */
function readAsEnvFile(text: string, file: string, layer: FileLayer): boolean {
  const { context, keys } = layer;
  const assignments = parseDotenv(text);
  const names = context.route.levels.flatMap(({ model, settings }) =>
    model.fields.flatMap((field) => variablesOf(field, settings.envPrefix)),
  );
  const setsVariable = names.some(({ name }) => assignments.values.has(name) || assignments.values.has(`${name}_FILE`));
  const namesOption = [...assignments.values.keys()].some((key) => keys.resolve(key).kind !== "unknown");
  const { undeclared } = context.route.lastClass.settings;
  if (!setsVariable && (namesOption || undeclared === true || assignments.strayLines.length > 0)) return false;
  const { rank, folder } = layer.source;
  const environment = environmentIn(assignments, file, folder, () => rank, context);
  for (const entry of readVariables(
    (name) => unlessEmpty(environment(name, rank)),
    context,
    () => ({ readSecretFile }),
  ))
    layer.addEntry(entry);
  return true;
}

function readByFormat({ file, key }: ConfigFile, { text, tree }: LoadedFile, layer: FileLayer): void {
  if (tree) readTree(key === undefined ? tree : (subtree(tree, key) ?? NULL), layer);
  else if (key !== undefined) readIni(sectionText(text, key), layer);
  else if (file.toLowerCase().endsWith(".properties")) readProperties(text, layer);
  else if (!isEnvFileName(file) || !readAsEnvFile(text, file, layer)) readIni(text, layer);
}

/** Reads the config files. Later ones rank higher. */
export function readConfigFiles(files: readonly ConfigFile[], context: StageContext): SourceContents {
  const keys = new Keys(context.route);
  const totals: FileTotals = { entries: [], positionals: [], values: 0 };
  for (const [index, configFile] of eachOnce(files, context.host).entries()) {
    try {
      const loaded = loadConfigFile(configFile.file, context);
      readByFormat(
        configFile,
        loaded,
        new FileLayer(context, keys, fileSource(configFile.file, rankOf("configFiles", index), loaded.folder), totals),
      );
    } catch (error) {
      if (reportBadFile(context, fileSource(configFile.file), error)) return EMPTY_SOURCE;
    }
  }
  return totals;
}

/** Reads the object that a custom source returned, as if it were a JSON config file. */
export function readSettings(value: unknown, source: Source, context: StageContext): SourceContents {
  const totals: FileTotals = { entries: [], positionals: [], values: 0 };
  try {
    readTree(treeOf(value, new Set()), new FileLayer(context, new Keys(context.route), source, totals));
  } catch (error) {
    if (reportBadFile(context, source, error)) return EMPTY_SOURCE;
  }
  return totals;
}

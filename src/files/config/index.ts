// Reads the config files of a run into one layer.

import type { ConfigFile, ConfigLayer } from "../../gather/readers.js";
import { readVariables } from "../../gather/variables.js";
import { variablesOf } from "../../model/declared/variables.js";
import type { Context } from "../../model/run/diagnostics.js";
import { fileSource } from "../../model/run/layer.js";
import { parseDotenv } from "../dotenv.js";
import { environmentIn, readSecretFile, unlessEmpty } from "../env-files.js";
import { readTextFile, reportBadFile } from "../text-file.js";
import { FileLayer, type FileTotals } from "./file-layer.js";
import { isEnvFileName, parseStructured } from "./formats.js";
import { readIni, sectionText } from "./ini.js";
import { Keys } from "./keys.js";
import { readProperties } from "./properties.js";
import { readTree } from "./structured.js";
import { NULL, subtree } from "./tree.js";

/**
 * Reads a file that is named like an env file as one. Returns false if it sets none of the tool's variables but does
 * name its options: then it is INI.
 */
function readAsEnvFile(text: string, layer: FileLayer): boolean {
  const { context, keys } = layer;
  const assignments = parseDotenv(text);
  const names = context.route.levels.flatMap(({ model, settings }) =>
    model.fields.flatMap((field) => variablesOf(field, settings.envPrefix)),
  );
  const setsVariable = names.some(({ name }) => assignments.values.has(name) || assignments.values.has(`${name}_FILE`));
  const namesOption = [...assignments.values.keys()].some((key) => keys.resolve(key).kind !== "unknown");
  const { undeclared } = context.route.leaf.settings;
  if (!setsVariable && (namesOption || undeclared === true || assignments.strayLines.length > 0)) return false;
  const { rank, folder } = layer.location(0).source;
  const environment = environmentIn(assignments, layer.file, folder, () => rank, context);
  for (const entry of readVariables(
    (name) => unlessEmpty(environment(name, rank)),
    context,
    () => ({ readSecretFile }),
  ))
    layer.addEntry(entry);
  return true;
}

function readByFormat(text: string, key: string | undefined, layer: FileLayer): void {
  const { file, context } = layer;
  const tree = parseStructured(file, text, context.route);
  if (tree) readTree(key === undefined ? tree : (subtree(tree, key) ?? NULL), layer);
  else if (key !== undefined) readIni(sectionText(text, key), layer);
  else if (file.toLowerCase().endsWith(".properties")) readProperties(text, layer);
  else if (!isEnvFileName(file) || !readAsEnvFile(text, layer)) readIni(text, layer);
}

/** Reads the config files. Later ones rank higher. */
export function readConfigFiles(files: readonly ConfigFile[], context: Context): ConfigLayer {
  const keys = new Keys(context.route);
  const all: FileTotals = { entries: [], positionals: [], values: 0 };
  for (const [index, { file, key }] of files.entries()) {
    try {
      const { text, folder } = readTextFile(file, context.host);
      readByFormat(text, key, new FileLayer(context, keys, { file, index, folder }, all));
    } catch (error) {
      // The run is refused, so what the files gave need not be converted.
      if (reportBadFile(context, fileSource(file), error)) return { entries: [], positionals: [] };
    }
  }
  return all;
}

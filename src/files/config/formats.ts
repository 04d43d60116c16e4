// Which format a config file's name stands for.
import type { StageContext } from "../../model/run/diagnostics.js";
import type { Route } from "../../model/run/route.js";
import { BadFile, readTextFile } from "../text-file.js";
import { parseJsonTree } from "./json.js";
import { parsePlugged } from "./plugged.js";
import { type Node, NULL } from "./tree.js";

const BUILT_IN = [".json", ".ini", ".properties"];

/** Formats that look enough like INI to be misread as it. */
const NEED_PARSER = [".toml", ".yaml", ".yml", ".json5"];

/** The file as a tree, if its format is JSON or has a parser. `undefined` for the formats that go line by line. */
function parseStructured(file: string, text: string, route: Route): Node | undefined {
  const name = file.toLowerCase();
  const formats = Object.entries(route.lastClass.settings.config?.formats ?? {});
  const [customFormat] = formats
    .filter(([end]) => name.endsWith(end.toLowerCase()))
    .sort(([a], [b]) => b.length - a.length);
  if (customFormat) return text.trim() === "" ? NULL : parsePlugged(route, customFormat[1], text, customFormat[0]);
  const extension = NEED_PARSER.find((end) => name.endsWith(end));
  if (extension) {
    const extensions = [...new Set([...BUILT_IN, ...formats.map(([end]) => end)])];
    throw new BadFile("config-invalid", "noParser", 0, { extension, extensions });
  }
  if (/\.[cm]?[jt]sx?$/.test(name)) throw new BadFile("config-invalid", "scriptAsConfig");
  if (!/\.jsonc?$/.test(name)) return undefined;
  return text.trim() === "" ? NULL : parseJsonTree(text);
}

/** A config file's text, and its tree if its format has one. */
export interface LoadedFile extends ReturnType<typeof readTextFile> {
  readonly tree: Node | undefined;
}

const loaded = new WeakMap<StageContext, Map<string, LoadedFile>>();

/** Reads and parses a file once in a run, although discovery may look into it first. */
export function loadConfigFile(file: string, context: StageContext): LoadedFile {
  const files = loaded.get(context) ?? new Map<string, LoadedFile>();
  const known = files.get(file);
  if (known) return known;
  const { text, folder } = readTextFile(file, context.host);
  const result = { text, folder, tree: parseStructured(file, text, context.route) };
  loaded.set(context, files.set(file, result));
  return result;
}

/** Whether it is named like `.env`, `.env.local` or `prod.env`. */
export const isEnvFileName = (file: string): boolean =>
  /\.env$|(^|[\\/])\.env\.(?!(ini|properties)$)[^\\/]*$/i.test(file);

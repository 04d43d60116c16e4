// Which format a config file's name stands for.
import type { Route } from "../../model/run/route.js";
import { BadFile } from "../text-file.js";
import { parseJsonTree } from "./json.js";
import { parsePlugged } from "./plugged.js";
import { type Node, NULL } from "./tree.js";

/** Formats that look enough like INI to be misread as it. */
const NEED_PARSER = [".toml", ".yaml", ".yml", ".json5"];

/** The file as a tree, if its format is JSON or has a parser. `undefined` for the formats that go line by line. */
export function parseStructured(file: string, text: string, route: Route): Node | undefined {
  const name = file.toLowerCase();
  const formats = Object.entries(route.leaf.settings.config?.formats ?? {});
  const [plugged] = formats.filter(([end]) => name.endsWith(end.toLowerCase())).sort(([a], [b]) => b.length - a.length);
  if (plugged) return text.trim() === "" ? NULL : parsePlugged(route, plugged[1], text, plugged[0]);
  const extension = NEED_PARSER.find((end) => name.endsWith(end));
  if (extension) throw new BadFile("config-invalid", "noParser", 0, { extension });
  if (/\.[cm]?[jt]sx?$/.test(name)) throw new BadFile("config-invalid", "scriptAsConfig");
  if (!/\.jsonc?$/.test(name)) return undefined;
  return text.trim() === "" ? NULL : parseJsonTree(text);
}

/** Whether it is named like `.env`, `.env.local` or `prod.env`. */
export const isEnvFileName = (file: string): boolean =>
  /\.env$|(^|[\\/])\.env\.(?!(ini|properties)$)[^\\/]*$/i.test(file);

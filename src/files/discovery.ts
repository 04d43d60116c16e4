// Finds a config file in the working folder or above it, or in the user's config folder.

import type { ConfigFile } from "../gather/readers.js";
import { isOwnFile, readBytes } from "../host/files.js";
import { absolutePath, pathKind } from "../host/paths.js";
import { isWindows, programName, variable } from "../host/process.js";
import type { ConfigPlace } from "../model/command-settings.js";
import type { Host } from "../model/env.js";
import { MAX_FILE_MIB } from "../model/limits.js";
import type { StageContext } from "../model/run/diagnostics.js";
import type { RunState } from "../model/run/results.js";
import { loadConfigFile } from "./config/formats.js";
import { sectionText } from "./config/ini.js";
import { subtree } from "./config/tree.js";
import { BadFile } from "./text-file.js";

/** The folders from `cwd` up to the repository's root, else the home folder, else the top. */
function foldersUpward(host: Host): string[] {
  const home = absolutePath("~", { host });
  const folders = [absolutePath(".", { host })];
  for (;;) {
    const folder = folders.at(-1) as string;
    const parent = absolutePath("..", { host, folder });
    if (folder === home || parent === folder || pathKind(absolutePath(".git", { host, folder }))) return folders;
    folders.push(parent);
  }
}

/** Whether the file has the key. A broken file counts if it mentions the key, so that its error is reported. */
function hasKey(file: string, key: string, context: StageContext): boolean {
  try {
    const { text, tree } = loadConfigFile(file, context);
    return tree ? subtree(tree, key) !== undefined : sectionText(text, key).trim() !== "";
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    return (
      error.code !== "config-unreadable" && Buffer.from(readBytes(file, MAX_FILE_MIB * 2 ** 20).bytes).includes(key)
    );
  }
}

function userFolder(host: Host): string {
  // The XDG specification says to ignore a relative path.
  const xdg = variable(host, "XDG_CONFIG_HOME");
  const absoluteXdg = xdg && /^([a-z]:)?[\\/]/i.test(xdg) ? xdg : undefined;
  return absoluteXdg ?? (isWindows() ? variable(host, "APPDATA") : undefined) ?? absolutePath("~/.config", { host });
}

/** The path that `{ user }` stands for. */
export function userFileOf(name: string, run: RunState): string {
  return absolutePath(`${programName(run)}/${name}`, { host: run.host, folder: userFolder(run.host) });
}

/** The file that `{ upward }` or `{ user }` stands for, if there is one. */
export function findConfigFile(place: Exclude<ConfigPlace, string>, context: StageContext): ConfigFile | undefined {
  const { host } = context;
  if ("user" in place) {
    const file = userFileOf(place.user, context);
    return pathKind(file) ? { file } : undefined;
  }
  const { upward, key } = place;
  const file = foldersUpward(host)
    .flatMap((folder) => [upward].flat().map((name) => absolutePath(name, { host, folder })))
    .find((path) => isOwnFile(path) && (key === undefined || hasKey(path, key, context)));
  return file === undefined ? undefined : { file, key };
}

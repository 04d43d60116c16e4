// Paths, and what is at them.

import type { WordContext } from "../model/declared/command.js";
import type { Host } from "../model/env.js";
import { variable } from "./process.js";

function path() {
  return process.getBuiltinModule("node:path");
}

/** The folder that relative paths start from. The process's own may have been deleted. */
function workingFolder(host: Host): string | undefined {
  try {
    return host.cwd ?? process.cwd();
  } catch {
    return process.env.PWD?.startsWith("/") ? process.env.PWD : undefined;
  }
}

/** The user's home folder. */
function homeFolder(host: Host): string {
  return variable(host, "HOME") ?? process.getBuiltinModule("node:os").homedir();
}

/** An absolute path, with a leading `~` expanded. Where there is no working folder to start from, it stays relative. */
export function absolutePath(text: string, { host, folder }: WordContext): string {
  const isAtHome = text === "~" || text.startsWith("~/") || text.startsWith(`~${path().sep}`);
  const parts = isAtHome ? [homeFolder(host), `.${text.slice(1)}`] : [text];
  const start = folder ?? workingFolder(host);
  if (start !== undefined) return path().resolve(start, ...parts);
  return parts.some(path().isAbsolute) ? path().resolve(...parts) : path().join(...parts);
}

/** What is at the path. Devices and pipes count as files. */
export function pathKind(file: string): "file" | "directory" | undefined {
  try {
    return process.getBuiltinModule("node:fs").statSync(file).isDirectory() ? "directory" : "file";
  } catch {
    return undefined;
  }
}

/** The names in a folder; none if it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return process.getBuiltinModule("node:fs").readdirSync(folder);
  } catch {
    return [];
  }
}

/** The path without its links, as far as it exists. */
export function realPath(file: string): string {
  try {
    return process.getBuiltinModule("node:fs").realpathSync(file);
  } catch {
    return file;
  }
}

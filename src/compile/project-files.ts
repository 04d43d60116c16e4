// Finds and reads the files that describe a project.

import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseJsonTree } from "../files/config/json.js";
import { jsonOf } from "../files/config/tree.js";
import { BadFile } from "../files/text-file.js";
import { CompileError } from "./mistakes.js";
import { isObject, stringIn } from "./unknown-values.js";

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The nearest file of that name, in the folder or above it. */
export function nearestFile(name: string, folder: string): string | undefined {
  const path = join(folder, name);
  if (isFile(path)) return path;
  return dirname(folder) === folder ? undefined : nearestFile(name, dirname(folder));
}

/** An error about a whole file, or about one place in it. */
export const errorIn = (path: string, text: string, line = 1, column = 1) =>
  new CompileError(path, [{ text, line, column }]);

/** A tsconfig or a package.json, which may have comments and trailing commas. */
export function readJson<T>(path: string, text?: string): Partial<T> {
  try {
    const tree = parseJsonTree((text ?? readFileSync(path, "utf8")).replace(/^\ufeff/, ""));
    const content: Partial<T> | null = JSON.parse(jsonOf(tree));
    return isObject(content) ? content : {};
  } catch (error) {
    if (!(error instanceof BadFile)) throw errorIn(path, `cannot be read (${stringIn(error, "code") ?? error})`);
    throw errorIn(path, "this is not valid JSON", error.line, Number(error.blanks?.column ?? 1));
  }
}

/** Whether a file belongs to an installed package. */
export const isInstalled = (path: string): boolean => /[/\\]node_modules[/\\]/.test(path);

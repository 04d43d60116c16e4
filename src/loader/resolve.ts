// Where an import leads. Node resolves it, and is helped only where TypeScript finds a file that Node would not.

import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fileAt, resolveImport } from "../compile/imports.js";
import { TYPESCRIPT_FILE } from "../compile/lowering.js";
import { isFile, isInstalled } from "../compile/project-files.js";
import { isObject, messageOfThrown, stringIn } from "../compile/unknown-values.js";
import { projectFor } from "./sources.js";

/** A tool need not have installed clibind: the one that runs it will do. */
export const isOwnPackage = (specifier: string): boolean => /^clibind(\/|$)/.test(specifier);

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));

/** Before Node is asked: the file of a relative import or an alias. In JavaScript, a file that is there means itself. */
export function sourceFileFor(specifier: string, importer: string | undefined): string | undefined {
  if (!importer || dirname(importer) === OWN_FOLDER || specifier.startsWith("node:")) return undefined;
  const isJavaScript = !TYPESCRIPT_FILE.test(importer);
  if (isJavaScript && (isInstalled(importer) || isFile(resolve(dirname(importer), specifier)))) return undefined;
  return resolveImport(specifier, importer, projectFor(importer));
}

/** After Node has found a file in a package's `imports`: its source, if it has one. */
export const sourceBehind = (specifier: string, path: string): string =>
  (specifier[0] === "#" && !isInstalled(path) && fileAt(path)) || path;

/** After Node has failed: the source of the file at which its search ended, through `exports`, `imports` or `main`. */
export function sourceOfMissing(error: unknown): string | undefined {
  if (!/MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT/.test(stringIn(error, "code") ?? "")) return undefined;
  const url = isObject(error) && error.url;
  const path = url
    ? fileURLToPath(String(url))
    : /^Cannot find \w+ '(.*?)(package\.json)?'(\.? |$)/m.exec(messageOfThrown(error))?.[1];
  return path && isAbsolute(path) ? fileAt(path) : undefined;
}

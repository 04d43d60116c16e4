// Finds the files that a tsconfig extends. get-tsconfig follows `extends` too, but does not say which files it has read.

import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import type { PathConditionsMap } from "resolve-pkg-maps";
import { packageMaps } from "../peers.js";
import { isFile, readJson } from "../project-files.js";

/** One entry of `extends`: its file if there is one, and the package.json that led there. */
interface Base {
  readonly specifier: string;
  readonly path: string | undefined;
  readonly manifest?: string;
}

const tsconfigAt = (path: string): string | undefined =>
  [path, `${path}.json`, join(path, "tsconfig.json")].find(isFile);

function installedPackage(name: string, folder: string): string | undefined {
  const path = join(folder, "node_modules", name);
  if (existsSync(path)) return realpathSync(path);
  return dirname(folder) === folder ? undefined : installedPackage(name, dirname(folder));
}

/** Where a package keeps the tsconfig that `subpath` names, or `undefined` if it does not export that. */
function entryOfPackage(manifest: string, subpath: string): string | undefined {
  const { exports, tsconfig } = readJson<{ exports: PathConditionsMap; tsconfig: unknown }>(manifest);
  if (!exports) return subpath || (typeof tsconfig === "string" ? tsconfig : "tsconfig.json");
  try {
    return packageMaps().resolveExports(exports, subpath, ["require", "types"])[0];
  } catch {
    return undefined;
  }
}

/** `require.resolve` is of no use here: under `clibind run`, it asks for the tsconfig that is being read. */
function findBase(specifier: string, folder: string): Base {
  if (specifier.startsWith(".") || isAbsolute(specifier))
    return { specifier, path: tsconfigAt(resolve(folder, specifier)) };
  const [, name = "", subpath = ""] = /^((?:@[^/]*\/)?[^/]*)\/?(.*)$/.exec(specifier) ?? [];
  const root = installedPackage(name, folder);
  if (!root) return { specifier, path: undefined };
  const manifest = join(root, "package.json");
  if (!isFile(manifest)) return { specifier, path: tsconfigAt(join(root, subpath || "tsconfig.json")) };
  const entry = entryOfPackage(manifest, subpath);
  return { specifier, path: entry && tsconfigAt(join(root, entry)), manifest };
}

/** What a tsconfig extends directly, in the written order. */
export function basesOf(path: string, content: TsConfigJson): Base[] {
  const specifiers = [content.extends].flat().filter((specifier) => typeof specifier === "string");
  return specifiers.filter(Boolean).map((specifier) => findBase(specifier, dirname(path)));
}

/** A tsconfig and every file that it depends on. Each is parsed, because get-tsconfig would forgive bad syntax. */
export function filesOfTsconfig(path: string, content: TsConfigJson, files = new Set<string>()): Set<string> {
  files.add(path);
  for (const base of basesOf(path, content).toReversed()) {
    if (base.manifest) files.add(base.manifest);
    if (base.path && !files.has(base.path)) filesOfTsconfig(base.path, readJson<TsConfigJson>(base.path), files);
  }
  return files;
}

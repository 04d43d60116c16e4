// The tsconfig that governs a file.

import { dirname, join, resolve } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import { CompileError } from "./mistakes.js";
import { tsconfigs } from "./peers.js";
import { errorIn, isFile, nearestFile, readJson } from "./project-files.js";
import { pathsMatcherOf, readTsconfig, type Tsconfig } from "./tsconfig/read.js";
import { isObject, messageOfThrown } from "./unknown-values.js";

/** A project's tsconfig, as TypeScript needs it. Without one, there is only the folder. */
export interface Config {
  readonly path: string | undefined;
  readonly folder: string;
  readonly content: object | undefined;
}

/** What the compile step takes from a tsconfig. */
export interface Project {
  readonly config: Config;
  /** The options, inherited ones included. */
  readonly options: TsConfigJson.CompilerOptions;
  /** The tsconfig and those that it extends. */
  readonly files: readonly string[];
  /** Where `paths` and `baseUrl` may lead an import. */
  pathsFor(specifier: string): string[];
}

/** A tsconfig that does not include the file stands for the one among its references that does. */
function governing(tsconfig: Tsconfig, file: string, seen = new Set<string>()): Tsconfig | undefined {
  if (tsconfigs().createFilesMatcher(tsconfig, process.platform === "linux")(file)) return tsconfig;
  for (const reference of tsconfig.config.references ?? []) {
    const path = ["", "tsconfig.json"].map((name) => resolve(tsconfig.path, "..", reference.path, name)).find(isFile);
    const found = path && !seen.has(path) && governing(readTsconfig(path), file, seen.add(path));
    if (found) return found;
  }
  return undefined;
}

function projectIn(config: Config, tsconfig: Omit<Tsconfig, "content">): Project {
  const {
    files,
    config: { compilerOptions: options = {} },
  } = tsconfig;
  return { config, options, files, pathsFor: pathsMatcherOf(tsconfig) };
}

/** esbuild's `tsconfigRaw`, which is JSON or an object. */
function rawTsconfig(raw: unknown): TsConfigJson {
  if (typeof raw === "string") return readJson<TsConfigJson>("tsconfigRaw", raw);
  return isObject(raw) ? raw : {};
}

/** The project of a file: the nearest tsconfig, unless the host's own options name one. */
export function projectOf(
  file: string,
  fromHost: { file?: string | undefined; raw?: unknown; folder?: string | undefined } = {},
): Project {
  const folder = resolve(fromHost.folder ?? "");
  const path = fromHost.file ? resolve(folder, fromHost.file) : nearestFile("tsconfig.json", dirname(file));
  try {
    if (path && fromHost.raw === undefined) {
      const nearest = readTsconfig(path);
      const tsconfig = (nearest.config.references && governing(nearest, file)) ?? nearest;
      return projectIn({ path: tsconfig.path, folder: dirname(tsconfig.path), content: tsconfig.content }, tsconfig);
    }
    const raw = rawTsconfig(fromHost.raw);
    // A tsconfig that the host made up includes no files.
    const content = raw.compilerOptions && { ...raw, files: [] };
    return projectIn(
      { path: undefined, folder, content },
      { path: join(folder, "tsconfig.json"), config: raw, files: [] },
    );
  } catch (error) {
    throw error instanceof CompileError ? error : errorIn(path ?? "tsconfigRaw", messageOfThrown(error));
  }
}

// The tsconfig that governs a file.

import { dirname, join, resolve, sep } from "node:path";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";
import { CompileError } from "./mistakes.js";
import { tsconfigs } from "./peers.js";
import { errorIn, isFile, nearestFile, readJson } from "./project-files.js";
import { pathsMatcherOf, readTsconfig, type Tsconfig } from "./tsconfig/read.js";
import { isObject, messageOfThrown } from "./unknown-values.js";

/** A project's tsconfig, as TypeScript needs it. Without one, there is only the folder. */
export interface Config {
  readonly path: string | undefined;
  readonly folder: string;
  readonly content: TsConfigJson | undefined;
  /**
   * Set for a solution-style tsconfig, none of whose projects includes the file. The file is checked as if it had no
   * tsconfig, except for these options, which the solution sets or inherits.
   */
  readonly overDefaults?: TsConfigJson.CompilerOptions;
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
  /** Whether the file is in a folder that a referenced project is built into. */
  isOutputOfReference(path: string): boolean;
}

/** The projects that a tsconfig refers to, directly or through others. Each is read only when it is reached. */
function* referencesOf(
  { path, config }: TsConfigResult,
  read = readTsconfig,
  seen = new Set([path]),
): Generator<Tsconfig> {
  for (const reference of config.references ?? []) {
    const file = ["", "tsconfig.json"].map((name) => resolve(path, "..", reference.path, name)).find(isFile);
    if (!file || seen.has(file)) continue;
    const referenced = read(file);
    yield referenced;
    yield* referencesOf(referenced, read, seen.add(file));
  }
}

function outputFoldersOf({ path, config }: Tsconfig): string[] {
  const { outDir, declarationDir } = config.compilerOptions ?? {};
  return [outDir, declarationDir].flatMap((folder) => (folder ? resolve(path, "..", folder) + sep : []));
}

/** A tsconfig that does not include the file stands for the one among its references that does. */
function governing(tsconfig: Tsconfig, file: string, read: typeof readTsconfig): Tsconfig | undefined {
  const includesFile = (one: Tsconfig) => tsconfigs().createFilesMatcher(one, process.platform === "linux")(file);
  if (includesFile(tsconfig)) return tsconfig;
  for (const referenced of referencesOf(tsconfig, read)) if (includesFile(referenced)) return referenced;
  return undefined;
}

/** A solution-style tsconfig lists other projects, and has no files of its own. */
function isSolution({ config: { references, files, include } }: Tsconfig): boolean {
  const ownFiles = files || include ? [...(files ?? []), ...(include ?? [])] : undefined;
  return references !== undefined && ownFiles?.length === 0;
}

function projectIn(config: Config, tsconfig: Omit<Tsconfig, "content">): Project {
  const {
    files,
    config: { compilerOptions: options = {} },
  } = tsconfig;
  let outputFolders: string[] | undefined;
  const isOutputOfReference = (path: string) => {
    outputFolders ??= [...referencesOf(tsconfig)].flatMap(outputFoldersOf);
    return outputFolders.some((folder) => path.startsWith(folder));
  };
  return { config, options, files, pathsFor: pathsMatcherOf(tsconfig), isOutputOfReference };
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
  read = readTsconfig,
): Project {
  const folder = resolve(fromHost.folder ?? "");
  const path = fromHost.file ? resolve(folder, fromHost.file) : nearestFile("tsconfig.json", dirname(file));
  try {
    if (path && fromHost.raw === undefined) {
      const nearest = read(path);
      const tsconfig = (nearest.config.references && governing(nearest, file, read)) ?? nearest;
      const config = { path: tsconfig.path, folder: dirname(tsconfig.path), content: tsconfig.content };
      const overDefaults = tsconfig.config.compilerOptions ?? {};
      return projectIn(isSolution(tsconfig) ? { ...config, overDefaults } : config, tsconfig);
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

export const emitsMetadata = ({ options }: Project): boolean =>
  options.experimentalDecorators === true && options.emitDecoratorMetadata === true;

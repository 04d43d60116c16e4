// The tsconfig that governs a file.

import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";
import { parseJsonTree } from "../files/config/json.js";
import { jsonOf } from "../files/config/tree.js";
import { BadFile } from "../files/text-file.js";
import { CompileError, printWarnings } from "./mistakes.js";
import { tsconfigs } from "./peers.js";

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

const faultIn = (path: string, text: string, line = 1, column = 1) => new CompileError(path, [{ text, line, column }]);

/** A tsconfig or a package.json, which may have comments and trailing commas. */
export function readJson<T>(path: string, text?: string): Partial<T> {
  try {
    const tree = parseJsonTree((text ?? readFileSync(path, "utf8")).replace(/^\ufeff/, ""));
    return Object(JSON.parse(jsonOf(tree)));
  } catch (error) {
    if (!(error instanceof BadFile)) throw faultIn(path, `cannot be read (${Object(error).code ?? error})`);
    throw faultIn(path, "this is not valid JSON", error.line, Number(error.blanks?.column ?? 1));
  }
}

type Tsconfig = TsConfigResult & Pick<Project, "files"> & { readonly content: TsConfigJson };

const warned = new Set<string>();

/** esbuild goes on past what it cannot use of a tsconfig, so a build must not fail for that. */
function warnOnce(path: string, text: string): void {
  if (!warned.has(path + text)) printWarnings(path, [{ text, line: 1, column: 1 }]);
  warned.add(path + text);
}

const isText = (value: unknown): boolean => typeof value === "string";
const isListOf = (fits: (item: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(fits);

/** The keys whose shape matters here. */
const SHAPES: readonly (readonly [keys: RegExp, shape: string, fits: (value: unknown) => boolean])[] = [
  [/^extends$/, "a path, or a list of paths", (value) => [value].flat().every(isText)],
  [/^(files|include|exclude)$/, "a list of paths", isListOf(isText)],
  [/^references$/, "a list of { path }", isListOf((item) => isText(Object(item).path))],
  [/^(target|module|moduleResolution|jsx|baseUrl|outDir|rootDir)$/, "a text", isText],
  [/^paths$/, "an object of lists", (value) => Object.values(Object(value)).every(isListOf(isText))],
];

/** A tsconfig or its options, less the keys of a wrong shape. `null` is how TypeScript unsets one. */
function wellShaped<T extends object>(settings: T | undefined, path: string): T {
  const entries = Object.entries(settings ?? {}).filter(([key, value]) => {
    const broken = value !== null && SHAPES.find(([keys, , fits]) => keys.test(key) && !fits(value));
    if (broken) warnOnce(path, `'${key}' is ignored: it must be ${broken[1]}`);
    return !broken;
  });
  return Object.fromEntries(entries) as T;
}

function readTsconfig(path: string): Tsconfig {
  const content = readJson<TsConfigJson>(path);
  const sound = { ...wellShaped(content, path), compilerOptions: wellShaped(content.compilerOptions, path) };
  const { extends: base, ...own } = sound;
  // The library reads through this cache, so it gets the sound part.
  const cache = new Map([[`readFileSync:${path}:utf8`, JSON.stringify(sound)]]);
  let config: TsConfigResult["config"] = own;
  try {
    config = tsconfigs().parseTsconfig(path, cache);
  } catch (error) {
    const cause = error instanceof TypeError ? "a setting has the wrong shape" : Object(error).message;
    warnOnce(path, base ? `nothing is inherited: ${cause}` : cause);
  }
  // The library forgives bad syntax, and only its cache tells which files it has read.
  const files = [...cache.keys()].flatMap((key) => /^readFileSync:(.*):utf8$/.exec(key)?.[1] ?? []);
  for (const file of files) if (file !== path) readJson(file);
  return { path, config, content, files };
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

function matcherOf({ path, config }: TsConfigResult): Project["pathsFor"] | null {
  const options = config.compilerOptions;
  if (!options?.paths && options?.baseUrl === undefined) return null;
  // Without `baseUrl` the library insists on `./`, which the bundlers do not.
  const relative = (target: string) => (isAbsolute(target) || target[0] === "." ? target : `./${target}`);
  const paths = Object.entries(options.paths ?? {}).map(([pattern, targets]) => [pattern, targets.map(relative)]);
  try {
    return tsconfigs().createPathsMatcher({
      path,
      config: { compilerOptions: { ...options, paths: Object.fromEntries(paths) } },
    });
  } catch (error) {
    warnOnce(path, `'paths' is ignored: ${Object(error).message}`);
    return null;
  }
}

function projectIn(config: Config, tsconfig: Omit<Tsconfig, "content">): Project {
  const {
    files,
    config: { compilerOptions: options = {} },
  } = tsconfig;
  return { config, options, files, pathsFor: matcherOf(tsconfig) ?? (() => []) };
}

/** The project of a file: the nearest tsconfig, unless the host was given one. */
export function projectOf(
  file: string,
  given: { file?: string | undefined; raw?: unknown; folder?: string | undefined } = {},
): Project {
  const folder = resolve(given.folder ?? "");
  const path = given.file ? resolve(folder, given.file) : nearestFile("tsconfig.json", dirname(file));
  try {
    if (path && given.raw === undefined) {
      const nearest = readTsconfig(path);
      const tsconfig = (nearest.config.references && governing(nearest, file)) ?? nearest;
      return projectIn({ path: tsconfig.path, folder: dirname(tsconfig.path), content: tsconfig.content }, tsconfig);
    }
    const raw = typeof given.raw === "string" ? readJson("tsconfigRaw", given.raw) : Object(given.raw);
    // A tsconfig that the host made up includes no files.
    const content = raw.compilerOptions && { ...raw, files: [] };
    return projectIn(
      { path: undefined, folder, content },
      { path: join(folder, "tsconfig.json"), config: raw, files: [] },
    );
  } catch (error) {
    throw error instanceof CompileError ? error : faultIn(path ?? "tsconfigRaw", Object(error).message);
  }
}

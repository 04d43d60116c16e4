// Reads one tsconfig with all that it inherits, and warns of the parts that cannot be used.

import { dirname, isAbsolute, resolve } from "node:path";
import type { TsConfigJson, TsConfigJsonResolved, TsConfigResult } from "get-tsconfig";
import { printWarnings } from "../mistakes.js";
import { tsconfigs } from "../peers.js";
import { readJson } from "../project-files.js";
import { messageOfThrown, stringIn } from "../unknown-values.js";
import { basesOf, filesOfTsconfig } from "./extends.js";

/** A tsconfig. Its `config` includes what it inherits. */
export interface Tsconfig extends TsConfigResult {
  /** The file as it is written. */
  readonly content: TsConfigJson;
  /** The file and those that it extends. */
  readonly files: readonly string[];
}

const warned = new Set<string>();

/** esbuild skips what it cannot use of a tsconfig, so a build must not fail for that. */
function warnOnce(path: string, text: string): void {
  if (!warned.has(path + text)) printWarnings(path, [{ text, line: 1, column: 1 }]);
  warned.add(path + text);
}

const isString = (value: unknown): boolean => typeof value === "string";
const isListOf = (fits: (item: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(fits);

/** The keys whose shape matters here. */
const SHAPES: readonly (readonly [keys: RegExp, shape: string, fits: (value: unknown) => boolean])[] = [
  [/^extends$/, "a path, or a list of paths", (value) => [value].flat().every(isString)],
  [/^(files|include|exclude)$/, "a list of paths", isListOf(isString)],
  [/^references$/, "a list of { path }", isListOf((item) => stringIn(item, "path") !== undefined)],
  [/^(target|module|moduleResolution|jsx|baseUrl|outDir|rootDir)$/, "a string", isString],
  [/^paths$/, "an object of lists", (value) => Object.values(value ?? {}).every(isListOf(isString))],
];

/** The shape that a key must have, if its value has another. `null` is how TypeScript unsets a key. */
const unmetShape = ([key, value]: [string, unknown]): string | undefined =>
  value === null ? undefined : SHAPES.find(([keys, , fits]) => keys.test(key) && !fits(value))?.[1];

/** A tsconfig or its options, without the keys of a wrong shape. */
function wellShaped<T extends object>(settings: T | undefined, path: string): T {
  const entries = Object.entries(settings ?? {}).filter((entry) => {
    const shape = unmetShape(entry);
    if (shape) warnOnce(path, `'${entry[0]}' is ignored: it must be ${shape}`);
    return !shape;
  });
  return Object.fromEntries(entries) as T;
}

/** Where the tsconfig's `paths` and `baseUrl` may lead an import. */
export function pathsMatcherOf({ path, config }: TsConfigResult): (specifier: string) => string[] {
  const options = config.compilerOptions;
  const nowhere = () => [];
  if (!options?.paths && options?.baseUrl === undefined) return nowhere;
  // Without `baseUrl` the library insists on `./`, which the bundlers do not.
  const relative = (target: string) => (isAbsolute(target) || target[0] === "." ? target : `./${target}`);
  const paths = Object.entries(options.paths ?? {}).map(([pattern, targets]) => [pattern, targets.map(relative)]);
  try {
    const compilerOptions = { ...options, paths: Object.fromEntries(paths) };
    return tsconfigs().createPathsMatcher({ path, config: { compilerOptions } }) ?? nowhere;
  } catch (error) {
    warnOnce(path, `'paths' is ignored: ${messageOfThrown(error)}`);
    return nowhere;
  }
}

/** What a tsconfig passes on to one that extends it, with paths that mean the same from any folder. */
function inheritedFrom(path: string): TsConfigJsonResolved {
  const config = tsconfigs().parseTsconfig(path);
  const absolute = (relative: string) => resolve(dirname(path), relative);
  const options: TsConfigJson.CompilerOptions = Object.fromEntries(Object.entries(config.compilerOptions ?? {}));
  if (options.baseUrl) options.baseUrl = absolute(options.baseUrl);
  if (options.paths) {
    const targetsOf = pathsMatcherOf({ path, config });
    options.paths = Object.fromEntries(Object.keys(options.paths).map((pattern) => [pattern, targetsOf(pattern)]));
  }
  const inherited: TsConfigJsonResolved = { compilerOptions: options };
  for (const key of ["files", "include", "exclude"] as const)
    if (config[key]) inherited[key] = config[key].map(absolute);
  return inherited;
}

/** get-tsconfig reads only from disk, and throws at a key of a wrong shape. So such a file is merged with its bases here. */
function mergedWithBases(path: string, usable: TsConfigJson): TsConfigJsonResolved {
  const { extends: _, ...own } = usable;
  const inherited = basesOf(path, usable).map((base) => {
    if (!base.path) throw new Error(`File '${base.specifier}' not found.`);
    return inheritedFrom(base.path);
  });
  const layers = [...inherited, own];
  const compilerOptions = Object.assign({}, ...layers.map((layer) => layer.compilerOptions));
  return Object.assign({}, ...layers, { compilerOptions });
}

/** Reads a tsconfig. Only bad syntax, in it or in a file that it extends, is an error. */
export function readTsconfig(path: string): Tsconfig {
  const content = readJson<TsConfigJson>(path);
  const usable = { ...wellShaped(content, path), compilerOptions: wellShaped(content.compilerOptions, path) };
  const hasWrongShape = Object.entries({ ...content, ...content.compilerOptions }).some(unmetShape);
  const files = [...filesOfTsconfig(path, usable)];
  try {
    const config = hasWrongShape ? mergedWithBases(path, usable) : tsconfigs().parseTsconfig(path);
    return { path, config, content, files };
  } catch (error) {
    const { extends: bases, ...config } = usable;
    const cause = error instanceof TypeError ? "a setting has the wrong shape" : messageOfThrown(error);
    warnOnce(path, bases ? `nothing is inherited: ${cause}` : cause);
    return { path, config, content, files };
  }
}

// Which files are compiled for Node, and into which kind of module.

import { readFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { Checker } from "../compile/checker/index.js";
import { warnOfDroppedMetadata } from "../compile/dropped-metadata.js";
import { isScriptName } from "../compile/imports.js";
import { type Lowering, lowering, TYPESCRIPT_FILE } from "../compile/lowering.js";
import { type Mistake, printWarnings } from "../compile/mistakes.js";
import { type Project, projectOf } from "../compile/project.js";
import { isInstalled, nearestFile, readJson } from "../compile/project-files.js";
import { readTsconfig } from "../compile/tsconfig/read.js";
import { runSteps } from "../values/async.js";

export const read = (path: string): string => readFileSync(path, "utf8");

/** Remembers an answer for each file, or for each key that its path has. */
function remembered<T>(find: (path: string) => T, keyOf = (path: string) => path): (path: string) => T {
  const known = new Map<string, T>();
  return (path) => {
    const answer = known.get(keyOf(path)) ?? find(path);
    known.set(keyOf(path), answer);
    return answer;
  };
}

const byFolder = <T>(find: (path: string) => T) => remembered(find, dirname);

const readTsconfigOnce = remembered(readTsconfig);

/** Two files of one folder may belong to different referenced projects, as a source and its test often do. */
export const projectFor: (path: string) => Project = remembered((path) => projectOf(path, {}, readTsconfigOnce));

const isInModulePackage = byFolder((path) => {
  const manifest = nearestFile("package.json", dirname(path));
  return manifest !== undefined && readJson<{ type: string }>(manifest).type === "module";
});

/** Whether a file is an ES module, by its extension or else by its package. */
export const isModuleFile = (path: string): boolean =>
  /\.[cm][jt]s$/.test(path) ? extname(path)[1] === "m" : isInModulePackage(path);

/**
 * Whether Node needs the file compiled: TypeScript, JSX, a script, or `import` in CommonJS. Only the entry may be a
 * script with a dot in its name, since an imported `a.css` is for some other loader.
 */
export function isSource(path: string, isEntry = false): boolean {
  if (TYPESCRIPT_FILE.test(path) || path.endsWith(".jsx")) return true;
  if (isInstalled(path)) return false;
  if (!extname(path) || (isEntry && isScriptName(path))) return true;
  return path.endsWith(".js") && !isModuleFile(path) && /^(import [\w{*"']|export [\w{*])/m.test(read(path));
}

/** Whether the file exports a value as an ES module does. */
export const hasModuleExports = (path: string): boolean =>
  /(^|;)\s*export (?!type |interface |declare )[\w{*]/m.test(read(path));

/** Whether the file assigns its exports as CommonJS does. */
export const assignsExports = (path: string): boolean =>
  /^\s*(export\s*=|(module\.)?exports(\.[\w$]+)?\s*=)/m.test(read(path)) && !hasModuleExports(path);

/** A lazy subcommand may have a question at any time, but TypeScript need not wait beside a tool that runs for long. */
const checker = new Checker(3000);

/** What a file of a CommonJS package may use, when it runs as a module. */
const COMMON_JS_GLOBALS = {
  define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename", require: "__clibindRequire" },
  banner: 'const __clibindRequire = process.getBuiltinModule("node:module").createRequire(import.meta.url);',
};

/** `import.meta` in CommonJS. Only `url`, `filename` and `dirname` can be written as data. */
const metaOf = (path: string) => ({
  "import.meta": JSON.stringify({ url: pathToFileURL(path).href, filename: path, dirname: dirname(path) }),
});

/** What esbuild needs to compile a file for this Node. Under Node the checker answers at once. */
export function loweringFor(
  path: string,
  format: "esm" | "cjs",
  { source = read(path), warn = printWarnings, isEntry = false } = {},
): Lowering {
  const job = { project: projectFor(path), checker, watched: new Set<string>(), warnings: [] as Mistake[], isEntry };
  const { input, options } = runSteps(lowering(path, source, job)) as Lowering;
  warn(path, job.warnings);
  // This does not go through `warn`, so that it is printed also when jest has the file in its cache.
  warnOfDroppedMetadata(path, source, job.project);
  const asFormat = format === "cjs" ? { format, define: metaOf(path) } : isModuleFile(path) ? {} : COMMON_JS_GLOBALS;
  return {
    input,
    options: { ...options, ...asFormat, target: `node${process.versions.node}`, platform: "node", sourcemap: "inline" },
  };
}

/** The same, with `import.meta.main`. CommonJS has none, and neither have the modules of Node before 22.18 and 24.2. */
export function withMetaMain({ input, options }: Lowering, isEntry: boolean): Lowering {
  return { input, options: { ...options, define: { ...options.define, "import.meta.main": String(isEntry) } } };
}

/** Whether esbuild has refused to make CommonJS of a file because it awaits at its top level. */
export const isForAwait = (error: unknown): boolean => /Top-level await/.test(String(error));

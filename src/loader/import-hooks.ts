// The hooks by which `import` loads TypeScript, in both forms that Node has had.

import { createRequire, isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { atOnce, later, lowered } from "../compile/lowering.js";
import { lexer } from "../compile/peers.js";
import { readJson } from "../compile/project-files.js";
import { stringIn } from "../compile/unknown-values.js";
import { type MaybePromise, runSteps, type Steps, waitFor } from "../values/async.js";
import { syncHooksSpoilCommonJs } from "./node-release.js";
import { isOwnPackage, sourceBehind, sourceFileFor, sourceOfMissing } from "./resolve.js";
import {
  assignsExports,
  hasModuleExports,
  isForAwait,
  isModuleFile,
  isSource,
  loweringFor,
  read,
  withMetaMain,
} from "./sources.js";

interface HookContext {
  readonly parentURL?: string | undefined;
  readonly conditions?: Iterable<string>;
  readonly importAttributes?: { readonly type?: string };
}

interface Resolved {
  readonly url: string;
}

type Next<T> = (specifier: string, context: HookContext) => MaybePromise<T>;
type Transform = typeof later;

const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

/** `require` has hooks of its own. */
const isRequire = ({ conditions = [] }: HookContext): boolean => [...conditions].includes("require");

let entry: string | undefined;

/**
 * In a program that starts as an ES module, the files of a CommonJS package are imported as modules too, and so may
 * await. In one that starts as CommonJS they are required, so that each is loaded once.
 */
let startsAsModule = false;

function* resolving(specifier: string, context: HookContext, next: Next<Resolved>): Steps<Resolved> {
  if (isRequire(context)) return yield* waitFor(next(specifier, context));
  const [, name = "", suffix = ""] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const urlOf = (path: string) => pathToFileURL(path).href + suffix;
  const source = sourceFileFor(name, pathOf(context.parentURL));
  const { parentURL } = context;
  let resolved: Resolved;
  try {
    resolved = yield* waitFor(next(source ? urlOf(source) : specifier, context));
    const path = pathOf(resolved.url);
    const behind = path && sourceBehind(name, path);
    if (behind && behind !== path) resolved = yield* waitFor(next(urlOf(behind), context));
  } catch (error) {
    const missing = sourceOfMissing(error);
    if (!missing && !isOwnPackage(specifier)) throw error;
    resolved = yield* waitFor(next(missing ? urlOf(missing) : specifier, { ...context, parentURL: import.meta.url }));
  }
  if (parentURL === undefined) entry ??= resolved.url;
  return resolved;
}

/** As in Node, code that the lexer cannot read has no named exports. It may still run. */
function exportsIn(code: string): { exports: string[]; reexports: string[] } {
  const { parse } = lexer();
  try {
    return parse(code);
  } catch {
    return { exports: [], reexports: [] };
  }
}

/** The names that a CommonJS file exports, its re-exports included. */
function* namesIn(path: string, transform: Transform, seen = new Set<string>()): Steps<string[]> {
  const isCompiled = isSource(path, path === pathOf(entry));
  if (seen.has(path) || !(isCompiled || /\.c?js$/.test(path))) return [];
  const quietly = () => {};
  const code = isCompiled ? (yield* lowered(loweringFor(path, "cjs", { warn: quietly }), transform)).code : read(path);
  const { exports, reexports } = exportsIn(code);
  for (const specifier of reexports) {
    try {
      const other = sourceFileFor(specifier, path) ?? createRequire(path).resolve(specifier);
      const builtin = isBuiltin(other) && Object.keys(process.getBuiltinModule(other) ?? {});
      exports.push(...(builtin || (yield* namesIn(other, transform, seen.add(path)))));
    } catch {
      // As in Node, a re-export that cannot be followed gives no names. It may never run.
    }
  }
  return exports;
}

/** The name of an export must be well-formed Unicode. */
const LONE_SURROGATE = /\p{Surrogate}/u;

/** A module that stands for what `require` gives. Node's own cannot see the names in a file that it has not compiled. */
function facade(path: string, names: readonly string[], { isEntry = false, isLowered = false }): string {
  const file = JSON.stringify(path);
  const named = [...new Set(names)].filter(
    (name) => !["default", "__esModule", isLowered && "then"].includes(name) && !LONE_SURROGATE.test(name),
  );
  return [
    'const Module = process.getBuiltinModule("node:module");',
    `const all = ${isEntry ? `Module._load(${file}, null, true)` : `Module.createRequire(${file})(${file})`};`,
    `export default ${isLowered && names.includes("default") ? "all.default" : "all"};`,
    // A module's `then` decides what `import()` gives. The exports object follows an `export let`, where copies cannot.
    ...(isLowered ? ["export const then = (resolve) => resolve(all);"] : []),
    ...named
      .map((name) => JSON.stringify(name))
      .map((name, at) => `const _${at} = all[${name}]; export { _${at} as ${name} };`),
  ].join("\n");
}

function* moduleSource(path: string, isEntry: boolean, transform: Transform): Steps<string> {
  const isRequired = /\.cts$/.test(path) || (!isModuleFile(path) && (!startsAsModule || assignsExports(path)));
  try {
    if (isRequired) {
      const names = yield* namesIn(path, transform);
      // For an ES module, the default of CommonJS is all of its exports.
      return facade(path, names, { isEntry, isLowered: !startsAsModule && hasModuleExports(path) });
    }
  } catch (error) {
    if (!isForAwait(error) || path.endsWith(".cts")) throw error;
  }
  startsAsModule ||= isEntry;
  return (yield* lowered(withMetaMain(loweringFor(path, "esm", { isEntry }), isEntry), transform)).code;
}

function* loading(url: string, context: HookContext, next: Next<unknown>, transform: Transform): Steps<unknown> {
  const path = isRequire(context) || context.importAttributes?.type ? undefined : pathOf(url);
  const asModule = (source: string) => ({ format: "module", source, shortCircuit: true });
  if (path?.endsWith(".json")) return asModule(facade(path, Object.keys(readJson(path)), {}));
  if (path && isSource(path, url === entry)) return asModule(yield* moduleSource(path, url === entry, transform));
  if (path && url === entry) startsAsModule = isModuleFile(path);
  const loaded = yield* waitFor(next(url, context));
  // `module.register` is no way out on those releases: under it, `require` of an ES module that has imports throws.
  if (path && transform === atOnce && stringIn(loaded, "format") === "commonjs" && syncHooksSpoilCommonJs())
    return asModule(facade(path, yield* namesIn(path, transform), { isEntry: url === entry }));
  return loaded;
}

/** The `resolve` hook, for `module.register` and `module.registerHooks`. */
export const resolve = (specifier: string, context: HookContext, next: Next<Resolved>): MaybePromise<Resolved> =>
  runSteps(resolving(specifier, context, next));

/** The `load` hook for `module.register`. */
export const load = (url: string, context: HookContext, next: Next<unknown>): MaybePromise<unknown> =>
  runSteps(loading(url, context, next, later));

/** The `load` hook for `module.registerHooks`. */
export const loadAtOnce = (url: string, context: HookContext, next: Next<unknown>): unknown =>
  runSteps(loading(url, context, next, atOnce));

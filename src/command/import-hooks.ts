// The hooks by which `import` loads TypeScript, in both forms that Node has had.

import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Lowering } from "../compile/index.js";
import {
  isModuleFile,
  isOwnPackage,
  isTypeScript,
  loweringForNode,
  sourceFileFor,
  transform,
  transformSync,
} from "./source-files.js";

interface HookContext {
  readonly parentURL?: string | undefined;
  readonly conditions?: Iterable<string>;
}

type Next<T> = (specifier: string, context: HookContext) => T;

const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

/** `require` has hooks of its own. */
const isRequire = ({ conditions = [] }: HookContext): boolean => [...conditions].includes("require");

function redirected(specifier: string, context: HookContext): string {
  const path = isRequire(context) ? undefined : sourceFileFor(specifier, pathOf(context.parentURL));
  return path ? pathToFileURL(path).href : specifier;
}

/** Where to look for a package that the tool does not have, if it is clibind itself. */
function ownContext(specifier: string, context: HookContext, error: unknown): HookContext {
  if (!isOwnPackage(specifier)) throw error;
  return { ...context, parentURL: import.meta.url };
}

/** What a file of a CommonJS package may use, when it runs as a module because of a top-level await. */
const COMMON_JS_GLOBALS = {
  define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename", require: "__clibindRequire" },
  banner: 'const __clibindRequire = process.getBuiltinModule("node:module").createRequire(import.meta.url);',
};

/** What esbuild needs for a URL, if it is a TypeScript module's. */
function jobFor(url: string, context: HookContext): Lowering | undefined {
  const path = pathOf(url);
  if (!path || !isTypeScript(path) || path.endsWith(".cts") || isRequire(context)) return undefined;
  const { input, options } = loweringForNode(path, readFileSync(path, "utf8"));
  return { input, options: { ...options, ...(isModuleFile(path) ? {} : COMMON_JS_GLOBALS) } };
}

const asModule = (source: string) => ({ format: "module", source, shortCircuit: true });

/** The `resolve` hook for `module.register`. */
export async function resolve(specifier: string, context: HookContext, next: Next<Promise<unknown>>): Promise<unknown> {
  return next(redirected(specifier, context), context).catch((error) =>
    next(specifier, ownContext(specifier, context, error)),
  );
}

/** The `load` hook for `module.register`. */
export async function load(url: string, context: HookContext, next: Next<Promise<unknown>>): Promise<unknown> {
  if (url.endsWith(".cts")) return { format: "commonjs", shortCircuit: true };
  const job = jobFor(url, context);
  return job ? asModule(await transform(job)) : next(url, context);
}

/** The same, for `module.registerHooks`. */
export const syncHooks = {
  resolve(specifier: string, context: HookContext, next: Next<unknown>): unknown {
    try {
      return next(redirected(specifier, context), context);
    } catch (error) {
      return next(specifier, ownContext(specifier, context, error));
    }
  },
  load(url: string, context: HookContext, next: Next<unknown>): unknown {
    const job = jobFor(url, context);
    return job ? asModule(transformSync(job)) : next(url, context);
  },
};

// `clibind run`. The tool runs in this very process, so its streams, signals and exit code need no passing on.

import { readFileSync, realpathSync } from "node:fs";
import Module from "node:module";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { loaderOf } from "../compile/index.js";
import { esbuild } from "../compile/peers.js";
import { syncHooks } from "./import-hooks.js";
import {
  isModuleFile,
  isOwnPackage,
  isTypeScript,
  loweringForNode,
  sourceFileFor,
  transformSync,
} from "./source-files.js";

/** What is not public of Node's loaders, or is newer than Node 20. Every TypeScript runner relies on the first two. */
interface Loaders {
  _resolveFilename(specifier: string, parent: { filename?: string } | null, ...rest: unknown[]): string;
  _load(path: string, parent: null, isMain: boolean): unknown;
  registerHooks?(hooks: object): void;
}

const loaders = Module as unknown as Loaders;

/** Compiles a file for `require`. */
function asCommonJs(path: string): string {
  const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
  const { input, options } = loweringForNode(path, readFileSync(path, "utf8"));
  const define = { "import.meta": JSON.stringify(meta) };
  // A lazy subcommand's import() must find the same modules that require has loaded.
  const supported = { ...options.supported, "dynamic-import": false };
  return transformSync({ input, options: { ...options, format: "cjs", define, supported } });
}

function hookRequire(): void {
  const own = Module.createRequire(import.meta.url);
  const resolveFilename = loaders._resolveFilename;
  loaders._resolveFilename = (specifier, parent, ...rest) => {
    const resolveAs = (name: string) => resolveFilename.call(Module, name, parent, ...rest);
    try {
      return resolveAs(sourceFileFor(specifier, parent?.filename) ?? specifier);
    } catch (error) {
      if (isOwnPackage(specifier) && parent?.filename !== fileURLToPath(import.meta.url)) return own.resolve(specifier);
      throw error;
    }
  };
  for (const extension of [".ts", ".cts", ".mts", ".tsx"]) {
    own.extensions[extension] = (module, path) => Object(module)._compile(asCommonJs(path), path);
  }
}

/** Whether the main file is CommonJS. With a top-level await it is not, whatever its package says. */
function isCommonJs(path: string): boolean {
  if (!isTypeScript(path) || isModuleFile(path)) return false;
  const source = readFileSync(path, "utf8");
  try {
    if (source.includes("await"))
      esbuild().transformSync(source, { loader: loaderOf(path), format: "cjs", logLevel: "silent" });
    return true;
  } catch (error) {
    return !/Top-level await/.test(String(error));
  }
}

async function start(path: string): Promise<void> {
  hookRequire();
  if (isCommonJs(path)) return void loaders._load(path, null, true);
  if (loaders.registerHooks) loaders.registerHooks(syncHooks);
  else Module.register("./hooks.js", import.meta.url);
  await import(pathToFileURL(path).href);
}

/** Runs a file as if Node had been started with it and these words. */
export async function runFile(file: string, words: readonly string[]): Promise<void> {
  process.argv.splice(1, Infinity, file, ...words);
  process.setSourceMapsEnabled(true);
  try {
    await start(realpathSync(file));
  } catch (error) {
    // These come from the hooks' thread as plain errors. Their stacks are of no use to the tool's author.
    const { name, message } = Object(error);
    if (name !== "CompileError" && name !== "MissingPeer" && !/^Transform failed/.test(message)) throw error;
    process.stderr.write(`clibind: ${message}\n`);
    process.exitCode = 1;
  }
}

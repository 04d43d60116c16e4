// The hooks by which `require` loads TypeScript. They are not public, but every TypeScript runner relies on them.

import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { fileAt } from "../compile/imports.js";
import { loweredSync } from "../compile/lowering.js";
import { type Mistake, printWarnings } from "../compile/mistakes.js";
import { isObject, stringIn } from "../compile/unknown-values.js";
import { isOwnPackage, sourceBehind, sourceFileFor, sourceOfMissing } from "./resolve.js";
import { isForAwait, isModuleFile, isSource, loweringFor, withMetaMain } from "./sources.js";

type Parent = { filename?: string; paths?: string[] } | null;

const loader = Module as unknown as {
  _resolveFilename(specifier: string, parent: Parent, ...rest: unknown[]): string;
};

const own = Module.createRequire(import.meta.url);

/** A module, with the private method that runs its code. */
interface CompilableModule extends NodeJS.Module {
  _compile?(code: string, path: string, format: "commonjs" | "module"): void;
}

const canRequireModules = (): boolean =>
  "require_module" in process.features && process.features.require_module === true;

/** The warnings wait until it has compiled, because an entry that awaits is compiled again as a module. */
function asCommonJs(path: string, isEntry: boolean): string {
  const warnings: Mistake[] = [];
  const file = loweringFor(path, "cjs", { isEntry, warn: (_path, found) => warnings.push(...found) });
  const code = loweredSync(withMetaMain(file, isEntry));
  printWarnings(path, warnings);
  return code;
}

function compile(module: CompilableModule, path: string): void {
  const isEntry = module.id === ".";
  let code: string | undefined;
  try {
    code = isEntry && isModuleFile(path) ? undefined : asCommonJs(path, isEntry);
  } catch (error) {
    if (!isEntry || !isForAwait(error)) throw error;
  }
  if (code !== undefined) module._compile?.(code, path, "commonjs");
  // Node starts an entry again as a module, where it can.
  else if (canRequireModules()) module._compile?.("", path, "module");
  else void import(pathToFileURL(path).href);
}

export function hookRequire(): void {
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (specifier, parent, ...rest) => {
    const resolveAs = (name: string) => resolveFilename.call(Module, name, parent, ...rest);
    // `require.resolve` may have the option `paths`, to look elsewhere.
    const [, options] = rest;
    const importer = isObject(options) && options.paths ? undefined : parent?.filename;
    try {
      return sourceBehind(specifier, resolveAs(sourceFileFor(specifier, importer) ?? specifier));
    } catch (error) {
      const source =
        sourceOfMissing(error) ?? parent?.paths?.map((folder) => fileAt(`${folder}/${specifier}`)).find(Boolean);
      if (source && stringIn(error, "code") === "MODULE_NOT_FOUND") return resolveAs(source);
      if (isOwnPackage(specifier) && parent?.filename !== fileURLToPath(import.meta.url)) return own.resolve(specifier);
      throw error;
    }
  };
  const plain = own.extensions[".js"];
  // Node hands this every file whose extension it does not know.
  own.extensions[".js"] = (module, path) =>
    isSource(path, module.id === ".") ? compile(module, path) : plain(module, path);
  for (const extension of [".ts", ".cts", ".mts", ".tsx"]) own.extensions[extension] = compile;
}

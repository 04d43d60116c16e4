// The modules that code loads through `createRequire`, which esbuild does not follow.

import { createRequire, isBuiltin } from "node:module";
import { resolve } from "node:path";
import type { CallExpression, Program } from "oxc-parser";
import { CompileError } from "../../compile/mistakes.js";
import { oxc } from "../../compile/peers.js";
import { isInstalled } from "../../compile/project-files.js";
import type { Bundle } from "./bundle.js";
import { matcherOf } from "./nearby-files.js";

const OWN_REQUIRE = /^[\w$.]*createRequire\d*\(import\.meta\.url\)$/;

function resolvedFrom(file: string, name: string): string | undefined {
  try {
    return createRequire(file).resolve(name);
  } catch {
    return undefined;
  }
}

/** Throws for a module that the tool's own source can require, and that the installed tool would lack. */
export function checkRequiredModules(bundle: Bundle, program: Program, outDir: string): void {
  const { code, dependencies, originOf } = bundle;
  const isOwnRequire = matcherOf(OWN_REQUIRE, program, code);
  function check({ callee, arguments: [first] }: CallExpression): void {
    if (first?.type !== "Literal" || typeof first.value !== "string" || isBuiltin(first.value)) return;
    const origin = isOwnRequire(callee) ? originOf(first.start) : undefined;
    const name = first.value;
    const file = origin && resolvedFrom(origin.file, name);
    if (!origin || !file) return;
    const isRelative = name.startsWith(".");
    // A library may require another package only to see whether it is there.
    const isOptional = !isRelative && isInstalled(origin.file);
    const isFound = isRelative
      ? resolvedFrom(resolve(outDir, "launcher.cjs"), name) !== undefined
      : dependencies.some((dependency) => `${name}/`.startsWith(`${dependency}/`));
    if (isFound || isOptional) return;
    const text = `the built tool would not find '${name}', as createRequire is not bundled. Use import, or list the package under 'dependencies'`;
    throw new CompileError(origin.file, [{ text, line: origin.line, column: origin.column }]);
  }
  new (oxc().Visitor)({ CallExpression: check }).visit(program);
}
